"""Changes a port's impedance in the three ways that are often confused, and shows before and after."""

from dataclasses import replace as redeclare
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace
from PySide6.QtGui import QPainter

from portwise.core.forms import FORMS
from portwise.core.quantities import constant_reference
from portwise.core.waves import WAVES
from portwise.document import edits
from portwise.document.parameters import Parameter, impedance, positive, reference
from portwise.document.recipes import PortChange, ReferenceChange
from portwise.i18n import N_, tr
from portwise.ui.common.marks_of import overlay_marks
from portwise.ui.common.panel import DerivingPanel
from portwise.ui.common.readouts import shown_port
from portwise.ui.plots.marks import Mark
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, button, column, row, scrolling, translated
from portwise.ui.widgets.equivalent import Sketch
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.matrix_table import NOTATIONS, MatrixView
from portwise.ui.widgets.symbols import wire
from portwise.ui.widgets.table import Cell, Table, value_cell
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex

_COLUMNS = [
    redeclare(impedance("series", N_("Series Z0i"), 0), typical=50),
    redeclare(impedance("shunt", N_("Shunt Y0i"), 0, "S"), typical=0.02),
    positive("resistance", N_("∥ R"), np.inf, "Ω", may_be_infinite=True, typical=50),
    positive("inductance", N_("∥ L"), np.inf, "H", may_be_infinite=True, typical=1e-8),
    Parameter("capacitance", N_("∥ C"), 0.0, "F", typical=1e-12),
    reference("z0", N_("New reference")),
]


def _has_shunt(change: PortChange) -> bool:
    return replace(change, series=0j, z0=0j) != PortChange()


class _Labels(NamedTuple):
    port: str = ""
    reference: str = ""
    series: str = ""
    shunt: str = ""


class _Picture(Sketch):
    """One port, from its new terminals on the left to the network on the right."""

    def __init__(self) -> None:
        super().__init__(tr("What was done to the port"), 86)
        self.labels = _Labels()

    def sketch(self, painter: QPainter) -> None:
        port, reference_text, series, shunt = self.labels
        width = self.width()
        y = 28
        colours = theme()
        wire(painter, 0.13 * width + 4, y, 0.8 * width, y)
        painter.drawEllipse(round(0.13 * width) - 4, y - 4, 8, 8)
        self.words(painter, 0.13 * width, y - 16, port)
        self.words(painter, 0.13 * width, y + 18, reference_text, colours.colour(2))
        if series:
            self.part(painter, 0.38 * width, y, 34, 12, colours.colour(1))
            self.words(painter, 0.38 * width, y - 17, series, colours.colour(1))
        if shunt:
            self.to_ground(painter, 0.66 * width, y, colours.colour(0))
            self.words(painter, 0.66 * width - 12, y + 24, shunt, colours.colour(0), side=-1)
        self.part(painter, 0.885 * width, y + 14, 0.19 * width, 62)
        self.words(painter, 0.885 * width, y + 14, tr("Before"))


class ReferencePanel(DerivingPanel[ReferenceChange]):
    RECIPE = ReferenceChange
    NAME = N_("{name}, new ports")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.table = self.editing(
            Table(tr("Changes at each port"), self._change_port, narrowest=64)
        ).fit_rows(4)
        self.table.row_chosen.connect(lambda port: session.look(port=port))
        self.table.clicked.connect(self.table.edit)
        self.series = Choice(
            tr("Internal impedance"),
            {False: tr("Add Z0i"), True: tr("Remove Z0i")},
            lambda on: self._choose(removes_series=on),
        )
        self.shunt = Choice(
            tr("Internal admittance"),
            {False: tr("Add Y0i"), True: tr("Remove Y0i")},
            lambda on: self._choose(removes_shunt=on),
        )
        self.waves = Choice(tr("Wave definition"), translated(WAVES), lambda waves: self._choose(waves=waves))
        self.again = button(
            tr("Further step"),
            self.guarded(lambda: self.derive(self.unchanged(session.view.selected))),
            tr("Start another change from this result"),
        )
        self.form = Choice(
            tr("Form"), translated({kind: FORMS[kind] for kind in "zys"}), lambda _: self.refresh()
        )
        self.notation = Choice(tr("Notation"), translated(NOTATIONS), lambda _: self.refresh())
        self.every_port = self.editing(
            ValueField(reference("z0", N_("Renormalise every port")), self._renormalise_all)
        )
        self.every_port.setFixedWidth(100)
        self.every_port.setPlaceholderText("Ω")
        self.working = self.working_button("ports")
        self.picture = _Picture()
        self.meaning = Text(wrap=True, muted=True)
        self.before = MatrixView(tr("Before"))
        self.after = MatrixView(tr("After"))
        content = column(
            row(self.series, self.shunt, self.waves, None),
            self.table,
            row(Text(self.every_port.accessibleName()), self.every_port, None, self.again),
            self.picture,
            self.meaning,
            row(self.form, self.notation, None, self.working),
            row((self.before, 1), (self.after, 1)),
            None,
            margin=6,
        )
        self.setLayout(column(scrolling(content)))

    def opened(self) -> None:
        self.every_port.setFocus()
        self.every_port.selectAll()

    def unchanged(self, source: int) -> ReferenceChange:
        return ReferenceChange(source, ())

    def _choose(self, **changes: Any) -> None:
        self.guarded(lambda: self.change(**changes))()

    def _renormalise_all(self, z0: complex) -> None:
        self.change(
            ports=tuple(replace(port, z0=z0) for port in self.recipe.for_ports(len(self.table.cells.rows)))
        )

    def _change_port(self, port: int, column: int, value: Any) -> None:
        ports = self.recipe.for_ports(len(self.table.cells.rows))
        self.change(
            ports=edits.replaced_at(ports, port, replace(ports[port], **{_COLUMNS[column].key: value}))
        )

    def show_session(self) -> None:
        session = self.session
        recipe = self.recipe
        result = self.session.result
        source = result.networks.get(self.source)
        before = result.at_marker.get(self.source)
        changes = recipe.for_ports(source.ports if source else 0)
        old = (before or source).z0[0].tolist() if source else []
        self._show_table(changes, old)
        self.series.show_value(recipe.removes_series)
        self.shunt.show_value(recipe.removes_shunt)
        self.waves.show_value(recipe.waves or (source.waves if source else "power"))
        for command in (self.again, self.working):
            command.setEnabled(self.item is not None)
        for control in (self.series, self.shunt, self.waves, self.every_port):
            control.setEnabled(source is not None)
        self.picture.setVisible(source is not None)

        with_series = {port for port, change in enumerate(changes) if change.series}
        with_shunt = {port for port, change in enumerate(changes) if _has_shunt(change)}
        with_reference = {port for port, change in enumerate(changes) if change.z0}
        self.meaning.setText(self._meaning(bool(with_series), bool(with_shunt), bool(with_reference)))
        marked = with_series | with_shunt | (with_reference if self.form.key == "s" else set())
        rests_on_data = session.document.rests_on_data(self.source)
        for view, point in ((self.before, before), (self.after, session.at_marker)):
            view.kind = self.form.key
            view.show_network(
                point, session.why_nothing, self.notation.key, marked, rests_on_data=rests_on_data
            )

        marks: list[Mark] = []
        if source:
            port = shown_port(source, session.view.port)
            self._show_picture(changes[port], port, old[port])
            if self.item:
                chart = constant_reference(session.network, port) if session.network else None
                marks = overlay_marks(
                    source, before, port, tr("Before"), theme().of_network(self.source), chart
                )
        self.overlay(marks)

    def _show_table(self, changes: tuple[PortChange, ...], old: list[complex]) -> None:
        def cell(port: int, column: int) -> Cell:
            parameter = _COLUMNS[column]
            value = getattr(changes[port], parameter.key)
            is_idle = value == getattr(PortChange(), parameter.key)
            if is_idle and parameter.key == "z0":
                value = old[port]
            shown = value_cell(parameter, value, place=("recipe", "ports", port, parameter.key))
            return shown._replace(colour=theme().muted) if is_idle else shown._replace(is_marked=True)

        names = [f"P{port + 1}" for port in range(len(changes))]
        self.table.show_cells(names, [tr(parameter.label) for parameter in _COLUMNS], cell)
        self.table.fit_columns(len(_COLUMNS) - 1)
        new = {change.z0 or z0 for change, z0 in zip(changes, old, strict=True)}
        self.every_port.show_value(next(iter(new), 50), None if len(new) == 1 else "")

    def _meaning(self, has_series: bool, has_shunt: bool, has_reference: bool) -> str:
        recipe = self.recipe
        steps = []
        if has_shunt:
            steps.append(
                tr("Y′ = Y {sign} diag(Y0i) changes the circuit.").format(
                    sign="−" if recipe.removes_shunt else "+"
                )
            )
        if has_series:
            steps.append(
                tr("Z′ = Z {sign} diag(Z0i) changes the circuit.").format(
                    sign="−" if recipe.removes_series else "+"
                )
            )
        if has_reference:
            steps.append(tr("Renormalising changes only S: the circuit and its Z stay."))
        return " ".join(steps) or tr("Type in the table. The result becomes a new network.")

    def _show_picture(self, change: PortChange, port: int, old: complex) -> None:
        recipe = self.recipe
        series = ""
        shunt = ""
        if change.series:
            series = format_complex(-change.series if recipe.removes_series else change.series, "Ω")
        if _has_shunt(change) and change.resistance > 0:
            admittance = complex(change.admittance(np.array([self.session.view.marker]))[0])
            shunt = format_complex(-admittance if recipe.removes_shunt else admittance, "S")
        references = " → ".join(format_complex(z0, "Ω") for z0 in (old, change.z0) if z0)
        self.picture.labels = _Labels(tr("Port {port}").format(port=port + 1), references, series, shunt)
        self.picture.update()


PANEL = ReferencePanel
