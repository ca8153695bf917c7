"""A column of labelled controls, made from parameter declarations."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QWidget

from portwise.document.parameters import Parameter
from portwise.i18n import tr
from portwise.ui.state.fields import FieldHost
from portwise.ui.widgets.basics import Choice, Text, check_box, translated
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.sliders import TuningSlider

_CELLS = 3  # of the grid, for each parameter: its label, its control and its slider


class Form(QWidget):
    """`apply(key, value)` may raise ValueError to refuse. Without it, the form keeps its own `values`."""

    finished = Signal()
    edited = Signal()
    refused = Signal(str)

    def __init__(
        self,
        parameters: Iterable[Parameter],
        apply: Callable[[str, Any], object] | None = None,
        *,
        sliders: Collection[str] = (),
        columns: int = 1,
        start: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__()
        self.parameters = {parameter.key: parameter for parameter in parameters}
        self.values = {key: parameter.default for key, parameter in self.parameters.items()}
        self.controls: dict[str, Any] = {}
        self._rows: dict[str, list[QWidget]] = {}
        self._apply = apply
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        slot = 0
        for parameter in self.parameters.values():
            has_slider = parameter.key in sliders and parameter.type in ("real", "complex", "whole")
            self._add(parameter, line=slot // columns, left=_CELLS * (slot % columns), has_slider=has_slider)
            slot += 2 if has_slider and parameter.type == "complex" else 1
        self.show_values(self.values | dict(start or {}))

    def _add(self, parameter: Parameter, *, line: int, left: int, has_slider: bool) -> None:
        """A real value's slider stands beside it, and a complex value's two below it."""
        grid, control = self._grid, self._control(parameter)
        self.controls[parameter.key] = control
        self._rows[parameter.key] = widgets = [control]

        def put(widget: QWidget, line: int, cell: int) -> None:
            widgets.append(widget)
            grid.addWidget(widget, line, left + cell)

        if parameter.type == "flag":
            grid.addWidget(control, line, left, 1, _CELLS)
            return
        put(Text(tr(parameter.label)), line, cell=0)
        is_slider_beside = has_slider and parameter.type != "complex"
        grid.addWidget(control, line, left + 1, 1, 1 if is_slider_beside else 2)
        grid.setColumnStretch(left + 1, 1)
        if has_slider and isinstance(control, ValueField):
            grid.setColumnStretch(left + 2, 1)
            if is_slider_beside:
                put(TuningSlider(control), line, cell=2)
            else:
                put(TuningSlider(control), line + 1, cell=1)
                put(TuningSlider(control, imaginary=True), line + 1, cell=2)

    def join(self, host: FieldHost) -> None:
        for control in self.controls.values():
            if isinstance(control, ValueField):
                control.join(host)

    def place_under(self, *record: str | int) -> None:
        """Let the real and complex values follow formulas, as the fields of the record at this place."""
        for key, parameter in self.parameters.items():
            if parameter.type in ("real", "complex"):
                self.controls[key].place = (*record, key)

    def _control(self, parameter: Parameter) -> QWidget:
        if parameter.type == "flag":
            return check_box(tr(parameter.label), partial(self._choose, parameter.key))
        if parameter.type in ("choice", "network"):
            choice = Choice(
                tr(parameter.label), translated(parameter.choices), partial(self._choose, parameter.key)
            )
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            return choice
        field = ValueField(parameter, partial(self._change, parameter.key))
        field.finished.connect(self.finished)
        return field

    def _change(self, key: str, value: Any) -> None:
        if self._apply:
            self._apply(key, value)
        else:
            self.show_values(self.values | {key: value})
        self.edited.emit()

    def _choose(self, key: str, value: Any) -> None:
        try:
            self._change(key, value)
        except ValueError as error:
            self.show_values(self.values)
            self.refused.emit(str(error))
        self.finished.emit()

    def show_values(self, values: Mapping[str, Any]) -> None:
        self.values = dict(values)
        for key, control in self.controls.items():
            if isinstance(control, QCheckBox):
                control.setChecked(bool(values[key]))
            else:
                control.show_value(values[key])
            is_hidden = not self.parameters[key].is_shown(values)
            for widget in self._rows[key]:
                if widget.isHidden() != is_hidden and (is_hidden or self.parameters[key].shown_if):
                    widget.setHidden(is_hidden)
                if isinstance(widget, TuningSlider):
                    widget.follow()
