"""What is read off a matrix entry or a reflection: phase, VSWR, group delay, impedance."""

import math
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Mask, Real, compact
from portwise.core.circles import Mobius
from portwise.core.network import Network, subnetwork
from portwise.core.precision import NOISE, without_noise


def vswr(gamma: Complex) -> Real:
    """(1 + |Γ|)/|1 − |Γ||: maximum over minimum of the standing wave, which is finite again for |Γ| > 1."""
    size = np.abs(gamma)
    with np.errstate(all="ignore"):
        return np.where(np.abs(1 - size) <= NOISE, np.inf, (1 + size) / np.abs(1 - size))


def _unwrapped_phase(values: Complex) -> tuple[Mask, Real]:
    """Which values have a phase, and that phase in radians."""
    known = np.isfinite(values) & (values != 0)
    return known, np.unwrap(np.angle(values[known]))


def unwrapped_degrees(values: Complex) -> Real:
    known, phase = _unwrapped_phase(values)
    result = np.full(len(values), np.nan)
    result[known] = np.degrees(phase)
    return result


def group_delay(f: Real, values: Complex) -> Real:
    """τ = −dφ/dω, in seconds, by finite differences; 0 where the phase moves only by rounding error."""
    known, phase = _unwrapped_phase(values)
    result = np.full(len(f), np.nan)
    if len(phase) > 1:
        omega = 2 * np.pi * f[known]
        delay = -np.gradient(phase, omega)
        result[known] = np.where(np.abs(delay) * np.gradient(omega) <= NOISE, 0, delay)
    return result


def impedance_to_reflection(z0: complex, waves: str) -> Mobius:
    """Γ = (Z − Zb)/(Z + Z0), where Zb is Z0* for power waves and Z0 for the others."""
    zb = z0.conjugate() if waves == "power" else z0
    return Mobius(a=1, b=-zb, c=1, d=z0)


def impedance_of(gamma: complex, z0: complex, waves: str) -> complex:
    """Z = (Zb + Z0 Γ)/(1 − Γ), without what is only Γ's rounding error; infinite for an open."""
    if abs(1 - gamma) <= 2 * NOISE:
        return complex(math.inf)
    reflection = impedance_to_reflection(z0, waves)
    ohms_per_gamma = abs(z0 - reflection.b) / abs(1 - gamma) ** 2  # |dZ/dΓ| = |Z0 + Zb|/|1 − Γ|²
    return complex(without_noise(complex(reflection.inverse()(gamma)), ohms_per_gamma))


def input_impedance(network: Network, port: int = 0) -> complex:
    """At the first point, with the other ports ending in their references."""
    return impedance_of(complex(network.s[0, port, port]), complex(network.z0[0, port]), network.waves)


class Reference(NamedTuple):
    """What a reflection is measured against."""

    z0: complex
    waves: str


def constant_reference(network: Network, port: int) -> Reference | None:
    """None if it varies with frequency."""
    z0 = compact(network.z0)[:, port]
    if len(z0) > 1 and (z0 != z0[0]).any():
        return None
    return Reference(complex(z0[0]), network.waves if z0[0].imag else "power")  # if real, all three agree


def reflection_against(network: Network, port: int, reference: Reference) -> Complex:
    """The reflection of the port's input impedance, with the other ports in their own references."""
    if own := constant_reference(network, port):  # one map for all points, which is several times quicker
        to_impedance = impedance_to_reflection(*own).inverse()
        return impedance_to_reflection(*reference).after(to_impedance)(network.s[:, port, port])
    return subnetwork(network, [port]).renormalized(*reference).s[:, 0, 0]


def toward_generator(gamma: complex) -> float:
    """The Smith chart's outer scale: wavelengths from the short, since Γ turns as e^(−j4πd/λ)."""
    return round((np.pi - float(np.angle(gamma))) / (4 * np.pi), 12) % 0.5


def toward_load(gamma: complex) -> float:
    """Its other scale. It is also how far toward the generator the first voltage minimum lies."""
    return (0.5 - toward_generator(gamma)) % 0.5
