"""Values as a textbook writes them, in fields and tables."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtWidgets import QApplication

from document.circuits import circuit
from portwise.document.measurement import Measurement
from portwise.document.project import Project
from portwise.document.recipes import LumpedPorts, TypedMatrix
from ui import screen, user
from ui.cases import LIGHT_SPEED, NEC2_Y, NEC2_Z, as_pasted, input_reflection, view_at, with_recipe


def field_of(window, kind, key, **values):
    user.start(window, Project(circuit((kind, values)), view_at(1e9, block=1)))
    return window.workspace.editor.inspector.form.controls[key]


def test_a_bare_number_keeps_the_unit_and_its_reading_is_shown_while_it_is_typed(window, session):
    field = field_of(window, "series_c", "capacitance", capacitance=2e-12)
    user.type_text(field, "3650", enter=False)
    assert (session.block.values["capacitance"], field.reading) == (3.65e-9, "3.65 nF")
    assert "= 3.65 nF" in screen.visible_texts(window)
    user.keys(field, "Return")
    assert "= 3.65 nF" not in screen.visible_texts(window)
    user.type_text(field, "100/8")
    assert field.text() == "12.5 nF"
    user.type_text(field, "2 pF", enter=False)
    assert field.reading == ""


def test_a_variable_that_is_defined_or_retyped_with_a_bare_number_keeps_the_unit(window, session):
    user.type_text(field_of(window, "series_c", "capacitance", capacitance=2e-12), "C0 = 3")
    assert session.block.values["capacitance"] == 3e-12
    user.type_text(window.workspace.variables.rows[0].field, "4.5")
    assert session.block.values["capacitance"] == 4.5e-12


def test_a_coax_takes_its_length_in_its_own_wavelengths(window, session):
    user.type_text(field_of(window, "coax", "length", er=4.0, resistivity=0.0), "λ/4")
    assert session.block.values["length"] == pytest.approx(LIGHT_SPEED / 8e9, rel=1e-6)


def test_the_optimisers_bounds_of_a_line_in_metres_take_degrees(window, session):
    field_of(window, "line", "length", length=0.03, velocity_factor=0.5)
    session.look(block=None)
    table = user.panel(window, "optimise").variables
    user.type_in_cell(table, 0, screen.column_headings(table).index("Highest"), "90°")
    assert session.item.tunings[0].high == pytest.approx(LIGHT_SPEED / 8e9)


def test_enter_goes_down_each_column_of_a_matrix_and_shift_enter_back(window, session):
    user.start(window, with_recipe(TypedMatrix("z", ((0j, 0j), (0j, 0j)))))
    window.workspace.focus_editor()
    for text in ("1", "100/4", "(3, -4)"):
        user.type_on(text)
    user.type_on("9", "Shift+Return")
    user.type_on("2*(3+j4)")
    assert session.item.recipe.matrix == ((1, 6 + 8j), (25, 9))
    assert QApplication.focusWidget() is window.workspace.editor.table


def test_typing_in_the_blank_row_adds_a_dipole_and_escape_takes_it_back(window, session):
    table = user.new(window, "dipoles").table
    assert screen.blank_row(table) == [""] * 5
    user.type_in_cell(table, 2, 0, "9.369", enter=False)
    assert [wire.length for wire in session.item.recipe.wires][2:] == [9.369e-3]
    user.keys(QApplication.focusWidget(), "Escape")
    assert len(session.item.recipe.wires) == session.network.ports == 2
    user.type_in_cell(table, 2, 0, "λ/4")
    assert session.item.recipe.wires[2].length == pytest.approx(LIGHT_SPEED / session.view.marker / 4)
    assert (table.currentIndex().row(), screen.blank_row(table)) == (3, [""] * 5)
    user.press_button(window.workspace.editor, "Remove")
    assert len(session.item.recipe.wires) == 2


def test_typing_in_the_blank_row_adds_a_section(window, session):
    table = user.new(window, "stripline").table
    user.type_in_cell(table, 2, 0, "3")
    assert [strip.width for strip in session.item.recipe.strips] == [2e-3, 8e-3, 3e-3]


def test_a_reading_is_unused_until_it_is_filled(window, session):
    readings = user.new(window, "measurement").table
    for sixteenth in range(3):
        user.type_on(str(input_reflection(-np.exp(-1j * np.pi * sixteenth / 4))))
    fitted = session.network.s.copy()
    user.type_in_cell(readings, 3, 1, "λ/5")
    user.type_in_cell(readings, 3, 4, "3")
    assert screen.row_texts(readings, 3)[1:] == ["0.2λ", "1∠36°", "", "3", "", ""]
    assert_allclose(session.network.s, fitted)
    user.type_in_cell(readings, 3, 5, "λ/8")
    assert user.cell_text(readings, 3, 3) == "0.5∠−90°"
    assert abs(session.network.s - fitted).max() > 0.01


def test_after_a_position_in_metres_the_next_is_a_sixteenth_of_a_wavelength_on(window, session):
    user.start(window, with_recipe(Measurement(wavelength=0.032)))
    readings = window.workspace.editor.table
    user.type_in_cell(readings, 0, 1, "10 mm")
    assert screen.blank_row(readings)[1] == "12 mm"
    user.type_in_cell(readings, 1, 1, "15")
    assert screen.blank_row(readings)[1] == "20 mm"
    user.type_in_cell(readings, 2, 1, "90°")
    assert screen.column_texts(readings, 1) == ["10 mm", "15 mm", "0.25λ"]
    assert screen.blank_row(readings)[1] == "0.3125λ"


@pytest.mark.parametrize(("kind", "matrix"), [("y", NEC2_Y), ("z", NEC2_Z)])
def test_a_table_of_y_beside_z_is_pasted_in_the_chosen_form(window, session, kind, matrix):
    user.start(window, with_recipe(LumpedPorts(2.45e9, kind, ((1 + 0j,),))))
    user.paste(window.workspace.editor.table, "Y:1 Y:2 Z:1 Z:2\n" + as_pasted(np.hstack([NEC2_Y, NEC2_Z])))
    assert_allclose(session.item.recipe.matrix, matrix)


def test_a_formula_is_pasted_into_a_cell_but_two_numbers_are_no_difference(window, session):
    user.start(window, with_recipe(TypedMatrix("y", ((0.02 + 0j, 0j), (0j, 0.02 + 0j)))))
    window.workspace.focus_editor()
    table = window.workspace.editor.table
    user.paste(table, "100/4")
    assert session.item.recipe.matrix[0][0] == 25
    user.paste(table, "3 -2")
    assert session.item.recipe.matrix[0][0] == 3 - 2j


def test_a_stub_match_is_given_in_wavelengths_too(window, session):
    user.start(window, Project(circuit(("load", {"z": 100})), view_at(1e9)))
    tool = user.panel(window, "match")
    user.choose(tool.family, "stub")
    # On the circle g = 1, tan βd = √(RL/Z0).
    degrees = np.degrees(np.arctan(np.sqrt(2)))
    assert any(
        f"{degrees:.4g}° = {degrees / 360:.4g}λ" in text for text in screen.column_texts(tool.table, 0)
    )
