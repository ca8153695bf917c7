"""The settings of the selected network's gate, which its edges on the plot change too."""

import contextlib
import math
from dataclasses import replace as replace_fields
from functools import partial
from typing import Any

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from portwise.core.bandpass import check_gate
from portwise.document.parameters import Parameter, rounded
from portwise.document.recipes import TimeGate
from portwise.i18n import N_, tr
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.marks import Mark, Rule
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.state.fields import FieldHost
from portwise.ui.state.session import Session
from portwise.ui.views.markers.on_plot import across_height
from portwise.ui.widgets.basics import Text, check_box, row
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.theme import theme

_START = Parameter("start", N_("From"), 0.0, "s", low=-math.inf, typical=1e-9)
_STOP = replace_fields(_START, key="stop", label=N_("To"))


class GateRow(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._scale = 1.0
        self.start, self.stop = (
            ValueField(each, partial(self._type, each.key), digits=4) for each in (_START, _STOP)
        )
        for field in (self.start, self.stop):
            field.join(FieldHost(session))
            field.finished.connect(session.end_gesture)
        self.removes = check_box(tr("Remove it, and keep the rest"), self._set_removes)
        self.setLayout(row(Text(tr("Gate"), bold=True), self.start, Text("–"), self.stop, self.removes))

    @property
    def gate(self) -> TimeGate | None:
        recipe = self._session.document.recipe(self._session.view.selected)
        return recipe if isinstance(recipe, TimeGate) else None

    def _change(self, **changes: Any) -> None:
        """Raises ValueError for a width that the frequencies don't allow."""
        session = self._session
        if self.gate:
            gate = replace(self.gate, **changes)
            if source := session.result.networks.get(gate.source):
                check_gate(source.f, gate.start, gate.stop)
            session.set_recipe(session.view.selected, gate, TimeGate)

    def _set_removes(self, removes: bool) -> None:
        with contextlib.suppress(ValueError):  # the network says that itself
            self._change(removes=removes)
        self._session.end_gesture()

    def _type(self, key: str, shown: float) -> None:
        """A start that leaves the gate no room takes the whole gate along."""
        time, gate = shown / self._scale, self.gate
        try:
            self._change(**{key: time})
        except ValueError:
            if key != "start" or gate is None:
                raise
            self._change(start=time, stop=time + gate.stop - gate.start)

    def drag_at(self, plot: CartesianPlot, point: complex) -> Drag | None:
        column = plot.position_of(point).x()
        for key in ("start", "stop") if self.gate else ():
            edge = plot.position_of(complex(getattr(self.gate, key) * self._scale, point.imag))
            if abs(edge.x() - column) <= REACH / 2:
                return partial(self._drag, key)
        return None

    def _drag(self, key: str, point: complex, held: object) -> None:
        with contextlib.suppress(ValueError):  # the edge stops where it must
            self._change(**{key: rounded(point.real / self._scale, 4)})

    def show_gate(self, unit: str, scale: float) -> list[Mark]:
        """Gives its marks. Times are shown multiplied by `scale`."""
        gate, self._scale = self.gate, scale
        self.setVisible(gate is not None)
        if gate is None:
            return []
        for field in (self.start, self.stop):
            field.parameter = replace_fields(field.parameter, unit=unit)
            field.show_value(getattr(gate, field.parameter.key) * scale)
        self.removes.setChecked(gate.removes)
        colour = theme().error if gate.removes else theme().colour(2)
        start, stop = gate.start * scale, gate.stop * scale
        return [
            across_height(start, stop, colour, is_log_y=False, opacity=0.1),
            Rule(start, colour),
            Rule(stop, colour),
        ]
