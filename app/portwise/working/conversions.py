"""The working from one form to another: closed forms for one and two ports, and matrix equations for more."""

import itertools

import numpy as np

from portwise.core.forms import entry_name, form, forms_for, letter_of
from portwise.core.network import Network
from portwise.core.waves import PortWaves
from portwise.i18n import tr
from portwise.working.references import (
    exists,
    has_real_references,
    matrix_of,
    over,
    references_of,
    renormalising,
)
from portwise.working.sheet import Sheet
from portwise.working.terms import ONE, Sqrt, Symbol, Term, plus, signed

Entries = list[Term]  # 11, 12, 21, 22
_OF_WAVES = ("s", "t", "t-alt")
# For each port, +1 if the form gives its voltage and −1 if it gives its current.
_SIGNS = {"z": (1, 1), "y": (-1, -1), "h": (1, -1), "g": (-1, 1)}
_PLACES = tuple(itertools.product(range(2), repeat=2))


def sources_for(ports: int) -> list[str]:
    """The forms that a working can begin with."""
    return forms_for(ports) if ports == 2 else ["s", "z", "y"]


def conversion(sheet: Sheet, point: Network, source: str, target: str) -> None:
    if not exists(point, source):
        sheet.say(_missing(source))
        return
    if source == target:
        sheet.say(tr("Choose two different forms."))
        return
    if (source in _OF_WAVES) != (target in _OF_WAVES) and not has_real_references(point):
        _through_real_references(sheet, point, source, target)
    elif point.ports == 2:
        _two_port(sheet, point, source, target)
    else:
        _by_matrices(sheet, point, source, target)


def _missing(kind: str) -> str:
    return tr("{form} doesn't exist for this network.").format(form=letter_of(kind))


def _through_real_references(sheet: Sheet, point: Network, source: str, target: str) -> None:
    sheet.say(tr("The textbook's formulas are for real references, so S is taken against those on the way."))
    real = point.renormalized(np.abs(point.z0))
    if source in _OF_WAVES:
        if source != "s":
            conversion(sheet, point, source, "s")
        renormalising(sheet, point, real)
        conversion(sheet, real, "s", target)
    else:
        conversion(sheet, real, source, "s")
        renormalising(sheet, real, point)
        if target != "s":
            conversion(sheet, point, "s", target)


# Two ports


def _entries(point: Network, kind: str) -> list[Symbol]:
    matrix, choice = np.asarray(matrix_of(point, kind)), form(kind, 2)
    names = (entry_name(kind, row, column, 2) for row, column in _PLACES)
    return [
        Symbol(f"{name[0]}_{name[1:]}".rstrip("_"), matrix[place], choice.unit(*place))
        for name, place in zip(names, _PLACES, strict=True)
    ]


def _two_port(sheet: Sheet, point: Network, source: str, target: str) -> None:
    is_direct = (source in _OF_WAVES) == (target in _OF_WAVES) or "s" in (source, target)
    if not is_direct:
        _two_port(sheet, point, source, "s")
        _two_port(sheet, point, "s", target)
        return
    sheet.given(letter_of(source), matrix_of(point, source), {"z": "Ω", "y": "S"}.get(source, ""))
    given: Entries = list(_entries(point, source))
    if (source in _OF_WAVES) == (target in _OF_WAVES):
        formulas = _exchanged(sheet, given, source, target)
    elif "abcd" in (source, target):
        formulas = (_chain_from_s if source == "s" else _s_from_chain)(sheet, given, point)
    elif source == "s":
        formulas = _hybrid_from_s(sheet, given, point, _SIGNS[target])
    else:
        formulas = _s_from_hybrid(sheet, given, point, _SIGNS[source])
    if not exists(point, target):
        sheet.say(tr("The denominator is zero.") + " " + _missing(target))
    for result, formula in zip(_entries(point, target), formulas, strict=True):
        name = result.name.replace("T", "T′") if {source, target} == {"t", "t-alt"} else result.name
        sheet.let(name, formula, result.unit, result.value)


def _exchanged(sheet: Sheet, given: Entries, source: str, target: str) -> Entries:
    """Two forms of the same four quantities. By Cramer's rule each entry is a ratio of 2 × 2 minors.

    In the source's inputs, those quantities are the rows of [[1, 0], [0, 1], [m11, m12], [m21, m22]].
    """
    m11, m12, m21, m22 = given
    old, new = form(source, 2), form(target, 2)
    rows = {
        (name.lstrip("-"), port): (row, name) for row, (name, port) in enumerate(old.inputs + old.outputs)
    }
    determinant = Symbol("Δ", (m11 * m22 - m12 * m21).value)
    minors = {(0, 1): ONE, (0, 2): m12, (0, 3): m22, (1, 2): -m11, (1, 3): -m21, (2, 3): determinant}

    def minor(*quantities: tuple[str, int]) -> Term:
        (first, first_name), (second, second_name) = (
            rows[name.lstrip("-"), port] for name, port in quantities
        )
        flips = (first > second) + (first_name != quantities[0][0]) + (second_name != quantities[1][0])
        return signed(minors[min(first, second), max(first, second)], (-1) ** flips)

    left, right = new.inputs
    bottom = minor(left, right)
    tops = [top for output in new.outputs for top in (minor(output, right), minor(left, output))]
    if any(determinant in (term, -term) for term in (bottom, *tops)):
        sheet.let("Δ", m11 * m22 - m12 * m21)
    if -bottom in (ONE, determinant, *given):
        bottom, tops = -bottom, [-top for top in tops]
    return [top / bottom for top in tops]


def _references(sheet: Sheet, point: Network) -> tuple[Symbol, Symbol]:
    first, second = point.z0[0].tolist()
    if first == second:
        both = sheet.given("Z_0", first, "Ω")
        return both, both
    return sheet.given("Z_01", first, "Ω"), sheet.given("Z_02", second, "Ω")


def _scales(sheet: Sheet, point: Network, signs: tuple[int, int]) -> tuple[Term, Term, Term]:
    """For each port its Z0 or Y0, whichever the form's diagonal is in; and the root of their product."""
    references = _references(sheet, point)
    admittances: dict[Symbol, Symbol] = {}
    for z0, factor in zip(references, signs, strict=True):
        if factor < 0 and z0 not in admittances:
            admittances[z0] = sheet.let(z0.name.replace("Z", "Y"), 1 / z0, "S")
    first, second = (
        z0 if factor > 0 else admittances[z0] for z0, factor in zip(references, signs, strict=True)
    )
    if references[0] is references[1]:
        return first, second, first if first is second else ONE
    return first, second, Sqrt(first * second)


def _hybrid_from_s(sheet: Sheet, s: Entries, point: Network, signs: tuple[int, int]) -> Entries:
    """Normalised, it is (1 + σS)(1 − σS)⁻¹, with the signs on the diagonal of σ."""
    s11, s12, s21, s22 = s
    one, two = signs
    first, second, mean = _scales(sheet, point, signs)
    delta = sheet.let("Δ", plus(plus(1, -one, s11) * plus(1, -two, s22), -one * two, s12 * s21))
    return [
        first * (plus(plus(1, one, s11) * plus(1, -two, s22), one * two, s12 * s21) / delta),
        signed(mean * (2 * s12 / delta), one),
        signed(mean * (2 * s21 / delta), two),
        second * (plus(plus(1, -one, s11) * plus(1, two, s22), one * two, s12 * s21) / delta),
    ]


def _s_from_hybrid(sheet: Sheet, m: Entries, point: Network, signs: tuple[int, int]) -> Entries:
    """σS = (m − 1)(m + 1)⁻¹, for the normalised m."""
    m11, m12, m21, m22 = m
    one, two = signs
    first, second, mean = _scales(sheet, point, signs)
    delta = sheet.let("Δ", (m11 + first) * (m22 + second) - m12 * m21)
    return [
        plus((m11 - first if one > 0 else first - m11) * (m22 + second), -one, m12 * m21) / delta,
        signed(2 * mean * m12 / delta, one),
        signed(2 * mean * m21 / delta, two),
        plus((m11 + first) * (m22 - second if two > 0 else second - m22), -two, m12 * m21) / delta,
    ]


def _chain_from_s(sheet: Sheet, s: Entries, point: Network) -> Entries:
    s11, s12, s21, s22 = s
    first, second = _references(sheet, point)
    is_even = first is second
    mean = first if is_even else Sqrt(first * second)
    a_scale, d_scale = (ONE, ONE) if is_even else (Sqrt(first / second), Sqrt(second / first))
    return [
        a_scale * (((1 + s11) * (1 - s22) + s12 * s21) / (2 * s21)),
        mean * (((1 + s11) * (1 + s22) - s12 * s21) / (2 * s21)),
        ((1 - s11) * (1 - s22) - s12 * s21) / (2 * mean * s21),
        d_scale * (((1 - s11) * (1 + s22) + s12 * s21) / (2 * s21)),
    ]


def _s_from_chain(sheet: Sheet, chain: Entries, point: Network) -> Entries:
    a, b, c, d = chain
    first, second = _references(sheet, point)
    determinant = a * d - b * c
    if first is second:
        mean: Term = ONE
        b, c = b / first, c * first
    else:
        mean = Sqrt(first * second)
        a, c, d = a * second, c * first * second, d * first
    delta = sheet.let("Δ", a + b + c + d)
    return [
        (a + b - c - d) / delta,
        2 * mean * determinant / delta,
        2 * mean / delta,
        (-a + b - c + d) / delta,
    ]


# Any number of ports


def _by_matrices(sheet: Sheet, point: Network, source: str, target: str) -> None:
    units = {"z": "Ω", "y": "S"}
    if target not in ("s", "z", "y"):
        if source != "s":
            conversion(sheet, point, source, "s")
        _by_definition(sheet, point, target)
        return
    given = sheet.given(letter_of(source), matrix_of(point, source), units.get(source, ""))
    formula = (
        over(ONE, given) if "s" not in (source, target) else _with_references(sheet, point, given, target)
    )
    if not exists(point, target):
        sheet.say(tr("What has to be inverted is singular.") + " " + _missing(target))
    sheet.let(letter_of(target), formula, units.get(target, ""), matrix_of(point, target))


def _with_references(sheet: Sheet, point: Network, given: Symbol, target: str) -> Term:
    references = references_of(sheet, point)
    z0, root, inverse = references.z0, references.root, references.inverse_root
    if given.name == "Z":
        return inverse * over(given - z0, given + z0) * root
    if given.name == "Y":
        y0 = sheet.let("Y_0", over(ONE, z0), "S")
        return root * over(y0 - given, y0 + given) * inverse
    if target == "z":
        return (z0 if root is ONE else root) * over(1 + given, 1 - given) * root
    return (1 / z0 if root is ONE else inverse) * over(1 - given, 1 + given) * inverse


def _by_definition(sheet: Sheet, point: Network, target: str) -> None:
    """Every quantity is linear in the incident waves, so the form is its outputs over its inputs."""
    sheet.say(tr("Send a unit wave into each port in turn. P holds the form's outputs, and Q its inputs."))
    choice, waves = form(target, point.ports), PortWaves(point.z0, point.waves)
    s = sheet.given("S", matrix_of(point, "s"))
    sides = []
    for name, quantities in (("P", waves.pick(choice.outputs)), ("Q", waves.pick(choice.inputs))):
        at_port = np.eye(point.ports)[list(quantities.ports)]
        on_a = sheet.given(f"{name}_a", quantities.on_a[0][:, None] * at_port)
        on_b = sheet.given(f"{name}_b", quantities.on_b[0][:, None] * at_port)
        sides.append(sheet.let(name, on_a + on_b * s))
    if not exists(point, target):
        sheet.say(tr("What has to be inverted is singular.") + " " + _missing(target))
    sheet.let(letter_of(target), over(*sides), result=matrix_of(point, target))
