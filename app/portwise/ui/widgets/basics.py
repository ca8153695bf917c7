"""Labels, buttons and layouts. Text is always plain, since it may hold a user's words."""

import html
from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QAction, QColor, QPainter, QPaintEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QFrame,
    QLabel,
    QLayout,
    QMenu,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolButton,
    QWidget,
)

from portwise.i18n import tr
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.jobs import Worker
from portwise.ui.widgets.theme import theme
from portwise.ui.widgets.wheel import Wheel

Child = QWidget | QLayout | tuple[QWidget | QLayout, int] | None


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is rich text, so it is made so, with the words escaped."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def without_mnemonic(text: str) -> str:
    """For a menu or a button, where & would otherwise mark a key."""
    return text.replace("&", "&&")


@with_plain_attributes
class Text(QLabel):
    def __init__(
        self, text: str = "", *, wrap: bool = False, muted: bool = False, bold: bool = False
    ) -> None:
        super().__init__()
        self._colour = ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        self.setWordWrap(wrap)
        if wrap:
            self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            self.setMinimumWidth(40)
        if muted:
            self.set_colour(theme().muted)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)

    def set_colour(self, colour: str) -> None:
        if colour != self._colour:
            self._colour, palette = colour, self.palette()
            palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
            self.setPalette(palette)

    def show_text(self, text: str, *, is_error: bool = False) -> None:
        """Takes no room when empty."""
        self.setText(text)
        self.set_colour(theme().error if is_error else theme().muted)
        self.setHidden(not text)


def button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.setToolTip(tip)
    made.clicked.connect(lambda: action())
    return made


def small_button(text: str, action: Callable[[], object], tip: str) -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip)
    made.setAccessibleName(tip)
    made.clicked.connect(lambda: action())
    return made


def toggle(text: str, action: Callable[[], object], tip: str = "", *, on: bool = False) -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setCheckable(True)
    made.setStyleSheet(theme().toggle_style)
    made.setChecked(on)
    made.setToolTip(tip)
    made.setAccessibleName(tip or text)
    made.clicked.connect(lambda: action())
    return made


def popup_menu(parent: QWidget) -> QMenu:
    """One that is deleted when it closes."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.setStyleSheet(theme().menu_style)
    return menu


def menu_button(text: str, fill: Callable[[QMenu], object], tip: str = "") -> QToolButton:
    """`fill` makes its menu anew each time that it opens."""
    made = QToolButton()
    made.setText(f"{text} ▾")
    made.setToolTip(tip)
    made.setAccessibleName(text)

    def offer() -> None:
        menu = popup_menu(made)
        fill(menu)
        menu.popup(made.mapToGlobal(made.rect().bottomLeft()))

    made.clicked.connect(offer)
    return made


def add_action(menu: QMenu, text: str, run: Callable[[], object], *, is_on: bool | None = None) -> QAction:
    """`text` is plain. With `is_on`, it has a tick or room for one."""
    action = menu.addAction(without_mnemonic(text))
    action.triggered.connect(lambda: run())
    if is_on is not None:
        action.setCheckable(True)
        action.setChecked(is_on)
    return action


def check_box(text: str, action: Callable[[bool], object], *, on: bool = False) -> QCheckBox:
    made = QCheckBox(text)
    made.setStyleSheet(theme().check_box_style)
    made.setChecked(on)
    made.clicked.connect(lambda: action(made.isChecked()))
    return made


class ComboBox(QComboBox):
    """While it has the focus, the wheel moves it by an entry a notch. Qt's own moves for each slice."""

    def __init__(self) -> None:
        super().__init__()
        self._wheel = Wheel(self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = self._wheel.read(event)
        event.setAccepted(self.hasFocus() and not turn.is_sideways)  # or else the page scrolls past it
        index = min(max(self.currentIndex() - turn.notches, 0), self.count() - 1)
        if self.hasFocus() and turn.notches and index != self.currentIndex():
            self.setCurrentIndex(index)
            self.activated.emit(index)


class Choice(ComboBox):
    """Keys with their labels. `chosen` is emitted for the user's choices alone."""

    chosen = Signal(object)

    def __init__(
        self, name: str, options: Mapping[Any, str], action: Callable[[Any], object] | None = None
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._options: dict[Any, str] = {}
        self.set_options(options)
        self.activated.connect(lambda: self.chosen.emit(self.key))
        if action:
            self.chosen.connect(action)

    @property
    def key(self) -> Any:
        return list(self._options)[self.currentIndex()] if self._options else None

    def set_options(self, options: Mapping[Any, str]) -> None:
        if list(options.items()) != list(self._options.items()):
            kept, self._options = self.key, dict(options)
            self.clear()
            self.addItems(list(options.values()))
            self.show_value(kept)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Qt would cut a text that is too long with no sign of it."""
        option, controls = QStyleOptionComboBox(), QStyle.ComplexControl.CC_ComboBox
        self.initStyleOption(option)
        room = self.style().subControlRect(controls, option, QStyle.SubControl.SC_ComboBoxEditField, self)
        option.currentText = self.fontMetrics().elidedText(
            self.currentText(), Qt.TextElideMode.ElideRight, room.width()
        )
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(controls, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def show_value(self, key: Any) -> None:
        if key in self._options:
            self.setCurrentIndex(list(self._options).index(key))


class Line(Text):
    """One line that never widens its panel. What doesn't fit is in its tooltip."""

    def __init__(self, *, muted: bool = False) -> None:
        super().__init__(muted=muted)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_line(self, text: str) -> None:
        self.setText(text)
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        room = self.contentsRect()
        with QPainter(self) as painter:
            shown = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, self.alignment() | Qt.TextFlag.TextSingleLine, shown)


class Readout(QWidget):
    """A line that changes with every step of tuning. A label would lay the window out anew each time."""

    def __init__(self) -> None:
        super().__init__()
        self._text = ""
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self.setAccessibleName(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().window())
            metrics = painter.fontMetrics()  # at a point, since laying it out in a rectangle takes longer
            baseline = (self.height() - metrics.height()) // 2 + metrics.ascent()
            painter.drawText(QPointF(0, baseline), self._text.replace("\n", " "))


def translated(options: Mapping[str, str]) -> dict[str, str]:
    return {key: tr(label) for key, label in options.items()}


def _box(direction: QBoxLayout.Direction, children: tuple[Child, ...], margin: int) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(5)
    for child in children:
        part, stretch = child if isinstance(child, tuple) else (child, 0)
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, stretch)
        else:
            layout.addWidget(part, stretch)
    return layout


def row(*children: Child, margin: int = 0) -> QBoxLayout:
    """A child is a widget or layout, either with a stretch factor, or None for empty space."""
    return _box(QBoxLayout.Direction.LeftToRight, children, margin)


def column(*children: Child, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, children, margin)


def section_heading(title: str, *controls: QWidget) -> QBoxLayout:
    heading = row(Text(title, bold=True), None, *controls)
    heading.setContentsMargins(6, 4, 2, 0)
    return heading


def holding(layout: QLayout, width: int = 0) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    if width:
        widget.setFixedWidth(width)
    return widget


def scrolling(content: QWidget | QLayout, width: int = 0) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(holding(content) if isinstance(content, QLayout) else content)
    if width:
        area.setFixedWidth(width)
    return area


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)


def show_fraction(bar: QProgressBar, fraction: float) -> None:
    bar.setMaximum(100 if fraction else 0)  # with no maximum, it only shows that it is busy
    bar.setValue(round(100 * fraction))


class ProgressRow(QWidget):
    """A worker's progress, seen only once it has run for a moment."""

    def __init__(
        self, worker: Worker, label: str, *, can_cancel: bool = True, cancel: Callable[[], None] | None = None
    ) -> None:
        super().__init__()
        self._worker, self._bar = worker, QProgressBar()
        self._bar.setAccessibleName(label)
        self._bar.setTextVisible(False)
        self._bar.setMaximumSize(160, 12)
        self.setLayout(
            row(
                Text(label),
                self._bar,
                *([button(tr("Cancel"), cancel or worker.cancel)] if can_cancel else []),
            )
        )
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.hide()
        worker.progressed.connect(self._show_progress)
        worker.busy_changed.connect(self._show_busy)

    def _show_progress(self, fraction: float) -> None:
        show_fraction(self._bar, fraction)
        if self._worker.seconds_running > 0.15:
            self.show()

    def _show_busy(self, is_busy: bool) -> None:
        if not is_busy:
            self.hide()
