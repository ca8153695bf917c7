"""Transmission lines and stubs. Lengths are in metres and frequencies in Hz."""

import math
import warnings
from functools import lru_cache
from typing import Any

import numpy as np

from portwise.core.arrays import LIGHT_SPEED, Complex, Real
from portwise.core.linear import ROUNDING
from portwise.i18n import tr
from portwise.models.elements import Line, Ratio

NEPERS_PER_DB = math.log(10) / 20
_NEARLY_DC = 1.0  # scikit-rf's models divide by the frequency


def ideal(f: Real, *, z0: float, length: float, velocity_factor: float = 1, loss: float = 0) -> Line:
    """`loss` is in dB per metre, at every frequency."""
    gamma = f * (2j * math.pi / (LIGHT_SPEED * velocity_factor))
    return Line(gamma + loss * NEPERS_PER_DB if loss else gamma, z0, length)


def rlgc(
    f: Real, *, resistance: float, inductance: float, conductance: float, capacitance: float, length: float
) -> Line:
    """γ = √((R + jωL)(G + jωC)) and Z0 = √((R + jωL)/(G + jωC)), from values per metre."""
    jw = 2j * math.pi * f
    root_z, root_y = np.sqrt(resistance + jw * inductance), np.sqrt(conductance + jw * capacitance)
    static = root_z * root_y == 0
    zc = np.where(static, math.sqrt(inductance / capacitance), root_z / np.where(static, 1, root_y))
    return Line(root_z * root_y, zc, length, resistance, conductance)


def stub(line: Line, *, shorted: bool) -> Ratio:
    """Z0 tanh γℓ when shorted and Z0 coth γℓ when open."""
    angle = np.atleast_1d(np.asarray(line.gamma * line.length, dtype=np.complex128))
    # sinh and cosh times 2 exp(−αℓ): they can't overflow, and a lossless stub stays purely reactive.
    decay = np.expm1(-2 * angle.real)
    cos, sin = np.cos(angle.imag), np.sin(angle.imag)
    # At a multiple of λ/4 the rounding error of the angle is all that is left of one of them.
    cos, sin = (np.where(np.abs(x) < ROUNDING * np.abs(angle.imag), 0, x) for x in (cos, sin))
    sinh, cosh = -decay * cos + 1j * (2 + decay) * sin, (2 + decay) * cos - 1j * decay * sin
    return (line.zc * sinh, cosh) if shorted else (line.zc * cosh, sinh)


def microstrip(
    f: Real,
    *,
    width: float,
    height: float,
    thickness: float,
    er: float,
    loss_tangent: float,
    resistivity: float,
    length: float,
) -> Line:
    """Hammerstad and Jensen's line with Kirschning and Jansen's dispersion, from scikit-rf."""
    dimensions = {
        "w": width,
        "h": height,
        "t": thickness or None,
        # Its dielectric loss divides by εr − 1, and its skin depth by the resistivity.
        "ep_r": max(er, 1 + 1e-9),
        "tand": loss_tangent,
        "rho": resistivity or 1e-30,
        "rough": 0,
        "diel": "frequencyinvariant",
    }
    return Line(*_medium("MLine", f.tobytes(), tuple(dimensions.items())), length)


def check_coax(inner: float, outer: float) -> None:
    if inner >= outer:
        raise ValueError(tr("The inner diameter must be smaller than the outer one."))


def coax(
    f: Real, *, inner: float, outer: float, er: float, loss_tangent: float, resistivity: float, length: float
) -> Line:
    """`inner` and `outer` are diameters. Conductor loss follows the skin effect, from scikit-rf."""
    check_coax(inner, outer)
    dimensions = {
        "Dint": inner,
        "Dout": outer,
        "epsilon_r": er,
        "tan_delta": loss_tangent,
        "sigma": 1 / resistivity if resistivity else math.inf,
    }
    return Line(*_medium("Coaxial", f.tobytes(), tuple(dimensions.items())), length)


@lru_cache(maxsize=16)
def _medium(model: str, f: bytes, dimensions: tuple[tuple[str, Any], ...]) -> tuple[Complex, Complex]:
    """γ and Z0, kept so that tuning a length doesn't run the model again."""
    import skrf

    frequencies = np.frombuffer(f)
    unique, position = np.unique(np.maximum(frequencies, _NEARLY_DC), return_inverse=True)
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # its advice on thin metal is in docs/blocks.md
        medium = getattr(skrf.media, model)(skrf.Frequency.from_f(unique, unit="Hz"), **dict(dimensions))
        gamma, zc = medium.gamma, medium.z0_characteristic
    return np.asarray(gamma[position], dtype=complex), np.asarray(zc[position], dtype=complex)
