import shutil

import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from portwise import Network
from portwise.document.model import Document
from portwise.document.project import Project
from portwise.document.recipes import NecDeck
from ui import screen, user
from ui.cases import NEC2_Z, view_at, with_recipe
from ui.editors.results import matrix_table, open_all, shown_matrix


@pytest.mark.skipif(not shutil.which("nec2c"), reason="nec2c is not installed")
def test_a_deck_runs_and_says_when_its_result_is_stale(window, session):
    user.start(window, Project(Document(), view_at(2450e6)))
    tool = user.new(window, "nec")
    user.press_button(tool, "Run nec2c")
    assert_allclose(shown_matrix(window, "z"), NEC2_Z, atol=0.01)
    assert session.view.selected == 1
    assert "Run it again" not in window.notes.label.text()

    user.keys(tool.editor, "Space")
    assert "Run it again" in window.notes.label.text()


def test_typing_edits_the_deck_and_undo_brings_it_back(window, session):
    solved = Network.from_matrix("z", [1e9, 2e9], [[[10]], [[20]]])
    user.start(window, with_recipe(NecDeck("CE", "CE", solved)))
    tool = window.workspace.editor
    assert screen.row_texts(matrix_table(window, "z"), 0) == ["20 Ω"]

    QTest.keyClicks(tool.editor, "CM")
    QTest.keyClick(tool.editor, Qt.Key.Key_Return)
    user.wait(window)
    assert session.document.recipe(1).deck == "CM\nCE"

    session.undo_stack.undo()
    user.wait(window)
    assert tool.editor.toPlainText() == "CE"


def test_a_deck_that_cannot_run_says_why_and_changes_nothing(window, session):
    user.start(window, with_recipe(NecDeck("CE")))
    tool = window.workspace.editor
    before = session.document
    user.press_button(tool, "Run nec2c")
    assert "an EX card for each port" in tool.problem.text()
    assert session.document is before


def test_the_saved_deck_feeds_each_port_in_a_run_of_its_own(window, save_to, tmp_path):
    tool = user.new(window, "nec")
    save_to(tmp_path / "runs.nec")
    user.press_button(tool, "Save runs…")
    cards = [line.split() for line in (tmp_path / "runs.nec").read_text().splitlines()]
    assert [card[0] for card in cards if card[0] in ("GW", "EX", "XQ")] == [
        "GW",
        "GW",
        "EX",
        "XQ",
        "EX",
        "XQ",
    ]
    assert [card[2:4] for card in cards if card[0] == "EX"] == [["1", "7"], ["2", "7"]]


def test_a_deck_that_has_not_been_run_is_no_error(window, session):
    tool = user.new(window, "nec")
    assert not any(each.isVisible() for each in (window.notes, window.message, tool.problem))
    assert user.panel(window, "response").plot.message == "The deck has not been run yet."
    assert "Each EX card marks a port" in tool.facts.text()


def test_each_deck_has_its_own_text_facts_and_undo_steps(window, session):
    tool = open_all(window, NecDeck("CM A", "CM A", Network(2e9, [0.5])), NecDeck("CM B"))
    assert tool.facts.text().startswith("1-port")
    QTest.keyClicks(tool.editor, "x")
    session.select(2)
    user.wait(window)
    assert tool.editor.toPlainText() == "CM B"
    assert "1-port" not in tool.facts.text()

    QTest.keyClicks(tool.editor, "y")
    session.undo_stack.undo()
    assert [item.recipe.deck for item in session.document.items] == ["xCM A", "CM B"]


def test_a_problem_shows_only_with_the_deck_that_had_it(window, session):
    tool = open_all(window, NecDeck("CE"), NecDeck("CE"))
    tool.run.click()
    session.select(2)
    session.flush()  # before the run's outcome arrives
    tool.worker.finish()
    assert not tool.problem.isVisible()

    user.select_network(window, 0)
    assert tool.problem.isVisible()
    assert "an EX card for each port" in tool.problem.text()
    user.keys(tool.editor, "Space")
    assert not tool.problem.isVisible()
