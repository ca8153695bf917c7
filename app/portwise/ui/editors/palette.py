"""The palette of blocks."""

import functools
from collections.abc import Sequence

from PySide6.QtCore import QMimeData, QSize, Qt
from PySide6.QtGui import QIcon, QKeyEvent, QPainter, QPixmap
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from portwise.document.block import Block
from portwise.document.block_edits import checked_values
from portwise.document.blocks import KINDS
from portwise.document.drawn_blocks import DRAWN_KINDS
from portwise.i18n import tr
from portwise.ui.common import block_commands, drawing_commands
from portwise.ui.common.drops import BLOCK_MIME
from portwise.ui.state.session import Session
from portwise.ui.widgets.drawn_symbols import body_of, draw_part
from portwise.ui.widgets.symbols import draw_symbol, hangs_down, pen
from portwise.ui.widgets.theme import theme

_ICON = QSize(32, 24)
_KEY = Qt.ItemDataRole.UserRole


def _cascades_symbol(painter: QPainter, key: str) -> None:
    kind = KINDS.get(key, KINDS["network"])
    is_tall = hangs_down(kind) and kind.symbol != "open"
    scale = 0.29 if is_tall else 0.54
    painter.translate(_ICON.width() / 2, 2 if is_tall else _ICON.height() / 2)
    painter.scale(scale * (1.5 if is_tall else 1), scale)
    painter.setPen(pen(theme().ink, 1 / scale / (1.2 if is_tall else 1)))
    draw_symbol(painter, kind)


def _drawings_symbol(painter: QPainter, key: str) -> None:
    block = Block(0, key, "", checked_values(key, {}))
    body = body_of(block)
    scale = min(_ICON.width() / (body.width() + 10), _ICON.height() / (body.height() + 4), 0.8)
    painter.translate(_ICON.width() / 2, _ICON.height() / 2)
    painter.scale(scale, scale)
    painter.translate(-body.center())
    painter.setPen(pen(theme().ink, 1 / scale))
    draw_part(painter, block)


def _icon(key: str, ratio: float) -> QIcon:
    pixmap = QPixmap(_ICON * ratio)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        (_drawings_symbol if key in DRAWN_KINDS else _cascades_symbol)(painter, key)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


def groups_for(session: Session) -> dict[str, dict[str, str]]:
    """Titles by key, for each group of the selected kind of circuit."""
    return drawing_commands.palette_groups() if session.drawing else block_commands.palette_groups()


def insert_kind(session: Session, kind: str) -> None:
    if session.drawing:
        drawing_commands.insert_kind(session, kind)
    else:
        block_commands.insert_kind(session, kind)


class Palette(QListWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.setAccessibleName(tr("Blocks"))
        self.setIconSize(_ICON)
        self.setDragDropMode(QListWidget.DragDropMode.DragOnly)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setWordWrap(True)
        self._is_for_drawing: bool | None = None
        self._icon = functools.cache(_icon)  # both kinds of circuit have most of them
        self.follow_selection()
        self.itemDoubleClicked.connect(self._insert)
        self.itemDoubleClicked.connect(lambda: session.editor_wanted.emit())  # for its value to be typed

    def follow_selection(self) -> None:
        is_for_drawing = self.session.drawing is not None
        if is_for_drawing == self._is_for_drawing:
            return
        self._is_for_drawing = is_for_drawing
        shortcuts = {kind: letter for letter, kind in drawing_commands.KEYS.items()}
        shortcuts |= {kind: f"Shift+{letter}" for letter, kind in drawing_commands.SHIFTED_KEYS.items()}
        self.clear()
        for group, titles in groups_for(self.session).items():
            heading = QListWidgetItem(group, self)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setForeground(pen(theme().muted).color())
            for key, title in titles.items():
                text = f"{title}  ({shortcuts[key]})" if is_for_drawing and key in shortcuts else title
                item = QListWidgetItem(self._icon(key, self.devicePixelRatioF()), text, self)
                item.setData(_KEY, key)
                item.setToolTip(tr("{name}: drag it to the schematic, or double-click.").format(name=title))

    def _insert(self, item: QListWidgetItem | None) -> None:
        if item and item.data(_KEY):
            insert_kind(self.session, item.data(_KEY))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._insert(self.currentItem())
        else:
            super().keyPressEvent(event)

    def mimeData(self, items: Sequence[QListWidgetItem]) -> QMimeData:
        mime = QMimeData()
        mime.setData(BLOCK_MIME, items[0].data(_KEY).encode())
        return mime
