"""A chart's picture: a backdrop that is kept, and marks that are painted again only where they changed."""

import functools
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QRegion, QTransform

from portwise.ui.plots.changes import Changes
from portwise.ui.plots.layer import Canvas, Layer
from portwise.ui.plots.marks import Mark
from portwise.ui.plots.metrics import KeptMetrics
from portwise.ui.plots.projection import Projection
from portwise.ui.plots.stand_ins import StandIns
from portwise.ui.plots.still import StillCurves
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.widgets.theme import theme

_MOST_PATCHES = 8  # more are painted as the one rectangle that holds them


class Series:
    """What is kept of the marks on one vertical axis."""

    def __init__(self, chart: pg.GraphicsView) -> None:
        self.stand_ins = StandIns(chart, chart.viewport().update)
        self.changes = Changes()
        self.still = StillCurves()


class _Backdrop(NamedTuple):
    key: Hashable
    pixmap: QPixmap


@with_plain_attributes
class Surface(pg.GraphicsView):
    """pyqtgraph's scene paints the whole of it. A part is patched: marks and legend go over the backdrop."""

    def __init__(self, item: Any, box: Any) -> None:
        super().__init__(background=theme().paper)
        self.is_log = False
        self.is_log_y = False
        self.is_exporting = False
        self.marks: list[Mark] = []
        self.message = ""
        self.box = box
        self._series = Series(self)
        self._backdrop: _Backdrop | None = None
        self._is_bare = False  # while the backdrop is being made
        self._shown: Hashable = None  # the backdrop's key and the message, at the last `show_changes`
        self._legend_shown: object = None
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 0.92)
        self.setFont(font)
        self.metrics = KeptMetrics(font)
        self.setCentralItem(item)
        self.layer = Layer(self, self._paint_layer)
        self.layer.setZValue(10)
        box.addItem(self.layer, ignoreBounds=True)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)  # the margins follow the data
        self.setCacheMode(self.CacheModeFlag.CacheNone)  # a plain fill is quicker than a cached one
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    # What a kind of chart says of itself

    def backdrop_key(self) -> Hashable:
        """All that its look depends on, but for the view, marks and legend. With None it is never patched."""
        return None

    def paint_titles(self, canvas: Canvas) -> None:
        """What stands beside the data and is part of the backdrop. The canvas counts in pixels."""

    def paint_legend(self, canvas: Canvas) -> None:
        """What stands beside the data and follows the marks."""
        raise NotImplementedError

    def legend_key(self) -> object:
        raise NotImplementedError

    def legend_area(self) -> QRect:
        raise NotImplementedError

    def changed_areas(self, projection: Projection) -> list[QRectF]:
        return self._series.changes.bring(self.marks, projection, self.metrics)

    def paint_marks(self, canvas: Canvas) -> None:
        self.paint_series(canvas, self.marks, self._series)
        if self.message:
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            needed = canvas.painter.boundingRect(canvas.box.adjusted(24, 0, -24, 0), flags, self.message)
            canvas.painter.fillRect(needed.adjusted(-8, -6, 8, 6), QColor(theme().window))
            canvas.painter.setPen(QColor(theme().ink))
            canvas.painter.drawText(needed, flags, self.message)

    # Painting

    def paint_series(self, canvas: Canvas, marks: list[Mark], series: Series) -> None:
        if self.is_exporting:
            canvas.draw(series.stand_ins.for_picture(canvas, marks))
        else:
            canvas.figures = series.changes.made_for(canvas)
            series.still.draw(canvas, series.stand_ins.for_screen(canvas, marks), self.devicePixelRatioF())

    def _paint_layer(self, canvas: Canvas) -> None:
        if not self._is_bare:
            self.paint_marks(canvas)

    def _in_pixels(self, painter: QPainter) -> Canvas:
        return Canvas(painter, QTransform(), QRectF(self.viewport().rect()))

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.save()
        painter.setFont(self.font())
        self.paint_titles(self._in_pixels(painter))
        if not self._is_bare:
            self.paint_legend(self._in_pixels(painter))
        painter.restore()

    def _placement(self) -> tuple[QTransform, QRectF]:
        transform = self.layer.sceneTransform() * self.viewportTransform()
        return transform, transform.mapRect(self.layer.boundingRect())

    def _whole_key(self, own: Hashable, projection: Projection) -> Hashable:
        return own, projection.mapping, self.viewport().size(), self.devicePixelRatioF()

    def show_changes(self) -> None:
        """Have those parts painted again that the marks, as they are now, make different."""
        viewport = self.viewport()
        if (own := self.backdrop_key()) is None:
            viewport.update()
            return
        projection = Projection(*self._placement(), is_log=self.is_log, is_log_y=self.is_log_y)
        areas, legend = self.changed_areas(projection), self.legend_key()
        shown = self._whole_key(own, projection), self.message
        if shown != self._shown:
            viewport.update()
        else:
            patches = _patches(areas, projection.box.adjusted(-1, -1, 1, 1))
            viewport.update(patches if legend == self._legend_shown else patches + self.legend_area())
        self._shown, self._legend_shown = shown, legend

    def paintEvent(self, event: QPaintEvent) -> None:
        viewport, region = self.viewport(), event.region()
        if (own := self.backdrop_key()) is None or region == QRegion(viewport.rect()):
            super().paintEvent(event)
            return
        self.box.updateMatrix()
        with QPainter(viewport) as painter:
            canvas = Canvas(painter, *self._placement(), is_log=self.is_log, is_log_y=self.is_log_y)
            painter.drawPixmap(QPointF(), self._backdrop_for(self._whole_key(own, canvas)))
            has_legend = region.intersects(self.legend_area())
            painter.setClipRect(self.box.sceneBoundingRect())  # as the scene does
            self.paint_marks(canvas)
            painter.setClipping(False)
            if has_legend:
                self.paint_legend(self._in_pixels(painter))

    def _backdrop_for(self, key: Hashable) -> QPixmap:
        if self._backdrop is None or self._backdrop.key != key:
            ratio, whole = self.devicePixelRatioF(), self.viewport().rect()
            pixmap = QPixmap(whole.size() * ratio + QSize(1, 1))  # a fractional scale rounds down
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(QColor(theme().paper))
            self._is_bare = True
            try:
                with QPainter(pixmap) as painter:
                    self.render(painter, QRectF(whole), whole)
            finally:
                self._is_bare = False
            self._backdrop = _Backdrop(key, pixmap)
        return self._backdrop.pixmap


def _patches(areas: Iterable[QRectF], within: QRectF) -> QRegion:
    region, rectangles = QRegion(), list(areas)
    if len(rectangles) > _MOST_PATCHES:
        rectangles = [functools.reduce(QRectF.united, rectangles)]
    for rectangle in rectangles:
        region += (rectangle & within).toAlignedRect()
    return region
