"""A simulator's lumped-port matrix, with the ports' own admittance removed."""

import math

import numpy as np
from msgspec.structs import asdict
from PySide6.QtGui import QGuiApplication

from portwise.core.forms import FORMS
from portwise.core.properties import reciprocal
from portwise.document import edits
from portwise.document.matrices import as_array, as_rows, with_entry
from portwise.document.model import Item
from portwise.document.parameters import Parameter, choice, positive
from portwise.document.recipes import LumpedPorts
from portwise.formats.matrix_text import parse_matrix
from portwise.i18n import N_, tr
from portwise.ui.common.panel import RecipePanel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, button, column, row, scrolling, translated
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.matrix_table import NOTATIONS, MatrixTable, pasted_at
from portwise.units import format_complex

_SETTINGS = [
    edits.FREQUENCY,
    choice("kind", N_("Form"), {kind: FORMS[kind] for kind in "yzs"}),
    positive("resistance", N_("Port R"), 50.0, "Ω", may_be_infinite=True),
    positive("sheet_width", N_("Sheet width"), 1e-3, "m"),
    positive("inductance", N_("Port L"), math.inf, "H", may_be_infinite=True, typical=1e-8),
    positive("sheet_length", N_("Sheet length"), 1e-3, "m"),
    Parameter("capacitance", N_("Port C"), 0.0, "F", typical=1e-12),
    Parameter("includes_ports", N_("Remove the ports' admittance"), False, type="flag"),
]


class LumpedPortsEditor(RecipePanel[LumpedPorts]):
    RECIPE = LumpedPorts

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.form = self.editing(Form(_SETTINGS, self.change_field, columns=2))
        self.form.place_under("recipe")
        self.table = self.editing(MatrixTable(tr("The simulator's matrix"), self._type))
        self.table.place = ("recipe", "matrix")
        self.table.pasted.connect(self._paste_at_cell)
        self.pairs = Choice(tr("What a pasted (a, b) holds"), translated(NOTATIONS))
        self.facts = Text(wrap=True)
        paste = button(
            tr("Paste"),
            self.guarded(self._paste_whole),
            tr("Paste a table of (re, im) entries, as HFSS shows it"),
        )
        heading = row(Text(tr("The simulator's matrix"), bold=True), None, self.pairs, paste)
        matrix = scrolling(column(heading, self.table, None))
        settings = scrolling(column(self.form, self.facts, None))
        self.setLayout(row((matrix, 1), (settings, 1), margin=6))
        self.setFocusProxy(self.table)

    def _type(self, row: int, column: int, value: complex) -> None:
        self.change("cell", matrix=with_entry(as_array(self.recipe.matrix), row, column, value))

    def _paste_whole(self) -> None:
        self.change(
            matrix=as_rows(
                parse_matrix(QGuiApplication.clipboard().text(), pairs=self.pairs.key, kind=self.recipe.kind)
            )
        )

    def _paste_at_cell(self, text: str) -> None:
        def paste() -> None:
            pasted = parse_matrix(text, pairs=self.pairs.key, kind=self.recipe.kind)
            matrix = pasted_at(as_array(self.recipe.matrix), pasted, self.table.currentIndex())
            self.change(matrix=as_rows(matrix))

        self.guarded(paste)()

    def show_item(self, item: Item, recipe: LumpedPorts) -> None:
        self.form.show_values(asdict(recipe))
        self.table.show_matrix(recipe.kind, as_array(recipe.matrix))
        with np.errstate(all="ignore"):
            admittance = recipe.port_admittance() if recipe.resistance > 0 else complex(np.nan)
        sheet = reciprocal(admittance) * recipe.sheet_width / (recipe.sheet_length or np.nan)
        self.facts.setText(
            tr(
                "Each port has Y0 = 1/R + jωC + 1/(jωL) = {y0}. Its sheet has Zs = Z0 w/ℓ = {zs} per square."
            ).format(y0=format_complex(admittance, "S"), zs=format_complex(sheet, "Ω"))
        )


PANEL = LumpedPortsEditor
