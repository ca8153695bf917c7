"""Pasting changes the cells that were pasted over, and no others."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from document.circuits import with_file
from portwise import Network
from portwise.document.project import Project
from portwise.document.view import View
from ui import user

S = np.arange(16).reshape(4, 4) / 100 + 0j


@pytest.fixture
def card(window):
    user.start(window, Project(with_file(Network(2e9, S)), View(selected=1)))
    return user.panel(window, "matrix").cards["s"]


def paste_at(table, row, column, text):
    table.setCurrentIndex(table.model().index(row, column))
    user.paste(table, text)


@pytest.mark.parametrize("text", ["0.5j", "0.5∠90\r\n", "0\t0.5\n", "[0.5j]", "(0, 0.5)"])
def test_one_number_goes_into_its_cell(session, card, text):
    paste_at(card.table, 2, 1, text)
    expected = S.copy()
    expected[2, 1] = 0.5j
    assert_allclose(session.at_marker.s[0], expected)


def test_a_smaller_matrix_goes_in_from_the_cell_on(session, card):
    paste_at(card.table, 2, 1, "1\t2\n3\t4")
    expected = S.copy()
    expected[2:, 1:3] = [[1, 2], [3, 4]]
    assert_allclose(session.at_marker.s[0], expected)


@pytest.mark.parametrize("cell", [(3, 0), (0, 3)])
def test_one_that_would_run_over_the_edge_is_refused(window, session, card, cell):
    before = session.document
    paste_at(card.table, *cell, "1\t2\n3\t4")
    assert ("don't fit" in window.message.label.text(), session.document is before) == (True, True)


def test_one_of_the_full_size_replaces_the_matrix_from_any_cell(session, card):
    paste_at(card.table, 2, 1, str(S.T.tolist()))
    assert_allclose(session.at_marker.s[0], S.T)


def test_the_menu_pastes_a_smaller_matrix_as_the_whole(window, session, card):
    QApplication.clipboard().setText("[0 1; 1 0]")
    (action,) = [each for each in card.findChildren(QAction) if each.text() == "Paste as the whole matrix"]
    action.trigger()
    user.wait(window)
    assert_allclose(session.at_marker.s[0], [[0, 1], [1, 0]])


@pytest.mark.parametrize("text", ["5e-3j", "(0, 5e-3)"])
def test_the_solvers_tables_keep_their_ports(window, text):
    lumped = user.new(window, "lumped_ports")
    paste_at(lumped.table, 0, 1, text)
    assert lumped.recipe.matrix == ((0.03, 0.005j), (0, 0.03))
    runs = user.new(window, "excitations")
    paste_at(runs.tables["currents"], 1, 0, text)
    assert (runs.recipe.currents, runs.recipe.voltages) == (((0.02, 0), (0.005j, 0.02)), ((1, 0), (0, 1)))


def test_one_position_leaves_the_other_readings(window):
    tool = user.simulated_measurement(window)
    before = tool.recipe.readings
    paste_at(tool.table, 0, 1, "1.5 mm")
    assert (tool.recipe.readings[0].position, tool.recipe.readings[1:]) == (1.5e-3, before[1:])


@pytest.mark.parametrize(
    ("text", "said"), [("25 nH", "not a value in Ω"), ("25\t-3j", "one value at a time")]
)
def test_a_table_that_takes_no_tables_says_what_was_wrong(window, session, text, said):
    before = session.document
    paste_at(user.panel(window, "reference").table, 0, 0, text)
    assert (said in window.message.label.text(), session.document is before) == (True, True)
