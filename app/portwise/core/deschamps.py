"""Deschamps' method: S11, S22 and S12·S21 from what port 1 reflects under known loads on port 2."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from portwise.core.arrays import NAN, Complex, Real
from portwise.core.linear import inverse
from portwise.i18n import tr

_COINCIDENT = 1e-6


@dataclass(frozen=True, eq=False)
class DeschampsFit:
    """Each is a number, or an array over frequency if the reflections were given so.

    `centre` and `radius` are those of the image of |Γ| = 1. `residuals` are measured minus fitted, for
    each load. `errors` are the standard errors (rms of the complex error) of s11, s22 and s12s21; three
    loads fit exactly, so theirs are NaN.
    """

    s11: Any
    s22: Any
    s12s21: Any
    centre: Any
    radius: Any
    residuals: Complex
    errors: Real


def fit_deschamps(load_gammas: ArrayLike, input_gammas: ArrayLike) -> DeschampsFit:
    """Fit w = S11 + S12 S21 Γ/(1 − S22 Γ) by least squares in w.

    Both are shaped (load,) or (frequency, load). Raises ValueError without three distinct loads; a
    frequency that lacks them, among others that don't, gives NaN. If w never moves, S22 is NaN.
    """
    loads, w = (np.asarray(values, dtype=np.complex128) for values in (load_gammas, input_gammas))
    is_single = max(loads.ndim, w.ndim) == 1
    if not {loads.ndim, w.ndim} <= {1, 2} or loads.shape[-1] != w.shape[-1]:
        raise ValueError(tr("Give one input reflection for each load."))
    if not (np.isfinite(loads).all() and np.isfinite(w).all()):
        raise ValueError(tr("Every reflection must be finite."))
    loads, w = np.broadcast_arrays(np.atleast_2d(loads), np.atleast_2d(w))
    count = w.shape[1]
    if count < 3:
        raise ValueError(
            tr("Three unknowns need at least three loads, and there are {count}.").format(count=count)
        )
    solvable = _has_three_distinct(loads)
    if not solvable.any():
        raise ValueError(tr("Fewer than three of the loads differ. Shorts λ/2 apart are the same load."))
    moving = np.ptp(w.real, axis=1) + np.ptp(w.imag, axis=1) > 1e-14
    unknowns, errors = np.full((len(w), 3), NAN), np.full((len(w), 3), np.nan)
    residuals = np.full(w.shape, NAN)
    with np.errstate(all="ignore"):
        use = solvable & moving
        unknowns[use] = _refined(loads[use], w[use])
        residuals[use], jacobian = _linearized(unknowns[use], loads[use], w[use])
        if count > 3:
            variance = (np.abs(residuals[use]) ** 2).sum(axis=1, keepdims=True) / (count - 3)
            errors[use] = np.sqrt(
                variance * np.diagonal(inverse(jacobian.conj().mT @ jacobian), axis1=1, axis2=2).real
            )
        still = solvable & ~moving
        unknowns[still, 0], unknowns[still, 2], residuals[still] = w[still, 0], 0, 0
        s11, s22, product = unknowns.T
        spread = 1 - np.abs(s22) ** 2
        centre = np.where(still, s11, s11 + product * s22.conj() / spread)
        radius = np.where(still, 0, np.abs(product / spread))
    fields = (s11, s22, product, centre, radius, residuals, errors)
    return DeschampsFit(*(values[0] if is_single else values for values in fields))


def _has_three_distinct(loads: Complex) -> np.ndarray:
    from_first = np.abs(loads - loads[:, :1])
    farthest = np.take_along_axis(loads, from_first.argmax(axis=1)[:, None], axis=1)
    return np.asarray(np.minimum(from_first, np.abs(loads - farthest)).max(axis=1) > _COINCIDENT)


def _linearized(unknowns: Complex, loads: Complex, w: Complex) -> tuple[Complex, Complex]:
    """The residuals, and the model's derivatives by S11, S22 and S12·S21."""
    s11, s22, product = unknowns.T[:, :, None]
    echo = loads / (1 - s22 * loads)
    return w - s11 - product * echo, np.stack([np.ones_like(echo), product * echo**2, echo], axis=2)


def _least_squares(matrix: Complex, target: Complex) -> Complex:
    matrix = np.nan_to_num(matrix, posinf=0, neginf=0)
    return np.asarray((np.linalg.pinv(matrix) @ target[:, :, None])[:, :, 0], dtype=np.complex128)


def _refined(loads: Complex, w: Complex) -> Complex:
    # w = S11 + (Γ w) S22 − Γ Δ is linear, but has the noise on both sides; Gauss-Newton removes the bias.
    s11, s22, delta = _least_squares(np.stack([np.ones_like(w), loads * w, -loads], axis=2), w).T
    unknowns = np.stack([s11, s22, s11 * s22 - delta], axis=1)
    reach = np.ones((len(w), 1))
    for _ in range(40):
        residuals, jacobian = _linearized(unknowns, loads, w)
        step = reach * _least_squares(jacobian, residuals)
        if not (np.abs(step) > 1e-11).any():
            break
        after = _linearized(unknowns + step, loads, w)[0]
        better = (np.linalg.norm(after, axis=1) < np.linalg.norm(residuals, axis=1))[:, None]
        unknowns, reach = np.where(better, unknowns + step, unknowns), np.where(better, 1, reach / 4)
    return unknowns


def continuous_root(product: Complex) -> Complex:
    """S21 of a reciprocal network: the root of S12·S21 that doesn't jump from point to point."""
    root = np.full(product.shape, NAN)
    known = np.isfinite(product)
    root[known] = np.sqrt(np.abs(product[known])) * np.exp(0.5j * np.unwrap(np.angle(product[known])))
    return root


def magnitude_for(vswr: float) -> float:
    if not vswr >= 1:
        raise ValueError(tr("A VSWR is at least 1."))
    return 1 - 2 / (vswr + 1)


def slotted_line_reflection(magnitude: float, minimum: float, beta: float) -> complex:
    """Γ from the distance of a voltage minimum from the port, toward the source."""
    return complex(-magnitude * np.exp(2j * beta * minimum))


class Construction(NamedTuple):
    """What ruler and compass give."""

    centre: complex
    radius: float
    chords: list[tuple[complex, complex]]
    crossover: complex
    s11: complex
    s22: complex
    s12s21: complex


def quarter_wave_pairs(loads: Complex) -> list[tuple[int, int]]:
    """The loads that are opposite, to within a degree: shorts λ/4 apart."""
    first, second = np.nonzero(np.triu(np.abs(loads[:, None] + loads) < 0.02 * np.abs(loads)))
    return list(zip(first.tolist(), second.tolist(), strict=True))


def construct(loads: Complex, w: Complex, *, active: bool = False) -> Construction:
    """The graphical solution, from loads of one magnitude with two pairs of opposites among them.

    `active` says that |S22 Γ| > 1: the points then run the other way round, and S11 lies outside.
    """
    # |w|² = 2 Re(w C*) + (R² − |C|²) is linear in the circle.
    (x, y, rest), _, rank, _ = np.linalg.lstsq(
        np.column_stack([2 * w.real, 2 * w.imag, np.ones(len(w))]), np.abs(w) ** 2, 1e-10
    )
    if rank < 3:
        raise ValueError(tr("The points lie on a straight line or on one spot, so there is no circle."))
    centre = complex(x, y)
    radius = float(np.sqrt(rest + abs(centre) ** 2))
    chords = [(complex(w[i]), complex(w[j])) for i, j in quarter_wave_pairs(loads) if w[i] != w[j]]
    normals = np.array([1j * (b - a) / abs(b - a) for a, b in chords], dtype=np.complex128)
    offsets = (np.array([a for a, _ in chords]) * normals.conj()).real
    (x, y), _, rank, _ = np.linalg.lstsq(np.column_stack([normals.real, normals.imag]), offsets, 1e-3)
    if rank < 2:
        raise ValueError(tr("The construction needs two pairs of shorts that lie λ/4 apart."))
    u = (complex(x, y) - centre) / radius
    if abs(u) >= 1 or (active and u == 0):
        raise ValueError(tr("The chords don't meet inside the circle."))
    v = u / (1 + (-1 if active else 1) * np.sqrt(1 - abs(u) ** 2))
    # Seen from the iconocentre, each point is its load turned by one angle, which gives the phases.
    on_unit_circle = (w - centre) / radius
    turn = np.sum((on_unit_circle - v) / (1 - v.conjugate() * on_unit_circle) / loads)
    turn /= abs(turn) * np.abs(loads).mean()
    s22, product = -v.conjugate() * turn, radius * (1 - abs(v) ** 2) * turn
    return Construction(centre, radius, chords, complex(x, y), centre + radius * v, s22, product)
