"""Lists the networks that match the selected network at the marker, to preview and insert."""

from functools import partial

import numpy as np

from portwise.core.arrays import decibels
from portwise.design.matching import (
    BANDWIDTH_LEVEL,
    FAMILIES,
    Bandwidth,
    Match,
    Matches,
    Settings,
    as_new_circuit,
    find_matches,
    ripple_text,
)
from portwise.document.parameters import Parameter, positive
from portwise.document.paths import load_to_input
from portwise.i18n import N_, tr
from portwise.ui.common.marker import marker_field
from portwise.ui.common.marks_of import OnTrace, path_marks
from portwise.ui.common.panel import Panel
from portwise.ui.plots.marks import Curve, Mark, xy
from portwise.ui.state.computation import Computation
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, button, column, row, translated
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.table import Cell, Table
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real
from portwise.working.matches import of_match
from portwise.working.sheet import Sheet

_PREVIEW_DEPTH = 40  # dB; the exact null at the marker would flatten the plot
_MULTISECTION = ("binomial", "chebyshev")
_LINES = ("stub", "double", "quarter", *_MULTISECTION)
_SETTINGS = [
    positive("q", N_("Q"), Settings.q, high=1000, shown_if=("family", ("pi", "tee"))),
    Parameter("z0", N_("Line Z0"), Settings.z0, "Ω", low=2, high=700, shown_if=("family", _LINES)),
    positive(
        "stub_spacing",
        N_("Stub spacing"),
        Settings.stub_spacing,
        "°",
        high=180,
        shown_if=("family", ("double",)),
    ),
    Parameter(
        "stub_distance", N_("From the load"), 0.0, "°", high=180, typical=90, shown_if=("family", ("double",))
    ),
    Parameter(
        "sections",
        N_("Sections"),
        Settings.sections,
        type="whole",
        low=1,
        high=12,
        shown_if=("family", _MULTISECTION),
    ),
    Parameter(
        "bandwidth",
        N_("Bandwidth"),
        Settings.bandwidth,
        "%",
        low=1,
        high=190,
        shown_if=("family", ("chebyshev",)),
    ),
]


def _part_texts(match: Match) -> list[str]:
    parts = []
    for block in match.blocks:
        main = block.tunable()[0]
        z0 = f" {format_real(block.values['z0'], 'Ω')}" if block.kind == "line" else ""
        value = block.values[main.key]
        in_wavelengths = f" = {format_real(value / 360, 'λ')}" if main.unit == "°" else ""
        parts.append(f"{tr(block.declaration.title)}{z0} {main.text(value)}{in_wavelengths}")
    return parts


def _row_lines(kind: str, match: Match) -> list[str]:
    """Two lumped parts to a line. The whole of a longer chain is shown once it is selected."""
    parts = _part_texts(match)
    if len(parts) > 4:
        parts = [*parts[:3], "…"]
    count = 1 if any("length" in block.values for block in match.blocks) else 2
    return [kind, *(" · ".join(parts[first : first + count]) for first in range(0, len(parts), count))]


def _bandwidth_cell(bandwidth: Bandwidth | None) -> Cell:
    if bandwidth is None:
        why = tr("The return loss at the marker itself is below {level} dB.")
        return Cell(tr("not reached"), colour=theme().error, exact=why.format(level=f"{BANDWIDTH_LEVEL:g}"))
    width = format_real(bandwidth.width, "Hz", 3)
    return Cell(f"≥ {width}" if bandwidth.runs_off else width)


class MatchPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.matches: list[Match] = []
        self._families: list[str] = []  # of each match
        self._values = {parameter.key: parameter.default for parameter in _SETTINGS}
        self.family = Choice(tr("Kind of network"), {"": tr("All kinds")} | translated(FAMILIES))
        targets = {False: tr("Add in front of the blocks"), True: tr("Replace the blocks")}
        self.replaces = Choice(tr("What to match"), targets)
        for chooser in (self.family, self.replaces):
            chooser.chosen.connect(lambda _: self.refresh())
        self.port = Choice(tr("Port"), {}, lambda port: session.look(port=port))
        self.form = Form(_SETTINGS, self._set, start={"family": ""})
        self.caption = Text(wrap=True)
        self.details = Text(wrap=True)
        self.reasons = Text(wrap=True)

        self.table = Table(tr("Solutions"))
        self.table.setSelectionBehavior(Table.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(Table.SelectionMode.SingleSelection)
        self.table.verticalHeader().hide()
        self.table.row_chosen.connect(self._choose_row)
        self.table.doubleClicked.connect(self._take)
        self.table.entered_by_key.connect(self._take)
        self.insert = button(tr("Insert"), self._insert, tr("Put these parts into the selected circuit"))
        self.as_new = button(tr("Add as a new circuit"), self._add_as_new)
        self.found = Computation(self, self.refresh)
        self.frequency = marker_field(session)
        self.again = button(
            tr("Another match for its load"),
            self._match_the_load_again,
            tr("This circuit stays on the charts, to compare with"),
        )
        self._row = 0
        choices = column(
            row(Text(tr("At")), self.frequency, self.family, self.port, None), row(self.replaces, None)
        )
        buttons = column(
            row(self.again, None), row(self.working_button("match"), None, self.as_new, self.insert)
        )
        self.setLayout(
            column(
                self.caption,
                choices,
                self.form,
                (self.table, 1),
                self.details,
                self.reasons,
                buttons,
                margin=6,
            )
        )

    def opened(self) -> None:
        self.frequency.setFocus()
        self.frequency.selectAll()

    def _set(self, key: str, value: object) -> None:
        self._values[key] = value
        self.refresh()

    @property
    def chosen(self) -> Match | None:
        index = self.table.currentIndex().row()
        return self.matches[index] if 0 <= index < len(self.matches) else None

    def _show_controls(self) -> Settings:
        """A circuit is matched at port 1, and any other network at the port that the chart shows."""
        session = self.session
        network = self.session.network
        cascade = self.session.cascade
        ports = network.ports if network and not cascade else 1
        port = session.view.port if 0 <= session.view.port < ports else 0
        self.form.show_values(self._values | {"family": self.family.key})
        self.replaces.setVisible(bool(cascade and cascade.blocks))
        self.insert.setVisible(cascade is not None)
        self.again.setVisible(bool(cascade and cascade.blocks and cascade.end.network is not None))
        self.frequency.show_value(session.view.marker)
        self.port.set_options({each: tr("Port {port}").format(port=each + 1) for each in range(ports)})
        self.port.show_value(port)
        self.port.setVisible(ports > 1)
        return Settings(replaces_blocks=self.replaces.key, port=port, **self._values)

    def show_session(self) -> None:
        session = self.session
        marker = self.session.view.marker
        settings = self._show_controls()
        found: Matches | None = None
        if session.item:
            asked = session.document, session.view.selected, marker, settings
            self.found.request(asked, partial(find_matches, *asked))
            found = self.found.value
        self.caption.setText(self._caption(found))
        every_family = found.families if found else {}
        families = {key: each for key, each in every_family.items() if self.family.key in ("", key)}
        matches = [match for family in families.values() for match in family.matches]
        self.matches = matches
        self._families = [key for key, family in families.items() for _ in family.matches]
        kinds = [tr(FAMILIES[key]) for key in self._families]
        reasons = [
            f"{tr(FAMILIES[key])}: {family.reason}" for key, family in families.items() if family.reason
        ]
        self.reasons.show_text("\n".join(reasons))

        lines = [_row_lines(kind, match) for kind, match in zip(kinds, matches, strict=True)]

        def cell(index: int, column: int) -> Cell:
            if column == 0:
                return Cell("\n".join(lines[index]))
            return _bandwidth_cell(matches[index].bandwidth(marker))

        headings = [tr("Parts, from the source"), tr("{level} dB band").format(level=f"{BANDWIDTH_LEVEL:g}")]
        self.table.show_cells(len(matches), headings, cell)
        self.table.fit_columns(1)
        for index, own in enumerate(lines):
            self.table.setRowHeight(index, len(own) * self.fontMetrics().height() + 6)
        if matches and self.chosen is None:  # its row may have gone
            self.table.selectRow(self._row if self._row < len(matches) else 0)
        self._preview()

    def _caption(self, found: Matches | None) -> str:
        session = self.session
        if session.item is None:
            return session.why_nothing
        name = session.document.name_of(session.view.selected)[:100]
        if found is None:
            return f"{name}: {self.found.problem or tr('Computing…')}"
        return tr("From a source of {source} to {name}, which is {load} at {frequency}.").format(
            source=format_complex(found.source, "Ω"),
            name=name,
            load=format_complex(found.load, "Ω"),
            frequency=format_real(session.view.marker, "Hz", 6),
        )

    def _choose_row(self, row: int) -> None:
        self._row = row
        self._preview()

    def _preview(self) -> None:
        match = self.chosen
        network = self.session.network
        self.insert.setEnabled(match is not None)
        self.as_new.setEnabled(match is not None)
        if match is None:
            self.details.show_text("")
        else:
            ripple = f" ({ripple_text(match.ripple)})" if match.ripple else ""
            self.details.show_text(" · ".join(_part_texts(match)) + ripple)
        on_smith: list[Mark] = []
        on_response: list[OnTrace] = []
        if match and network and self.session.is_current:
            in_view = (match.network.f >= network.f[0]) & (match.network.f <= network.f[-1])
            f = match.network.f[in_view]
            s11 = match.network.s[in_view, 0, 0]
            load, arcs = load_to_input(match.chain)
            preview = partial(Curve, colour=theme().muted, width=1.5, dashed=True, name=tr("Preview"))
            on_smith = [preview(s11), *path_marks(load, arcs[-len(match.blocks) :], handles=False)]
            on_response = [OnTrace("db(S11)", preview(xy(f, np.maximum(decibels(s11), -_PREVIEW_DEPTH))))]
        self.overlay(on_smith)
        self.overlay(on_response, "response")
        self.overlay(
            [self._working(match, self.found.value)] if match and self.found.value else [], "working"
        )

    def _working(self, match: Match, found: Matches) -> Sheet:
        family = self._families[self.table.currentIndex().row()]
        return of_match(family, found.source, found.load, float(match.chain.f[0]), match.blocks)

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
            self.session.look(block=match.blocks[0].id)

    def _add_as_new(self) -> None:
        self.refresh()
        session = self.session
        match = self.chosen
        if match is None:
            return
        self.table.setFocus()  # the button is about to be disabled, and would pass the focus on
        try:
            if session.cascade:
                session.add(as_new_circuit(session.document, match, session.view.selected))
            else:
                session.add(match.document)
        except ValueError as error:
            self.complain(str(error))
            return
        session.look(block=match.blocks[0].id, port=0)


PANEL = MatchPanel
