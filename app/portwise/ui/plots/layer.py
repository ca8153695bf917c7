"""Paints marks in pixels. One item for a whole chart is far quicker than an item for each curve."""

import copy
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QTransform

from portwise.ui.plots.figures import figure_of, write
from portwise.ui.plots.marks import Label, Mark
from portwise.ui.plots.paints import Figure
from portwise.ui.plots.projection import Projection
from portwise.ui.state.attributes import with_plain_attributes


class Canvas(Projection):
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
        super().__init__(transform, box, is_log=is_log, is_log_y=is_log_y)
        self.painter = painter
        self.figures: Mapping[
            int, Figure | None
        ] = {}  # those that are made already, by their marks' identity
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def on(self, painter: QPainter) -> "Canvas":
        """The same map, for another painter."""
        other = copy.copy(self)
        other.painter = painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        return other

    def draw(self, marks: Iterable[Mark]) -> None:
        painter = self.painter
        with np.errstate(all="ignore"):
            for mark in marks:
                (self.figures.get(id(mark)) or figure_of(mark, self, painter.fontMetrics())).paint(painter)

    def label_box(self, label: Label) -> QRectF | None:
        return self.place_for(label, self.painter.fontMetrics())

    def text(self, box: QRectF, text: str, colour: str) -> None:
        write(self.painter, box, text, colour)


@with_plain_attributes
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
