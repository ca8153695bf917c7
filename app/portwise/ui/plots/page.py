"""A picture for a report: a title, charts, and a table under them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QWidget

from portwise.ui.plots.plot import Plot
from portwise.ui.widgets.theme import theme

_MARGIN = 8
_CELL_GAP = 18
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft


class Content(NamedTuple):
    title: str
    charts: Sequence[Plot]
    table: Sequence[Sequence[str]]  # its first row holds the headings
    sentences: Sequence[str] = ()


class _Layout(NamedTuple):
    size: QSize
    title: QRectF
    table_top: float
    column_widths: list[int]
    sentences: QRectF


def _area_of(charts: Sequence[Plot]) -> QRect:
    """They are siblings, and keep their places."""
    area = QRect()
    for chart in charts:
        area = area.united(chart.geometry())
    return area


class Page:
    """`content` is asked for when the picture is made."""

    def __init__(self, name: str, owner: QWidget, content: Callable[[], Content]) -> None:
        self._name, self._owner, self._content = name, owner, content

    def accessibleName(self) -> str:
        return self._name

    def logicalDpiX(self) -> int:
        return self._owner.logicalDpiX()

    def _bold(self) -> QFont:
        font = self._owner.font()
        font.setBold(True)
        return font

    def _layout(self, content: Content) -> _Layout:
        metrics = QFontMetrics(self._bold())
        widths = [
            max(map(metrics.horizontalAdvance, cells)) + _CELL_GAP
            for cells in zip(*content.table, strict=True)
        ]
        charts = _area_of(content.charts)
        width = max(sum(widths) + 2 * _MARGIN, charts.width())

        def paragraph(top: float, text: str) -> QRectF:
            height = (
                metrics.boundingRect(0, 0, width - 2 * _MARGIN, 0, _WRAPPED, text).height() if text else 0
            )
            return QRectF(_MARGIN, top, width - 2 * _MARGIN, height)

        title = paragraph(_MARGIN, content.title)
        table_top = title.bottom() + charts.height() + _MARGIN
        below_table = table_top + len(content.table) * (metrics.height() + 2) + 4
        sentences = paragraph(below_table, "\n".join(content.sentences))
        return _Layout(QSize(width, int(sentences.bottom()) + _MARGIN), title, table_top, widths, sentences)

    def picture_size(self) -> QSize:
        return self._layout(self._content()).size

    def paint_picture(self, painter: QPainter) -> None:
        content = self._content()
        layout = self._layout(content)
        corner = _area_of(content.charts).topLeft()
        for chart in content.charts:
            painter.save()
            painter.translate(chart.x() - corner.x(), layout.title.bottom() + chart.y() - corner.y())
            chart.paint_picture(painter)
            painter.restore()
        painter.setPen(QColor(theme().ink))
        painter.setFont(self._bold())
        painter.drawText(layout.title, _WRAPPED, content.title)
        height = QFontMetrics(self._bold()).height() + 2
        for index, cells in enumerate(content.table):
            left, top = float(_MARGIN), layout.table_top + index * height
            painter.fillRect(
                QRectF(left, top + height - 1, sum(layout.column_widths), 1), QColor(theme().grid)
            )
            for text, width in zip(cells, layout.column_widths, strict=True):
                painter.drawText(QRectF(left, top, width, height), Qt.TextFlag.TextSingleLine, text)
                left += width
            painter.setFont(self._owner.font())
        painter.drawText(layout.sentences, _WRAPPED, "\n".join(content.sentences))
