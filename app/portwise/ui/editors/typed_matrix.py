"""A typed matrix, in the form that it was typed in."""

from functools import partial

from portwise.core.forms import FORMS, form
from portwise.document.matrices import as_array, changed_matrix, with_entry
from portwise.document.model import Item
from portwise.document.recipes import TypedMatrix
from portwise.i18n import tr
from portwise.ui.common import network_commands
from portwise.ui.common.panel import RecipePanel
from portwise.ui.common.readouts import facts_text
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Text, button, column, holding, row, scrolling
from portwise.ui.widgets.matrix_table import MatrixTable, equation, parse_in_form, pasted_at


class TypedMatrixEditor(RecipePanel[TypedMatrix]):
    RECIPE = TypedMatrix

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title = Text(bold=True)
        self.facts = Text(wrap=True, muted=True)
        self.table = self.editing(MatrixTable(tr("Typed matrix"), self._type))
        self.table.place = ("recipe", "matrix")
        self.table.pasted.connect(lambda text: self.guarded(partial(self._paste, text))())
        buttons = row(
            button(tr("Other forms…"), partial(session.panel_wanted.emit, "matrix")),
            button(tr("Use in a new circuit"), partial(network_commands.put_in_new_circuit, session)),
            None,
        )
        beside = holding(column(self.facts, buttons, None), width=360)
        self.setLayout(row((scrolling(column(self.title, self.table, None)), 1), beside, margin=6))
        self.setFocusProxy(self.table)

    def opened(self) -> None:
        if not self.table.currentIndex().isValid():
            self.table.setCurrentIndex(self.table.cells.index(0, 0))

    def _type(self, row: int, column: int, value: complex) -> None:
        self.change("cell", matrix=with_entry(as_array(self.recipe.matrix), row, column, value))

    def _paste(self, text: str) -> None:
        recipe = self.recipe
        pasted = parse_in_form(text, recipe.kind)
        matrix = pasted_at(as_array(recipe.matrix), pasted, self.table.currentIndex())
        self.session.set_recipe(self.session.view.selected, changed_matrix(recipe, recipe.kind, matrix), None)

    def show_item(self, item: Item, recipe: TypedMatrix) -> None:
        matrix = as_array(recipe.matrix)
        network = self.session.network
        facts = [facts_text(network)] if network else []
        hint = tr("It is the same at every frequency. The Matrix tab sets its ports and reference.")
        self.facts.setText("\n".join([*facts, hint]))
        try:
            form(recipe.kind, len(matrix))
        except ValueError as error:  # only in a project that was edited by hand
            self.title.setText(str(error))
            self.table.show_rows([], [])
            return
        self.title.setText(f"{tr(FORMS.get(recipe.kind, 'Mixed'))}:   {equation(recipe.kind, len(matrix))}")
        self.table.show_matrix(recipe.kind, matrix)


PANEL = TypedMatrixEditor
