"""Möbius maps, which carry circles to circles: the Deschamps plot, and stability and gain circles."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from portwise.core.arrays import Complex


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
        return cls(complex(s12s21 - s11 * s22), complex(s11), complex(-s22), 1)

    def __call__(self, z: ArrayLike) -> Complex:
        values = np.asarray(z, dtype=np.complex128)
        with np.errstate(all="ignore"):
            return np.asarray((self.a * values + self.b) / (self.c * values + self.d))

    def inverse(self) -> "Mobius":
        return Mobius(self.d, -self.b, -self.c, self.a)

    def image(self, circle: Circle) -> Circle | HalfPlane:
        """Where the circle and its chosen side go. A constant map (S21 = 0) gives radius 0."""
        # In u, with z = centre + radius·u, the circle is |u| = 1.
        a, b = self.a * circle.radius, self.a * circle.centre + self.b
        c, d = self.c * circle.radius, self.c * circle.centre + self.d
        determinant, spread = a * d - b * c, abs(d) ** 2 - abs(c) ** 2
        if abs(determinant) <= 1e-15 * (abs(a * d) + abs(b * c)):
            return Circle(b / d if d else a / c if c else complex(math.nan, math.nan), 0.0)
        if abs(spread) <= 1e-12 * abs(d) ** 2:
            # The pole is on the circle, and u = 0 and u = ∞ land mirrored in the line.
            inner, outer = b / d, a / c
            normal = (inner - outer) / abs(inner - outer)
            return HalfPlane((inner + outer) / 2, -normal if circle.outside else normal)
        centre = (b * d.conjugate() - a * c.conjugate()) / spread
        return Circle(centre, abs(determinant / spread), circle.outside != (spread < 0))


def arc_through(start: complex, middle: complex, end: complex, count: int | None = None) -> Complex:
    """Evenly spaced points on the circular arc from `start` by `middle` to `end`.

    By default there are just enough of them to look smooth on a chart.
    """
    is_proper = min(abs(middle - start), abs(end - middle)) > 1e-12
    # The direction turns by half the arc's angle between the two chords.
    angle = 2 * cmath.phase((end - middle) / (middle - start)) if is_proper else 0
    count = count or 3 + int(abs(angle) * 20 + min(abs(end - start), 4) * 20)
    t = np.arange(count) / (count - 1) + 0j
    if 1e-6 < abs(angle) < 2 * math.pi - 1e-9:
        return np.asarray(start + np.expm1(t * (1j * angle)) * ((end - start) / (cmath.exp(1j * angle) - 1)))
    return np.asarray(start + (end - start) * t)
