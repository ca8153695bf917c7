"""How a formula looks, as a tree that can be painted or written as LaTeX."""

import re
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Word:
    text: str
    role: Literal["letter", "upright", "sign"] = (
        "upright"  # a letter is italic, and a sign has room around it
    )


@dataclass(frozen=True)
class Row:
    items: tuple["Node", ...]


@dataclass(frozen=True)
class Fraction:
    top: "Node"
    bottom: "Node"


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    below: "Node | None" = None
    above: "Node | None" = None


@dataclass(frozen=True)
class Root:
    inner: "Node"


@dataclass(frozen=True)
class Fenced:
    inner: "Node"
    fence: Literal["(", "[", "|"] = "("


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple["Node", ...], ...]


Node = Word | Row | Fraction | Scripts | Root | Fenced | Grid

_CLOSING = {"(": ")", "[": "]", "|": "|"}
_COMMANDS = {
    "−": "-", "·": r"\cdot ", "×": r"\times ", "∞": r"\infty ", "∠": r"\angle ", "°": r"^\circ ", "′": "'",
    "α": r"\alpha ", "β": r"\beta ", "γ": r"\gamma ", "Γ": r"\Gamma ", "Δ": r"\Delta ", "θ": r"\theta ",
    "λ": r"\lambda ", "µ": r"\mu ", "π": r"\pi ", "φ": r"\varphi ", "ω": r"\omega ", "Ω": r"\Omega ",
    "ℓ": r"\ell ", "±": r"\pm ", "…": r"\dots ", "—": r"\text{---}",
}  # fmt: skip
_ESCAPES = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"} | {
    character: "\\" + character for character in "&%$#_{}"
}


def in_row(*nodes: Node) -> Row:
    """Rows among them are opened, so that a line can break between any two items."""
    return Row(tuple(item for node in nodes for item in (node.items if isinstance(node, Row) else (node,))))


def sign(text: str) -> Word:
    return Word(text, "sign")


def _word(word: Word) -> str:
    text = word.text
    if word.role == "upright":
        text = re.sub(r"[A-Za-z]+", lambda letters: rf"\mathrm{{{letters[0]}}}", text).replace(" ", r"\,")
    return "".join(_COMMANDS.get(character, character) for character in text)


def latex(node: Node) -> str:
    """For math mode, with amsmath."""
    match node:
        case Word():
            return _word(node)
        case Row(items):
            return " ".join(map(latex, items))
        case Fraction(top, bottom):
            return rf"\dfrac{{{latex(top)}}}{{{latex(bottom)}}}"
        case Scripts(base, below, above):
            scripts = (f"{mark}{{{latex(part)}}}" for mark, part in (("_", below), ("^", above)) if part)
            return f"{{{latex(base)}}}{''.join(scripts)}"
        case Root(inner):
            return rf"\sqrt{{{latex(inner)}}}"
        case Fenced(inner, fence):
            return rf"\left{fence} {latex(inner)} \right{_CLOSING[fence]}"
        case Grid(rows):
            body = r" \\ ".join(" & ".join(map(latex, row)) for row in rows)
            return rf"\begin{{array}}{{{'c' * len(rows[0])}}} {body} \end{{array}}"


def latex_prose(text: str) -> str:
    """A sentence, which may hold a user's words."""
    return "".join(
        f"${_COMMANDS[each].strip()}$" if each in _COMMANDS else _ESCAPES.get(each, each) for each in text
    )
