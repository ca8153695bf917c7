"""A page of working: sentences and equations, in order."""

from typing import Any, NamedTuple

import numpy as np

from portwise.units import format_complex
from portwise.working.notation import Node, Row, Word, in_row, latex, latex_prose, sign
from portwise.working.terms import Symbol, Term, is_matrix, written_number

DIGITS = 4
_MOST_SIZE = 8  # of a matrix whose numbers are written out
_PREFIXED = ("F", "H", "Hz", "m")


class Equation(NamedTuple):
    """`formula` is None for what is given. The `result`'s value is the program's own, where it has one."""

    result: Symbol
    formula: Term | None = None

    def sides(self, digits: int = DIGITS) -> list[Row]:
        """The name, and then the formula, its numbers and the result, each of which is equal to it."""
        sides = [self.result.written(None).node]
        has_room = np.size(self.result.value) <= _MOST_SIZE**2
        if self.formula:
            sides.append(self.formula.written(None).node)
        if has_room:
            plain = self.result.written(digits).node
            if self.formula and latex(numbers := self.formula.written(digits).node) != latex(plain):
                sides.append(numbers)
            if self.formula is None or np.isfinite(self.result.value).all():
                sides.append(_with_unit(self.result, digits))
        return list({latex(side): in_row(side) for side in sides}.values())


def _with_unit(symbol: Symbol, digits: int) -> Node:
    value, unit = symbol.value, symbol.unit
    if unit in _PREFIXED and not is_matrix(value):
        return Word(format_complex(complex(value), unit, digits=digits))
    number = written_number(value, digits, unit).node
    return number if unit in ("", "°") else in_row(number, Word(f" {unit}"))


class Sheet:
    def __init__(self) -> None:
        self.steps: list[str | Equation] = []

    def say(self, sentence: str) -> None:
        self.steps.append(sentence)

    def given(self, name: str, value: Any, unit: str = "") -> Symbol:
        symbol = Symbol(name, value, unit)
        self.steps.append(Equation(symbol))
        return symbol

    def let(self, name: str, formula: Term, unit: str = "", result: Any = None) -> Symbol:
        """Without a `result`, this is a step on the way, and has the formula's own value."""
        symbol = Symbol(name, formula.value if result is None else result, unit)
        self.steps.append(Equation(symbol, formula))
        return symbol

    @property
    def equations(self) -> list[Equation]:
        return [step for step in self.steps if isinstance(step, Equation)]

    def latex(self) -> str:
        """Paragraphs and align* environments, which need amsmath."""
        parts = []
        for step in self.steps:
            if isinstance(step, str):
                parts.append(latex_prose(step))
            else:
                name, *others = map(latex, step.sides())
                lines = " \\\\\n".join(f"  &= {side}" for side in others)
                parts.append(f"\\begin{{align*}}\n{name}\n{lines}\n\\end{{align*}}")
        return "\n".join(parts) + "\n"


def as_lines(equation: Equation) -> list[Row]:
    """Each side but the first begins with its equals sign."""
    name, *others = equation.sides()
    return [name, *(in_row(sign("="), side) for side in others)]
