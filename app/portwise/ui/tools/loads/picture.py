"""The network as a box, with what is connected to each of its ports."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter

from portwise.document.model import Drive
from portwise.i18n import tr
from portwise.ui.common.readouts import drive_text
from portwise.ui.widgets.equivalent import Sketch
from portwise.ui.widgets.symbols import pen, wire
from portwise.ui.widgets.theme import theme

_MOST_PORTS = 6
_ROW = 62  # pixels for each pair of ports, one on either side
_HALF_BOX = 34
_BETWEEN_WIRES = 32


class DrivesPicture(Sketch):
    def __init__(self) -> None:
        super().__init__(tr("The sources and loads on the network"), _ROW)
        self.drives: tuple[Drive, ...] = ()

    def show_drives(self, drives: tuple[Drive, ...]) -> None:
        self.drives = drives
        self.setVisible(0 < len(drives) <= _MOST_PORTS)
        self.setFixedHeight(min(len(drives) + 1, _MOST_PORTS + 1) // 2 * _ROW + 6)
        self.update()

    def sketch(self, painter: QPainter) -> None:
        middle = self.width() / 2
        for port, drive in enumerate(self.drives):
            self._sketch_port(painter, 1 if port % 2 else -1, port // 2 * _ROW + 24, drive)
        self.part(painter, middle, self.height() / 2 + 6, 2 * _HALF_BOX, self.height() - 18)
        for port in range(len(self.drives)):
            side = 1 if port % 2 else -1
            self.words(
                painter,
                middle + side * (_HALF_BOX - 12),
                port // 2 * _ROW + 24 + _BETWEEN_WIRES / 2,
                str(port + 1),
            )

    def _sketch_port(self, painter: QPainter, side: int, top: float, drive: Drive) -> None:
        """`side` is −1 for the left."""
        middle, bottom = self.width() / 2, top + _BETWEEN_WIRES
        near, far = middle + side * _HALF_BOX, middle + side * (_HALF_BOX + 90)
        colour = theme().colour(1 if drive.kind == "source" else 0)
        painter.setPen(pen(theme().ink, 1.3))
        for y in (top, bottom):
            wire(painter, near, y, far, y)
        if drive.kind != "open":
            wire(painter, far, top, far, bottom)
        if drive.kind == "load":
            self.part(painter, far, (top + bottom) / 2, 11, 20, colour)
        if drive.kind == "source":
            if drive.impedance:
                self.part(painter, far - side * 34, top, 26, 10, colour)
            painter.save()
            painter.setPen(pen(colour, 1.5))
            painter.setBrush(QColor(theme().paper))
            painter.drawEllipse(QPointF(far, (top + bottom) / 2), 10, 10)
            painter.restore()
            self.words(painter, far, (top + bottom) / 2, "~", colour)
            self.words(
                painter,
                near + side * 6,
                (top + bottom) / 2,
                "Zin →" if side < 0 else "← Zin",
                theme().muted,
                side=side,
            )
        self.words(painter, near + side * 4, top - 14, drive_text(drive), colour, side=side)
