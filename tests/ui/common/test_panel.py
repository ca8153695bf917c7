import pytest

from document.circuits import circuit, with_file, with_variables
from portwise import Network
from portwise.document.cascade import Cascade
from portwise.document.model import Document
from portwise.document.parameters import Parameter
from portwise.document.recipes import PlaneShift
from portwise.ui.common.panel import DerivingPanel, Panel, RecipePanel
from portwise.ui.widgets.form import Form
from ui import user
from ui.state import bare


class CircuitNames(RecipePanel[Cascade]):
    RECIPE = Cascade

    def __init__(self, session):
        super().__init__(session)
        self.names = []

    def show_item(self, item, recipe):
        self.names.append(item.name)


class Shifter(DerivingPanel[PlaneShift]):
    RECIPE, NAME = PlaneShift, "{name}, moved"

    def unchanged(self, source):
        return PlaneShift(source, ())


@pytest.mark.parametrize(
    ("f", "is_same"), [([1e9, 2.5e9, 3e9], True), ([1e9, 2e9, 4e9], False), ([0, 2e9, 3e9], False)]
)
def test_a_plots_subject_changes_with_either_end_of_the_band(qtbot, f, is_same):
    session = bare.session_with(qtbot, with_file(Network([1e9, 2e9, 3e9], 0)))
    session.select(1)
    qtbot.addWidget(panel := Panel(session))
    before = panel.subject()
    session.edit("reload", with_file(Network(f, 0.5)))
    session.settle()
    assert (panel.subject() == before) == is_same


def test_a_joined_form_knows_the_variables_and_its_refusals_are_told(qtbot):
    session = bare.session_with(qtbot, with_variables(circuit(), R0="30 Ω"))
    qtbot.addWidget(panel := Panel(session))
    form = bare.shown(qtbot, panel.editing(Form([Parameter("r", "R", 1.0, "Ω")])))
    user.type_text(form.controls["r"], "2*R0")
    form.refused.emit("It is in use.")
    assert (form.values["r"], session.notice.text, session.notice.is_error) == (60, "It is in use.", True)


def test_an_editor_neither_shows_nor_changes_a_network_of_another_kind(qtbot):
    session = bare.session_with(qtbot, document := with_file())
    qtbot.addWidget(panel := CircuitNames(session))
    panel.refresh()
    session.select(1)
    panel.refresh()
    with pytest.raises(ValueError, match="Another network is selected"):
        panel.change(blocks=())
    assert (panel.names, session.document) == (["Circuit"], document)


def test_nothing_is_derived_where_there_is_no_network(qtbot):
    qtbot.addWidget(panel := Shifter(bare.session_with(qtbot, Document())))
    with pytest.raises(ValueError, match="There is no network"):
        panel.change()
