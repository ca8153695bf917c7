"""Formulas in fields, and the list of variables."""

import pytest
from PySide6.QtTest import QTest

from document.circuits import circuit, following, value_in, with_variables
from portwise.document.model import Variable
from portwise.document.project import Project
from portwise.document.view import View
from ui import user

TWO_CAPACITORS = circuit("series_c", "shunt_c", "line", ("load", {"z": 50}))


def field(window, place, key="capacitance"):
    user.select_block(window, place)
    return window.workspace.editor.inspector.form.controls[key]


def capacitances(session):
    return [value_in(session.document, block, "capacitance") for block in (1, 2)]


@pytest.fixture
def rows(window):
    """C1 is c, and C2 is d = 2c."""
    document = with_variables(TWO_CAPACITORS, c="3 pF", d="2*c")
    document = following(following(document, 1, "capacitance", "c"), 2, "capacitance", "d")
    user.start(window, Project(document, View()))
    return window.workspace.variables.rows


def test_a_field_defines_a_variable_in_its_own_unit_and_another_uses_it(window, session):
    user.start(window, TWO_CAPACITORS)
    user.type_text(field(window, 1), "Cm = 3p")
    user.type_text(field(window, 2), "2*Cm")
    assert session.document.variables == (Variable("Cm", "3 pF"),)
    assert (capacitances(session), session.undo_stack.count()) == ([3e-12, 6e-12], 2)
    assert field(window, 2).text() == "2*Cm"


def test_a_length_takes_a_quarter_wave(window, session):
    user.start(window, TWO_CAPACITORS)
    user.type_text(field(window, 3, "length"), "λ/4")
    assert window.workspace.editor.inspector.facts.text() == "90° at 2 GHz"


def test_an_unknown_name_is_marked_in_place_and_the_value_stands(window, session, rows):
    before = session.document
    user.type_text(capacitor := field(window, 1), "2*nope")
    assert ("nope" in capacitor.problem, session.document) == (True, before)


def test_a_circle_is_marked_in_place(session, rows):
    before = session.document
    user.type_text(rows[0].field, "d/2")
    assert ("circle" in rows[0].field.problem, session.document) == (True, before)


def test_a_bare_number_keeps_the_unit_and_all_that_follow_move(session, rows):
    user.type_text(rows[0].field, "5p")
    assert (capacitances(session), rows[0].field.text()) == ([5e-12, 10e-12], "5 pF")
    assert (rows[1].field.text(), rows[1].result.text()) == ("2*c", "= 10 pF")


def test_a_value_that_a_block_cannot_take_is_refused_with_its_name(session, rows):
    user.type_text(rows[0].field, "-1p")
    assert ("C1" in rows[0].field.problem, capacitances(session)) == (True, [3e-12, 6e-12])


def test_only_a_plain_value_has_a_slider_and_it_reaches_a_decade(session, rows):
    assert [row.slider.isVisible() for row in rows] == [True, False]
    user.keys(rows[0].slider, "End")
    assert capacitances(session) == pytest.approx([30e-12, 60e-12], abs=0)
    user.keys(rows[1].field, "Up")
    assert "follows a formula" in rows[1].field.problem


def test_the_wheel_over_a_block_turns_the_variable_behind_it(window, session, rows):
    schematic = window.workspace.editor.schematic
    user.scroll(schematic, schematic.centre_of(2), 1)
    user.wait(window)
    assert capacitances(session) == pytest.approx([3.06e-12, 6.12e-12], abs=0)


def test_so_do_its_fields_keys(window, session, rows):
    user.keys(capacitor := field(window, 2), "Up")
    assert (capacitances(session), capacitor.text()) == (pytest.approx([3.06e-12, 6.12e-12], abs=0), "d")


def test_a_typed_number_frees_the_value_even_if_it_is_the_same(window, session, rows):
    user.type_text(field(window, 1), "3p")
    user.type_text(rows[0].field, "4p")
    assert capacitances(session) == [3e-12, 8e-12]


def test_renaming_renames_the_uses(window, session, rows):
    user.type_text(rows[0].name, "dx")  # on the way it is "d", which is taken
    assert (rows[1].field.text(), field(window, 1).text(), session.undo_stack.count()) == ("2*dx", "dx", 1)


def test_a_variable_in_use_is_not_deleted(window, session, rows):
    user.click(rows[1].remove)
    assert ("d is used by Circuit" in window.message.label.text(), len(session.document.variables)) == (
        True,
        2,
    )


def test_adding_naming_and_deleting(window, session):
    panel = window.workspace.variables
    user.click(panel.add_button)
    user.type_text(window.focusWidget(), "L0")
    user.type_text(panel.rows[0].field, "30 mm")
    assert session.document.variables == (Variable("L0", "30 mm"),)
    user.click(panel.rows[0].remove)
    assert (session.document.variables, panel.rows) == ((), [])


def test_a_sweep_follows_a_variable(window, session):
    user.start(window, with_variables(TWO_CAPACITORS, f0="2 GHz"))
    user.type_text(window.sweep_bar.fields["stop"], "2*f0")
    user.type_text(window.workspace.variables.rows[0].field, "3G")
    assert (session.network.f[-1], window.sweep_bar.fields["stop"].text()) == (6e9, "2*f0")


def test_a_long_name_is_shown_whole(window):
    user.start(window, with_variables(TWO_CAPACITORS, section_len="3 mm"))
    name = window.workspace.variables.rows[0].name
    assert name.width() > name.fontMetrics().horizontalAdvance("section_len")


def test_a_formula_is_shown_with_its_result_and_a_plain_value_alone(rows):
    assert [row.field.text() for row in rows] == ["3 pF", "2*c"]
    assert [row.result.text() for row in rows if row.result.isVisible()] == ["= 6 pF"]


def test_a_sum_that_names_no_variable_is_shown_as_its_value(window):
    user.start(window, with_variables(circuit(), c="2 * 1.5 pF"))
    assert window.workspace.variables.rows[0].field.text() == "3 pF"


@pytest.mark.parametrize(("typed", "reading"), [("2*(3+j4) ohm", "6 + j8 Ω"), ("2*5 nH", "10 nH")])
def test_a_variable_that_becomes_another_kind_of_value_is_read_as_that(window, typed, reading):
    user.start(window, with_variables(TWO_CAPACITORS, c="3 pF"))
    entry = window.workspace.variables.rows[0].field
    entry.setFocus()
    entry.selectAll()
    QTest.keyClicks(entry, typed)
    assert entry.reading == reading
