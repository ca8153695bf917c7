"""Impedance, step and impulse of the selected and the overlaid networks, against time or distance."""

from functools import partial

import numpy as np

from portwise.core.arrays import LIGHT_SPEED
from portwise.core.traces.menus import pick_of
from portwise.core.traces.terms import EntryName
from portwise.core.traces.trace import Subject
from portwise.document import edits
from portwise.document.gates import gate_around
from portwise.document.markers import Markers
from portwise.document.plotting import choosing
from portwise.document.plotting.gathering import (
    NOTHING,
    Gathered,
    axis_title,
    formula_label,
    gathered,
    gathering_key,
    legend_labels,
)
from portwise.document.plotting.marker_table import Column, MarkerTable, outcomes_of
from portwise.document.plotting.searching import tracked
from portwise.document.view import Axis
from portwise.i18n import tr
from portwise.ui.common.marker import keep_markers_through_double_click, nearest_point
from portwise.ui.common.panel import Panel
from portwise.ui.plots.axis import Range, with_limits
from portwise.ui.plots.cartesian import CartesianPlot, Vertical
from portwise.ui.plots.page import Content, Page
from portwise.ui.plots.plot import Drag
from portwise.ui.state.computation import Computation
from portwise.ui.state.session import Session, quick_work
from portwise.ui.views.curves import Shown, common_unit, curve_marks, wanted_range
from portwise.ui.views.markers.on_plot import MarkerHands, rule_marks
from portwise.ui.views.markers.panel import Board, Host, MarkerPanel, Searchable
from portwise.ui.views.plot_fields import AxisFields, PairsRow
from portwise.ui.views.time_domain.choosers import Choosers
from portwise.ui.views.time_domain.echoes import ready_with_spans, span_of_echoes
from portwise.ui.views.time_domain.gate import GateRow
from portwise.ui.widgets.basics import ProgressRow, Text, button, column, holding, row, small_button, toggle
from portwise.units import format_real

_MOST_OHMS = 20  # times the reference; an open would squeeze everything else flat


class TimeDomainPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.traces = Computation(self, self.refresh)
        self.traces.cancelled.connect(self.refresh_if_visible)
        self.choosers = choosers = Choosers(session)
        self._shown: list[Shown] = []
        self._scale = 1.0  # from seconds to what the axis shows
        self._passes = 2  # a reflection has gone there and back
        self.plot = CartesianPlot(tr("Time domain"), "s")
        self.plot.drawing = Page(tr("Time domain"), self, self._picture)
        self._hands = MarkerHands(self._markers, self._set_markers, self._time_at, lambda t: t * self._scale)
        self.plot.grab_at = self._grab
        self.plot.add_actions = self._hands.add_actions
        self.plot.clicked.connect(self._hands.click)
        self.plot.stepped.connect(self._step_marker)
        self.plot.drag_finished.connect(session.end_gesture)
        self.plot.margin_pressed.connect(self._type_limits)
        keep_markers_through_double_click(self.plot, session)
        self.shows_axes = toggle(tr("Axes"), self.refresh, tr("Type the axes' limits"))
        self.x_fields, self.y_fields = (
            AxisFields(session, key, partial(self._axis, key), partial(self._set_axis, key), has_log=False)
            for key in "xy"
        )
        self._axes = holding(row(self.y_fields, self.x_fields))
        self.add_gate = small_button(
            tr("Gate"), self.guarded(self._add_gate), tr("Make a network of one part of this response")
        )
        self.gate = GateRow(session)
        self.pairs = PairsRow(session)
        self._velocity = holding(row(Text(tr("Velocity factor")), choosers.velocity))
        self.from_zero = button(tr("Sweep from 0 Hz"), self._sweep_from_zero)
        self.band_pass = button(tr("Band-pass mode"), partial(choosers.choose_quantity, "bandpass"))
        self.notes = Text(wrap=True)
        self.warnings = Text(wrap=True)
        self.markers = MarkerPanel(
            session, Host(self._markers, self._set_markers, self._check, self._visible_span, 0)
        )
        self._lay_out()

    def _lay_out(self) -> None:
        choosers = self.choosers
        what = row(
            (choosers.quantity, 3),
            choosers.entry,
            (choosers.formulas, 3),
            ProgressRow(self.traces, tr("Computing…")),
            self.shows_axes,
            self.add_gate,
        )
        how = row(
            choosers.axis,
            (self._velocity, 3),
            Text(tr("Rise time")),
            (choosers.rise, 2),
            (choosers.window, 2),
        )
        top = column(what, how, self._axes, self.pairs, self.gate, margin=3)
        advice = row((column(self.warnings, self.notes), 1), column(self.from_zero, self.band_pass), margin=3)
        layout = column(top, (self.plot, 1), advice, self.markers)
        for each, spacing in ((what, 3), (how, 3), (top, 3), (layout, 0)):
            each.setSpacing(spacing)
        self.setLayout(layout)

    # Markers and axes

    def _markers(self) -> Markers:
        return self.session.view.time.markers

    def _set_markers(self, markers: Markers) -> None:
        self.choosers.change(markers=markers)

    def _axis(self, key: str) -> Axis:
        return self.session.view.time.x if key == "x" else self.session.view.time.y

    def _set_axis(self, key: str, axis: Axis) -> None:
        self.choosers.change(**{key: axis})

    def _time_at(self, x: float) -> float | None:
        if not self._shown:
            return None
        t = self._shown[0].trace.x
        return float(t[nearest_point(t, x / self._scale)])

    def _step_marker(self, steps: int) -> None:
        if self._shown and self._markers().all:
            t = self._shown[0].trace.x
            index = min(max(nearest_point(t, self._markers().active.x) + steps, 0), len(t) - 1)
            self._set_markers(self._markers().placed(float(t[index])))

    def _check(self, time: float) -> None:
        first, last = self._shown[0].trace.x[[0, -1]].tolist() if self._shown else (0, 0)
        if not first <= time <= last:
            ends = {
                key: format_real(end * self._scale, self.plot.x_axis.unit)
                for key, end in (("first", first), ("last", last))
            }
            raise ValueError(tr("The response reaches from {first} to {last}.").format(**ends))

    def _visible_span(self) -> Range:
        low, high = self.plot.visible_span()
        return low / self._scale, high / self._scale

    def _grab(self, point: complex) -> Drag | None:
        return self.gate.drag_at(self.plot, point) or self._hands.grab(self.plot, point)

    def _type_limits(self, margin: str) -> None:
        if margin in ("left", "bottom"):
            self.shows_axes.setChecked(True)
            self.refresh()
            (self.y_fields if margin == "left" else self.x_fields).low.setFocus()

    # Edits

    def _sweep_from_zero(self) -> None:
        session = self.session
        owner = session.document.owner_of_frequencies(session.view.selected)
        session.attempt(
            tr("Change the sweep"), partial(edits.set_sweep, network_id=owner, spacing="linear", start=0.0)
        )

    def _entry_to_gate(self) -> EntryName | None:
        own = [pick_of(each.formula) for each in self._shown if each.is_selected]
        return own[0].cell if own and own[0] and isinstance(own[0].cell, EntryName) else None

    def _add_gate(self) -> None:
        """Around the active marker, or else the strongest echo."""
        session, entry = self.session, self._entry_to_gate()
        if entry is None or (echoes := self._shown[0].trace.echoes) is None:
            return
        markers, source = self._markers(), session.view.selected
        time = markers.active.x if markers.all else float(echoes.x[np.abs(echoes.y).argmax()])
        gate = gate_around(source, session.reader.subject(source), entry, time)
        with session.one_gesture():
            session.add_network(tr("{name}, gated").format(name=session.document.name_of(source)), gate)
            self.choosers.change(traces=tuple(each.formula for each in self._shown if each.is_selected))
        session.look(overlaid=tuple(dict.fromkeys((*session.view.overlaid, source))))

    # Showing

    def show_session(self) -> None:
        session = self.session
        view, reader = session.view, session.reader
        subject = reader.subject(view.selected) if session.network else None
        ids = [each for each in view.shown_networks if each in session.result.networks] if subject else []
        formulas = choosing.time_traces_for(view.time.traces, view, subject) if subject else ()
        transform = self.choosers.transform()
        self.traces.request(
            (gathering_key(reader, ids, formulas), transform),
            partial(ready_with_spans, partial(gathered, reader, ids, formulas, transform)),
        )
        found: Gathered = self.traces.value or NOTHING
        if found.traces:
            self._set_markers(tracked(self._markers(), reader, view.selected, quick_work(), transform))
        self._shown = self._shown_traces(found, ids, formulas)
        self.choosers.show_traces(formulas, subject)
        self.pairs.show_pairs([*view.time.traces, *formulas], subject)
        self._velocity.setVisible(view.time.shows_distance)
        self.add_gate.setEnabled(self._entry_to_gate() is not None)
        refusals = [cause for (network_id, _), cause in found.refusals.items() if network_id == view.selected]
        table = self._show_markers()
        message = " ".join(dict.fromkeys(refusals)) or self.traces.why_nothing
        self._draw(table, formulas, message if subject else session.why_nothing)
        self._show_advice(subject)

    def _shown_traces(self, found: Gathered, ids: list[int], formulas: tuple[str, ...]) -> list[Shown]:
        session = self.session
        document = session.result.document
        times = [marker.x for marker in self._markers().all]
        shown = []
        for network_id in ids:
            labels = legend_labels(formulas, session.reader.subject(network_id), document)
            for index, (formula, label) in enumerate(zip(formulas, labels, strict=True)):
                if (trace := found.traces.get((network_id, formula))) and not trace.is_complex:
                    owner = document.name_of(network_id) if len(ids) > 1 else ""
                    is_selected = network_id == session.view.selected
                    shown.append(
                        Shown(
                            network_id,
                            formula,
                            trace,
                            owner,
                            label,
                            index,
                            trace.at(times).tolist(),
                            is_selected,
                        )
                    )
        return shown

    def _show_markers(self) -> MarkerTable:
        session, setting = self.session, self.session.view.time
        document, reader, transform = session.result.document, session.reader, self.choosers.transform()
        if self._shown:  # it must hold while the traces are worked out anew, as a distance is being typed
            self._passes = 2 if any(each.trace.is_round_trip for each in self._shown) else 1
        self._scale = LIGHT_SPEED * setting.velocity_factor / self._passes if setting.shows_distance else 1.0
        labels = [
            formula_label(each.formula, reader.subject(each.network_id), document) for each in self._shown
        ]
        columns = [
            Column(f"{each.owner} {label}".lstrip(), each.trace.unit, each.readings)
            for each, label in zip(self._shown, labels, strict=True)
        ]
        own = {
            each.formula: Searchable(label, each.trace.unit)
            for each, label in zip(self._shown, labels, strict=True)
            if each.is_selected
        }
        outcomes = (
            outcomes_of(setting.markers, reader, session.view.selected, quick_work(), transform)
            if own
            else {}
        )
        heading, unit = (tr("Distance"), "m") if setting.shows_distance else (tr("Time"), "s")
        table = MarkerTable(setting.markers, columns, outcomes, heading, unit, self._scale)
        self.markers.show_board(Board(table, own, list(own), transform=transform))
        return table

    def _draw(self, table: MarkerTable, formulas: tuple[str, ...], message: str) -> None:
        setting, shown, scale = self.session.view.time, self._shown, self._scale
        gate_marks = self.gate.show_gate(table.x_unit, scale)
        self._axes.setVisible(self.shows_axes.isChecked())
        if not shown:
            self.plot.show_subject(None)
            self.plot.draw([], message)
            return
        ends = [end for each in shown for end in span_of_echoes(each.trace)]
        span = with_limits((min(ends), max(ends)), (setting.x.low, setting.x.high), is_log=False)
        wanted = wanted_range([(each.formula, each.trace) for each in shown], span, is_log=False)
        unit = common_unit([each.trace for each in shown])
        if wanted and unit == "Ω" and pick_of(shown[0].formula):
            wanted = wanted[0], min(wanted[1], max(_MOST_OHMS * float(shown[0].trace.y[0]), 2 * wanted[0]))
        title = table.x_heading
        if not setting.shows_distance and all(each.trace.is_round_trip for each in shown):
            title = tr("Time, there and back")
        self.plot.set_axes(
            title,
            table.x_unit,
            Vertical(axis_title(formulas, unit), unit, False, wanted, (setting.y.low, setting.y.high)),
        )
        self.plot.x_range = span[0] * scale, span[1] * scale
        self.plot.show_subject(self.subject(formulas, scale, setting.x, setting.y))
        times = [marker.x for marker in table.markers.all]
        active = table.markers.all.index(table.markers.active) if times else None
        curves = [mark for each in shown for mark in curve_marks(each, times, active, scale)]
        self.plot.draw(gate_marks + rule_marks(table, are_named=True) + curves, message)
        self.x_fields.show_axis(table.x_unit, self.plot.x_range, is_log=False, scale=scale)
        self.y_fields.show_axis(unit, self.plot.limits(), is_log=False)

    def _remarks(self) -> tuple[list[str], list[str]]:
        """The selected network's notes, and the warnings on all."""
        notes = (note for each in self._shown if each.is_selected for note in each.trace.notes)
        warnings = (
            f"{each.owner}: {text}" if each.owner else text
            for each in self._shown
            for text in each.trace.warnings
        )
        return list(dict.fromkeys(notes)), list(dict.fromkeys(warnings))

    def _show_advice(self, subject: Subject | None) -> None:
        session = self.session
        notes, warnings = self._remarks()
        self.notes.show_text(" ".join(notes))
        self.warnings.show_text(" ".join(warnings), is_error=True)
        starts_above_zero = subject is not None and bool(subject.network.f[0] > 0)
        self.from_zero.setVisible(starts_above_zero and session.result.bands[session.view.selected][0] == 0)
        is_low_pass = self.choosers.quantity.key != "bandpass"
        self.band_pass.setVisible(starts_above_zero and is_low_pass and bool(warnings))

    def _picture(self) -> Content:
        table = self.markers.board.table
        names = dict.fromkeys(self.session.document.name_of(each.network_id) for each in self._shown)
        rows = table.as_text() if table.markers.all else []
        return Content(", ".join(names), [self.plot], rows, table.sentences() + self._remarks()[1])


PANEL = TimeDomainPanel
