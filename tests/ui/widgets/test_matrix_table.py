import numpy as np
import pytest

from portwise import Network
from portwise.core.pairs import PortMode
from portwise.ui.widgets.matrix_table import MatrixTable, MatrixView, equation, why_missing
from ui import screen, user
from ui.state import bare


@pytest.mark.parametrize(
    ("kind", "ports", "text"),
    [
        ("z", 2, "V = Z I"),
        ("s", 3, "b = S a"),
        ("h", 2, "[V1; I2] = H [I1; V2]"),
        ("abcd", 4, "[V1; V2; I1; I2] = F [V3; V4; −I3; −I4]"),
        ("abcd", 6, "[V1; …; I3] = F [V4; …; −I6]"),
    ],
)
def test_a_forms_equation_names_its_quantities_or_the_first_and_last_of_many(kind, ports, text):
    assert equation(kind, ports) == text


@pytest.mark.parametrize(
    ("kind", "cause"),
    [
        ("z", "port currents"),
        ("y", "port voltages"),
        ("abcd", "S21 is zero"),
        ("t", "S21 is zero"),
        ("s", "oscillate"),
        ("h", "ties this form's inputs"),
    ],
)
def test_each_form_has_its_own_reason_not_to_exist(kind, cause):
    assert cause in why_missing(kind)


@pytest.fixture
def table(qtbot):
    return bare.shown(qtbot, MatrixTable("Matrix", lambda row, column, value: None))


def cells(table):
    ports = range(len(table.cells.rows))
    return {
        (row, column): table.cells.cell(table.model().index(row, column)) for row in ports for column in ports
    }


def test_the_headings_count_ports_from_one_or_name_their_modes(table):
    table.show_matrix("z", np.eye(2))
    assert (screen.row_headings(table), screen.column_headings(table)) == (["V1", "V2"], ["I1", "I2"])
    table.modes = (PortMode("d", 0), PortMode("c", 0))
    table.show_matrix("z", np.eye(2))
    assert screen.row_headings(table) == ["Vd1", "Vc1"]


def test_an_entry_has_four_digits_or_three_where_they_would_not_fit(table):
    table.show_matrix("z", np.array([[12.34 + 56.78j, 0], [0, -1.234e-30 + 5.678e-30j]]))
    assert screen.cell_value(table, 0, 0, "Ω") == 12.34 + 56.78j
    assert screen.cell_value(table, 1, 1, "Ω") == pytest.approx(-1.23e-30 + 5.68e-30j, abs=0)


def test_only_the_diagonal_entries_of_the_marked_ports_stand_out(table):
    table.show_matrix("z", np.eye(3), marked=[1])
    assert [at for at, cell in cells(table).items() if cell.is_marked] == [(1, 1)]


def test_each_entry_of_a_typed_matrix_has_its_own_place_and_takes_its_own_unit(table):
    table.place = ("recipe", "matrix")
    table.show_matrix("abcd", np.eye(2))
    assert cells(table)[0, 1].place == ("recipe", "matrix", 0, 1)
    assert [cell.parameter.unit for cell in cells(table).values()] == ["", "Ω", "S", ""]


def test_a_view_shows_the_matrix_or_why_there_is_none(qtbot):
    view = bare.shown(qtbot, MatrixView("Z"))
    view.show_network(Network.from_matrix("z", 1e9, 30 - 40j))
    assert (view.table.isVisible(), view.reason.text()) == (True, "")
    assert user.cell_text(view.table, 0, 0) == "30 − j40 Ω"
    view.show_network(Network(1e9, [[0, 1], [1, 0]]))
    assert (view.table.isVisible(), view.reason.text()) == (False, why_missing("z"))
    view.show_network(None, "No network.")
    assert (view.table.isVisible(), view.reason.text()) == (False, "No network.")
