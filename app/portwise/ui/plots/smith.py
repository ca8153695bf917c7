"""The Smith chart: a plot of the reflection plane over a cached grid."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPixmap, QTransform

from portwise.core.arrays import Complex
from portwise.core.circles import Circle
from portwise.ui.plots.layer import Canvas, Layer
from portwise.ui.plots.marks import Curve, Dots, Label, outline
from portwise.ui.plots.round import RoundChart
from portwise.ui.plots.smith_grid import grid, q_arcs
from portwise.ui.plots.still import PerCurve, key_of
from portwise.ui.widgets.theme import theme

_REACHES = (1.13, 1.5, 2, 3, 5, 10)


class GridStyle(NamedTuple):
    ohms: float = 0  # the reference; 0 labels the grid in normalised values
    impedance: bool = True
    admittance: bool = False
    vswr: bool = False
    q: bool = False
    labelled: bool = True


class _Grid(NamedTuple):
    scale: float  # what the centre's label says
    colour: str
    ink: str
    mirrored: bool


class _Picture(NamedTuple):
    """A painted grid, and all that it depends on."""

    key: object
    pixmap: QPixmap


def _reach_for(gammas: Complex) -> float:
    """The half-height that shows these |Γ|. Of a trace through a pole it shows the greater part."""
    sizes = np.append(np.abs(gammas), 0)
    size = np.fmax.reduce(sizes)
    if 1.03 * size > _REACHES[-1]:
        size = np.percentile(sizes[1.03 * sizes <= _REACHES[-1]], 75)
    return next(reach for reach in _REACHES if reach >= 1.03 * size)


class SmithChart(RoundChart):
    """It widens to show curves and dots with |Γ| > 1, unless they are thin guides."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.style_of_grid = GridStyle()
        self._reaches = PerCurve(_reach_for)
        self._cache: _Picture | None = None
        # The grid's picture covers the whole widget, so nothing needs filling or clipping.
        self.setBackground(None)
        self.box.setFlag(self.box.GraphicsItemFlag.ItemClipsChildrenToShape, False)
        self.box.setLimits(minYRange=0.01, maxYRange=400)
        self.box.addItem(Layer(self, self._paint_grid), ignoreBounds=True)
        self.fit()

    def reach(self) -> float:
        wanted = [
            m.points for m in self.marks if isinstance(m, Dots) or (isinstance(m, Curve) and m.width >= 2)
        ]
        long = [points for points in wanted if key_of(points)]
        short = np.concatenate([[0], *(points for points in wanted if not key_of(points))], axis=None)
        return max(self._reaches.of([*long, short]))

    def _paint_grid(self, canvas: Canvas) -> None:
        if self.is_exporting:
            self._draw_grid(canvas)
            return
        ratio = self.devicePixelRatioF()
        view = self.box.viewRect()
        key = view.getRect(), canvas.box.getRect(), ratio, self.style_of_grid
        if not self._cache or self._cache.key != key:
            pixmap = QPixmap(self.viewport().size() * ratio + QSize(1, 1))  # a fractional scale rounds down
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(QColor(theme().paper))
            scale = canvas.box.width() / view.width()
            centre = canvas.box.center()
            transform = QTransform(
                scale,
                0,
                0,
                -scale,
                centre.x() - scale * view.center().x(),
                centre.y() + scale * view.center().y(),
            )
            with QPainter(pixmap) as painter:
                painter.setFont(self.font())
                self._draw_grid(Canvas(painter, transform, canvas.box))
            self._cache = _Picture(key, pixmap)
        canvas.painter.drawPixmap(QPointF(), self._cache.pixmap)

    def _grids(self) -> list[_Grid]:
        """Those that are switched on, the lowest first."""
        style = self.style_of_grid
        colours = theme()
        grids = []
        if style.admittance:
            millisiemens = 1000 / style.ohms if style.ohms else 1
            grids.append(_Grid(millisiemens, colours.second_grid, ink=colours.colour(4), mirrored=True))
        if style.impedance:
            grids.append(_Grid(style.ohms or 1, colours.grid, ink=colours.muted, mirrored=False))
        return grids

    def _draw_grid(self, canvas: Canvas) -> None:
        style = self.style_of_grid
        colours = theme()
        view = self.box.viewRect()
        corners = complex(view.left(), view.top()), complex(view.right(), view.bottom())
        pixel = view.width() / max(canvas.box.width(), 1)
        labels: list[Label] = []
        for each in self._grids():
            curves, own = grid(corners, pixel, each.scale, each.colour, each.ink, mirrored=each.mirrored)
            canvas.draw(curves)
            labels = own + labels
        canvas.draw(
            [Curve(np.array([-1, 1 + 0j]), colours.grid, 1), Curve(outline(Circle(0, 1)), colours.muted, 1)]
        )
        for ratio in (1.5, 2, 3, 5) if style.vswr else ():
            radius = (ratio - 1) / (ratio + 1)
            canvas.draw([Curve(outline(Circle(0, radius)), colours.colour(2), 1, dashed=True)])
            labels.append(Label(radius * np.exp(-0.8j), f"{ratio:g}:1", colours.colour(2), 0))
        for q in (1, 2, 5) if style.q else ():
            canvas.draw(Curve(arc, colours.colour(3), 1, dashed=True) for arc in q_arcs(q))
            labels.append(Label(q_arcs(q)[0][45], f"Q {q}", colours.colour(3), 0))
        font = canvas.painter.font()
        taken: list[QRectF] = []
        font.setPointSizeF(font.pointSizeF() * 0.9)
        canvas.painter.setFont(font)
        for label in labels if style.labelled else ():
            box = canvas.label_box(label)
            if box and not any(box.intersects(other) for other in taken):
                taken.append(box)
                canvas.painter.setPen(QColor(label.colour))
                canvas.painter.drawText(box, label.text)
