"""Two-ports as four arrays against one real reference: the closed forms of the live cascade."""

from typing import NamedTuple

import numpy as np

from portwise.core.arrays import NAN, Complex
from portwise.core.linear import ROUNDING, empty_matrices


class TwoPort(NamedTuple):
    """S entries over frequency, or of length 1 if constant. A reciprocal one may share s12 and s21.

    If a reflection varies with frequency, s12 and s21 are full arrays too.
    """

    s11: Complex
    s12: Complex
    s21: Complex
    s22: Complex

    @classmethod
    def of(cls, s: Complex) -> "TwoPort":
        return cls(s[:, 0, 0], s[:, 0, 1], s[:, 1, 0], s[:, 1, 1])

    def matrices(self, points: int) -> Complex:
        s = empty_matrices(points, 2, 2)
        s[:, 0, 0], s[:, 0, 1], s[:, 1, 0], s[:, 1, 1] = self
        return s

    def flipped(self) -> "TwoPort":
        return TwoPort(self.s22, self.s21, self.s12, self.s11)

    def inverted(self) -> "TwoPort":
        """The two-port that makes a thru with this one; NaN where there is none."""
        direct, through = self.s11 * self.s22, self.s12 * self.s21
        delta = direct - through
        exists = (np.abs(delta) > ROUNDING * (np.abs(direct) + np.abs(through))) & (through != 0)
        with np.errstate(all="ignore"):
            scale = np.where(exists, 1 / delta, NAN)
        return TwoPort(self.s11 * scale, -self.s21 * scale, -self.s12 * scale, self.s22 * scale)

    def then(self, right: "TwoPort") -> "TwoPort":
        """This two-port with `right` on its port 2."""
        bounce = _bounce(self, right.s11, right)
        forward, backward = self.s21 * bounce, right.s12 * bounce
        s21 = forward * right.s21
        s12 = s21 if self.s12 is self.s21 and right.s12 is right.s21 else backward * self.s12
        # In place: fresh arrays would fall out of the processor's cache.
        forward *= right.s11
        forward *= self.s12
        forward += self.s11
        backward *= self.s22
        backward *= right.s21
        backward += right.s22
        return TwoPort(forward, s12, s21, backward)

    def reflection(self, load: Complex) -> Complex:
        """What port 1 reflects when port 2 sees the reflection `load`."""
        return self.s11 + self.s12 * self.s21 * load * _bounce(self, load, None)


_ZERO, _ONE = np.zeros(1, dtype=np.complex128), np.ones(1, dtype=np.complex128)
THRU = TwoPort(_ZERO, _ONE, _ONE, _ZERO)


def _bounce(left: TwoPort, facing: Complex, right: TwoPort | None) -> Complex:
    """1/(1 − S22·Γ), the sum of the echoes in a junction.

    Where it is infinite, the wave is trapped (two series capacitors at 0 Hz) and adds nothing if no path
    leads through the junction; if one does, the circuit oscillates and has no S.
    """
    gap = 1 - left.s22 * facing
    if np.fmin.reduce(np.abs(gap.real), axis=None) > ROUNDING:
        return np.reciprocal(gap, out=gap)
    lost = ~(np.abs(gap) > ROUNDING)
    beyond = right or TwoPort(_ZERO, _ZERO, _ZERO, _ZERO)
    paths = (np.abs(left.s21) + np.abs(beyond.s12)) * (np.abs(left.s12) + np.abs(beyond.s21))
    trapped = (paths <= 16 * ROUNDING) & np.isfinite(gap)
    return np.where(lost, np.where(trapped, 0, NAN), 1 / np.where(lost, 1, gap))
