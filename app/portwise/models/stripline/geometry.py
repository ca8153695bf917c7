"""Sections of parallel-plate guide with magnetic side walls, their modes, and the steps' turns ratios."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import LIGHT_SPEED, Complex, Real
from portwise.i18n import tr

MU_0 = 1.25663706127e-6
MOST_MODES = 4000


class Strip(NamedTuple):
    """In metres. `offset` is where its lower edge lies, from a line common to all sections."""

    width: float
    offset: float
    length: float = 0


def edge_extension(plane_spacing: float) -> float:
    """What the fringing field adds to a thin, wide strip's width, both edges together."""
    return 2 * plane_spacing * math.log(2) / math.pi


def apertures(strips: Sequence[Strip]) -> list[Strip]:
    """What each two neighbours have in common."""
    found = []
    for number, (a, b) in enumerate(itertools.pairwise(strips), 1):
        low, high = max(a.offset, b.offset), min(a.offset + a.width, b.offset + b.width)
        if high - low <= 1e-9 * min(a.width, b.width):
            raise ValueError(
                tr("Sections {first} and {second} don't overlap, so no current can pass.").format(
                    first=number, second=number + 1
                )
            )
        found.append(Strip(high - low, low))
    return found


def turns_ratios(wide: Strip, narrow: Strip, wide_order: int, narrow_order: int) -> Real:
    """n[q, p] = (1/W1) ∫ c²q(s + offset) c¹p(s) ds over the narrow strip."""
    q, p = np.arange(wide_order + 1)[:, None], np.arange(narrow_order + 1)
    cycles, start = q * narrow.width / wide.width, q * (narrow.offset - wide.offset) / wide.width
    # As sincs, the terms need no special case where q/W2 = p/W1.
    halves = [(cycles + p) / 2, (cycles - p) / 2]
    total = sum(np.cos(np.pi * (start + half)) * np.sinc(half) for half in halves)
    return np.asarray(total * np.sqrt(np.where(q, 2, 1) * np.where(p, 2, 1)) / 2)


@dataclass(frozen=True)
class Guide:
    """A chain of sections. The first and the last go on without end beyond their reference planes."""

    strips: tuple[Strip, ...]
    er: complex
    d: float

    @classmethod
    def checked(cls, sections: Iterable[Sequence[float]], er: complex, d: float) -> "Guide":
        rows = [tuple(map(float, section)) for section in sections]
        if not rows or any(len(row) != 3 for row in rows):
            raise ValueError(tr("Give at least one section, each as (width, offset, length)."))
        strips = [Strip(*row) for row in rows]
        for number, strip in enumerate(strips, 1):
            if not (np.isfinite(strip).all() and strip.width > 0 and strip.length >= 0):
                raise ValueError(
                    tr("Section {number} needs a positive width and a length that isn't negative.").format(
                        number=number
                    )
                )
        if not (np.isfinite([er, d]).all() and er.real >= 1 and er.imag <= 0 and d > 0):
            raise ValueError(
                tr("The height must be positive, and εr at least 1 with no positive imaginary part.")
            )
        apertures(strips)
        return cls(
            (*strips, strips[0]._replace(length=0)) if len(strips) == 1 else tuple(strips), complex(er), d
        )

    @property
    def widest(self) -> float:
        return max(strip.width for strip in self.strips)

    def order(self, strip: Strip, modes: int) -> int:
        """The highest order kept: in the ratio of the widths, or the sums converge to the wrong limit."""
        return int(modes * strip.width / self.widest + 0.5)

    def wavenumber(self, f: Real) -> Real:
        """Without loss. At 0 Hz it is a rounding error above zero, which gives the limit."""
        k = 2 * np.pi * f * math.sqrt(self.er.real) / LIGHT_SPEED
        return np.asarray(np.maximum(k, 1e-15 / self.widest), dtype=np.float64)

    def cutoffs(self, strip: Strip, order: int) -> Real:
        return np.arange(order + 1, dtype=np.float64) * (
            LIGHT_SPEED / (2 * strip.width * math.sqrt(self.er.real))
        )

    def gammas(self, strip: Strip, order: int, f: Real) -> Complex:
        """γ[frequency, mode], on the branch that decays or travels forward."""
        k, transverse = self.wavenumber(f)[:, None], np.arange(order + 1) * np.pi / strip.width
        gap = np.where(np.abs(transverse - k) < 4e-16 * k, 0, transverse - k)
        return np.asarray(np.sqrt(gap * (transverse + k) + 1j * k**2 * abs(self.er.imag / self.er.real)))

    def resistance(self, strip: Strip) -> float:
        """The lossless TEM impedance, to which the solver normalises all of a section's modes."""
        return MU_0 * LIGHT_SPEED * self.d / (strip.width * math.sqrt(self.er.real))

    def tem_impedance(self, strip: Strip) -> complex:
        return complex(self.resistance(strip) * (self.er.real / self.er) ** 0.5)
