"""Values that act as they are typed, scrolled or slid."""

import cmath
import contextlib
import math
from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QLineEdit, QSlider, QWidget

from portwise.document.model import Place
from portwise.document.parameters import Parameter, rounded
from portwise.i18n import tr
from portwise.syntax import MOST_CHARACTERS
from portwise.ui.state.draft import Draft
from portwise.ui.state.fields import Entry, FieldHost
from portwise.ui.widgets.basics import Text, tooltip
from portwise.ui.widgets.theme import theme

Apply = Callable[[Any], object]  # it may raise ValueError to refuse the value
PAUSE_MS = 700  # ends a gesture of the wheel or the arrow keys


def notches(event: QWheelEvent) -> float:
    """With Shift, which some systems report as sideways, a tenth as far; with Ctrl, five times."""
    turned, held = (event.angleDelta().y() or event.angleDelta().x()) / 120, event.modifiers()
    if held & Qt.KeyboardModifier.ShiftModifier:
        return turned / 10
    if held & Qt.KeyboardModifier.ControlModifier:
        return turned * 5
    return turned


class _Setting:
    """Typing in a field that isn't part of the project, which its old value fully restores."""

    def __init__(self, restore: Callable[[], object]) -> None:
        self._restore = restore

    def apply(self, change: Callable[[], object]) -> None:
        change()

    def take_back(self) -> None:
        with contextlib.suppress(ValueError):
            self._restore()


class ValueField(QLineEdit):
    """A bad entry is marked with its reason; if it is left so, the value from before the typing stands.

    Once it has joined a host it is part of the project, and with a `place` it can follow a formula.
    """

    finished = Signal()

    def __init__(
        self, parameter: Parameter, apply: Apply, parent: QWidget | None = None, digits: int = 6
    ) -> None:
        super().__init__(parent)
        self.parameter = parameter
        self.value = parameter.default
        self.problem = ""
        self.place: Place | None = None
        self._apply, self._digits = apply, digits
        self._host: FieldHost | None = None
        self._typing: Draft | _Setting | None = None  # from the first key until Enter, Escape or focus
        self._value_before_typing = self.value
        self._bubble: Text | None = None
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.finished)
        self._doubt = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._doubt.timeout.connect(self._take_back)
        self.setAccessibleName(tr(parameter.label))
        self.setMaxLength(MOST_CHARACTERS)
        self.setAcceptDrops(False)  # a file dropped here is meant for the window
        self.setMinimumWidth(56)
        self.textEdited.connect(self._typed)
        self.returnPressed.connect(self._finish)

    def join(self, host: FieldHost) -> None:
        self._host = host

    def show_value(self, value: Any, text: str | None = None) -> None:
        """A value that follows a formula shows the formula."""
        self.value = value
        if self._typing or self.problem:
            return
        text = self.parameter.text(value, self._digits) if text is None else text
        formula = self._host.formula_at(self.place) if self._host else ""
        self.setToolTip(tooltip(f"{formula} = {text}") if formula else "")
        if (formula or text) != self.text():
            self.setText(formula or text)
            self.setCursorPosition(0)

    def _attempt(self, change: Callable[[], Any]) -> bool:
        """`change` gives the new value, or raises why there is none."""
        try:
            self.value = change()
        except ValueError as error:
            self._mark(str(error))
            return False
        self._mark("")
        return True

    def offer(self, make: Callable[[], Any]) -> bool:
        """A value from the wheel, a key or a slider."""

        def tune() -> Any:
            value = make()
            if self._host:
                self._host.tune(self.place, value, self._apply)
            else:
                self._apply(value)
            return value

        self._typing = None
        return self._attempt(tune)

    def step(self, steps: float) -> None:
        if self.offer(lambda: self.parameter.stepped(self.value, steps)):
            self.show_value(self.value)
        self._pause.start()

    def read(self, text: str) -> Entry:
        if self._host:
            return self._host.read(text, self.parameter)
        return Entry(self.parameter.evaluated(text, {}))

    def put(self, entry: Entry) -> None:
        if self._host:
            self._host.enter(entry, self.parameter, self.place, self._apply)
        else:
            self._apply(entry.value)

    def _typed(self, text: str) -> None:
        if self._typing is None:
            self._value_before_typing = self.value
            self._typing = (
                self._host.begin_typing() if self._host else _Setting(partial(self._apply, self.value))
            )
        typing = self._typing

        def enter() -> Any:
            entry = self.read(text)
            typing.apply(partial(self.put, entry))
            return entry.value

        if self._attempt(enter):
            self._doubt.stop()
        else:
            self._doubt.start()  # not at once: "50-" is on its way to "50-j25"

    def _take_back(self) -> None:
        """For Escape, and for a bad entry, whose first characters may have been good values."""
        if self._typing:
            self._typing.take_back()
            self.value = self._value_before_typing

    def _finish(self, *, keep_mark: bool = True) -> None:
        if self.problem:
            self._take_back()
        self._typing = None
        if not keep_mark:
            self._mark("")
        self.show_value(self.value)
        self.finished.emit()

    def _mark(self, problem: str) -> None:
        if problem == self.problem:
            return
        self.problem, colours = problem, theme()
        style = f"border: 1px solid {colours.error}; background: {colours.error_paper}; padding: 2px"
        self.setStyleSheet(style if problem else "")
        self.setToolTip(tooltip(problem))
        self.setAccessibleDescription(problem)
        if self._bubble:
            self._bubble.hide()
            self._bubble.deleteLater()
            self._bubble = None
        if problem:
            window, bubble = self.window(), Text(problem, wrap=True)
            bubble.setParent(window)
            bubble.setStyleSheet(style)
            bubble.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            width = min(bubble.fontMetrics().horizontalAdvance(problem) + 16, 320)
            bubble.resize(width, bubble.heightForWidth(width))
            below = self.mapTo(window, QPoint(0, self.height()))
            fits_below = below.y() + bubble.height() < window.height()
            top = below.y() if fits_below else below.y() - self.height() - bubble.height()
            bubble.move(min(below.x(), window.width() - bubble.width()), top)
            bubble.show()
            self._bubble = bubble

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):  # the project's, not the field's
                self._finish(keep_mark=False)
                event.ignore()
                return False
            if QKeySequence(event.keyCombination()) == QKeySequence("Ctrl+E"):  # Export, not X11's End
                event.ignore()
                return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.step(1 if event.key() == Qt.Key.Key_Up else -1)
            return
        if event.key() == Qt.Key.Key_Escape:
            self._take_back()
            self._finish(keep_mark=False)
        super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if steps := notches(event):
            self.step(steps)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self.selectAll)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._finish(keep_mark=False)
        super().focusOutEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark("")
        super().hideEvent(event)


class WordsField(ValueField):
    """A field whose value is its text."""

    def __init__(self, label: str, apply: Apply) -> None:
        super().__init__(Parameter("words", label, "", type="choice"), apply)
        self.setMaxLength(10_000)

    def read(self, text: str) -> Entry:
        return Entry(text)

    def step(self, steps: float) -> None:
        """Words have no next value."""


class Slider(QSlider):
    """A position from 0 to 1. `moved` is emitted for the user's moves alone."""

    moved = Signal(float)
    finished = Signal()
    _STEPS = 1000

    def __init__(self, name: str) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName(name)
        self.setRange(0, self._STEPS)
        self.setSingleStep(5)
        self.setPageStep(50)
        self.setMinimumWidth(48)
        colours = theme()
        self.setStyleSheet(
            f"QSlider::groove {{ height: 4px; border-radius: 2px; background: {colours.grid} }}"
            f"QSlider::handle "
            f"{{ width: 12px; margin: -4px 0; border-radius: 6px; background: {colours.accent} }}"
            f"QSlider::handle:focus {{ background: {colours.ink} }}"
            f"QSlider::handle:disabled {{ background: {colours.grid} }}"
        )
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.finished)
        self.sliderReleased.connect(self.finished)
        self.actionTriggered.connect(self._acted)

    def _acted(self) -> None:
        self.moved.emit(self.sliderPosition() / self._STEPS)
        if not self.isSliderDown():
            self._pause.start()

    def show_position(self, position: float) -> None:
        if not self.isSliderDown() and math.isfinite(position):
            self.setValue(round(min(max(position, 0), 1) * self._STEPS))


class TuningSlider(Slider):
    """Slides a field's value, or its imaginary part, over a range that follows the value."""

    def __init__(self, field: ValueField, *, imaginary: bool = False) -> None:
        name = tr("{name}, imaginary part") if imaginary else tr("{name} slider")
        super().__init__(name.format(name=field.accessibleName()))
        self.setToolTip(self.accessibleName())
        self._field, self._imaginary = field, imaginary
        self._low = self._high = 0.0
        self._is_log = False
        self._slid_to: Any = None
        self.moved.connect(self._slide)
        self.finished.connect(field.finished)

    def follow(self) -> None:
        parameter, whole = self._field.parameter, self._field.value
        if self.isSliderDown():
            return
        if not cmath.isfinite(whole):
            self._low, self._high, self._is_log = 0, 4 * (parameter.typical or 50), False
            self.show_position(1)
            return
        value = whole.imag if self._imaginary else whole.real
        is_inside = self._low < value < self._high or (value == self._low == 0 and self._high)
        # On its way to "25 mm" the value was 25 m, and a range for that leaves the handle no room.
        is_lost = whole != self._slid_to and not self._is_log and 0 < abs(whole) < self._high / 10
        if is_lost or not is_inside:
            self._choose_range(value)
        if self._is_log:
            self.show_position(math.log(value / self._low) / math.log(self._high / self._low))
        else:
            self.show_position((value - self._low) / (self._high - self._low))

    def _choose_range(self, value: float) -> None:
        """A decade to each side; or, for a length or a value that may be zero, up to three times its size."""
        parameter = self._field.parameter
        self._is_log = parameter.type == "real" and value > 0 and parameter.key != "length"
        if self._is_log:
            self._low, self._high = parameter.clamped(value / 10), parameter.clamped(value * 10)
            return
        size = abs(self._field.value) or parameter.typical or abs(parameter.default) or 1
        self._high = 3 * size
        self._low = -self._high if self._imaginary or value < 0 else 0

    def _slide(self, position: float) -> None:
        low, high, field = self._low, self._high, self._field
        part = rounded(low * (high / low) ** position if self._is_log else low + (high - low) * position, 4)
        whole = complex(field.value) if cmath.isfinite(field.value) else 0j
        value = (
            complex(whole.real, part)
            if self._imaginary
            else complex(field.parameter.clamped(part), whole.imag)
        )
        if field.offer(lambda: field.parameter.checked(value)):
            self._slid_to = field.value
            field.show_value(field.value)
