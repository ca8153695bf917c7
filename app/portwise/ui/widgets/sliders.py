"""Sliders: a plain one from 0 to 1, and one that tunes a field's value."""

import cmath
import math
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QSlider

from portwise.document.parameters import rounded
from portwise.i18n import tr
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.theme import theme
from portwise.ui.widgets.wheel import Wheel


class Slider(QSlider):
    """A position from 0 to 1. `moved` is emitted for the user's moves alone."""

    moved = Signal(float)
    finished = Signal()
    _STEPS = 1000
    _STEPS_PER_NOTCH = 15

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
        self._wheel = Wheel(self)
        self._wheel.paused.connect(self.finished)
        self.sliderReleased.connect(self.finished)
        self.actionTriggered.connect(self._acted)

    def _acted(self) -> None:
        self.moved.emit(self.sliderPosition() / self._STEPS)
        if not self.isSliderDown():
            self._wheel.await_pause()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, before = self._wheel.read(event), self.value()
        event.setAccepted(not turn.is_sideways)  # or else the page scrolls
        self.setValue(before + round(turn.steps * self._STEPS_PER_NOTCH))
        if self.value() != before:
            self._acted()

    def show_position(self, position: float) -> None:
        if not self.isSliderDown() and math.isfinite(position):
            self.setValue(round(min(max(position, 0), 1) * self._STEPS))


@with_plain_attributes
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
