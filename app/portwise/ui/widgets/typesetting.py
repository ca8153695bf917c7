"""Sets a formula's notation in type: fractions, indices, roots, and brackets that grow."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from portwise.working.notation import Fenced, Fraction, Grid, Node, Root, Row, Scripts, Word

_FAMILIES = ["Cambria", "STIX Two Text", "Times New Roman", "Liberation Serif", "DejaVu Serif"]
_INDEX_SIZE = 0.72
# In ems:
_ASCENT, _DESCENT = 0.78, 0.26
_AXIS = 0.3  # the height of a fraction's bar
_AROUND_SIGN = 0.22
_GAP = 0.14


class Box(NamedTuple):
    """`paint` takes the left end of its baseline."""

    width: float
    ascent: float
    descent: float
    paint: Callable[[QPainter, float, float], None]

    @property
    def height(self) -> float:
        return self.ascent + self.descent


class _Placed(NamedTuple):
    box: Box
    x: float
    y: float = 0  # of its baseline, downward


def _group(parts: Sequence[_Placed], width: float) -> Box:
    def paint(painter: QPainter, x: float, y: float) -> None:
        for part in parts:
            part.box.paint(painter, x + part.x, y + part.y)

    ascent = max(part.box.ascent - part.y for part in parts)
    return Box(width, ascent, max(part.box.descent + part.y for part in parts), paint)


def _stroke(path: QPainterPath, em: float) -> Box:
    def paint(painter: QPainter, x: float, y: float) -> None:
        pen = QPen(painter.pen().color(), em / 15)
        pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        painter.strokePath(path.translated(x, y), pen)

    bounds = path.boundingRect()
    return Box(bounds.right(), -bounds.top(), bounds.bottom(), paint)


def _through(*points: tuple[float, float]) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(*point) for point in points]))
    return path


@lru_cache(maxsize=4096)
def _word(word: Word, em: float) -> Box:
    font = QFont()
    font.setFamilies(_FAMILIES)
    font.setStyleHint(QFont.StyleHint.Serif)
    font.setPixelSize(round(em))
    font.setItalic(word.role == "letter")
    is_function = word.text.isalpha() and len(word.text) > 1 and word.role == "upright"
    before = em * (_AROUND_SIGN if word.role == "sign" else _GAP if is_function else 0)
    after = em * {"sign": _AROUND_SIGN, "letter": 0.04, "upright": 0}[word.role]

    def paint(painter: QPainter, x: float, y: float) -> None:
        painter.setFont(font)
        painter.drawText(QPointF(x + before, y), word.text)

    return Box(
        before + QFontMetricsF(font).horizontalAdvance(word.text) + after, _ASCENT * em, _DESCENT * em, paint
    )


def side_by_side(boxes: Sequence[Box]) -> Box:
    parts, x = [], 0.0
    for box in boxes:
        parts.append(_Placed(box, x))
        x += box.width
    return _group(parts, x)


def _fraction(top: Box, bottom: Box, em: float) -> Box:
    width, axis, gap = max(top.width, bottom.width) + 4 * _GAP * em, -_AXIS * em, _GAP * em
    return _group(
        [
            _Placed(top, (width - top.width) / 2, axis - gap - top.descent),
            _Placed(bottom, (width - bottom.width) / 2, axis + gap + bottom.ascent),
            _Placed(_stroke(_through((gap, axis), (width - gap, axis)), em), 0),
        ],
        width,
    )


def _scripts(node: Scripts, em: float) -> Box:
    base = typeset(node.base, em)
    parts = [_Placed(base, 0)]
    if node.below:
        parts.append(_Placed(typeset(node.below, em * _INDEX_SIZE), base.width, 0.22 * em))
    if node.above:
        parts.append(_Placed(typeset(node.above, em * _INDEX_SIZE), base.width, 0.38 * em - base.ascent))
    return _group(parts, max(part.x + part.box.width for part in parts) + 0.06 * em)


def _root(inner: Box, em: float) -> Box:
    top, bottom, lead = -inner.ascent - _GAP * em, inner.descent, 0.7 * em
    hook = bottom - 0.5 * em
    outline = _through(
        (0.08 * em, hook + 0.1 * em),
        (0.2 * em, hook),
        (0.38 * em, bottom),
        (0.62 * em, top),
        (lead + inner.width, top),
    )
    return _group([_Placed(inner, lead), _Placed(_stroke(outline, em), 0)], lead + inner.width + _GAP * em)


def _fence(kind: str, inner: Box, em: float, *, is_left: bool) -> Box:
    top, bottom, width = -inner.ascent - 0.05 * em, inner.descent, (0.3 if kind == "|" else 0.42) * em
    outer, tips = (0.14 * em, 0.36 * em) if is_left else (width - 0.14 * em, width - 0.36 * em)
    if kind == "(":
        path = QPainterPath(QPointF(tips, top))
        path.quadTo(2 * outer - tips, (top + bottom) / 2, tips, bottom)
    elif kind == "[":
        path = _through((tips, top), (outer, top), (outer, bottom), (tips, bottom))
    else:
        path = _through((width / 2, top), (width / 2, bottom))
    return _stroke(path, em)._replace(width=width)


def _grid(node: Grid, em: float) -> Box:
    """Centred on the axis of a fraction."""
    cells = [[typeset(cell, em) for cell in row] for row in node.rows]
    widths = [max(cell.width for cell in column) + 0.9 * em for column in zip(*cells, strict=True)]
    parts, y = [], 0.0
    for row in cells:
        y += max(cell.ascent for cell in row) + _GAP * em
        for index, cell in enumerate(row):
            parts.append(_Placed(cell, sum(widths[:index]) + (widths[index] - cell.width) / 2 - 0.25 * em, y))
        y += max(cell.descent for cell in row) + _GAP * em
    return _group([part._replace(y=part.y - y / 2 - _AXIS * em) for part in parts], sum(widths) - 0.5 * em)


def _numerator(top: Node, em: float, widest: float) -> Box:
    """One that is too wide is broken before its signs."""
    whole = typeset(top, em)
    if whole.width <= widest or not isinstance(top, Row):
        return whole
    lines: list[list[Box]] = [[]]
    for piece in (typeset(Row(items), em) for items in _unbreakable(top)):
        if lines[-1] and piece.width + sum(box.width for box in lines[-1]) > widest:
            lines.append([])
        lines[-1].append(piece)
    boxes = [side_by_side(line) for line in lines]
    width = max(box.width for box in boxes) + em
    parts, y = [], 0.0
    for box in reversed(boxes):
        parts.append(_Placed(box, 0 if box is boxes[0] else width - box.width, y))
        y -= box.height + _GAP * em
    return _group(parts, width)


def typeset(node: Node, em: float, widest: float = math.inf) -> Box:
    """`em` is the size of the type, and `widest` the room for a numerator, in pixels."""
    match node:
        case Word():
            return _word(node, em)
        case Row(items):
            return side_by_side([typeset(item, em, widest) for item in items])
        case Fraction(top, bottom):
            return _fraction(_numerator(top, em, widest), typeset(bottom, em), em)
        case Scripts():
            return _scripts(node, em)
        case Root(inner):
            return _root(typeset(inner, em), em)
        case Fenced(inner, kind):
            box = typeset(inner, em)
            return side_by_side(
                [_fence(kind, box, em, is_left=True), box, _fence(kind, box, em, is_left=False)]
            )
        case Grid():
            return _grid(node, em)


def broken(sides: Sequence[Row], em: float, width: float) -> list[tuple[float, Box]]:
    """Lines, each with its indent. They break before a side, or else before a sign or a matrix."""
    name = typeset(sides[0], em)
    lines: list[tuple[float, list[Box]]] = [(0, [name])]

    def room() -> float:
        indent, boxes = lines[-1]
        return width - indent - sum(box.width for box in boxes)

    for number, side in enumerate(sides[1:]):
        pieces = [typeset(Row(piece), em, width - name.width - 6 * em) for piece in _unbreakable(side)]
        if number and sum(piece.width for piece in pieces) > room():
            lines.append((name.width, []))
        for index, piece in enumerate(pieces):
            if index and piece.width > room():
                lines.append((name.width + 1.3 * em, []))
            lines[-1][1].append(piece)
    return [(indent, side_by_side(boxes)) for indent, boxes in lines]


def _unbreakable(side: Row) -> list[tuple[Node, ...]]:
    """A sign stays with what follows it."""
    pieces: list[list[Node]] = []
    for item in side.items:
        is_sign = isinstance(item, Word) and item.role == "sign"
        base = item.base if isinstance(item, Scripts) else item
        is_matrix = isinstance(base, Fenced) and isinstance(base.inner, Grid)
        follows_matrix = bool(pieces) and any(isinstance(each, Fenced | Scripts) for each in pieces[-1])
        if is_sign or not pieces or (is_matrix and follows_matrix):
            pieces.append([])
        pieces[-1].append(item)
    return [tuple(piece) for piece in pieces]
