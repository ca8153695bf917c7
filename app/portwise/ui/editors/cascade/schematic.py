"""The schematic: select, reorder, tune with the wheel, and drop blocks, networks and files."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QDragMoveEvent,
    QDropEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QFrame

from portwise.document import placing
from portwise.document.block import Block
from portwise.document.cascade import Cascade
from portwise.i18n import tr
from portwise.ui.common import block_commands as commands
from portwise.ui.common.block_drawing import (
    ABOVE,
    BELOW,
    CELL,
    cell_box,
    draw_block,
    draw_labels,
    formulas_of,
    value_lines,
)
from portwise.ui.common.drops import BLOCK_MIME, NETWORK_MIME, dropped_paths
from portwise.ui.common.keys import typed_by
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import popup_menu
from portwise.ui.widgets.pictures import add_picture_actions
from portwise.ui.widgets.symbols import pen, wire
from portwise.ui.widgets.theme import theme
from portwise.ui.widgets.wheel import Wheel

_SYMBOL_TOP = 19  # above the wire, with a bypass


class _Cell(NamedTuple):
    """Everything that a block's drawing depends on."""

    block: Block
    is_selected: bool
    limits_band: bool
    network_name: str
    formulas: list[str]


def _differ_in_numbers(one: _Cell, other: _Cell) -> bool:
    """Alone, which are written above the symbol."""
    is_same_network = one.block.network == other.block.network
    return is_same_network and one._replace(block=replace(one.block, values=other.block.values)) == other


@with_plain_attributes
class Schematic(QAbstractScrollArea):
    edit_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._pressed: QPointF | None = None
        self._gap: int | None = None  # where a drop would land
        self._shown: list[_Cell] = []
        self._selected: int | None = None
        self._wheel = Wheel(self)
        self._wheel.paused.connect(session.end_gesture)
        self.setAccessibleName(tr("Schematic"))
        self.setAcceptDrops(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalScrollBar().setSingleStep(CELL // 3)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumHeight(110)

    @property
    def _cascade(self) -> Cascade:
        """An empty one in the moment between selecting another kind of network and being hidden."""
        return self.session.cascade or Cascade()

    @property
    def _scale(self) -> float:
        return self._scale_and_origin()[0]

    def centre_of(self, place: float) -> QPointF:
        """Where the signal wire crosses the middle of a cell; port 1's is place 0."""
        scale, first = self._scale_and_origin()
        return first + QPointF(place * CELL * scale, 0)

    def _scale_and_origin(self) -> tuple[float, QPointF]:
        """The origin is the centre of port 1's cell. The drawing shrinks a little before it scrolls."""
        width, room = self._full_width(), self.viewport().size()
        to_fit = self.width() / (width + 8)
        scale = min(max(to_fit, 0.82), (self.height() - 14) / (ABOVE + BELOW), 1.15)
        left = max((room.width() - width * scale) / 2, 0) - self.horizontalScrollBar().value()
        return scale, QPointF(left + CELL * scale / 2, (room.height() + (ABOVE - BELOW) * scale) / 2)

    def _place_at(self, position: QPointF) -> float:
        scale, first = self._scale_and_origin()
        return (position.x() - first.x()) / (CELL * scale)

    def block_at(self, position: QPointF) -> Block | None:
        blocks, place = self._cascade.all_blocks(), round(self._place_at(position))
        return blocks[place] if 0 <= place < len(blocks) else None

    def _gap_at(self, position: QPointF) -> int:
        return int(min(max(self._place_at(position), 0), len(self._cascade.blocks)))

    def _cell_area(self, place: int, *, with_symbol: bool = True) -> QRectF:
        scale, first = self._scale_and_origin()
        half = CELL * scale / 2 - 1.1  # just inside, so that its neighbours need no painting
        height = self.viewport().height() if with_symbol else int(first.y() - _SYMBOL_TOP * scale)
        return QRectF(first.x() + place * CELL * scale - half, 0, 2 * half, height)

    def refresh(self) -> None:
        """Repaints only the cells that have changed."""
        bar, width = self.horizontalScrollBar(), self.viewport().width()
        bar.setRange(0, max(round(self._full_width() * self._scale) - width, 0))
        bar.setPageStep(width)
        blocks, selected = self._cascade.all_blocks(), self.session.block
        if selected and selected.id != self._selected:
            area = self._cell_area(blocks.index(selected))
            bar.setValue(round(bar.value() + min(area.left(), 0) + max(area.right() - width, 0)))
            lines = value_lines(selected, self.session.document)
            self.setAccessibleDescription(" ".join([selected.name, *lines]))
        self._selected = selected.id if selected else None
        cells = self._cells_of(blocks)
        # The hint over an empty circuit comes and goes with the selection, and spans its cells.
        if len(cells) != len(self._shown) or (len(cells) == 2 and cells != self._shown):
            self.viewport().update()
        for place, (now, before) in enumerate(zip(cells, self._shown, strict=False)):
            if now != before:
                area = self._cell_area(place, with_symbol=not _differ_in_numbers(now, before))
                self.viewport().update(area.toAlignedRect())
        self._shown = cells

    def _cells_of(self, blocks: Sequence[Block]) -> list[_Cell]:
        document, view, item = self.session.document, self.session.view, self.session.item
        limiting = self.session.result.limiting_blocks.get(view.selected, ())
        cells = []
        for block in blocks:
            name = document.legend_name_of(block.values["network"]) if "network" in block.values else ""
            formulas = formulas_of(block, item) if item and item.formulas else []
            cells.append(_Cell(block, block.id == view.block, block.id in limiting, name, formulas))
        return cells

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def _draw_cell(self, painter: QPainter, block: Block, *, with_symbol: bool = True) -> None:
        document, cell = self.session.document, self._cells_of([block])[0]
        is_moving = cell.is_selected and self._gap is not None and self._pressed is not None
        if with_symbol:
            draw_block(painter, block, document, CELL / 2, faded=is_moving)
        draw_labels(painter, block, document, cell.formulas, limits_band=cell.limits_band)

    def paintEvent(self, event: QPaintEvent) -> None:
        blocks, colours, area = self._cascade.all_blocks(), theme(), event.rect()
        scale, origin = self._scale_and_origin()
        first, last = (round((x - origin.x()) / (CELL * scale)) for x in (area.left(), area.right()))
        reaches_symbols = area.bottom() > origin.y() - _SYMBOL_TOP * scale
        with QPainter(self.viewport()) as painter:
            painter.fillRect(area, QColor(colours.paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for place in range(max(first, 0), min(last + 1, len(blocks))):
                painter.save()
                painter.translate(origin.x() + place * CELL * scale, origin.y())
                painter.scale(scale, scale)
                if blocks[place].id == self.session.view.block:
                    painter.setPen(pen(colours.accent, 1) if self.hasFocus() else Qt.PenStyle.NoPen)
                    painter.setBrush(QColor(colours.window))
                    painter.drawRoundedRect(cell_box(), 6, 6)
                    painter.setBrush(Qt.BrushStyle.NoBrush)
                self._draw_cell(painter, blocks[place], with_symbol=reaches_symbols)
                painter.restore()
            if self._gap is not None:
                centre = self.centre_of(self._gap + 0.5)
                painter.setPen(pen(colours.accent, 3))
                wire(painter, centre.x(), centre.y() - 50 * scale, centre.x(), centre.y() + 70 * scale)
            if len(blocks) == 2 and self.session.block is None:
                painter.setPen(QColor(colours.muted))
                hint = tr("Drag blocks or files here, or double-click one in the palette.")
                painter.drawText(
                    self.viewport().rect().adjusted(0, 4, 0, 0), Qt.AlignmentFlag.AlignHCenter, hint
                )

    def _full_width(self) -> int:
        return CELL * (len(self._cascade.blocks) + 2)

    def picture_size(self) -> QSize:
        return QSize(self._full_width(), ABOVE + BELOW)

    def paint_picture(self, painter: QPainter) -> None:
        painter.setFont(self.font())
        painter.translate(CELL / 2, ABOVE)
        for block in self._cascade.all_blocks():
            self._draw_cell(painter, block)
            painter.translate(CELL, 0)

    def _show_gap(self, gap: int | None) -> None:
        if gap != self._gap:
            self._gap = gap
            self.viewport().update()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()  # for the selected block's outline

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        block = self.block_at(event.position())
        self.session.look(block=block.id if block else None)
        is_movable = block and block.id > 0 and event.button() == Qt.MouseButton.LeftButton
        self._pressed = event.position() if is_movable else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and (
            self._gap is not None or abs(event.position().x() - self._pressed.x()) > 8
        ):
            x, bar = event.position().x(), self.horizontalScrollBar()
            bar.setValue(bar.value() + round(min(x - 20, 0) + max(x + 20 - self.viewport().width(), 0)))
            self._show_gap(self._gap_at(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        index = self._cascade.index_of(self.session.view.block)
        if self._gap is not None and index is not None:
            commands.move(self.session, self._gap - index - (self._gap > index))
        self._pressed = None
        self._show_gap(None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.edit_wanted.emit()

    def _step(self, block: Block, steps: float) -> None:
        self.session.look(block=block.id)
        commands.step(self.session, block, steps)
        self._wheel.await_pause()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """It tunes the block where the gesture began; sideways or beside the blocks, it scrolls."""
        pointed, bar = self.block_at(event.position()), self.horizontalScrollBar()
        turn = self._wheel.read(event, pointed.id if pointed else None)
        block = next((each for each in self._cascade.all_blocks() if each.id == turn.target), None)
        if turn.is_sideways or not (block and block.tunable()):
            bar.setValue(bar.value() - round(turn.shift.x() if turn.is_sideways else turn.shift.y()))
        elif turn.steps:
            self._step(block, turn.steps)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        blocks, key = self._cascade.all_blocks(), event.key()
        block = self.session.block
        if key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            place = blocks.index(block) + (1 if key == Qt.Key.Key_Right else -1) if block else 0
            self.session.look(block=blocks[min(max(place, 0), len(blocks) - 1)].id)
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down) and block and block.tunable():
            self._step(block, 1 if key == Qt.Key.Key_Up else -1)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.edit_wanted.emit()
        elif key == Qt.Key.Key_Backspace:
            commands.delete(self.session)
        elif key == Qt.Key.Key_Escape:
            self._pressed = None
            self._show_gap(None)
            self.session.look(block=None)
        elif block and block.tunable() and typed_by(event).strip() and event.text().isprintable():
            self.edit_wanted.emit()  # as in a spreadsheet, typing begins the edit
            if (field := self.window().focusWidget()) and field is not self:
                QApplication.sendEvent(field, event)
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.session.flush()
        menu = popup_menu(self)
        menu.addActions(self.actions())
        menu.addSeparator()
        add_picture_actions(menu, self, self)
        menu.popup(event.globalPos())

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        mime = event.mimeData()
        if mime.hasFormat(BLOCK_MIME) or mime.hasFormat(NETWORK_MIME) or dropped_paths(mime):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            self._show_gap(self._gap_at(event.position()))

    def dragLeaveEvent(self, event: QEvent) -> None:
        self._show_gap(None)

    def dropEvent(self, event: QDropEvent) -> None:
        mime, index, session = event.mimeData(), self._gap_at(event.position()), self.session
        self._show_gap(None)
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.setFocus()
        if mime.hasFormat(BLOCK_MIME):
            commands.insert_kind(session, bytes(mime.data(BLOCK_MIME).data()).decode(), index)
        elif mime.hasFormat(NETWORK_MIME):
            if event.source() is not None:  # another window's ids mean nothing here
                network_id = int(bytes(mime.data(NETWORK_MIME).data()))
                commands.insert_network(session, session.view.selected, network_id, index)
        elif session.is_untouched_start and not self._cascade.is_empty:
            session.files_wanted.emit(dropped_paths(mime), None)  # it replaces the demonstration
        else:
            insert = partial(placing.insert_networks, circuit_id=session.view.selected, index=index)
            session.files_wanted.emit(dropped_paths(mime), insert)
