"""Thin parallel dipoles with delta-gap feeds, by Galerkin's method with piecewise-sinusoidal currents.

With one function a wire this is the induced-EMF method. The wires run along z. Lengths are in metres.

A wire with N functions is cut into N + 1 segments of length d. Function n peaks at node z_n and spans the
segment on either side: f_n(z) = sin k(d − |z − z_n|)/sin kd, with k = 2π/λ. The currents I at the nodes
solve Z I = V, where V is the feed's voltage at the middle node and 0 at the others.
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
from portwise.models.radiation import FREE_SPACE_IMPEDANCE

MOST_UNKNOWNS = 2000
_ENTRIES_PER_CHUNK = 100_000  # of Z, over the frequencies that are solved at once
_SEPARATION_DIGITS = 13  # separations that agree to this many decimals of a wire's length are one
_HALF_WAVE_SINE = 1e-6  # below this, sin kd counts as 0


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
    shortest = LIGHT_SPEED / f[-1]  # wavelengths
    longest = LIGHT_SPEED / f[f > 0][0]
    segments = [wire.length / (functions + 1) for wire in wires]
    warnings = []
    if max(wire.radius for wire in wires) > shortest / 100:
        warnings.append(tr("A radius is above λ/100, outside the thin-wire range."))
    if any(segment < 4 * wire.radius for segment, wire in zip(segments, wires, strict=True)):
        warnings.append(
            tr("Segments are shorter than four radii, outside the thin-wire range. Use fewer functions.")
        )
    most_wavelengths = 0.3 if functions == 1 else 0.125
    if max(segments) > shortest * most_wavelengths:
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
    """Z[frequency, m, n], in ohms, between function m on `source` and function n on `test`.

    This is Richmond's reaction integral, Z_mn = −∫ f_n(z) E_m(z) dz, with the thin-wire (reduced) kernel.
    A sinusoid's field along z is three spherical waves, from its ends and its peak:

        E_m(z) = −(jη/4π) D_m G(z − z_m),   G(u) = exp(−jkR)/R,   R = √(ρ² + u²),
        D_m g = (g at node m − 1  +  g at node m + 1  −  2 cos kd · g at node m)/sin kd.

    The function P of `_kernel_integral` has P'' + k² P = 2jk G. Integrating by parts twice then gives

        Z_mn = (η/8π) D_m D_n P(z_n − z_m).

    k is in rad/m, η is the impedance of free space, and each D takes its own wire's segment length d. ρ is
    the distance between the axes, but at least √(a1 a2) for radii a1 and a2: on one wire, its radius.
    """
    rho = max(_distance(source, test), math.sqrt(source.radius * test.radius))
    separations = nodes(test, functions)[None, :] - nodes(source, functions)[:, None]
    # Equal segments repeat most separations, so each is computed once.
    _, first, position = np.unique(
        np.round(separations / source.length, _SEPARATION_DIGITS), return_index=True, return_inverse=True
    )
    distinct = _kernel_integral(separations.ravel()[first], rho, k)
    p = distinct[:, position.reshape(separations.shape)]  # [frequency, source's node, test's node]
    over_source = _second_difference(p, k * source.length / (functions + 1))
    over_both = _second_difference(over_source.mT, k * test.length / (functions + 1)).mT
    return np.asarray(FREE_SPACE_IMPEDANCE / (8 * np.pi) * over_both)


def _kernel_integral(u: Real, rho: float, k: Real) -> Complex:
    """P[frequency, u] = exp(jku) W(k (R + u)) + exp(−jku) W(k (R − u)), with W = Ci − j Si."""
    from scipy.special import sici

    # R − |u| would cancel on a thin wire, so it is taken as ρ²/(R + |u|).
    larger = np.hypot(rho, u) + np.abs(u)
    smaller = rho**2 / larger
    k = k[:, None]
    p = np.zeros((len(k), len(u)), dtype=np.complex128)
    for sign in (1, -1):
        si, ci = sici(k * np.where(sign * u > 0, larger, smaller))
        p += (ci - 1j * si) * np.exp(1j * sign * k * u)
    return p


def _second_difference(g: Complex, kd: Real) -> Complex:
    """The D of `_reaction`, along the nodes of g[frequency, node, any]. The two end nodes drop out."""
    kd = kd[:, None, None]
    return np.asarray((g[:, :-2] + g[:, 2:] - 2 * np.cos(kd) * g[:, 1:-1]) / np.sin(kd))


def currents(wires: Sequence[Dipole], functions: int, f: Real) -> Complex:
    """Currents [frequency, wire, function, fed wire] for 1 V on one feed and the others shorted."""
    count = len(wires)
    k = 2 * np.pi * f / LIGHT_SPEED
    z = np.empty((len(f), count, functions, count, functions), dtype=np.complex128)
    with np.errstate(all="ignore"):
        for i, j in itertools.combinations_with_replacement(range(count), 2):
            block = _reaction(wires[i], wires[j], functions, k)
            z[:, i, :, j, :] = block
            z[:, j, :, i, :] = block.mT  # by reciprocity
    feeds = slice(functions // 2, None, functions)  # each wire's middle function
    solved = inverse(z.reshape(len(f), count * functions, -1))[:, :, feeds]
    # A sinusoid whose segments are half a wavelength long has no peak to be normalised to.
    for wire in wires:
        has_no_peak = np.abs(np.sin(k * wire.length / (functions + 1))) < _HALF_WAVE_SINE
        solved[has_no_peak & (k * wire.length > 1)] = NAN  # near 0 Hz the sine is small too, harmlessly
    solved[f == 0] = 0
    return solved.reshape(len(f), count, functions, count)


def dipole_array(
    wires: Sequence[Dipole], f: Real, functions: int = 13, progress: Progress = no_progress
) -> Network:
    """The network at the feeds: Y_ij = I_i/V_j, with feed j driven and the others shorted."""
    check_array(wires, functions)
    step = max(1, _ENTRIES_PER_CHUNK // (functions * len(wires)) ** 2)
    admittances = []
    for start in range(0, len(f), step):
        progress(start / len(f))
        admittances.append(currents(wires, functions, f[start : start + step])[:, :, functions // 2])
    s = Network.from_matrix("y", f, np.concatenate(admittances)).s
    return Network(f, s, notes=range_warnings(wires, functions, f))


def seconds_to_solve(wires: int, functions: int, points: int) -> float:
    """A rough cost, which decides whether the window waits for the result."""
    unknowns = wires * functions
    return 1e-4 * wires**2 + points * (1e-7 * unknowns**2 + 2e-10 * unknowns**3)
