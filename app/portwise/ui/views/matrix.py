"""The selected network at the marker in every form. Typing in any form makes the others follow."""

from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import replace
from PySide6.QtGui import QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QSizePolicy, QToolButton, QWidget

from portwise.core.arrays import Complex
from portwise.core.forms import FORMS, MIXED, RESPONSE_TO, forms_for
from portwise.core.network import Network
from portwise.core.precision import fragility_remark, shown_matrices
from portwise.core.properties import TOLERANCE, equivalent_arms, parts_text, properties
from portwise.document.matrices import as_array, as_rows, changed_matrix, resized, with_entry
from portwise.document.model import Sweep
from portwise.document.parameters import reference
from portwise.document.placing import range_of
from portwise.document.recipes import TypedMatrix
from portwise.document.subjects import modes_of
from portwise.formats.matrix_text import STYLES, format_matrix
from portwise.i18n import N_, tr
from portwise.ui.common.panel import Panel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, button, column, row, scrolling, translated
from portwise.ui.widgets.equivalent import EquivalentCircuit
from portwise.ui.widgets.fields import ValueField, WordsField
from portwise.ui.widgets.matrix_table import (
    NOTATIONS,
    PORT_COUNT,
    MatrixTable,
    equation,
    parse_in_form,
    pasted_at,
    why_missing,
)
from portwise.ui.widgets.theme import theme
from portwise.units import format_real

_MATCHED = {"s": 0, "z": 50, "y": 0.02}  # the diagonal of a new, matched port


class _Card(QWidget):
    def __init__(self, panel: "MatrixPanel", kind: str, title: str) -> None:
        super().__init__()
        self.panel = panel
        self.kind = kind
        self.matrix: Complex | None = None
        self.is_fragile = False
        self.table = panel.editing(MatrixTable(title, self._type))
        self.table.pasted.connect(self._paste_at_cell)
        self.equation = Text(muted=True)
        self.reason = Text(wrap=True)
        self.equation.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.begin = button(tr("Type one"), panel.guarded(self._begin), tr("Start a matrix in this form"))
        menu = QMenu(self)
        more = QToolButton()
        menu.setStyleSheet(theme().menu_style)
        for style, label in STYLES.items():
            menu.addAction(tr("Copy for {program}").format(program=tr(label)), partial(self.copy, style))
        menu.addAction(tr("Paste as the whole matrix"), panel.guarded(self._paste_whole))
        self.table.copy_wanted.connect(partial(self.copy, "spreadsheet"))
        more.setText("⋯")
        more.setAccessibleName(tr("Copy or paste {form}").format(form=title))
        more.setToolTip(more.accessibleName())
        more.setFixedHeight(self.fontMetrics().height() + 2)
        more.clicked.connect(lambda: menu.popup(more.mapToGlobal(more.rect().bottomLeft())))
        self.working = panel.working_button("conversion", kind)
        self.working.setFixedHeight(more.height())
        self.content = column(
            row(Text(title, bold=True), (self.equation, 1), self.working, more),
            self.table,
            row((self.reason, 1), self.begin),
            None,
        )
        self.content.setSpacing(2)
        self.setLayout(self.content)
        self.working.setVisible(kind in FORMS)

    def show_matrix(self, matrix: Complex | None, ports: int, why_none: str, remark: str) -> None:
        self.matrix = matrix if matrix is not None and not np.isnan(matrix).any() else None
        self.is_fragile = bool(remark)
        self.equation.setText(equation(self.kind, ports))
        self.equation.setToolTip(self.equation.text())
        self.table.setVisible(self.matrix is not None)
        self.begin.setVisible(self.matrix is None)
        if self.matrix is None:
            self.reason.show_text(why_none if matrix is None else why_missing(self.kind))
        else:
            self.reason.show_text(remark, is_error=True)
            self.table.show_matrix(self.kind, self.matrix, self.panel.notation.key)

    def _type(self, row: int, column: int, value: complex) -> None:
        if self.matrix is not None:
            self.panel.set_matrix(kind=self.kind, matrix=with_entry(self.matrix, row, column, value))

    def _begin(self) -> None:
        identity = np.eye(self.panel.ports, dtype=complex) * _MATCHED.get(self.kind, 1)
        self.panel.set_matrix(kind=self.kind, matrix=as_rows(identity))

    def copy(self, style: str) -> None:
        if self.matrix is not None:
            QGuiApplication.clipboard().setText(format_matrix(self.matrix, style, self.panel.notation.key))

    def _replace_matrix(self, matrix: Complex) -> None:
        self.panel.set_matrix(kind=self.kind, matrix=as_rows(matrix))

    def _paste_whole(self) -> None:
        self._replace_matrix(parse_in_form(QGuiApplication.clipboard().text(), self.kind))

    def _paste_at_cell(self, text: str) -> None:
        def paste() -> None:
            if self.matrix is not None:
                self._replace_matrix(
                    pasted_at(self.matrix, parse_in_form(text, self.kind), self.table.currentIndex())
                )

        self.panel.guarded(paste)()


class MatrixPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.ports = 2
        self._drives = ""
        self.notation = Choice(tr("Notation"), translated(NOTATIONS), lambda _: self.refresh())
        self.port_count = self.editing(ValueField(PORT_COUNT, self._resize))
        self.port_count.setFixedWidth(56)
        self.z0 = self.editing(
            ValueField(reference("z0", N_("Reference")), lambda z0: self.set_matrix(z0=(z0,)))
        )
        self.z0.setFixedWidth(96)
        self.caption = Text(wrap=True, muted=True)
        self.cards = {kind: _Card(self, kind, tr(title)) for kind, title in FORMS.items()}
        self.mixed = _Card(self, MIXED + "aI", tr("Mixed"))
        self.drives = WordsField(N_("What drives each port: a, I or V"), self._set_drives)
        self.mixed.content.insertLayout(
            1, row(Text(self.drives.accessibleName(), muted=True), (self.drives, 1))
        )
        self.properties = [Text() for _ in range(4)]
        self.circuits = {
            "z": EquivalentCircuit(tr("Equivalent T"), is_tee=True),
            "y": EquivalentCircuit(tr("Equivalent π"), is_tee=False),
        }
        self._grid = QGridLayout()
        self._arrangement: list[object] = []
        self._grid.setSpacing(8)
        tools = row(self.notation, None, Text(tr("Ports")), self.port_count, Text("Z0"), self.z0, margin=3)
        self.setLayout(column(tools, (scrolling(column(self.caption, self._grid, None, margin=6)), 1)))

    @property
    def typed(self) -> TypedMatrix | None:
        recipe = self.session.document.recipe(self.session.view.selected)
        return recipe if isinstance(recipe, TypedMatrix) else None

    def set_matrix(self, **changes: Any) -> None:
        """Any network but a typed one is first copied, at the marker."""
        session = self.session
        at = self.session.at_marker
        if typed := self.typed:
            start = typed
        elif at:
            start = TypedMatrix("s", as_rows(at.s[0]), tuple(at.z0[0].tolist()), at.waves)
        else:
            start = TypedMatrix("s", ((0j,),))
        recipe = replace(start, **changes)
        recipe = changed_matrix(recipe, recipe.kind, as_array(recipe.matrix))
        if typed:
            session.set_recipe(session.view.selected, recipe, "matrix")
            return
        name = session.document.name_of(session.view.selected) or tr("Matrix")
        frequency = format_real(session.view.marker, "Hz", 6)
        sweep = range_of(session.network.f) if session.network else Sweep()
        session.add_network(f"{name} @ {frequency}", recipe, "matrix", sweep=sweep)
        text = tr("You are now editing a copy of {name} at {frequency}. The original is unchanged.")
        session.tell(text.format(name=name, frequency=frequency))

    def _resize(self, ports: int) -> None:
        typed = self.typed
        if typed and typed.kind in _MATCHED:
            self.set_matrix(matrix=as_rows(resized(as_array(typed.matrix), ports, _MATCHED[typed.kind])))
        elif at := self.session.at_marker:
            self.set_matrix(kind="s", matrix=as_rows(resized(at.s[0], ports)))

    def _set_drives(self, text: str) -> None:
        letters = "".join(text.split()).upper().replace("A", "a")
        if len(letters) != self.ports or not set(letters) <= set(RESPONSE_TO):
            raise ValueError(
                tr("Type one of a, I or V for each of the {ports} ports.").format(ports=self.ports)
            )
        self._drives = letters
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _arrange(self) -> None:
        card_width = {1: 300, 2: 306}.get(self.ports, 600)
        columns = max(1, (self.width() - 28) // card_width)
        cards = [self.cards[kind] for kind in forms_for(self.ports)]
        circuits = list(self.circuits.values()) if self.ports == 2 else []
        wanted: list[Any] = [*cards, self.mixed, *circuits]
        if [columns, *wanted] == self._arrangement:
            return
        self._arrangement = [columns, *wanted]
        for widget in (*self.cards.values(), self.mixed, *self.circuits.values()):
            self._grid.removeWidget(widget)
            if widget not in wanted:
                widget.hide()
        for index in range(self._grid.columnCount() + columns):
            self._grid.setColumnStretch(index, 1 if index < columns else 0)
        for index, label in enumerate(self.properties):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            self._grid.addWidget(label, index // columns, index % columns)
        for index, widget in enumerate(wanted):
            self._grid.addWidget(widget, 4 + index // columns, index % columns)
            widget.show()

    def _show_drives(self) -> None:
        """The letters of the mixed form: those typed here, or a typed matrix's own, or any that fit."""
        typed = self.typed
        if typed and typed.kind.startswith(MIXED) and len(self._drives) != self.ports:
            self._drives = typed.kind.removeprefix(MIXED)
        if len(self._drives) != self.ports or not set(self._drives) <= set(RESPONSE_TO):
            self._drives = ("aIV" * self.ports)[: self.ports]
        self.mixed.kind = MIXED + self._drives
        self.drives.show_value(" ".join(self._drives))

    def _show_heading(self, at: Network | None) -> None:
        session = self.session
        typed = self.typed
        self.port_count.show_value(self.ports)
        references = list(typed.z0) if typed else []
        if not references:
            references = at.z0[0].tolist() if at else [50]
        distinct = list(dict.fromkeys(references))
        self.z0.show_value(distinct[0], ", ".join(self.z0.parameter.text(z0, 6) for z0 in distinct[:8]))
        if typed:
            caption = tr("{name}: typed, the same at every frequency.")
        else:
            caption = tr("{name} at {frequency}. Typing in a cell makes a copy.")
        name = session.document.name_of(session.view.selected)[:100]
        self.caption.setText(caption.format(name=name, frequency=format_real(session.view.marker, "Hz", 6)))
        self.caption.setVisible(session.item is not None)

    def show_session(self) -> None:
        session = self.session
        typed = self.typed
        at = self.session.at_marker
        typed_matrix = as_array(typed.matrix) if typed else None
        if typed_matrix is not None:
            self.ports = len(typed_matrix)
        else:
            self.ports = at.ports if at else 1
        if at and at.ports != self.ports:
            at = None  # the result still trails the typing
        self._show_drives()
        self._arrange()
        self._show_heading(at)
        rests_on_data = session.document.rests_on_data(session.view.selected)
        for card in (*(self.cards[kind] for kind in forms_for(self.ports)), self.mixed):
            matrix = None
            remark = ""
            if typed and typed.kind == card.kind:
                matrix = typed_matrix
            elif at:
                matrix = shown_matrices(at, card.kind)[0]
                remark = fragility_remark(at, card.kind) if rests_on_data else ""
            card.table.place = ("recipe", "matrix") if typed and typed.kind == card.kind else None
            card.table.modes = modes_of(session.document, session.view.selected)
            card.show_matrix(matrix, self.ports, session.why_nothing, remark)
        self._show_properties(at)

    def _show_properties(self, at: Network | None) -> None:
        found = properties(at) if at else []
        for index, label in enumerate(self.properties):
            label.setVisible(index < len(found))
        for label, each in zip(self.properties, found, strict=False):
            name, measure, residual = each
            sign = "✓" if each.holds else "✗"
            label.setText(f"{sign} {tr(name)}   {measure} = {format_real(residual, digits=2)}")
            label.set_colour(theme().colour(2) if each.holds else theme().muted)
            label.setToolTip(
                tr("It holds if the residual is at most {limit}.").format(limit=format_real(TOLERANCE))
            )
        for kind, circuit in self.circuits.items():
            try:
                arms = equivalent_arms(at, kind) if at and at.ports == 2 else []
                texts = [parts_text(arm, self.session.view.marker, parallel=kind == "y") for arm in arms]
                if texts and self.cards[kind].is_fragile:
                    texts[1] += " ?"  # the middle arm is the mutual term, which the card's remark is about
                circuit.show_arms(texts)
            except ValueError as error:
                circuit.show_arms([], str(error))


PANEL = MatrixPanel
