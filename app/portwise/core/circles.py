"""Möbius maps, which carry circles to circles: the Deschamps plot, and stability and gain circles."""

import cmath
import functools
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from portwise.core.arrays import Complex

# Both are relative to the terms that cancel.
_CONSTANT_MAP = 1e-15
_POLE_ON_CIRCLE = 1e-12

_SAME_POINT = 1e-12
_LEAST_ARC = 1e-6  # radians; a flatter arc is drawn straight
_MOST_ARC = 2 * math.pi - 1e-9  # a full turn has no chord to be drawn from
_POINTS_PER_UNIT = 20  # for each radian of an arc, and for each unit of its chord
_LONGEST_CHORD = 4  # the rest is off the chart


class Circle(NamedTuple):
    """A circle and one side of it: the disc, or everything else when `outside`."""

    centre: complex
    radius: float
    outside: bool = False

    def points(self, count: int = 241) -> Complex:
        return np.asarray(self.centre + self.radius * np.exp(2j * np.pi * np.linspace(0, 1, count)))


class HalfPlane(NamedTuple):
    """A circle through infinity: the line through `point`, and the side that the unit `normal` faces."""

    point: complex
    normal: complex

    def points(self, count: int = 241) -> Complex:
        return self.point + 1j * self.normal * np.linspace(-100.0, 100.0, count)


class Mobius(NamedTuple):
    """w = (a z + b)/(c z + d)."""

    a: complex
    b: complex
    c: complex
    d: complex

    @classmethod
    def through(cls, s11: complex, s22: complex, s12s21: complex) -> "Mobius":
        """From the reflection on port 2 to that at port 1: w = S11 + S12 S21 Γ/(1 − S22 Γ)."""
        return cls(a=complex(s12s21 - s11 * s22), b=complex(s11), c=complex(-s22), d=1)

    def __call__(self, z: ArrayLike) -> Complex:
        values = np.asarray(z, dtype=np.complex128)
        with np.errstate(all="ignore"):
            return np.asarray((self.a * values + self.b) / (self.c * values + self.d))

    def inverse(self) -> "Mobius":
        return Mobius(self.d, -self.b, -self.c, self.a)

    def after(self, first: "Mobius") -> "Mobius":
        """The one map z → self(first(z)), whose matrix is the product of theirs."""
        return Mobius(
            a=self.a * first.a + self.b * first.c,
            b=self.a * first.b + self.b * first.d,
            c=self.c * first.a + self.d * first.c,
            d=self.c * first.b + self.d * first.d,
        )

    def image(self, circle: Circle) -> Circle | HalfPlane:
        """Where the circle and its chosen side go. A constant map (S21 = 0) gives radius 0.

        w = (a u + b)/(c u + d) takes |u| = 1 to the circle of

            centre = (b d* − a c*)/(|d|² − |c|²),   radius = |a d − b c|/||d|² − |c|²|.
        """
        # In u, with z = centre + radius·u, the circle is |u| = 1.
        a = self.a * circle.radius
        b = self.a * circle.centre + self.b
        c = self.c * circle.radius
        d = self.c * circle.centre + self.d
        determinant = a * d - b * c
        spread = abs(d) ** 2 - abs(c) ** 2
        if abs(determinant) <= _CONSTANT_MAP * (abs(a * d) + abs(b * c)):
            if d:
                return Circle(b / d, 0.0)
            if c:
                return Circle(a / c, 0.0)
            return Circle(complex(math.nan, math.nan), 0.0)
        if abs(spread) <= _POLE_ON_CIRCLE * abs(d) ** 2:
            # The image is a line, and u = 0 and u = ∞ land mirrored in it.
            inner = b / d
            outer = a / c
            normal = (inner - outer) / abs(inner - outer)
            return HalfPlane((inner + outer) / 2, -normal if circle.outside else normal)
        turns_inside_out = spread < 0  # the pole lies in the disc
        return Circle(
            centre=(b * d.conjugate() - a * c.conjugate()) / spread,
            radius=abs(determinant / spread),
            outside=circle.outside != turns_inside_out,
        )


@functools.lru_cache(maxsize=256)
def _shares(count: int) -> Complex:
    """From 0 to 1."""
    return np.linspace(0, 1, count).astype(np.complex128)


def arc_through(start: complex, middle: complex, end: complex, count: int | None = None) -> Complex:
    """Evenly spaced points on the circular arc from `start` by `middle` to `end`.

    By default there are just enough of them to look smooth on a chart.
    """
    is_proper = min(abs(middle - start), abs(end - middle)) > _SAME_POINT
    # The direction turns by half the arc's angle between the two chords.
    angle = 2 * cmath.phase((end - middle) / (middle - start)) if is_proper else 0
    if not count:
        chord = min(abs(end - start), _LONGEST_CHORD)
        count = 3 + int(abs(angle) * _POINTS_PER_UNIT + chord * _POINTS_PER_UNIT)
    t = _shares(count)
    if _LEAST_ARC < abs(angle) < _MOST_ARC:
        return np.asarray(start + np.expm1(t * (1j * angle)) * ((end - start) / (cmath.exp(1j * angle) - 1)))
    return np.asarray(start + (end - start) * t)
