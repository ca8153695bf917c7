"""Values that act as they are typed or scrolled."""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QKeySequence, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from portwise.document.model import Place
from portwise.document.parameters import Length, Parameter
from portwise.i18n import tr
from portwise.syntax import MOST_CHARACTERS
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.draft import Draft
from portwise.ui.state.fields import Entry, FieldHost, ViewHost, with_shown_unit
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Text, tooltip
from portwise.ui.widgets.bubble import bubble_at
from portwise.ui.widgets.theme import theme
from portwise.ui.widgets.wheel import PAUSE_MS, Wheel
from portwise.units import plain_text, unit_shown_in

Apply = Callable[[Any], object]  # it may raise ValueError to refuse the value


class _Setting:
    """Typing in a field that isn't part of the project, which its old value fully restores."""

    def __init__(self, restore: Callable[[], object]) -> None:
        self._restore = restore

    def apply(self, change: Callable[[], object]) -> None:
        change()

    def take_back(self) -> None:
        with contextlib.suppress(ValueError):
            self._restore()


@with_plain_attributes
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
        self.reading = ""
        self.hint = ""  # its tooltip, while it has no formula or problem to show
        self.shown_unit = ""  # with its prefix; a bare number keeps it
        self.place: Place | None = None
        self._apply, self._digits = apply, digits
        self._host: FieldHost | None = None
        self._typing: Draft | _Setting | None = None  # from the first key until Enter, Escape or focus
        self._value_before_typing = self.value
        self._bubble: Text | None = None
        self._wheel = Wheel(self)
        self._wheel.paused.connect(self.finished)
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

    def join_view(self, session: Session) -> None:
        """For a field that sets up a plot or a marker."""
        self.join(ViewHost(session))
        self.finished.connect(session.end_gesture)

    def show_value(self, value: Any, text: str | None = None) -> None:
        """A value that follows a formula shows the formula."""
        self.value = value
        if self._typing or self.problem:
            return
        text = self.parameter.text(value, self._digits) if text is None else text
        self.shown_unit = unit_shown_in(text or self.placeholderText(), self.parameter.unit)
        formula = self._host.formula_at(self.place) if self._host else ""
        if (tip := tooltip(f"{formula} = {text}") if formula else self.hint) != self.toolTip():
            self.setToolTip(tip)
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
        self._wheel.await_pause()

    def read(self, text: str) -> Entry:
        if self._host:
            return self._host.read(text, self.parameter)
        return Entry(self.parameter.evaluated(text, {}))

    def put(self, entry: Entry) -> None:
        if self._host:
            self._host.enter(entry, self.parameter, self.place, self._apply)
        else:
            self._apply(entry.value)

    def _begin_typing(self) -> Draft | _Setting:
        if self._host:
            return self._host.begin_typing()
        return _Setting(partial(self._apply, self.value))

    def _typed(self, text: str) -> None:
        if self._typing is None:
            self._value_before_typing = self.value
            self._typing = self._begin_typing()
        typing = self._typing

        def enter() -> Any:
            entry = self.read(with_shown_unit(text, self.shown_unit))
            typing.apply(partial(self.put, entry))
            return entry.value

        if self._attempt(enter):
            self._doubt.stop()
            self._show_reading(text, self.value)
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
        self._mark(self.problem if keep_mark else "")
        self.show_value(self.value)
        self.finished.emit()

    def _mark(self, problem: str, reading: str = "") -> None:
        """`reading` is what the typed text was taken to mean."""
        if (problem, reading) == (self.problem, self.reading):
            return
        colours = theme()
        style = f"border: 1px solid {colours.error}; background: {colours.error_paper}; padding: 2px"
        if problem != self.problem:
            self.setStyleSheet(style if problem else "")
            self.setToolTip(tooltip(problem))
        self.problem, self.reading = problem, reading
        self.setAccessibleDescription(problem or reading)
        if self._bubble:
            self._bubble.hide()
            self._bubble.deleteLater()
            self._bubble = None
        if problem:
            self._bubble = bubble_at(self, problem, style)
        elif reading:
            style = f"border: 1px solid {colours.accent}; background: {colours.selection}; padding: 2px"
            self._bubble = bubble_at(self, f"= {reading}", style)

    def parameter_as_typed(self) -> Parameter:
        """Another one where what is typed decides the kind of value."""
        return self.parameter

    def _show_reading(self, text: str, value: Any) -> None:
        """Unless that is just what was typed."""
        reading = ""
        if isinstance(value, float | complex):
            parameter = self.parameter_as_typed()
            unit = value.unit if isinstance(value, Length) else parameter.unit
            reading = replace(parameter, unit=unit).text(value, self._digits)
        is_as_typed = plain_text(reading).replace(" ", "") == plain_text(text).replace(" ", "")
        self._mark("", "" if is_as_typed else reading)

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
        turn = self._wheel.read(event)
        event.setAccepted(not turn.is_sideways)  # or else the page scrolls
        if turn.steps:
            self.step(turn.steps)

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

    def __init__(self, label: str, apply: Apply, parent: QWidget | None = None) -> None:
        super().__init__(Parameter("words", label, "", type="choice"), apply, parent)
        self.setMaxLength(10_000)

    def read(self, text: str) -> Entry:
        return Entry(text)

    def step(self, steps: float) -> None:
        """Words have no next value."""


class OptionalField(ValueField):
    """Left empty, its value is None, and it shows in grey what stands in for that."""

    def __init__(self, parameter: Parameter, apply: Apply) -> None:
        super().__init__(parameter, apply)
        self.value = None
        self._automatic: float | None = None

    def show_setting(self, value: float | None, automatic: float | None, unit: str) -> None:
        if unit != self.parameter.unit:
            self.parameter = replace(self.parameter, unit=unit)
        self._automatic = automatic
        self.setPlaceholderText(tr("auto") if automatic is None else self.parameter.text(automatic))
        self.show_value(value)

    def show_value(self, value: Any, text: str | None = None) -> None:
        super().show_value(value, "" if value is None else text)

    def read(self, text: str) -> Entry:
        return super().read(text) if text.strip() else Entry(None)

    def step(self, steps: float) -> None:
        if self.value is None:
            self.value = self._automatic
        if self.value is not None:
            super().step(steps)


class EntryField(ValueField):
    """Acts once, on Enter, and is then empty again. `apply` may raise ValueError to refuse."""

    def __init__(self, parameter: Parameter, apply: Apply) -> None:
        super().__init__(parameter, apply)
        self.short_placeholder = ""  # for when there is no room for its label
        self.setPlaceholderText(tr(parameter.label))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.short_placeholder:
            label = tr(self.parameter.label)
            fits = self.fontMetrics().horizontalAdvance(label) + 12 <= self.width()
            self.setPlaceholderText(label if fits else self.short_placeholder)

    def _typed(self, text: str) -> None:
        try:
            self._show_reading(text, self.read(text).value)
        except ValueError:  # it is said on Enter
            self._mark("")

    def _finish(self, *, keep_mark: bool = True) -> None:
        is_enter = keep_mark and bool(self.text().strip())
        if not is_enter or self._attempt(lambda: self.put(self.read(self.text()))):
            self._mark("")
            self.clear()

    def step(self, steps: float) -> None:
        """It has no value to go on from."""
