"""Typing acts at once, and Escape restores the whole document."""

import cmath

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from document.circuits import circuit, everything, with_file, with_variables
from portwise import Network
from portwise.document import block_edits, edits
from portwise.document.project import Project
from portwise.document.view import View
from portwise.ui.shell.panels import TOOLS
from portwise.ui.state.draft import Draft
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.sliders import TuningSlider
from portwise.ui.widgets.table import Table
from ui import user
from ui.cases import view_at
from ui.state import bare

QUARTER_WAVE = circuit(
    ("line", {"length": 90, "length_unit": "°", "f0": 1e9, "z0": 100}), ("load", {"z": 200})
)


def escape(window):
    user.keys(window.focusWidget(), "Escape")


def type_on(field, text):
    """Without selecting what is there."""
    for character in text:
        QApplication.sendEvent(field, QKeyEvent(QEvent.Type.KeyPress, 0, user.PLAIN, character))
        user.wait(field)


@pytest.fixture
def length(window):
    user.start(window, Project(QUARTER_WAVE, view_at(2e9, block=1)))
    return window.workspace.editor.inspector.form.controls["length"]


def test_escape_restores_a_lines_unit_and_its_frequency(window, session, length):
    user.type_text(length, "30mm", enter=False)
    assert "Zin = 200 Ω" not in window.readout.text()
    escape(window)
    assert "Zin = 200 Ω" in window.readout.text()  # λ/2 at the marker
    assert (session.document, length.text()) == (QUARTER_WAVE, "90°")
    assert (session.undo_stack.count(), window.isWindowModified()) == (0, False)


def test_a_bad_entry_restores_them_too(window, session, length):
    user.type_text(length, "30mmx")
    assert session.document == QUARTER_WAVE


def test_what_was_typed_on_the_way_leaves_no_trace(window, session, length):
    user.type_text(length, "45m", enter=False)
    user.keys(length, "Backspace")
    type_on(length, "°")
    user.keys(length, "Return")
    assert session.document == block_edits.set_values(QUARTER_WAVE, 0, 1, length=45)
    assert session.undo_stack.count() == 1


def test_escape_after_a_save_still_restores(window, session, length, save_to, tmp_path):
    user.type_text(length, "30mm", enter=False)
    save_to(tmp_path / "a.portwise")
    window.files.save()
    escape(window)
    assert (session.document, window.isWindowModified()) == (QUARTER_WAVE, True)


def test_escape_keeps_what_was_entered_before(window, session, length):
    user.type_text(length, "45")
    user.type_text(length, "10", enter=False)
    escape(window)
    assert (session.document.cascade(0).blocks[0].values["length"], session.undo_stack.count()) == (45, 1)


def test_escape_keeps_a_file_that_arrived_during_the_typing(window, session, length, write):
    user.type_text(length, "45", enter=False)
    session.edit("open", edits.add_item(session.document, "late", with_file()[1].recipe))
    type_on(length, "0")
    escape(window)
    assert [item.name for item in session.document.items] == ["Circuit", "late"]
    assert session.document.cascade(0).blocks[0].values["length"] == 45


def test_escape_in_start_restores_stop_and_leaves_the_marker(window, session):
    session.move_marker(9e9)
    before = session.document
    user.type_text(window.sweep_bar.fields["start"], "5G", enter=False)
    assert session.document[0].sweep.stop == 5e9
    escape(window)
    assert (session.document, session.view.marker) == (before, 9e9)
    assert window.sweep_bar.fields["stop"].text() == "3 GHz"


def test_escape_in_a_matrix_removes_the_copy_and_its_message(window, session):
    before = session.document, session.view
    user.type_in_cell(user.panel(window, "matrix").cards["z"].table, 0, 0, "75", enter=False)
    assert (len(session.document.items), window.message.isVisible()) == (2, True)
    escape(window)
    assert (session.document, session.view, window.message.isVisible()) == (*before, False)


def test_the_first_digit_of_a_port_count_cuts_nothing_off(window, session):
    s = np.arange(16).reshape(4, 4) / 100
    user.start(window, Project(with_file(Network(2e9, s)), View(selected=1)))
    user.type_text(user.panel(window, "matrix").port_count, "10")
    assert_allclose(session.at_marker.s[0], np.pad(s, (0, 6)))


def test_the_first_digit_of_a_vswr_does_not_lose_the_angle(window):
    tool = user.simulated_measurement(window)
    angle = cmath.phase(tool.recipe.readings[2].reflection)
    user.type_in_cell(tool.table, 2, 4, "1.5")
    assert tool.recipe.readings[2].reflection == pytest.approx(cmath.rect(0.2, angle))


def test_escape_restores_a_setting_that_is_not_in_the_document(window, session):
    user.type_text(window.sweep_bar.marker, "1.5G", enter=False)
    assert session.view.marker == 1.5e9
    escape(window)
    assert (session.view.marker, window.sweep_bar.marker.text()) == (2.44e9, "2.44 GHz")


@pytest.mark.parametrize("key", ["matrix", "reference", "time_domain", *TOOLS, *range(12)])
def test_escape_restores_the_document_in_every_field_and_column(window, session, key):
    """`key` is a panel's, or the id of a network whose editor is meant."""
    document = with_variables(everything(), a="2 pF", b="2*a")
    user.start(window, Project(document, View(selected=1 if isinstance(key, str) else key, block=2)))
    if key == "optimise":
        session.select(0)
    area = user.panel(window, key) if isinstance(key, str) else window.workspace.editor
    if key == 0:
        area = window.centralWidget()
    before, steps = session.document, session.undo_stack.index()
    for field in area.findChildren(ValueField):
        if field.isVisible() and field.isEnabled():
            user.type_text(field, "3", enter=False)
            escape(window)
            assert session.document == before, field.accessibleName()
    for table in area.findChildren(Table):
        for column in range(len(table.cells.columns) if table.isVisible() and table.cells.rows else 0):
            parameter = table.cells.cell(table.model().index(0, column)).parameter
            if parameter and parameter.type not in ("choice", "flag"):
                user.type_in_cell(table, 0, column, "3", enter=False)
                escape(window)
                assert session.document == before, (table.accessibleName(), column)
    assert session.undo_stack.index() == steps


def scroll_the_block(window, qtbot):
    steps = window.session._gesture
    user.scroll(window.workspace.editor.schematic, window.workspace.editor.schematic.centre_of(2), 1)
    qtbot.waitUntil(lambda: window.session._gesture != steps)  # the pause that ends it


def drag_the_slider(window, qtbot):
    slider = window.workspace.editor.inspector.findChildren(TuningSlider)[0]
    handle = QPoint(round(6 + (slider.width() - 12) * slider.value() / 1000), slider.height() // 2)
    user.drag(slider, handle, handle + QPoint(10, 0))


def type_a_value(window, qtbot):
    field = window.workspace.editor.inspector.form.controls["capacitance"]
    user.type_text(field, f"{field.value * 2:g}")


def step_with_the_keys(window, qtbot):
    field = window.workspace.editor.inspector.form.controls["capacitance"]
    with qtbot.waitSignal(field.finished):
        user.keys(field, "Up")


def drag_the_arc(window, qtbot):
    chart = user.panel(window, "smith").chart
    ring = next(mark for mark in chart.marks if getattr(mark, "shape", "") == "ring")
    user.drag(chart, chart.position_of(ring.points), chart.position_of(ring.points + 0.1))


@pytest.mark.parametrize(
    "gesture", [scroll_the_block, drag_the_slider, type_a_value, step_with_the_keys, drag_the_arc]
)
def test_each_gesture_is_an_undo_step_of_its_own(window, session, qtbot, gesture):
    gesture(window, qtbot)
    after_the_first = session.document
    gesture(window, qtbot)
    assert session.undo_stack.count() == 2
    session.undo_stack.undo()
    assert session.document is after_the_first


def test_escape_leaves_a_message_that_was_there_before_the_typing(qtbot):
    session = bare.session_with(qtbot, before := circuit("series_r"))
    session.tell("Autosave failed.", is_lasting=True)
    draft = Draft(session)
    draft.apply(lambda: session.edit("type", circuit("line")))
    draft.take_back()
    assert (session.document, session.notice.text) == (before, "Autosave failed.")


def test_taking_back_an_entry_that_changed_nothing_leaves_what_has_happened_since(qtbot):
    session = bare.session_with(qtbot, QUARTER_WAVE, view_at(2e9))
    draft = Draft(session)
    session.move_marker(1.5e9)
    session.tell("Saved.")
    draft.take_back()
    assert (session.view.marker, session.notice.text) == (1.5e9, "Saved.")
