"""Lists the networks that match the selected network, to preview and insert."""

import math
from functools import partial
from typing import Any, NoReturn

from portwise.design.goal_choices import band_around
from portwise.design.match_parts import FAMILIES, IN_A_BAND, Settings
from portwise.design.matching import Match, Matches, as_new_circuit, device_at, find_matches
from portwise.document.model import Document
from portwise.document.plotting.choosing import layouts_for
from portwise.document.recipes import Work
from portwise.i18n import N_, tr
from portwise.ui.common.marker import marker_field
from portwise.ui.common.marks_of import OnTrace
from portwise.ui.common.panel import Panel
from portwise.ui.common.q_fields import QFields
from portwise.ui.common.readouts import shown_port
from portwise.ui.plots.marks import Mark
from portwise.ui.state.computation import Computation
from portwise.ui.state.session import Session
from portwise.ui.tools.match import preview, rows
from portwise.ui.tools.match.aims import AimsForm
from portwise.ui.tools.match.settings import PARAMETERS
from portwise.ui.tools.match.stability import StabilityNotice
from portwise.ui.widgets.basics import Choice, ProgressRow, Text, button, column, row, translated
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.table import Cell, Table
from portwise.units import format_complex, format_real
from portwise.working.matches import of_match
from portwise.working.sheet import Sheet

_KINDS = FAMILIES | {IN_A_BAND: N_("Ladders for a band")}
_FIRST_BAND = 0.05  # of the marker's frequency, to each side


def _refuse(work: Work) -> NoReturn:
    raise ValueError(tr("It is already matched as asked."))


def _search(entries: int, asked: tuple[Document, int, float, Settings], work: Work) -> Matches:
    """`entries` are those of the largest S, whose charts and editors take up the window's time."""
    work.spend(2e-8 * entries)
    return find_matches(*asked, work)


class MatchPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.matches: list[Match] = []
        self._families: list[str] = []  # of each match
        self._row = 0
        self._just_made: object = None  # the request that would put a second match on the one just taken
        self._values = {parameter.key: parameter.default for parameter in PARAMETERS}
        self.found = Computation(self, self.refresh_if_visible)
        self.found.cancelled.connect(self.refresh_if_visible)
        self._device = Computation(self, self.refresh_if_visible)
        self._make_settings()
        self._make_list()
        self._make_buttons()
        choices = column(
            row(self._at, self.frequency, self.family, self.port, None), row(self.replaces, None)
        )
        buttons = column(
            row(self.again, self.plot_figures, self.retry, None),
            row(self.working_button("match"), None, self.as_new, self.insert),
        )
        self.setLayout(
            column(
                choices,
                self.aims,
                self.form,
                self.qs,
                self.stability,  # below the controls, which must not move as these wrap
                self.caption,
                ProgressRow(self.found, tr("Searching…")),
                (self.table, 1),
                self.details,
                self.reasons,
                buttons,
                margin=6,
            )
        )

    def _make_settings(self) -> None:
        session = self.session
        self.caption = Text(wrap=True)
        self.stability = StabilityNotice(session, self.refresh_if_visible)
        self._at, self.frequency = Text(tr("At")), marker_field(session)
        kinds = {"": tr("All kinds")} | translated(_KINDS)
        self.family = Choice(tr("Kind of network"), kinds, self._choose_family)
        self.replaces = Choice(tr("What to match"), {}, lambda _: self.refresh())
        self.port = Choice(tr("Port"), {}, lambda port: session.look(port=port))
        self.aims = AimsForm(session, self.refresh)
        self.form = Form(PARAMETERS, self._set, start={"family": ""})
        self.qs = QFields(session)
        self.qs.changed.connect(self.refresh_if_visible)

    def _make_list(self) -> None:
        self.table = Table(tr("Solutions"))
        self.table.setSelectionBehavior(Table.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(Table.SelectionMode.SingleSelection)
        self.table.verticalHeader().hide()
        self.table.row_chosen.connect(self._choose_row)
        self.table.doubleClicked.connect(self._take)
        self.table.entered_by_key.connect(self._take)
        self.details = Text(wrap=True)
        self.reasons = Text(wrap=True)

    def _make_buttons(self) -> None:
        self.insert = button(tr("Insert"), self._insert, tr("Put these parts into the selected circuit"))
        self.as_new = button(tr("Add as a new circuit"), self._add_as_new)
        self.again = button(
            tr("Another match for its load"),
            self._match_the_load_again,
            tr("This circuit stays on the charts, to compare with"),
        )
        self.plot_figures = button(tr("Plot gain, NF and μ"), self._plot_figures)
        self.retry = button(tr("Search again"), self._search_again)

    def opened(self) -> None:
        self.frequency.setFocus()
        self.frequency.selectAll()

    def _set(self, key: str, value: Any) -> None:
        self._values[key] = value
        self.refresh()

    def _choose_family(self, family: str) -> None:
        view = self.session.view
        if family == IN_A_BAND and not self._values["start"] < view.marker < self._values["stop"]:
            band = self.session.result.bands.get(view.selected, (0, math.inf))
            self._values["start"], self._values["stop"] = band_around(view.marker, band, _FIRST_BAND)
        self._row = 0
        self.refresh()

    def _search_again(self) -> None:
        self.found.forget()
        self.refresh()

    @property
    def chosen(self) -> Match | None:
        index = self.table.currentIndex().row()
        return self.matches[index] if 0 <= index < len(self.matches) else None

    @property
    def _is_two_port(self) -> bool:
        return self.session.network is not None and self.session.network.ports == 2

    @property
    def _is_for_a_band(self) -> bool:
        return bool(self.family.key == IN_A_BAND)

    def _show_controls(self) -> Settings:
        """A network of more than two ports is matched at the port that the chart shows."""
        session, cascade = self.session, self.session.cascade
        ports = session.network.ports if session.network and not self._is_two_port else 1
        port = session.view.port if 0 <= session.view.port < ports else 0
        self.form.show_values(self._values | {"family": self.family.key})
        adding = tr("Add around the blocks") if self._is_two_port else tr("Add in front of the blocks")
        self.replaces.set_options({False: adding, True: tr("Replace the blocks")})
        self.replaces.setVisible(bool(cascade and cascade.blocks))
        self.insert.setVisible(cascade is not None)
        self.again.setVisible(bool(cascade and cascade.blocks and cascade.end.network is not None))
        self.frequency.show_value(session.view.marker)
        self.port.set_options({each: tr("Port {port}").format(port=each + 1) for each in range(ports)})
        self.port.show_value(port)
        self.port.setVisible(ports > 1)
        for widget in (self._at, self.frequency):
            widget.setHidden(self._is_for_a_band)
        for other in (self.aims, self.plot_figures):
            other.setVisible(self._is_two_port)
        for follower in (self.aims, self.qs, self.stability):
            follower.follow()
        own = dict(self._values)
        band = own.pop("start"), own.pop("stop")
        return Settings(self.replaces.key, port, self.aims.aims, self.family.key, self.qs.qs, band, **own)

    def _request(self) -> tuple[Document, int, float, Settings]:
        session = self.session
        marker = 0.0 if self._is_for_a_band else session.view.marker  # moving it starts no new search
        return session.document, session.view.selected, marker, self._show_controls()

    def _note_taken(self, match: Match) -> None:
        self.session.look(block=match.blocks[0].id, port=0)
        self._just_made = self._request()

    def show_session(self) -> None:
        session, asked = self.session, self._request()
        found: Matches | None = None
        if session.item:
            is_done = asked == self._just_made and not self.replaces.key
            entries = max((network.s.size for network in session.result.networks.values()), default=0)
            self.found.request((asked, is_done), _refuse if is_done else partial(_search, entries, asked))
            found = self.found.value
        if self._is_two_port:
            device = session.document, session.view.selected, session.view.marker, Settings(self.replaces.key)
            self._device.request(device, partial(device_at, *device))
        self.retry.setVisible(session.item is not None and self.found.was_cancelled)
        self.caption.setText(self._caption(found))
        self._show_list(found)
        self._preview()

    def _show_list(self, found: Matches | None) -> None:
        families = found.families if found else {}
        matches = self.matches = [match for family in families.values() for match in family.matches]
        self._families = [key for key, family in families.items() for _ in family.matches]
        reasons = [f"{tr(_KINDS[key])}: {family.reason}" for key, family in families.items() if family.reason]
        self.reasons.show_text("\n".join(reasons) if self.family.key or not matches else "")
        lines = [
            rows.row_lines(tr(_KINDS[key]), match)[self._is_for_a_band :]  # where all are of one kind
            for key, match in zip(self._families, matches, strict=True)
        ]
        columns = rows.columns_for(matches)
        figures = list(columns.values())

        def cell(index: int, column: int) -> Cell:
            return figures[column - 1](matches[index]) if column else Cell("\n".join(lines[index]))

        self.table.show_cells(len(matches), [tr("Parts, from the source"), *columns], cell)
        self.table.fit_columns(*range(1, len(columns) + 1))
        for index, own in enumerate(lines):
            self.table.setRowHeight(index, len(own) * self.fontMetrics().height() + 6)
        if matches and self.chosen is None:  # its row may have gone
            self.table.selectRow(self._row if self._row < len(matches) else 0)

    def _caption(self, found: Matches | None) -> str:
        session = self.session
        if session.item is None:
            return session.why_nothing
        name = session.document.name_of(session.view.selected)[:100]
        if found is None:
            waiting = tr("The search was cancelled.") if self.found.was_cancelled else tr("Computing…")
            return f"{name}: {self.found.problem or waiting}"
        if self._is_for_a_band:
            return tr("The best ladders of two to four parts for {name}.").format(name=name)
        frequency = format_real(session.view.marker, "Hz", 6)
        if [(side.port, side.is_conjugate) for side in found.sides] == [(0, True)]:
            source, load = (format_complex(z, "Ω") for z in (found.sides[0].source, found.sides[0].load))
            text = tr("From a source of {source} to {name}, which is {load} at {frequency}.")
            return text.format(source=source, name=name, load=load, frequency=frequency)
        ends = tr("a source of {z}"), tr("a load of {z}")
        seen = [ends[side.port].format(z=format_complex(side.load.conjugate(), "Ω")) for side in found.sides]
        text = tr("At {frequency}, {name} is to see {ends}.")
        return text.format(frequency=frequency, name=name, ends=tr(" and ").join(seen))

    def _choose_row(self, row: int) -> None:
        self._row = row
        self._preview()

    def _preview(self) -> None:
        session, match = self.session, self.chosen
        self.insert.setEnabled(match is not None)
        self.as_new.setEnabled(match is not None)
        self.details.setText(rows.details_of(match) if match else "")  # in ink, since it is the answer
        self.details.setVisible(bool(self.details.text()))
        network = session.network if session.is_current else None
        port = shown_port(network, session.view.port) if network else 0
        device = self._device.value if network and self._is_two_port else None
        circles = self.aims.marks(device, port) if device else []
        on_smith: list[Mark] = []
        on_response: list[OnTrace] = []
        if match and network:
            on_smith = preview.on_smith(match, network, port)
            on_response = preview.on_response(match, self.found.value.circuit_id, network, session.view.plots)
        self.overlay(circles or on_smith)  # together they would be a tangle
        self.overlay(on_response, "response")
        self.overlay([self.aims.pointer(device, port)] if device else [], "pointer")
        self.overlay([self._working(match)] if match else [], "working")

    def _working(self, match: Match) -> Sheet:
        (side, blocks), *others = match.sides.items()
        if others or not side.is_conjugate or match.loss:
            sheet = Sheet()
            sheet.say(tr("The working is shown for one port's conjugate match, with lossless parts."))
            return sheet
        family = self._families[self.table.currentIndex().row()]
        return of_match(family, side.source, side.load, float(match.chain.f[0]), blocks)

    def _plot_figures(self) -> None:
        session = self.session
        if self._is_two_port:
            layouts = layouts_for(session.reader.subject(session.view.selected))
            session.show(layouts["amplifier"].applied(session.view))
            session.panel_wanted.emit("response")

    def _match_the_load_again(self) -> None:
        session, cascade = self.session, self.session.cascade
        if cascade and cascade.end.network is not None:
            self.table.setFocus()
            overlaid = dict.fromkeys([*session.view.overlaid, session.view.selected])
            session.look(overlaid=tuple(overlaid), port=cascade.end.values["port"] - 1)
            session.select(cascade.end.network)

    def _take(self) -> None:
        if self.session.cascade:
            self._insert()
        else:
            self._add_as_new()

    def _insert(self) -> None:
        self.refresh()
        if match := self.chosen:
            self.table.setFocus()
            self.session.edit(tr("Insert a matching network"), match.document)
            self._note_taken(match)

    def _add_as_new(self) -> None:
        self.refresh()
        session = self.session
        match = self.chosen
        if match is None:
            return
        self.table.setFocus()  # the button is about to be disabled, and would pass the focus on
        f = session.frequencies
        try:
            if session.cascade:
                session.add(as_new_circuit(session.document, match, session.view.selected))
            else:
                session.add(match.document)
        except ValueError as error:
            self.complain(str(error))
            return
        if f is not None and (span := preview.span_to_show(match, f)):
            session.span_wanted.emit(*span)
        self._note_taken(match)


PANEL = MatchPanel
