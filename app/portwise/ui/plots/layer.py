"""Paints marks in pixels. One item for a whole chart is far quicker than an item for each curve."""

import cmath
import copy
import math
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from portwise.core.arrays import Complex
from portwise.ui.plots.marks import Area, Curve, Dots, Label, Mark, Rule
from portwise.ui.plots.thinning import by_column, by_shape
from portwise.ui.widgets.theme import theme

_FAR = 2e5  # pixels; painters draw nothing for much larger coordinates
_FEW = 64  # points, which are drawn as they are
_SHORT = 1500  # pixels of line, which are still quick as one polyline
_CROWDED = 30_000  # pixels of line, past which only a thin pen is quick enough
_ARROW_HEAD = np.array([0.8, -0.6 + 0.65j, -0.6 - 0.65j])


def _polygon(points: Complex) -> QPolygonF:
    polygon: QPolygonF = pg.functions.create_qpolygonf(len(points))
    pg.functions.ndarray_from_qpolygonf(polygon)[:] = (
        np.ascontiguousarray(points).view(np.float64).reshape(-1, 2)
    )
    return polygon


class Canvas:
    """A painter in pixels, with the map from a chart's coordinates."""

    def __init__(
        self,
        painter: QPainter,
        transform: QTransform,
        box: QRectF,
        *,
        is_log: bool = False,
        is_log_y: bool = False,
    ) -> None:
        self.painter = painter
        self.box = box
        self._is_log = is_log
        self._is_log_y = is_log_y
        self._scale = complex(transform.m11(), transform.m22())
        self._shift = complex(transform.dx(), transform.dy())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def pixels(self, points: Any) -> Complex:
        mapped = np.array(points, dtype=np.complex128, ndmin=1)
        x = mapped.real
        y = mapped.imag
        flat = mapped.view(np.float64)
        if self._is_log:
            np.log10(x, out=x)
        if self._is_log_y:
            np.log10(y, out=y)
        x *= self._scale.real
        y *= self._scale.imag
        mapped += self._shift
        np.minimum(np.maximum(flat, -_FAR, out=flat), _FAR, out=flat)
        return mapped

    @property
    def mapping(self) -> Hashable:
        """Equal for canvases that put every point on the same pixel."""
        return self._scale, self._shift, self._is_log, self._is_log_y, self.box.getRect()

    def on(self, painter: QPainter) -> "Canvas":
        """The same map, for another painter."""
        other = copy.copy(self)
        other.painter = painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        return other

    def with_y(self, scale: float, shift: float, *, is_log: bool) -> "Canvas":
        """For a second axis, whose value v (or its logarithm) lies where the first has scale · v + shift."""
        other = copy.copy(self)
        other._scale = complex(self._scale.real, self._scale.imag * scale)
        other._shift = self._shift + 1j * self._scale.imag * shift
        other._is_log_y = is_log
        return other

    def _listed(self, points: Any) -> list[complex]:
        """The pixels of dots. A chart has dozens of single ones, for which NumPy is slow."""
        if isinstance(points, complex) and not (self._is_log or self._is_log_y):
            x = points.real * self._scale.real + self._shift.real
            y = points.imag * self._scale.imag + self._shift.imag
            return [complex(x, y)] if abs(x) + abs(y) < _FAR else []
        return list(self.pixels(points).tolist())

    def draw(self, marks: Iterable[Mark]) -> None:
        with np.errstate(all="ignore"):
            for mark in marks:
                if isinstance(mark, Curve):
                    self._curve(mark)
                elif isinstance(mark, Dots):
                    self._dots(self._listed(mark.points), mark)
                elif isinstance(mark, Label):
                    self._label(mark)
                elif isinstance(mark, Area):
                    self._area(mark)
                else:
                    self._rule(mark)

    def column_of(self, x: float) -> float | None:
        """The middle of the pixel column; None if it is out of view."""
        if self._is_log and not x > 0:
            return None
        column = (math.log10(x) if self._is_log else x) * self._scale.real + self._shift.real
        return round(column) + 0.5 if self.box.left() - 1 <= column <= self.box.right() + 1 else None

    def _rule(self, rule: Rule) -> None:
        if (x := self.column_of(rule.x)) is not None:
            style = Qt.PenStyle.DashLine if rule.dashed else Qt.PenStyle.SolidLine
            self.painter.setPen(QPen(QColor(rule.colour), 1, style))
            self.painter.drawLine(QLineF(x, self.box.top(), x, self.box.bottom()))

    def _curve(self, curve: Curve) -> None:
        points = self.pixels(curve.points)
        box = self.box
        if len(points) <= 1:
            self._dots(points.tolist(), Dots(points, curve.colour, 6))
            return
        if len(points) > 4 * box.width() and (points.real[1:] >= points.real[:-1]).all():
            points = by_column(points, box.right())
        if len(points) > _FEW:
            points = by_shape(points)
        if curve.has_arrow:
            self._arrow(points, curve)
        pen = QPen(QColor(curve.colour), curve.width)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if len(points) <= _FEW and not curve.dashed and cmath.isfinite(points.sum()):
            self.painter.setPen(pen)
            self.painter.drawPolyline(_polygon(points))
            return
        starts = points[:-1]
        ends = points[1:]
        seen = np.maximum(starts.real, ends.real) >= box.left()
        seen &= np.minimum(starts.real, ends.real) <= box.right()
        seen &= np.maximum(starts.imag, ends.imag) >= box.top()
        seen &= np.minimum(starts.imag, ends.imag) <= box.bottom()
        if not seen.any():
            return
        lengths = np.abs(ends[seen] - starts[seen])
        is_crowded = np.minimum(lengths, box.height()).sum() > _CROWDED
        if is_crowded:
            pen.setWidth(0)
        if curve.dashed and lengths.sum() < _CROWDED:
            pen.setDashPattern([6 / curve.width, 4 / curve.width])
        self.painter.setPen(pen)
        if pen.style() != Qt.PenStyle.SolidLine or curve.width <= 1 or is_crowded or lengths.sum() < _SHORT:
            edges = np.flatnonzero(np.diff(seen, prepend=False, append=False))
            for first, last in edges.reshape(-1, 2).tolist():
                self.painter.drawPolyline(_polygon(points[first : last + 1]))
            return
        # A long wide polyline is stroked as one polygon, which is many times slower than its segments.
        overlap = (ends[seen] - starts[seen]) / np.maximum(lengths, 1e-9) * 0.4
        lines = pg.Qt.internals.PrimitiveArray(QLineF, 4)
        lines.resize(len(lengths))
        lines.ndarray()[:] = np.stack([starts[seen] - overlap, ends[seen] + overlap], axis=1).view(np.float64)
        self.painter.drawLines(*lines.drawargs())

    def _arrow(self, points: Complex, curve: Curve) -> None:
        steps = points[1:] - points[:-1]
        travelled = np.abs(steps).cumsum()
        size = 4 + 1.5 * curve.width
        if not travelled[-1] > 3 * size:  # or it has a gap
            return
        index = int(np.searchsorted(travelled, travelled[-1] / 2))
        direction = steps[index] / abs(steps[index])
        middle = points[index + 1] - direction * (travelled[index] - travelled[-1] / 2)
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(QColor(curve.colour))
        self.painter.drawPolygon(_polygon(middle + size * direction * _ARROW_HEAD))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)

    def _dots(self, points: list[complex], dots: Dots) -> None:
        painter = self.painter
        colour = QColor(dots.colour)
        half = dots.size / 2
        is_hollow = dots.shape in ("ring", "cross")
        if is_hollow:
            painter.setPen(QPen(colour, 1.6))
        elif half > 2:
            painter.setPen(QPen(QColor(theme().paper), 1))
        else:
            painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(Qt.BrushStyle.NoBrush if is_hollow else colour)
        for point in filter(cmath.isfinite, points):
            x = point.real
            y = point.imag
            if dots.shape == "cross":
                painter.drawLine(QLineF(x - half, y - half, x + half, y + half))
                painter.drawLine(QLineF(x - half, y + half, x + half, y - half))
            elif dots.shape == "square":
                painter.drawRect(QRectF(x - half, y - half, dots.size, dots.size))
            elif dots.shape == "diamond":
                painter.drawPolygon(_polygon(point + 1.25 * half * np.array([1, 1j, -1, -1j])))
            else:
                painter.drawEllipse(QPointF(x, y), half, half)
        painter.setBrush(Qt.BrushStyle.NoBrush)

    def _area(self, area: Area) -> None:
        points = self.pixels(area.points)
        path = QPainterPath()
        colour = QColor(area.colour)
        points = points[np.isfinite(points)]
        if len(points):
            path.addPolygon(_polygon(points))
        if area.outside:
            path.addRect(self.box)
        colour.setAlphaF(area.opacity)
        self.painter.fillPath(path, colour)

    def label_box(self, label: Label) -> QRectF | None:
        """Where the text would stand, moved inside the chart; None if its point is out of view."""
        point = complex(self.pixels(label.point)[0])
        offset = label.offset
        if not (np.isfinite(point) and self.box.adjusted(-1, -1, 1, 1).contains(point.real, point.imag)):
            return None
        metrics = self.painter.fontMetrics()
        width = metrics.horizontalAdvance(label.text) + 2
        height = metrics.height()
        side = offset / max(abs(offset.real), abs(offset.imag)) if offset else 0j
        left = point.real + offset.real + (side.real - 1) * width / 2
        top = point.imag + offset.imag + (side.imag - 1) * height / 2
        left = max(min(left, self.box.right() - width), self.box.left())
        top = max(min(top, self.box.bottom() - height), self.box.top())
        return QRectF(left, top, width, height)

    def _label(self, label: Label) -> None:
        if box := self.label_box(label):
            self.text(box, label.text, label.colour)

    def text(self, box: QRectF, text: str, colour: str) -> None:
        paper = QColor(theme().paper)
        paper.setAlpha(190)
        self.painter.fillRect(box, paper)
        self.painter.setPen(QColor(colour))
        self.painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, text)


class Layer(pg.GraphicsObject):
    """Calls `draw(canvas)` whenever its view is painted."""

    def __init__(self, plot: Any, draw: Any) -> None:
        super().__init__()
        self._plot = plot
        self._draw = draw

    def boundingRect(self) -> QRectF:
        return QRectF(self.viewRect() or QRectF())

    def viewRangeChanged(self) -> None:
        self.prepareGeometryChange()

    def viewTransformChanged(self) -> None:
        super().viewTransformChanged()
        self.prepareGeometryChange()

    def paint(self, painter: QPainter, *_: object) -> None:
        transform = painter.worldTransform()
        painter.save()
        painter.setWorldTransform(QTransform())
        painter.setFont(self._plot.font())
        box = transform.mapRect(self.boundingRect())
        self._draw(Canvas(painter, transform, box, is_log=self._plot.is_log, is_log_y=self._plot.is_log_y))
        painter.restore()
