"""The selected network's frequencies and the marker, above the panels."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import asdict
from PySide6.QtWidgets import QWidget

from portwise.document import edits
from portwise.document.model import Item, Sweep
from portwise.document.parameters import Parameter
from portwise.document.placing import range_of
from portwise.i18n import N_, tr
from portwise.ui.common.marker import marker_field, step_marker
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.fields import FieldHost
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, row
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.sliders import Slider


@with_plain_attributes
class SweepBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._sweep_before_editing: Sweep | None = None
        self._state: object = None
        self.fields = {
            "start": self._sweep_field("start", replace(edits.FREQUENCY, label=N_("Start")), width=108),
            "stop": self._sweep_field("stop", replace(edits.FREQUENCY, label=N_("Stop")), width=108),
            "points": self._sweep_field("points", edits.POINTS, width=68),
        }
        self.spacing = Choice(tr("Spacing of the sweep"), {}, self._set_spacing)
        self.spacing.setFixedWidth(150)
        self.marker = marker_field(session)
        self.slider = Slider(tr("Marker"))
        self.slider.moved.connect(self._slide)

        start, stop, points = self.fields.values()
        sweep = row(start, Text("–"), stop, points, Text(tr("points")), self.spacing)
        layout = row(Text(tr("Frequencies"), bold=True), sweep)
        layout.addSpacing(16)
        layout.addLayout(row(Text(tr("Marker"), bold=True), (self.slider, 1), self.marker), 1)
        layout.setContentsMargins(6, 3, 6, 3)
        self.setLayout(layout)
        session.changed.connect(self.refresh)

    def _sweep_field(self, key: str, parameter: Parameter, width: int) -> ValueField:
        field = ValueField(parameter, partial(self._set, key), digits=9)
        field.setFixedWidth(width)
        field.place = None if key == "points" else ("sweep", key)
        field.join(FieldHost(self.session, self._owner_id))
        field.finished.connect(self._finish)
        return field

    def _owner_id(self) -> int:
        return self.session.document.owner_of_frequencies(self.session.view.selected)

    @property
    def _owner(self) -> Item | None:
        return self.session.document.item(self._owner_id())

    def _change(self, changes: dict[str, Any]) -> None:
        """Raises ValueError. A sweep that was a file's own becomes a range over the same band."""
        session, owner = self.session, self._owner
        if owner is None:
            return
        shown = session.result.sweeps.get(owner.id)
        if owner.sweep.spacing == "file" and shown is not None:
            changes = asdict(range_of(shown)) | changes
        session.edit(tr("Change the sweep"), edits.set_sweep(session.document, owner.id, **changes), "sweep")
        self._sweep_before_editing = self._sweep_before_editing or owner.sweep

    def _set(self, key: str, value: Any) -> None:
        changes = {key: value}
        if key == "start" and value > self._shown_sweep().stop:
            changes["stop"] = value  # so that a sweep can be moved up from its left end
        self._change(changes)

    def _set_spacing(self, key: str | int) -> None:
        try:
            self._change({"spacing": "file", "network": key} if isinstance(key, int) else {"spacing": key})
        except ValueError as error:
            self.session.tell(str(error), is_error=True)
        self._finish()

    def _finish(self) -> None:
        """Only now does the marker follow, so that half-typed limits don't throw it about."""
        session, owner = self.session, self._owner
        session.end_gesture()
        if owner and self._sweep_before_editing not in (None, owner.sweep):
            sweep = owner.sweep
            if sweep.spacing != "file" and not sweep.start <= session.view.marker <= sweep.stop:
                is_log = sweep.spacing == "log"
                session.move_marker(
                    (sweep.start * sweep.stop) ** 0.5 if is_log else (sweep.start + sweep.stop) / 2
                )
        self._sweep_before_editing, self._state = None, None
        self.refresh()

    def _slide(self, position: float) -> None:
        if (points := self.session.frequencies) is not None:
            f = float(points[round(position * (len(points) - 1))])
            if f == self.session.view.marker and not self.slider.isSliderDown():
                step_marker(self.session, 1 if self.slider.sliderPosition() > self.slider.value() else -1)
            else:
                self.session.move_marker(f)

    def _shown_sweep(self) -> Sweep:
        """The owner's sweep, or else the extent of the data that it takes its frequencies from."""
        owner, result = self._owner, self.session.result
        if owner is None:
            return Sweep(points=0)
        if owner.recipe.grid == "any" and owner.sweep.spacing != "file":
            return owner.sweep
        data = result.plotted(owner.id)
        f = result.sweeps.get(owner.id, data.f if data else None)
        if f is None:
            return Sweep("file", points=0)
        return Sweep("file", float(f[0]), float(f[-1]), len(f), owner.sweep.network)

    def _spacings(self, owner: Item | None) -> dict[str | int, str]:
        if owner is None or owner.recipe.grid == "own":
            return {"own": tr("The data's own")}
        document = self.session.document
        options: dict[str | int, str] = {"linear": tr("Linear"), "log": tr("Logarithmic")}
        for item in document.items:
            if item.recipe.grid == "own" and not document.depends_on(item.id, owner.id):
                options[item.id] = tr("As in {name}").format(name=document.name_of(item.id))
        return options

    def refresh(self) -> None:
        session, owner, f = self.session, self._owner, self.session.frequencies
        sweep, spacings = self._shown_sweep(), self._spacings(owner)
        extent = None if f is None else (f[0], f[-1], len(f))
        state = sweep, spacings, owner.formulas if owner else (), session.view.marker, extent
        if state == self._state:
            return
        self._state = state
        is_editable = "own" not in spacings
        self.spacing.set_options(spacings)
        self.spacing.show_value(sweep.network if sweep.spacing == "file" else sweep.spacing)
        self.spacing.setEnabled(is_editable)
        for key, field in self.fields.items():
            field.setEnabled(is_editable)
            field.show_value(getattr(sweep, key), None if sweep.points else "")
        self.marker.show_value(session.view.marker)
        self.slider.setEnabled(f is not None and len(f) > 1)
        if f is not None:
            after = min(int(np.searchsorted(f, session.view.marker)), len(f) - 1)
            near = np.arange(max(after - 1, 0), after + 1)
            index = float(np.interp(session.view.marker, f[near], near))
            self.slider.show_position(index / max(len(f) - 1, 1))
