"""The working of what changes a port: internal impedances, and new references."""

from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex
from portwise.core.network import Network
from portwise.core.precision import shown_matrices
from portwise.core.waves import PortWaves
from portwise.document.recipes import ReferenceChange
from portwise.i18n import tr
from portwise.working.sheet import Sheet
from portwise.working.terms import ONE, Sqrt, Symbol, Term, plus


def matrix_of(point: Network, kind: str) -> Complex | complex:
    """As the window shows it. A one-port's is a number."""
    matrix = shown_matrices(point, kind)[0]
    return complex(matrix[0, 0]) if point.ports == 1 else matrix


def exists(point: Network, kind: str) -> bool:
    return bool(np.isfinite(matrix_of(point, kind)).all())


def diagonal(values: Complex) -> Complex | complex:
    """One number serves if all are the same."""
    return complex(values[0]) if (values == values[0]).all() else np.diag(values)


def over(top: Term, bottom: Term) -> Term:
    """top · bottom⁻¹, which for numbers is a fraction."""
    return top * bottom**-1 if np.ndim(bottom.value) else top / bottom


class References(NamedTuple):
    """Real ones. `root` is D = diag √Z0i, or 1 if they are all equal and it cancels."""

    z0: Symbol
    root: Term

    @property
    def inverse_root(self) -> Term:
        return ONE if self.root is ONE else self.root**-1


def references_of(sheet: Sheet, point: Network) -> References:
    z0 = sheet.given("Z_0", diagonal(point.z0[0]), "Ω")
    return References(z0, sheet.let("D", Sqrt(z0)) if np.ndim(z0.value) else ONE)


def has_real_references(point: Network) -> bool:
    return not point.z0.imag.any() and bool((point.z0.real > 0).all())


def renormalising(sheet: Sheet, before: Network, after: Network) -> None:
    s = sheet.given("S", matrix_of(before, "s"))
    old = sheet.given("Z_0", diagonal(before.z0[0]), "Ω")
    new = sheet.given("Z′_0", diagonal(after.z0[0]), "Ω")
    if not (has_real_references(before) and has_real_references(after)):
        _with_complex_references(sheet, s, before, after)
        return
    sheet.say(tr("Each new reference reflects Γ against the old one. The circuit stays as it is."))
    gamma = sheet.let("Γ", over(new - old, new + old))
    formula = over(s - gamma, 1 - gamma * s)
    if np.ndim(gamma.value):
        scale = sheet.let("C", over(new + old, 2 * Sqrt(new * old)))
        formula = scale * formula * scale**-1
    sheet.let("S′", formula, result=matrix_of(after, "s"))


def _with_complex_references(sheet: Sheet, s: Symbol, before: Network, after: Network) -> None:
    """With V and I in terms of a and b, the new waves are a′ = C (P a + Q b) and b′ = C (R a + U b)."""
    old_waves, new_waves = PortWaves(before.z0, before.waves), PortWaves(after.z0, after.waves)
    sheet.say(tr("The waves are a = k (V + Z0 I) and b = k (V − Zb I). Their definition sets k and Zb."))
    old, new = Symbol("Z_0", diagonal(before.z0[0])), Symbol("Z′_0", diagonal(after.z0[0]))
    old_b = sheet.given("Z_b", diagonal(old_waves.zb[0]), "Ω")
    new_b = sheet.given("Z′_b", diagonal(new_waves.zb[0]), "Ω")
    formula = over(old_b - new_b + (old + new_b) * s, old_b + new + (old - new) * s)
    scales = new_waves.k[0] / old_waves.k[0] / (old_waves.z0[0] + old_waves.zb[0])
    if np.ndim(diagonal(scales)):
        old_k, new_k = sheet.given("k", diagonal(old_waves.k[0])), sheet.given("k′", diagonal(new_waves.k[0]))
        scale = sheet.let("C", over(new_k, old_k * (old + old_b)))
        formula = scale * formula * scale**-1
    sheet.let("S′", formula, result=matrix_of(after, "s"))


def s_from_z(sheet: Sheet, point: Network) -> None:
    """S = 1 − 2 D (Z + diag Z0i)⁻¹ D."""
    if not has_real_references(point):
        sheet.say(tr("This formula is for real references."))
        return
    if not exists(point, "z"):
        sheet.say(tr("This formula needs Z, which this network doesn't have."))
        return
    sheet.say(tr("Each port is driven through its reference, so those add to the diagonal of Z."))
    z = sheet.given("Z", matrix_of(point, "z"), "Ω")
    z0, root = references_of(sheet, point)
    if point.ports == 1:
        sheet.let("S", 1 - 2 * z0 / (z + z0), result=matrix_of(point, "s"))
        return
    loaded = sheet.let("Z_t", z + z0, "Ω")
    inverse = sheet.let("Y_t", loaded**-1, "S")
    formula = 1 - 2 * z0 * inverse if root is ONE else 1 - 2 * root * inverse * root
    sheet.let("S", formula, result=matrix_of(point, "s"))


def _adding(sheet: Sheet, kind: str, values: Complex, factor: int, before: Network, after: Network) -> None:
    letter, unit = kind.upper(), "Ω" if kind == "z" else "S"
    if not (exists(before, kind) and exists(after, kind) and np.isfinite(values).all()):
        text = tr("{form} doesn't exist here, so the change is made on the waves directly.")
        sheet.say(text.format(form=letter))
        return
    old = sheet.given(letter, matrix_of(before, kind), unit)
    added = sheet.given(f"{letter}_0i", np.diag(values) if before.ports > 1 else values[0], unit)
    sheet.let(f"{letter}′", plus(old, factor, added), unit, result=matrix_of(after, kind))


def changing_ports(sheet: Sheet, recipe: ReferenceChange, before: Network, after: Network) -> None:
    """In the recipe's order: admittances, impedances, and then the references."""
    ports, point = recipe.for_ports(before.ports), before
    shunt = np.array([port.admittance(before.f)[0] for port in ports], dtype=np.complex128)
    series = np.array([port.series for port in ports], dtype=np.complex128)
    if shunt.any():
        sheet.say(tr("An admittance across each port changes the diagonal of Y."))
        factor = -1 if recipe.removes_shunt else 1
        earlier, point = point, point.with_shunt(factor * shunt if factor < 0 else shunt)
        _adding(sheet, "y", shunt, factor, earlier, point)
    if series.any():
        sheet.say(tr("An impedance in series with each port changes the diagonal of Z."))
        factor = -1 if recipe.removes_series else 1
        earlier, point = point, point.with_series(factor * series if factor < 0 else series)
        _adding(sheet, "z", series, factor, earlier, point)
    if (point.z0 != after.z0).any() or point.waves != after.waves:
        renormalising(sheet, point, after)
    elif point is not before:
        s_from_z(sheet, after)
    else:
        sheet.say(tr("Nothing has been changed yet."))
