"""What is read off a matrix entry or a reflection: levels, phase, VSWR, group delay, impedance."""

import math

import numpy as np

from portwise.core.arrays import Complex, Real, decibels
from portwise.core.circles import Mobius
from portwise.core.network import Network
from portwise.i18n import N_

# The unit None is the entry's own.
QUANTITIES: dict[str, tuple[str, str | None]] = {
    "db": (N_("dB"), "dB"),
    "magnitude": (N_("Magnitude"), None),
    "phase": (N_("Phase"), "°"),
    "unwrapped": (N_("Unwrapped phase"), "°"),
    "real": (N_("Real"), None),
    "imaginary": (N_("Imaginary"), None),
    "vswr": (N_("VSWR"), ""),
    "delay": (N_("Group delay"), "s"),
}


def vswr(gamma: Complex) -> Real:
    """Maximum over minimum of the standing wave, which is finite again for |Γ| > 1."""
    size = np.abs(gamma)
    with np.errstate(all="ignore"):
        return np.where(np.abs(1 - size) < 1e-14, np.inf, (1 + size) / np.abs(1 - size))


def quantity_of(name: str, f: Real, values: Complex) -> Real:
    if name in ("unwrapped", "delay"):
        result = np.full(len(f), np.nan)
        known = np.isfinite(values) & (values != 0)
        phase = np.unwrap(np.angle(values[known]))
        if name == "unwrapped":
            result[known] = np.degrees(phase)
        elif len(phase) > 1:
            result[known] = -np.gradient(phase, 2 * np.pi * f[known])
        return result
    if name == "db":
        return decibels(values)
    if name == "vswr":
        return vswr(values)
    if name == "phase":
        return np.angle(values, deg=True)
    return np.abs(values) if name == "magnitude" else values.real if name == "real" else values.imag


def impedance_to_reflection(z0: complex, waves: str) -> Mobius:
    return Mobius(1, -(z0.conjugate() if waves == "power" else z0), 1, z0)


def impedance_of(gamma: complex, z0: complex, waves: str) -> complex:
    """The impedance that reflects `gamma`; infinite for an open."""
    if abs(1 - gamma) < 1e-14:
        return complex(math.inf)
    return (
        0j
        if abs(1 + gamma) < 1e-14 and not z0.imag
        else complex(impedance_to_reflection(z0, waves).inverse()(gamma))
    )


def input_impedance(network: Network, port: int = 0) -> complex:
    """At the first point, with the other ports ending in their references."""
    return impedance_of(complex(network.s[0, port, port]), complex(network.z0[0, port]), network.waves)
