"""A derived network in one line: its source, and the step that is made from it."""

from functools import partial

from portwise.document.model import Item
from portwise.document.recipes import PlaneShift, PortSelection, ReferenceChange, TimeGate
from portwise.document.step_texts import Step, step_text
from portwise.i18n import tr
from portwise.ui.common import network_commands
from portwise.ui.common.panel import RecipePanel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Line, Text, button, column, row, without_mnemonic

_PANEL_OF = {
    ReferenceChange: "reference",
    PortSelection: "ports",
    PlaneShift: "planes",
    TimeGate: "time_domain",
}


class StepEditor(RecipePanel[Step]):
    RECIPE = tuple(_PANEL_OF)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.source = button("", self.guarded(self._select_source), tr("Select the source"))
        self.step = Line()
        self.change_step = button(tr("Change the step…"), self.guarded(self._open_its_panel))
        into_circuit = button(
            tr("Use in a new circuit"), partial(network_commands.put_in_new_circuit, session)
        )
        line = row(self.source, Text("→"), (self.step, 1), self.change_step, into_circuit)
        line.setContentsMargins(6, 3, 6, 3)
        line.setSpacing(8)
        self.setLayout(column(line))
        self.setFocusProxy(self.change_step)

    def _select_source(self) -> None:
        self.session.select(self.recipe.source)

    def _open_its_panel(self) -> None:
        self.session.panel_wanted.emit(_PANEL_OF[type(self.recipe)])

    def show_item(self, item: Item, recipe: Step) -> None:
        self.source.setText(without_mnemonic(self.session.document.name_of(recipe.source)[:40]))
        self.step.show_line(step_text(recipe))


PANEL = StepEditor
