"""The settings of the active marker's search, in one line."""

import math
from collections.abc import Callable
from dataclasses import replace as replace_fields
from functools import partial
from typing import Any

from PySide6.QtWidgets import QComboBox, QWidget

from portwise.document.markers import Search
from portwise.document.parameters import Parameter
from portwise.document.plotting.searching import BANDS, HAVE_SEVERAL
from portwise.i18n import N_, tr
from portwise.ui.widgets.basics import Choice, Text, check_box, row, small_button
from portwise.ui.widgets.fields import OptionalField, ValueField

_LEVEL = Parameter("level", N_("Level"), 0.0, low=-math.inf, typical=1)
_END = Parameter("end", N_("From"), 0.0, low=-math.inf)
_LEVEL_NAMES = {"crossing": N_("at"), "peak": N_("by"), "dip": N_("by")} | dict.fromkeys(BANDS, "N")


class SearchRow(QWidget):
    """`change(**fields)` changes the search, and `go(±1)` takes its next place."""

    def __init__(self, change: Callable[..., object], go: Callable[[int], object]) -> None:
        super().__init__()
        self._change = change
        self._search: Search | None = None
        self._scale = 1.0
        self.name = Text(bold=True)
        self.trace = Choice(tr("Trace to search"), {}, lambda trace: change(trace=trace))
        self.trace.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._level_name = Text()
        self.level = ValueField(_LEVEL, lambda level: change(level=level), digits=4)
        self.low = OptionalField(_END, partial(self._set_end, "low"))
        self.high = OptionalField(replace_fields(_END, label=N_("To")), partial(self._set_end, "high"))
        self.tracks = check_box(tr("Track"), lambda on: change(tracks=on))
        self.tracks.setToolTip(tr("Search again whenever the network changes"))
        self.previous = small_button("◀", partial(go, -1), tr("The one before"))
        self.next = small_button("▶", partial(go, 1), tr("The next one"))
        for field in (self.level, self.low, self.high):
            field.setMinimumWidth(36)
        layout = row(self.name, (self.trace, 4), self._level_name, (self.level, 2), Text(tr("in")))
        layout.addLayout(row(self.low, Text("–"), self.high), 6)
        layout.addLayout(row(self.previous, self.next, self.tracks))
        layout.setSpacing(3)
        self.setLayout(layout)

    def _set_end(self, key: str, shown: float | None) -> None:
        ends: dict[str, Any] = {"low": None, "high": None}
        if self._search:
            ends = {"low": self._search.low, "high": self._search.high}
        ends[key] = None if shown is None else shown / self._scale
        if None not in ends.values() and ends["low"] >= ends["high"]:
            raise ValueError(tr("The lower end must be below the upper."))
        self._change(**{key: ends[key]})

    def show_search(
        self, name: str, search: Search, traces: dict[str, str], level_unit: str, x_unit: str, x_scale: float
    ) -> None:
        self._search, self._scale = search, x_scale
        self.name.setText(name)
        self.trace.set_options(traces)
        self.trace.show_value(search.trace)
        self._level_name.setText(tr(_LEVEL_NAMES.get(search.kind, "")))
        for widget in (self._level_name, self.level):
            widget.setVisible(search.kind in _LEVEL_NAMES)
        is_signed = search.kind == "crossing"
        self.level.parameter = replace_fields(_LEVEL, unit=level_unit, low=-math.inf if is_signed else 0)
        self.level.show_value(search.level)
        is_typed = (search.low, search.high) != (None, None)
        visible = (None, None) if is_typed or search.visible is None else search.visible
        for field, typed, seen in zip((self.low, self.high), (search.low, search.high), visible, strict=True):
            shown = [None if end is None else end * x_scale for end in (typed, seen)]
            field.show_setting(shown[0], shown[1], x_unit)
        self.tracks.setChecked(search.tracks)
        for button in (self.previous, self.next):
            button.setVisible(search.kind in HAVE_SEVERAL)
