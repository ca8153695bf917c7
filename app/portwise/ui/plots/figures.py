"""Turns a mark into a figure."""

import cmath

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPainterPath, QPen

from portwise.ui.plots.marks import Area, Curve, Dots, Label, Mark, Rule, Trail
from portwise.ui.plots.paints import (
    NO_BRUSH,
    NO_PEN,
    NOTHING,
    Figure,
    brush_of,
    grown,
    pen_of,
    polygon_of,
    small_polygon,
)
from portwise.ui.plots.projection import Projection
from portwise.ui.plots.stamps import paint_dots
from portwise.ui.plots.strokes import curve_figure, trail_figure
from portwise.ui.widgets.theme import theme

_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine


def figure_of(mark: Mark, projection: Projection, metrics: QFontMetrics) -> Figure:
    """Call it with NumPy's warnings off."""
    if isinstance(mark, Curve):
        is_line = len(mark.points) > 1
        return (
            curve_figure(mark, projection)
            if is_line
            else _dots(Dots(mark.points, mark.colour, 6), projection)
        )
    if isinstance(mark, Dots):
        return _dots(mark, projection)
    if isinstance(mark, Trail):
        return _trail(mark, projection)
    if isinstance(mark, Label):
        return _label(mark, projection.place_for(mark, metrics))
    return _area(mark, projection) if isinstance(mark, Area) else _rule(mark, projection)


def write(painter: QPainter, box: QRectF, text: str, colour: str) -> None:
    """On a veil of paper, so that it can be read over a curve."""
    painter.fillRect(box, brush_of(theme().paper, alpha=190))
    painter.setPen(pen_of(colour, 1))
    painter.drawText(box, _CENTRED, text)


def _label(label: Label, box: QRectF | None) -> Figure:
    if box is None:
        return NOTHING
    return Figure(grown(box, 0), lambda painter: write(painter, box, label.text, label.colour))


def _trail(trail: Trail, projection: Projection) -> Figure:
    lines, half = trail_figure(trail, projection), trail.handle_size / 2
    if not half:
        return lines
    ends = projection.pixels([curve.points[-1] for curve in trail.curves]).tolist()
    handles = [
        (end, curve.colour) for curve, end in zip(trail.curves, ends, strict=True) if cmath.isfinite(end)
    ]
    rim = theme().paper

    def paint(painter: QPainter) -> None:
        lines.paint(painter)
        paint_dots(painter, handles, trail.handle_size, rim)

    return Figure(lines.bounds.adjusted(-half, -half, half, half), paint)


def _rule(rule: Rule, projection: Projection) -> Figure:
    if (x := projection.column_of(rule.x)) is None:
        return NOTHING
    line = QLineF(x, projection.box.top(), x, projection.box.bottom())
    pen = QPen(QColor(rule.colour), 1, Qt.PenStyle.DashLine if rule.dashed else Qt.PenStyle.SolidLine)

    def paint(painter: QPainter) -> None:
        painter.setPen(pen)
        painter.drawLine(line)

    return Figure(grown(QRectF(line.p1(), line.p2()), 0), paint)


def _dots(dots: Dots, projection: Projection) -> Figure:
    is_single = isinstance(dots.points, complex)
    pixels = [projection.pixel(dots.points)] if is_single else projection.pixels(dots.points).tolist()
    centres = [point for point in pixels if cmath.isfinite(point)]
    if not centres:
        return NOTHING
    half, paper = dots.size / 2, theme().paper
    has_rim = half > 2

    def paint(painter: QPainter) -> None:
        if dots.shape == "dot" and has_rim:
            paint_dots(painter, [(centre, dots.colour) for centre in centres], dots.size, paper)
            return
        if dots.shape in ("ring", "cross"):
            painter.setPen(pen_of(dots.colour, 1.6))
            painter.setBrush(NO_BRUSH)
        else:
            painter.setPen(pen_of(paper, 1) if has_rim else NO_PEN)
            painter.setBrush(brush_of(dots.colour))
        for centre in centres:
            if dots.shape in ("dot", "ring"):
                painter.drawEllipse(QPointF(centre.real, centre.imag), half, half)
            else:
                _paint_angular(painter, dots.shape, centre.real, centre.imag, half)
        painter.setBrush(NO_BRUSH)

    xs, ys = [centre.real for centre in centres], [centre.imag for centre in centres]
    span = QRectF(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))
    return Figure(grown(span, 1.25 * half), paint)


def _paint_angular(painter: QPainter, shape: str, x: float, y: float, half: float) -> None:
    if shape == "cross":
        painter.drawLine(QLineF(x - half, y - half, x + half, y + half))
        painter.drawLine(QLineF(x - half, y + half, x + half, y - half))
    elif shape == "square":
        painter.drawRect(QRectF(x - half, y - half, 2 * half, 2 * half))
    else:
        painter.drawPolygon(small_polygon(complex(x, y) + 1.25 * half * side for side in (1, 1j, -1, -1j)))


def _area(area: Area, projection: Projection) -> Figure:
    points = projection.pixels(area.points)
    path = QPainterPath()
    colour = QColor(area.colour)
    points = points[np.isfinite(points)]
    if len(points):
        path.addPolygon(polygon_of(points))
    if area.outside:
        path.addRect(projection.box)
    colour.setAlphaF(area.opacity)
    return Figure(grown(path.controlPointRect(), 0), lambda painter: painter.fillPath(path, colour))
