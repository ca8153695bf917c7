"""Reads a formula as it is shown, the way a student would, with no help from the terms behind it."""

import re

import numpy as np
from numpy.testing import assert_allclose

from portwise.working.notation import Fenced, Fraction, Grid, Root, Row, Scripts, Word
from portwise.working.terms import Symbol, Term

FUNCTIONS = {
    name: getattr(np, name) for name in ("cos", "sin", "tan", "cosh", "sinh", "tanh", "arctan", "arccos")
} | {"arg": np.angle, "Re": np.real, "Im": np.imag}
CONSTANTS = {"j": 1j, "π": np.pi, "180°": np.pi, "360°": 2 * np.pi, "°": np.pi / 180}


def times(left, right):
    return left @ right if np.ndim(left) and np.ndim(right) else left * right


def added(left, right):
    if np.ndim(left) == np.ndim(right):
        return left + right
    matrix, number = (left, right) if np.ndim(left) else (right, left)
    return matrix + number * np.eye(len(matrix))


def read_row(items, letters):
    """Neighbours multiply, before any + or −."""
    total, term, items = None, 1, list(items)
    while items:
        item = items.pop(0)
        text = item.text if isinstance(item, Word) else None
        if text in ("+", "−"):
            if item.role == "sign":
                total, term = term if total is None else added(total, term), 1
            term = -term if text == "−" else term
        elif text in FUNCTIONS:
            term = term * FUNCTIONS[text](complex(read(items.pop(0), letters)))
        elif text not in ("·", "×"):
            term = times(term, read(item, letters))
    return term if total is None else added(total, term)


def read(node, letters):
    """`letters` gives the value of each symbol, by how it looks."""
    if node in letters:
        return letters[node]
    match node:
        case Word(text):
            return CONSTANTS[text] if text in CONSTANTS else float(text.replace("−", "-"))
        case Row(items):
            return read_row(items, letters)
        case Fraction(top, bottom):
            assert np.ndim(read(bottom, letters)) == 0
            return read(top, letters) / read(bottom, letters)
        case Scripts(base, below, above):
            value, power = read(Scripts(base, below) if below else base, letters), int(read(above, {}))
            return np.linalg.matrix_power(value, power) if np.ndim(value) else value**power
        case Root(inner):
            return np.sqrt(read(inner, letters) + 0j)
        case Fenced(inner, fence):
            return abs(read(inner, letters)) if fence == "|" else read(inner, letters)
        case Grid(rows):
            return np.array([[read(cell, letters) for cell in row] for row in rows], dtype=complex)


def symbols_in(part):
    if isinstance(part, Symbol):
        yield part
    elif isinstance(part, Term | list):
        for inner in part if isinstance(part, list) else vars(part).values():
            yield from symbols_in(inner)


def check(sheet, tolerance=1e-7):
    """Every formula, in letters and with its numbers, equals its result."""
    assert any(equation.formula for equation in sheet.equations)
    for result, formula in sheet.equations:
        if formula is None:
            continue
        letters = {}
        for symbol in symbols_in(formula):
            assert np.array_equal(letters.setdefault(symbol.written(None).node, symbol.value), symbol.value)
        for shown in (read(formula.written(None).node, letters), read(formula.written(15).node, {})):
            margin = tolerance * np.abs(result.value).max() + 1e-13 * (result.unit not in ("F", "H"))
            assert_allclose(shown, result.value, rtol=0, atol=margin, err_msg=result.name)
    assert re.sub(r"\\[{}]", "", sheet.latex()).count("{") == re.sub(r"\\[{}]", "", sheet.latex()).count("}")


def last(sheet, name):
    return next(result.value for result, _ in reversed(sheet.equations) if result.name == name)


def sentences(sheet):
    return " ".join(step for step in sheet.steps if isinstance(step, str))


def random_s(rng, ports):
    return (rng.normal(size=(ports, ports)) + 1j * rng.normal(size=(ports, ports))) / 2


REFERENCES = {
    "equal": lambda rng, ports: 75,
    "unequal": lambda rng, ports: rng.uniform(10, 200, ports),
    "complex": lambda rng, ports: rng.uniform(10, 200, ports) + 1j * rng.uniform(-50, 50, ports),
}
