"""The value that the active plot steps through, and its range."""

import math
from dataclasses import replace as replace_fields
from functools import partial
from typing import Any

from msgspec.structs import replace
from PySide6.QtWidgets import QComboBox, QWidget

from portwise.document.parameters import Parameter
from portwise.document.plotting.stepping import MOST_CURVES, Stepped, values_behind
from portwise.i18n import N_, tr
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, row, small_button
from portwise.ui.widgets.fields import ValueField

_LOW = Parameter("low", N_("From"), 0.0, low=-math.inf)
_HIGH = replace_fields(_LOW, key="high", label=N_("To"))
_CURVES = Parameter("curves", N_("Curves"), 5, type="whole", low=2, high=MOST_CURVES)


class SteppingRow(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._step: Stepped | None = None
        self._title = Text(bold=True)
        self.value = Choice(tr("Value to step"), {}, self._choose)
        self.value.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.low, self.high, self.curves = (
            ValueField(parameter, partial(self._set, parameter.key)) for parameter in (_LOW, _HIGH, _CURVES)
        )
        for field in (self.low, self.high, self.curves):
            field.join_view(session)
            field.setMinimumWidth(30)
        self._curves_name = Text(tr("curves"))
        close = small_button(
            "×", partial(session.change_plot, stepping=None), tr("Plot against frequency alone")
        )
        layout = row(self._title, (self.value, 4), (self.low, 3), Text("–"), (self.high, 3), (self.curves, 1))
        layout.addLayout(row(self._curves_name, close))
        layout.setSpacing(3)
        self.setLayout(layout)

    def _choose(self, address: str) -> None:
        session = self._session
        for value in values_behind(session.document, session.view.selected):
            if str(value.address) == address and self._step:
                curves = self._step.stepping.curves
                session.change_plot(stepping=replace(value.stepping(is_family=curves > 0), curves=curves))

    def _set(self, key: str, value: Any) -> None:
        saved = self._session.view.plot.stepping
        if self._step and saved:
            # The saved range is another if the value has changed its unit since.
            stepping = replace(
                saved if saved.unit == self._step.stepping.unit else self._step.stepping, **{key: value}
            )
            if stepping.low >= stepping.high:
                raise ValueError(tr("The lower end must be below the upper."))
            self._session.change_plot(stepping=stepping)

    def show_step(self, step: Stepped | None) -> None:
        self._step = step
        self.setVisible(step is not None)
        if step is None:
            return
        session, stepping = self._session, step.stepping
        self._title.setText(tr("Family over") if stepping.curves else tr("Against"))
        values = values_behind(session.document, session.view.selected)
        self.value.set_options({str(value.address): value.label[:80] for value in values})
        self.value.show_value(str(step.value.address))
        for field in (self.low, self.high):
            field.parameter = replace_fields(field.parameter, unit=stepping.unit)
            field.show_value(getattr(stepping, field.parameter.key))
        self.curves.show_value(stepping.curves)
        for widget in (self.curves, self._curves_name):
            widget.setVisible(stepping.curves > 0)
