"""The Smith chart on a sheet of A4, as a vector drawing that needs no widget."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QTransform

from portwise.ui.plots.layer import Canvas
from portwise.ui.plots.legend import Legend
from portwise.ui.plots.marks import Mark
from portwise.ui.plots.smith_backdrop import GridStyle, paint_backdrop, paint_radials
from portwise.ui.plots.smith_rim import Radial, rim_width
from portwise.ui.widgets.theme import theme

_DOTS_PER_INCH = 96
_A4 = QSize(794, 1123)
_MARGIN = 38  # 10 mm
_LEAST_GAP = 1.2  # dots; every line of the printed chart fits
_LEGEND_ROWS = 6


class PrintedChart(NamedTuple):
    title: str
    style: GridStyle
    marks: list[Mark]
    radials: list[Radial]
    sentences: Sequence[str]

    def accessibleName(self) -> str:
        return self.title

    def logicalDpiX(self) -> int:
        return _DOTS_PER_INCH

    def picture_size(self) -> QSize:
        return _A4

    def paint_picture(self, painter: QPainter) -> None:
        width = _A4.width() - 2 * _MARGIN
        _use_font(painter, 13)
        painter.setPen(QColor(theme().ink))
        painter.drawText(QRectF(_MARGIN, _MARGIN, width, 30), Qt.AlignmentFlag.AlignHCenter, self.title)
        square = QRectF(_MARGIN, _MARGIN + 40, width, width)
        self._paint_chart(painter, square)

        _use_font(painter, 9)
        legend = Legend(self.marks, painter.fontMetrics(), width, _LEGEND_ROWS)
        top = square.bottom() + 16
        legend.paint(Canvas(painter, QTransform(), square), _MARGIN, top)
        top += legend.height + 8
        painter.setPen(QColor(theme().ink))
        below = QRectF(_MARGIN, top, width, _A4.height() - _MARGIN - top)
        painter.drawText(below, Qt.TextFlag.TextWordWrap, "\n".join(self.sentences))

    def _paint_chart(self, painter: QPainter, square: QRectF) -> None:
        painter.save()
        _use_font(painter, 7)
        painter.setClipRect(square)
        rim = rim_width(painter.fontMetrics()) * 1.15
        radius, centre = square.width() / 2 - rim - 4, square.center()
        canvas = Canvas(painter, QTransform(radius, 0, 0, -radius, centre.x(), centre.y()), square)
        reach = square.width() / 2 / radius
        paint_backdrop(canvas, self.style, QRectF(-reach, -reach, 2 * reach, 2 * reach), rim, _LEAST_GAP)
        paint_radials(canvas, self.radials, rim)
        canvas.draw(self.marks)
        painter.restore()


def _use_font(painter: QPainter, points: float) -> None:
    font = QFont()
    font.setPointSizeF(points)
    painter.setFont(font)
