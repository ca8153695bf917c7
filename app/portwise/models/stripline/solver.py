"""Solves a chain of multimode lines joined by ideal transformers.

The unknowns are the currents in each aperture's modes, so a wide section's many modes only add to a sum.
Each section becomes a scattering matrix between its apertures, against a fixed real reference. Those are
bounded at 0 Hz, at cut-off and at any length, and so is their cascade.

Voltages are normalised as V/√R and currents as I·√R, with R the section's `Guide.resistance`.
"""

from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Real
from portwise.models.stripline.geometry import Guide, Strip, apertures, turns_ratios

_STIFF = 1e3  # a modal impedance above this gets an equation of its own, as it may be infinite
_LEAK = 1e-15  # damps a resonance that no aperture couples to


class Ends(NamedTuple):
    """A section's modal voltages and rightward currents, each [frequency, mode, excitation]."""

    left_voltage: Complex
    left_current: Complex
    right_voltage: Complex
    right_current: Complex


class _Branches:
    """Modal branches V = (top/bottom) I + E that carry I = coupling · i for aperture currents i."""

    def __init__(self, coupling: Real, top: Complex, bottom: Complex, emf: Complex | None = None) -> None:
        self.coupling, self.size = coupling, coupling.shape[1]
        self.stiff = stiff = (np.abs(top) > _STIFF * np.abs(bottom)).any(axis=0)
        self.impedance = np.where(stiff, 0, top / np.where(stiff, 1, bottom))
        scale = np.abs(top[:, stiff]) + np.abs(bottom[:, stiff])
        top, bottom = top[:, stiff] / scale, bottom[:, stiff] / scale
        total, own = self.size + int(stiff.sum()), slice(self.size, None)
        system = np.zeros((len(top), total, total), dtype=np.complex128)
        system[:, : self.size, : self.size] = (coupling.T * self.impedance[:, None, :]) @ coupling + np.eye(
            self.size
        )
        system[:, : self.size, own] = coupling[stiff].T
        system[:, own, : self.size] = -top[:, :, None] * coupling[stiff]
        system[:, own, own] = (bottom + _LEAK * top)[:, :, None] * np.eye(total - self.size)
        self.solver = np.linalg.inv(system)
        # With waves α in and β out, v + i = 2α and β = α − i.
        self.scattering = np.eye(self.size) - 2 * self.solver[:, : self.size, : self.size]
        self.emf = emf
        self.driven = np.zeros((1, total, 1), dtype=np.complex128)
        if emf is not None:
            soft = np.broadcast_to(-coupling[~stiff].T @ emf[:, ~stiff], (len(top), self.size, emf.shape[2]))
            self.driven = self.solver @ np.concatenate([soft, bottom[:, :, None] * emf[:, stiff]], axis=1)
        self.emitted = -self.driven[:, : self.size]

    def state(self, incident: Complex) -> tuple[Complex, Complex]:
        """Each branch's voltage and current."""
        solved = 2 * self.solver[:, :, : self.size] @ incident + self.driven
        current = self.coupling @ solved[:, : self.size]
        voltage = self.impedance[:, :, None] * current + (0 if self.emf is None else self.emf)
        voltage[:, self.stiff] = solved[:, self.size :]
        return voltage, current


def _coupling(guide: Guide, strip: Strip, aperture: Strip, modes: int) -> Real:
    ratios = turns_ratios(strip, aperture, guide.order(strip, modes), guide.order(aperture, modes))
    return np.asarray(ratios * np.sqrt(aperture.width / strip.width))


def _inner_section(left: Real, right: Real, gamma: Complex, jk: Complex, length: float) -> _Branches:
    """A line's even half is Zc coth(γℓ/2) and its odd half Zc tanh(γℓ/2), with Zc = jk/γ."""
    rise = -np.expm1(-gamma * length)
    rise_per_gamma = np.where(gamma == 0, length, rise / np.where(gamma == 0, 1, gamma))
    coupling = np.block([[left, right], [left, -right]]) / np.sqrt(2)
    return _Branches(
        coupling, jk * np.hstack([2 - rise, rise_per_gamma]), np.hstack([gamma * rise, 2 - rise])
    )


def solve(guide: Guide, f: Real, modes: int, from_left: Complex, from_right: Complex) -> list[Ends]:
    """Every section's state for the waves [frequency or 1, mode, excitation] that arrive at the outer steps.

    For the outer sections, both ends stand for the plane of the step.
    """
    gaps, strips = apertures(guide.strips), guide.strips
    jk = 1j * guide.wavenumber(f)[:, None].astype(np.complex128)
    gammas = [guide.gammas(strip, guide.order(strip, modes), f) for strip in strips]
    first, last = (
        _Branches(
            _coupling(guide, strips[end], gaps[end], modes), jk + 0 * gammas[end], gammas[end], 2 * waves
        )
        for end, waves in ((0, from_left), (-1, from_right))
    )
    # Sweeping leftward, all that lies right of an aperture returns reflection · α + emitted.
    reflection, emitted = last.scattering, last.emitted
    inner = []
    for index in range(len(strips) - 2, 0, -1):
        left, right = (_coupling(guide, strips[index], gap, modes) for gap in gaps[index - 1 : index + 1])
        section = _inner_section(left, right, gammas[index], jk, strips[index].length)
        s, one, two = section.scattering, slice(left.shape[1]), slice(left.shape[1], None)
        echoes = np.linalg.inv(np.eye(right.shape[1]) - s[:, two, two] @ reflection)
        passed, added = echoes @ s[:, two, one], echoes @ s[:, two, two] @ emitted
        inner.append((section, passed, added, reflection, emitted))
        emitted = s[:, one, two] @ (reflection @ added + emitted)
        reflection = s[:, one, one] + s[:, one, two] @ reflection @ passed
    system = np.eye(first.size) - first.scattering @ reflection
    rightward = np.linalg.solve(system, first.scattering @ emitted + first.emitted).astype(np.complex128)
    voltage, current = first.state(reflection @ rightward + emitted)
    states = [Ends(voltage, -current, voltage, -current)]
    for section, passed, added, reflection, emitted in reversed(inner):
        onward = passed @ rightward + added
        voltage, current = section.state(np.concatenate([rightward, reflection @ onward + emitted], axis=1))
        (even_v, odd_v), (even_i, odd_i) = (np.split(x / np.sqrt(2), 2, axis=1) for x in (voltage, current))
        states.append(Ends(even_v + odd_v, even_i + odd_i, even_v - odd_v, odd_i - even_i))
        rightward = onward
    voltage, current = last.state(rightward)
    return [*states, Ends(voltage, current, voltage, current)]


def unknowns(guide: Guide, modes: int) -> list[tuple[int, int]]:
    """For each section, its branches and its aperture modes: what time and memory grow with."""
    gaps = [guide.order(gap, modes) + 1 for gap in apertures(guide.strips)]
    sides = zip(guide.strips, [0, *gaps], [*gaps, 0], strict=True)
    return [((guide.order(strip, modes) + 1) * (1 + bool(a and b)), a + b) for strip, a, b in sides]
