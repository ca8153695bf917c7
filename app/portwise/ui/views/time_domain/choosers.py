"""What the time plot shows, and how it is made."""

from typing import Any

from msgspec.structs import replace
from PySide6.QtWidgets import QComboBox

from portwise.core.traces.menus import TIME_QUANTITIES, Grid, Pick, pick_of
from portwise.core.traces.terms import EntryName, entry_named
from portwise.core.traces.trace import Subject, Transform
from portwise.core.windows import WINDOWS, fastest_rise
from portwise.document.parameters import Parameter, positive
from portwise.document.plotting.choosing import shows_other_quantity
from portwise.document.view import Axis
from portwise.i18n import N_, tr
from portwise.ui.state.session import Session
from portwise.ui.views.plot_fields import FormulaField
from portwise.ui.widgets.basics import Choice, translated
from portwise.ui.widgets.fields import OptionalField, ValueField

_MOST_PORTS = 8  # of larger networks, the menu lists the reflections and what leaves port 1
_RISE = Parameter("rise_time", N_("Rise time"), 0.0, "s", typical=1e-10)
_VELOCITY = positive("velocity_factor", N_("Velocity factor"), 1.0, high=1)


def _entries(subject: Subject) -> list[EntryName]:
    families = ["s", "mixed"] if subject.ports > 1 and not subject.modes else ["s"]
    ports = range(subject.ports)
    places = [
        (row, column)
        for column in ports
        for row in (ports if subject.ports <= _MOST_PORTS or not column else [column])
    ]
    entries = []
    for family in families:
        try:
            entries += [Grid(family, subject).cell(*place) for place in places]
        except ValueError:  # its pairs don't fit it any more
            continue
    return [entry for entry in entries if isinstance(entry, EntryName)]


class Choosers:
    """Its widgets are laid out by its owner."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._pick = Pick("s", "tdr", EntryName("s", 0, 0))
        self._traces: tuple[str, ...] = ()
        self.quantity = Choice(tr("Quantity"), translated(TIME_QUANTITIES), self.choose_quantity)
        self.entry = Choice(tr("Entry"), {}, self._choose_entry)
        self.axis = Choice(
            tr("Horizontal axis"), {False: tr("Time"), True: tr("Distance")}, self._setter("shows_distance")
        )
        windows = {key: tr(label) for key, (label, _) in WINDOWS.items()}
        self.window = Choice(tr("Window"), windows, self._setter("window"))
        for chooser in (self.quantity, self.window):
            chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            chooser.view().setMinimumWidth(150)
        self.formulas = FormulaField(session, self._set_traces, self.transform)
        self.rise = OptionalField(_RISE, lambda seconds: self.change(rise_time=seconds or 0.0))
        self.velocity = ValueField(_VELOCITY, self._setter("velocity_factor"))
        for field in (self.rise, self.velocity):
            field.join_view(session)
            field.setMinimumWidth(36)

    def transform(self) -> Transform:
        setting = self._session.view.time
        return Transform(setting.window, setting.rise_time)

    def change(self, **changes: Any) -> None:
        self._session.look(time=replace(self._session.view.time, **changes))

    def _setter(self, key: str) -> Any:
        return lambda value: self.change(**{key: value})

    def _set_traces(self, traces: tuple[str, ...]) -> None:
        if shows_other_quantity(self._traces, traces):
            self.change(y=Axis())
        self.change(traces=traces)

    def choose_quantity(self, quantity: str) -> None:
        """An impedance is that at the port which was driven."""
        pick = self._pick._replace(variant=quantity)
        if not pick.has_meaning and isinstance(entry := pick.cell, EntryName):
            pick = pick._replace(cell=entry._replace(row=entry.column, modes=entry.modes[1:] * 2))
        self._set_traces((pick.formula,))

    def _choose_entry(self, name: str) -> None:
        if entry := entry_named(name):
            self._set_traces((self._pick._replace(cell=entry).formula,))

    def show_traces(self, traces: tuple[str, ...], subject: Subject | None) -> None:
        setting, self._traces = self._session.view.time, traces
        self._pick = next((pick for trace in traces if (pick := pick_of(trace))), self._pick)
        self.formulas.show_traces(traces, subject)
        self.quantity.show_value(self._pick.variant)
        if subject:
            picks = [self._pick._replace(cell=entry) for entry in _entries(subject)]
            self.entry.set_options(
                {str(pick.cell): pick.label(subject) for pick in picks if pick.has_meaning}
            )
            labels = [self.entry.itemText(index) for index in range(self.entry.count())]
            if (label := self._pick.label(subject)) in labels:
                self.entry.setCurrentIndex(labels.index(label))
        self.axis.show_value(setting.shows_distance)
        self.window.show_value(setting.window)
        self.velocity.show_value(setting.velocity_factor)
        highest = float(subject.network.f[-1]) if subject else 0
        self.rise.show_setting(
            setting.rise_time or None, fastest_rise(setting.window, highest) if highest else None, "s"
        )
        self.rise.setEnabled(self._pick.variant != "bandpass")
