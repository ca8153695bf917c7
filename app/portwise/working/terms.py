"""Formulas that both have a value and can be written out, so that what is shown is what is worked out."""

import cmath
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from portwise.core.precision import without_noise
from portwise.units import format_complex, format_real
from portwise.working.notation import Fenced, Fraction, Grid, Node, Root, Row, Scripts, Word, in_row, sign

_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "cos": np.cos,
    "sin": np.sin,
    "tan": np.tan,
    "cosh": np.cosh,
    "sinh": np.sinh,
    "tanh": np.tanh,
    "arctan": lambda value: np.arctan(value.real),
    "arccos": lambda value: np.arccos(np.clip(value.real, -1, 1)),
    "arg": np.angle,
    "Re": np.real,
    "Im": np.imag,
}


class Binding(IntEnum):
    """How tightly something written holds together."""

    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    ATOM = 4


class Written(NamedTuple):
    node: Node
    binding: Binding

    def at_least(self, binding: Binding) -> Node:
        return self.node if self.binding >= binding else Fenced(self.node)


def is_matrix(value: Any) -> bool:
    return np.ndim(value) == 2


def _part(size: float, digits: int) -> list[Node]:
    mantissa, _, power = format_real(size, digits=digits).partition("e")
    if not power:
        return [Word(mantissa)]
    return [Word(mantissa), Word("×"), Scripts(Word("10"), above=Word(power))]


def written_number(value: Any, digits: int, unit: str = "") -> Written:
    """In SI units, which are left out; but an angle, whose value is in radians, is written in degrees."""
    if is_matrix(value):
        rows = tuple(tuple(written_number(entry, digits).node for entry in row) for row in value.tolist())
        return Written(Fenced(Grid(rows), "["), Binding.ATOM)
    value = complex(value)
    if not cmath.isfinite(value):
        return Written(Word(format_complex(value)), Binding.ATOM)
    if unit == "°":
        degrees = round(math.degrees(value.real), 11)
        node = in_row(*[Word("−")] * (degrees < 0), *_part(abs(degrees), digits), Word("°"))
        return Written(node, Binding.SUM if degrees < 0 else Binding.PRODUCT)
    value = without_noise(value, 10 * abs(value))
    items: list[Node] = []
    if value.real or not value.imag:
        items += [Word("−")] * (value.real < 0) + _part(abs(value.real), digits)
    if value.imag:
        lead = [sign("−" if value.imag < 0 else "+")] if items else [Word("−")] * (value.imag < 0)
        items += [*lead, Word("j", "letter"), *_part(abs(value.imag), digits)]
    if (value.real and value.imag) or min(value.real, value.imag) < 0:
        return Written(in_row(*items), Binding.SUM)
    return Written(in_row(*items), Binding.ATOM if len(items) == 1 else Binding.PRODUCT)


class Term:
    """A number or a matrix. A number that is added to a matrix stands for that multiple of the identity."""

    @property
    def value(self) -> Any:
        raise NotImplementedError

    def written(self, digits: int | None) -> Written:
        """In letters; or with so many digits of the numbers that they stand for."""
        raise NotImplementedError

    def __add__(self, other: "Term | int") -> "Term":
        return Sum(self, "+", _term(other))

    def __radd__(self, other: int) -> "Term":
        return _term(other) + self

    def __sub__(self, other: "Term | int") -> "Term":
        return Sum(self, "−", _term(other))

    def __rsub__(self, other: int) -> "Term":
        return _term(other) - self

    def __mul__(self, other: "Term | int") -> "Term":
        if ONE in (self, other):
            return _term(other) if self is ONE else self
        return Product(self, _term(other))

    def __rmul__(self, other: int) -> "Term":
        return _term(other) * self

    def __truediv__(self, other: "Term | int") -> "Term":
        return self if other is ONE else Quotient(self, _term(other))

    def __rtruediv__(self, other: int) -> "Term":
        return _term(other) / self

    def __neg__(self) -> "Term":
        return self.inner if isinstance(self, Negative) else Negative(self)

    def __pow__(self, power: int) -> "Term":
        return Power(self, power)


@dataclass(frozen=True, eq=False)
class Constant(Term):
    text: str
    number: complex

    @property
    def value(self) -> Any:
        return np.complex128(self.number)

    def written(self, digits: int | None) -> Written:
        return Written(Word(self.text, "letter" if self.text == "j" else "upright"), Binding.ATOM)


ZERO, ONE, J = Constant("0", 0), Constant("1", 1), Constant("j", 1j)
PI, HALF_TURN, TURN = Constant("π", math.pi), Constant("180°", math.pi), Constant("360°", math.tau)


def _term(value: "Term | int") -> Term:
    if isinstance(value, Term):
        return value
    return ONE if value == 1 else Constant(str(value), value)


@dataclass(frozen=True, eq=False)
class Symbol(Term):
    """Its name is such as "Z_in", "S′" or "βℓ"."""

    name: str
    number: Any
    unit: str = ""

    @property
    def value(self) -> Any:
        return np.asarray(self.number, dtype=np.complex128)[()]

    def written(self, digits: int | None) -> Written:
        if digits:
            return written_number(self.value, digits, self.unit)
        letters, _, index = self.name.partition("_")
        base = Word(letters, "upright" if re.fullmatch("[A-Z]{3,}|Δ|Γ", letters) else "letter")
        return Written(Scripts(base, Word(index)) if index else base, Binding.ATOM)


@dataclass(frozen=True, eq=False)
class Sum(Term):
    left: Term
    operator: str
    right: Term

    @property
    def value(self) -> Any:
        left, right = self.left.value, self.right.value
        if is_matrix(left) != is_matrix(right):
            identity = np.eye(len(left if is_matrix(left) else right))
            left, right = (part if is_matrix(part) else part * identity for part in (left, right))
        total = left + right if self.operator == "+" else left - right
        return np.asarray(without_noise(np.asarray(total), np.abs(left) + np.abs(right)))[()]

    def written(self, digits: int | None) -> Written:
        if (
            digits
            and is_matrix(self.value)
            and not (is_matrix(self.left.value) and is_matrix(self.right.value))
        ):
            return written_number(self.value, digits)  # a bare number beside a matrix would mislead
        right = self.right.written(digits).at_least(Binding.PRODUCT)
        return Written(in_row(self.left.written(digits).node, sign(self.operator), right), Binding.SUM)


def _first_word(node: Node) -> str:
    if isinstance(node, Row):
        return _first_word(node.items[0])
    if isinstance(node, Scripts):
        return _first_word(node.base)
    return node.text if isinstance(node, Word) else ""


@dataclass(frozen=True, eq=False)
class Product(Term):
    left: Term
    right: Term

    @property
    def value(self) -> Any:
        left, right = self.left.value, self.right.value
        return left @ right if is_matrix(left) and is_matrix(right) else left * right

    def written(self, digits: int | None) -> Written:
        left, right = (part.written(digits).at_least(Binding.PRODUCT) for part in (self.left, self.right))
        # Without a dot, two numbers would run together, and a fraction would read as a mixed number.
        needs_dot = re.match(r"[\dj∞]", _first_word(right)) or (digits and isinstance(right, Fraction))
        return Written(in_row(left, *[sign("·")] * bool(needs_dot), right), Binding.PRODUCT)


@dataclass(frozen=True, eq=False)
class Quotient(Term):
    top: Term
    bottom: Term

    @property
    def value(self) -> Any:
        return self.top.value / self.bottom.value

    def written(self, digits: int | None) -> Written:
        return Written(
            Fraction(self.top.written(digits).node, self.bottom.written(digits).node), Binding.FRACTION
        )


@dataclass(frozen=True, eq=False)
class Negative(Term):
    inner: Term

    @property
    def value(self) -> Any:
        return 0 - self.inner.value

    def written(self, digits: int | None) -> Written:
        return Written(in_row(Word("−"), self.inner.written(digits).at_least(Binding.PRODUCT)), Binding.SUM)


@dataclass(frozen=True, eq=False)
class Power(Term):
    base: Term
    power: int

    @property
    def value(self) -> Any:
        base = self.base.value
        if not is_matrix(base):
            return base**self.power
        try:
            return np.linalg.matrix_power(base, self.power)
        except np.linalg.LinAlgError:
            return base * np.nan

    def written(self, digits: int | None) -> Written:
        base, above = (
            self.base.written(digits).at_least(Binding.ATOM),
            Word(str(self.power).replace("-", "−")),
        )
        if isinstance(base, Scripts) and base.above is None:
            return Written(Scripts(base.base, base.below, above), Binding.FRACTION)
        return Written(Scripts(base, above=above), Binding.FRACTION)


@dataclass(frozen=True, eq=False)
class Sqrt(Term):
    inner: Term

    @property
    def value(self) -> Any:
        return np.sqrt(self.inner.value)

    def written(self, digits: int | None) -> Written:
        return Written(Root(self.inner.written(digits).node), Binding.FRACTION)


@dataclass(frozen=True, eq=False)
class Size(Term):
    inner: Term

    @property
    def value(self) -> Any:
        return np.complex128(abs(self.inner.value))

    def written(self, digits: int | None) -> Written:
        return Written(Fenced(self.inner.written(digits).node, "|"), Binding.ATOM)


@dataclass(frozen=True, eq=False)
class Function(Term):
    name: str
    argument: Term

    @property
    def value(self) -> Any:
        value = complex(_FUNCTIONS[self.name](self.argument.value))
        return np.complex128(without_noise(value, 0.01) if self.name in ("cos", "sin", "tan") else value)

    def written(self, digits: int | None) -> Written:
        return Written(in_row(Word(self.name), Fenced(self.argument.written(digits).node)), Binding.PRODUCT)


@dataclass(frozen=True, eq=False)
class Matrix(Term):
    rows: Sequence[Sequence[Term]]

    @property
    def value(self) -> Any:
        return np.array([[entry.value for entry in row] for row in self.rows])

    def written(self, digits: int | None) -> Written:
        rows = tuple(tuple(entry.written(digits).node for entry in row) for row in self.rows)
        return Written(Fenced(Grid(rows), "["), Binding.ATOM)


def signed(term: Term, factor: int) -> Term:
    """`factor` is ±1."""
    return term if factor > 0 else -term


def plus(left: Term | int, factor: int, right: Term) -> Term:
    """left ± right, by the sign of `factor`."""
    return left + right if factor > 0 else left - right
