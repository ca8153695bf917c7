"""Sections of parallel-plate guide with magnetic side walls, their modes, and the steps' turns ratios.

In a section of width W and height d, mode p = 0, 1, … varies across the strip as

    c_p(s) = √ε_p cos(pπs/W),   with Neumann's factor ε_0 = 1, and ε_p = 2 otherwise.

Each mode is a line of its own, with γ_p = √((pπ/W)² − k²) and Zc_p = jωμd/(γ_p W). Lengths are in metres.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from portwise.core.arrays import LIGHT_SPEED, Complex, Real
from portwise.i18n import tr

MU_0 = 1.25663706127e-6
MOST_MODES = 4000
_LEAST_OVERLAP = 1e-9  # of the narrower width
_LEAST_KW = 1e-15  # k times the widest width, which stands in for 0 Hz
_AT_CUTOFF = 4e-16  # relative; pπ/W and k that are this close differ only by rounding


class Strip(NamedTuple):
    """In metres. `offset` is where its lower edge lies, from a line common to all sections."""

    width: float
    offset: float
    length: float = 0


def edge_extension(plane_spacing: float) -> float:
    """(2b/π) ln 2: what the fringing field adds to a thin, wide strip's width, between planes b apart."""
    return 2 * plane_spacing * math.log(2) / math.pi


def apertures(strips: Sequence[Strip]) -> list[Strip]:
    """What each two neighbours have in common."""
    found = []
    for number, (a, b) in enumerate(itertools.pairwise(strips), 1):
        low = max(a.offset, b.offset)
        high = min(a.offset + a.width, b.offset + b.width)
        if high - low <= _LEAST_OVERLAP * min(a.width, b.width):
            raise ValueError(
                tr("Sections {first} and {second} don't overlap, so no current can pass.").format(
                    first=number, second=number + 1
                )
            )
        found.append(Strip(width=high - low, offset=low))
    return found


def neumann_factor(orders: NDArray[np.integer]) -> NDArray[np.integer]:
    """ε_p, which gives each mode a mean square of 1 across the strip."""
    return np.where(orders == 0, 1, 2)


def turns_ratios(wide: Strip, narrow: Strip, wide_order: int, narrow_order: int) -> Real:
    """The ideal transformer of a step, between mode q of the wide side (2) and mode p of the narrow one (1).

    With the narrow strip's edge `offset` from the wide one's, and sinc x = sin(πx)/(πx),

        n[q, p] = (1/W1) ∫ c2_q(s + offset) c1_p(s) ds   over 0 ≤ s ≤ W1
                = (√(ε_q ε_p)/2) Σ cos(π (q·offset/W2 + h)) sinc h   over h = (q W1/W2 ± p)/2.

    The modal currents and voltages then obey i2 = n i1 and v1 = nᵀ v2.
    """
    q = np.arange(wide_order + 1)[:, None]
    p = np.arange(narrow_order + 1)
    half_cycles = q * narrow.width / wide.width
    start = q * (narrow.offset - wide.offset) / wide.width
    # As sincs, the terms need no special case where q/W2 = p/W1.
    halves = [(half_cycles + p) / 2, (half_cycles - p) / 2]
    total = sum(np.cos(np.pi * (start + half)) * np.sinc(half) for half in halves)
    return np.asarray(total * np.sqrt(neumann_factor(q) * neumann_factor(p)) / 2)


@dataclass(frozen=True)
class Guide:
    """A chain of sections. The first and the last go on without end beyond their reference planes."""

    strips: tuple[Strip, ...]
    er: complex
    d: float
    order_ratio: float | None = None  # P/Q, if it is not to be that of the widths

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
        if len(strips) == 1:  # the solver needs a step, so it gets one that changes nothing
            strips.append(strips[0]._replace(length=0))
        return cls(strips=tuple(strips), er=complex(er), d=d)

    @property
    def widest(self) -> float:
        return max(strip.width for strip in self.strips)

    @property
    def narrowest(self) -> Strip:
        """Of the apertures."""
        return min(apertures(self.strips), key=lambda aperture: aperture.width)

    def orders(self, modes: int) -> tuple[int, int]:
        """(P, Q): the highest orders in the narrowest aperture and in the widest section."""
        return self.order(self.narrowest, modes), modes

    def order(self, strip: Strip, modes: int) -> int:
        """The highest order kept: in the ratio of the widths, or the sums converge to the wrong limit."""
        if self.order_ratio is None or self.narrowest.width >= self.widest:
            return int(modes * strip.width / self.widest + 0.5)
        share = np.interp(strip.width, [self.narrowest.width, self.widest], [self.order_ratio, 1])
        return int(modes * share + 0.5)

    def wavenumber(self, f: Real) -> Real:
        """k = ω √(Re εr)/c, in rad/m. At 0 Hz it is a rounding error above zero, which gives the limit."""
        k = 2 * np.pi * f * math.sqrt(self.er.real) / LIGHT_SPEED
        return np.asarray(np.maximum(k, _LEAST_KW / self.widest), dtype=np.float64)

    def cutoffs(self, strip: Strip, order: int) -> Real:
        """f_p = p c/(2 W √(Re εr)), in Hz, for p = 0 … order."""
        return np.arange(order + 1, dtype=np.float64) * (
            LIGHT_SPEED / (2 * strip.width * math.sqrt(self.er.real))
        )

    def gammas(self, strip: Strip, order: int, f: Real) -> Complex:
        """γ[frequency, mode] = √((pπ/W)² − k² (1 − j tan δ)), per metre; it decays or travels forward."""
        k = self.wavenumber(f)[:, None]
        transverse = np.arange(order + 1) * np.pi / strip.width
        loss_tangent = abs(self.er.imag / self.er.real)
        # As a product, the difference of squares keeps its digits near cut-off.
        gap = np.where(np.abs(transverse - k) < _AT_CUTOFF * k, 0, transverse - k)
        return np.asarray(np.sqrt(gap * (transverse + k) + 1j * k**2 * loss_tangent))

    def resistance(self, strip: Strip) -> float:
        """R = μ0 c d/(W √(Re εr)), in ohms: the lossless TEM impedance, to which all modes are normalised."""
        return MU_0 * LIGHT_SPEED * self.d / (strip.width * math.sqrt(self.er.real))

    def tem_impedance(self, strip: Strip) -> complex:
        """Zc_0 = μ0 c d/(W √εr), in ohms."""
        return complex(self.resistance(strip) * (self.er.real / self.er) ** 0.5)
