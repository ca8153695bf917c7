"""The far field of straight current elements, in free space or over flat ground at z = 0."""

import math
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import LIGHT_SPEED, Complex, Real

FREE_SPACE_IMPEDANCE = 376.730313412  # η, in ohms
_MIRROR = np.array([1, 1, -1])


class Ground(NamedTuple):
    er: float = 1.0
    conductivity: float = math.inf  # S/m


class Currents(NamedTuple):
    """Each element has the peak current at its middle, which flows from its start to its end. In metres."""

    starts: Real
    ends: Real
    amperes: Complex


def directions(theta: Real, phi: Real) -> Real:
    """Unit vectors, for angles in radians from z, and from x toward y."""
    return np.stack(
        np.broadcast_arrays(np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)), -1
    )


def _moment(currents: Currents, toward: Real, k: float) -> Complex:
    """N = Σ I Δℓ e^(jk r̂·r) sinc(k r̂·Δℓ/2), for each direction r̂."""
    steps, middles = currents.ends - currents.starts, (currents.starts + currents.ends) / 2
    weights = np.exp(1j * k * toward @ middles.T) * np.sinc(k * toward @ steps.T / (2 * np.pi))
    return np.asarray((weights * currents.amperes) @ steps)


def _reflections(ground: Ground, cosine: Real, f: float) -> tuple[Complex | float, Complex | float]:
    """Fresnel's factors on a perfect ground's image, for the θ and the φ part. With ε = εr − jσ/(ωε0):

    (ε cos θ − w)/(ε cos θ + w) and (w − cos θ)/(w + cos θ), where w = √(ε − sin²θ).
    """
    if math.isinf(ground.conductivity):
        return 1.0, 1.0
    epsilon = complex(ground.er, -ground.conductivity * FREE_SPACE_IMPEDANCE * LIGHT_SPEED / (2 * np.pi * f))
    root = np.sqrt(epsilon - 1 + cosine**2)
    return (epsilon * cosine - root) / (epsilon * cosine + root), (root - cosine) / (root + cosine)


def intensity(currents: Currents, f: float, theta: Real, phi: Real, ground: Ground | None = None) -> Real:
    """U = η k² (|Nθ|² + |Nφ|²)/(32π²), in watts per steradian. The gain is 4πU over the input power."""
    k, toward = 2 * np.pi * f / LIGHT_SPEED, directions(theta, phi)
    across = directions(theta + np.pi / 2, phi), directions(np.full_like(theta, np.pi / 2), phi + np.pi / 2)
    moment = _moment(currents, toward, k)
    parts = [(moment * unit).sum(axis=1) for unit in across]
    if ground:
        image = _moment(
            Currents(currents.starts * _MIRROR, currents.ends * _MIRROR, -currents.amperes), toward, k
        )
        factors = _reflections(ground, np.abs(toward[:, 2]), f)
        parts = [
            np.where(toward[:, 2] < -1e-12, 0, part + factor * (image * unit).sum(axis=1))
            for part, factor, unit in zip(parts, factors, across, strict=True)
        ]
    return np.asarray(
        FREE_SPACE_IMPEDANCE * k**2 * (abs(parts[0]) ** 2 + abs(parts[1]) ** 2) / (32 * np.pi**2)
    )
