"""Thin parallel dipoles with delta-gap feeds, by Galerkin's method with piecewise-sinusoidal currents.

With one function a wire this is the induced-EMF method. The wires run along z. Lengths are in metres.
"""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import LIGHT_SPEED, NAN, Complex, Progress, Real, no_progress
from portwise.core.linear import inverse
from portwise.core.network import Network
from portwise.i18n import tr

_FREE_SPACE_IMPEDANCE = 376.730313412
MOST_UNKNOWNS = 2000


class Dipole(NamedTuple):
    length: float
    radius: float
    x: float = 0
    y: float = 0
    z: float = 0  # of its centre


def check_array(wires: Sequence[Dipole], functions: int) -> None:
    if functions < 1 or functions % 2 == 0:
        raise ValueError(tr("The number of functions on a wire must be odd, so that one lies on the feed."))
    if not 0 < functions * len(wires) <= MOST_UNKNOWNS:
        raise ValueError(
            tr("The array needs from 1 to {limit} functions in all.").format(limit=MOST_UNKNOWNS)
        )
    for number, wire in enumerate(wires, 1):
        if not (np.isfinite(wire).all() and 0 < 2 * wire.radius < wire.length):
            raise ValueError(tr("Dipole {number} must be longer than it is thick.").format(number=number))
    for (i, a), (j, b) in itertools.combinations(enumerate(wires, 1), 2):
        if _distance(a, b) <= a.radius + b.radius and _run_side_by_side(a, b):
            raise ValueError(tr("Dipoles {first} and {second} touch.").format(first=i, second=j))


def _distance(a: Dipole, b: Dipole) -> float:
    return math.hypot(a.x - b.x, a.y - b.y)


def _run_side_by_side(a: Dipole, b: Dipole) -> bool:
    return abs(a.z - b.z) <= (a.length + b.length) / 2


def range_warnings(wires: Sequence[Dipole], functions: int, f: Real) -> list[str]:
    """Where the thin-wire model stops being trustworthy."""
    if not f[-1]:
        return []
    shortest, longest = LIGHT_SPEED / f[-1], LIGHT_SPEED / f[f > 0][0]
    segments = [wire.length / (functions + 1) for wire in wires]
    warnings = []
    if max(wire.radius for wire in wires) > shortest / 100:
        warnings.append(tr("A radius is above λ/100, outside the thin-wire range."))
    if any(segment < 4 * wire.radius for segment, wire in zip(segments, wires, strict=True)):
        warnings.append(
            tr("Segments are shorter than four radii, outside the thin-wire range. Use fewer functions.")
        )
    if max(segments) > shortest * (0.3 if functions == 1 else 0.125):
        warnings.append(tr("Segments are too long for the highest frequency. Use more functions."))
    if min(segments) < longest / 2000:
        warnings.append(
            tr("Segments are below λ/2000 at the lowest frequency, where rounding spoils the resistance.")
        )
    pairs = itertools.combinations(wires, 2)
    if any(_distance(a, b) < 3 * (a.radius + b.radius) and _run_side_by_side(a, b) for a, b in pairs):
        warnings.append(
            tr("Two wires are within three diameters of each other, outside the thin-wire range.")
        )
    return warnings


def nodes(wire: Dipole, functions: int) -> Real:
    """Where along z the wire's currents are sampled, with both ends."""
    return wire.z + np.linspace(-wire.length / 2, wire.length / 2, functions + 2)


def _reaction(source: Dipole, test: Dipole, functions: int, k: Real) -> Complex:
    """Z[frequency, m, n] between function m on `source` and function n on `test`.

    A sinusoid's field is three spherical waves, from its ends and its peak, and the integral of each
    against a sinusoid is a difference of exponential integrals.
    """
    from scipy.special import sici

    rho = max(_distance(source, test), math.sqrt(source.radius * test.radius))
    along = nodes(test, functions)[None, :] - nodes(source, functions)[:, None]
    # Equal segments repeat most separations, so each is computed once.
    _, first, position = np.unique(
        np.round(along / source.length, 13), return_index=True, return_inverse=True
    )
    dz = along.ravel()[first]
    far = np.hypot(rho, dz) + np.abs(dz)
    k = k[:, None]
    potential = np.zeros((len(k), len(dz)), dtype=np.complex128)
    for sign in (1, -1):
        si, ci = sici(k * np.where(sign * dz > 0, far, rho**2 / far))
        potential += (ci - 1j * si) * np.exp(1j * sign * k * dz)
    table = potential[:, position.reshape(along.shape)]
    for wire in (source, test):
        turn = k[:, :, None] * wire.length / (functions + 1)
        table = ((table[:, :-2] + table[:, 2:] - 2 * np.cos(turn) * table[:, 1:-1]) / np.sin(turn)).mT
    return np.asarray(_FREE_SPACE_IMPEDANCE / (8 * np.pi) * table)


def currents(wires: Sequence[Dipole], functions: int, f: Real) -> Complex:
    """Currents [frequency, wire, function, fed wire] for 1 V on one feed and the others shorted."""
    count, k = len(wires), 2 * np.pi * f / LIGHT_SPEED
    z = np.empty((len(f), count, functions, count, functions), dtype=np.complex128)
    with np.errstate(all="ignore"):
        for i, j in itertools.combinations_with_replacement(range(count), 2):
            z[:, i, :, j, :] = block = _reaction(wires[i], wires[j], functions, k)
            z[:, j, :, i, :] = block.mT
    solved = inverse(z.reshape(len(f), count * functions, -1))[:, :, functions // 2 :: functions]
    # A sinusoid that spans half a wavelength has no peak to be normalised to.
    for wire in wires:
        solved[(np.abs(np.sin(k * wire.length / (functions + 1))) < 1e-6) & (k * wire.length > 1)] = NAN
    solved[f == 0] = 0
    return solved.reshape(len(f), count, functions, count)


def dipole_array(
    wires: Sequence[Dipole], f: Real, functions: int = 13, progress: Progress = no_progress
) -> Network:
    check_array(wires, functions)
    step, admittances = max(1, 100_000 // (functions * len(wires)) ** 2), []
    for start in range(0, len(f), step):
        progress(start / len(f))
        admittances.append(currents(wires, functions, f[start : start + step])[:, :, functions // 2])
    s = Network.from_matrix("y", f, np.concatenate(admittances)).s
    return Network(f, s, notes=range_warnings(wires, functions, f))


def seconds_to_solve(wires: int, functions: int, points: int) -> float:
    """A rough cost, which decides whether the window waits for the result."""
    unknowns = wires * functions
    return 1e-4 * wires**2 + points * (1e-7 * unknowns**2 + 2e-10 * unknowns**3)
