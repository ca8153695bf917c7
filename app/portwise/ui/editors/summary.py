"""A file or a frozen copy in one line, so that its charts get the room."""

from functools import partial

from portwise.document.recipes import Data
from portwise.i18n import tr
from portwise.ui.common import network_commands
from portwise.ui.common.panel import Panel
from portwise.ui.common.readouts import facts_text
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Line, Text, button, check_box, column, row, tooltip

_LONGEST_NAME = 40


class Summary(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.name = Text(bold=True)
        self.facts = Line(muted=True)
        self.match = button(tr("Match…"), partial(session.panel_wanted.emit, "match"))
        self.into_circuit = button(
            tr("Use in a new circuit"), partial(network_commands.put_in_new_circuit, session)
        )
        self.settings = button(
            tr("Read with settings…"), lambda: session.read_settings_wanted.emit(session.view.selected)
        )
        self.reloads = check_box(tr("Reload on change"), lambda on: session.follow(session.view.selected, on))
        self.reloads.setToolTip(tr("Read the file again whenever it changes on disk"))
        line = row(self.name, (self.facts, 1), self.reloads, self.match, self.into_circuit, self.settings)
        line.setContentsMargins(8, 3, 6, 3)
        line.setSpacing(8)
        self.setLayout(column(line))
        self.setFocusProxy(self.match)

    def show_session(self) -> None:
        session = self.session
        recipe = session.document.recipe(session.view.selected)
        name = session.document.name_of(session.view.selected)
        self.name.setText(name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…")
        self.name.setToolTip(tooltip(name))
        self.facts.show_line(facts_text(session.network) if session.network else session.why_nothing)
        self.match.setEnabled(session.network is not None)
        self.into_circuit.setEnabled(session.network is not None)
        for control in (self.reloads, self.settings):
            control.setVisible(isinstance(recipe, Data) and bool(recipe.path))
        self.reloads.setChecked(session.view.selected in session.followed)


PANEL = Summary
