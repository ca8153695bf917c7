"""Voltage and current density over a stripline, from its modal solution at one frequency."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import NAN, Complex, Real
from portwise.i18n import tr
from portwise.models.stripline.geometry import Guide, apertures
from portwise.models.stripline.solver import solve

_FARTHEST_SOURCE = 2.5  # nepers


class Field(NamedTuple):
    """[across, along], in volts and amperes per metre; NaN off the strip."""

    voltage: Complex
    along: Complex
    across: Complex


class Fields:
    """The solution for incident waves {(end, order): volts}, given at the outer steps.

    Positions along the structure count from the first step.
    """

    def __init__(
        self, guide: Guide, f: float, modes: int, incident: Mapping[tuple[int, int], complex]
    ) -> None:
        self.guide, at = guide, np.array([f])
        self.gammas = [guide.gammas(strip, guide.order(strip, modes), at)[0] for strip in guide.strips]
        self.jk = 1j * float(guide.wavenumber(at)[0])
        self.incident = [np.zeros_like(self.gammas[end]) for end in (0, -1)]
        for (end, order), volts in incident.items():
            if order >= len(self.incident[end]):
                raise ValueError(tr("Mode {order} isn't among those kept at that end.").format(order=order))
            self.incident[end][order] = volts / np.sqrt(guide.resistance(guide.strips[-end]))
        states = solve(guide, at, modes, *(waves[None, :, None] for waves in self.incident))
        self.states = [[values[0] for values in state] for state in states]
        self.steps: Real = np.cumsum([0.0, *(strip.length for strip in guide.strips[1:-1])])

    def _modal(self, index: int, z: Real) -> tuple[Complex, Complex]:
        """Normalised V and I [mode, position], with z from the section's left step (or the first step)."""
        v0, i0, v1, i1 = self.states[index]
        gamma, length = self.gammas[index][:, None], self.guide.strips[index].length
        admittance = gamma / self.jk
        if index in (0, len(self.states) - 1):
            outward = -1 if index == 0 else 1
            arriving = self.incident[min(index, 1)][:, None]
            # An evanescent wave grows toward its source, which can't be far: beyond it there is no field.
            travelled = np.where(arriving != 0, gamma, 0) * np.abs(z)
            incoming = arriving * np.exp(np.where(travelled.real < _FARTHEST_SOURCE, travelled, NAN))
            decay = np.exp(-gamma * np.abs(z))
            growth = incoming - arriving * decay
            at_cutoff = np.where(gamma == 0, -self.jk * z * i0, 0)
            return v0 * decay + growth + at_cutoff, i0 * decay - outward * admittance * growth
        # A short line is marched from its left end; a long one is two waves, each decaying from its own.
        is_short = np.abs(gamma * length) < 1
        turn = np.where(is_short, gamma, 0) * z
        sinh_per_gamma = z * np.sinc(1j * turn / np.pi)
        impedance = 1 / np.where(is_short, 1, admittance)
        forward = (v0 + impedance * i0) / 2 * np.exp(-gamma * z)
        backward = (v1 - impedance * i1) / 2 * np.exp(-gamma * (length - z))
        return (
            np.where(is_short, v0 * np.cosh(turn) - self.jk * sinh_per_gamma * i0, forward + backward),
            np.where(
                is_short,
                i0 * np.cosh(turn) - admittance * np.sinh(turn) * v0,
                (forward - backward) * admittance,
            ),
        )

    def in_section(self, index: int, z: Real, s: Real) -> Field:
        strip = self.guide.strips[index]
        root = np.sqrt(self.guide.resistance(strip))
        v, i = self._modal(index, z - self.steps[max(index - 1, 0)])
        transverse = np.arange(len(v)) * np.pi / strip.width
        phase, weight = np.outer(s - strip.offset, transverse), np.sqrt(np.where(transverse > 0, 2, 1))
        off_strip = np.where(np.abs(s - strip.offset - strip.width / 2) > strip.width * 0.500001, NAN, 0)[
            :, None
        ]
        cosines, sines = weight * np.cos(phase), weight * np.sin(phase) * transverse
        density = 1 / (root * strip.width)
        return Field(
            cosines @ v * root + off_strip,
            cosines @ i * density + off_strip,
            sines @ v * (density / self.jk) + off_strip,
        )

    def over(self, z: Real, s: Real) -> Field:
        """On a grid whose `z` rises."""
        section = np.searchsorted(self.steps, z)
        parts = [self.in_section(index, z[section == index], s) for index in range(len(self.states))]
        return Field(*(np.hstack(values) for values in zip(*parts, strict=True)))

    def at_step(self, step: int, count: int = 401) -> tuple[Real, Field, Field]:
        """Positions across a step, and the field just left and just right of it."""
        pair = self.guide.strips[step : step + 2]
        s = np.linspace(min(p.offset for p in pair), max(p.offset + p.width for p in pair), count)
        return (
            s,
            self.in_section(step, self.steps[[step]], s),
            self.in_section(step + 1, self.steps[[step]], s),
        )

    def mismatch(self, step: int) -> tuple[float, float]:
        """The rms difference between the two sides, relative: V over the aperture, J over the whole step."""
        s, left, right = self.at_step(step, 4001)
        gap = apertures(self.guide.strips)[step]
        inside = (s >= gap.offset) & (s <= gap.offset + gap.width)
        pairs = (
            (left.voltage[inside], right.voltage[inside]),
            (np.nan_to_num(left.along), np.nan_to_num(right.along)),
        )
        voltage, current = (
            float(np.linalg.norm(np.nan_to_num(a - b)) / (np.linalg.norm(np.nan_to_num(a + b)) / 2 or 1))
            for a, b in pairs
        )
        return voltage, current
