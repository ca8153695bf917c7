"""What makes one step of undo. The set-up of plots and markers is work too, and is undone."""

import pytest

from document.circuits import circuit, value_in, with_networks
from portwise import Network
from portwise.document.recipes import Data
from portwise.document.view import Axis
from ui import user
from ui.cases import plotting
from ui.state import bare


def test_replacing_the_plots_is_undone_without_touching_the_document(window, session):
    response = user.response_for(
        window, circuit("series_r"), plotting("phase(S21)", "delay(S21)", x=Axis(2e9))
    )
    document, before = session.document, session.view
    user.pick(response.plots_menu, "Replace all by", "Gain and stability")
    after = session.view
    assert (window.isWindowModified(), session.undo_stack.undoText()) == (True, "Change the plots")
    user.keys(window, "Ctrl+Z")
    assert (session.view, session.document is document, window.isWindowModified()) == (before, True, False)
    user.keys(window, "Ctrl+Y")
    assert session.view == after != before


def test_adding_a_marker_is_a_step_but_moving_or_choosing_one_is_none(window, session):
    response = user.response_for(window, circuit("series_r"))
    user.type_text(window.sweep_bar.marker, "1.5G")
    assert not window.isWindowModified()
    user.type_text(response.markers.adder, "2.5G")
    user.click(response.markers.table, user.cell_centre(response.markers.table, 0, 1))
    assert (session.undo_stack.count(), session.undo_stack.undoText()) == (1, "Change the markers")
    session.undo_stack.undo()
    assert [marker.x for marker in session.view.markers.all] == [1.5e9]


def test_undoing_another_step_leaves_the_markers_where_they_are_now(window, session):
    response = user.response_for(window, circuit("series_r"))
    user.type_text(response.choosers.formulas, "K")
    user.type_text(window.sweep_bar.marker, "1.5G")
    session.undo_stack.undo()
    assert (session.view.plot.traces, session.view.marker) == (("db(S11)", "db(S21)"), 1.5e9)


def test_a_typed_limit_is_one_step_and_so_is_a_turn_of_the_wheel_and_escape_is_none(window, session):
    response = user.response_for(window, circuit("series_r"))
    user.click(response.shows_axes)
    field = response.y_fields.low
    user.type_text(field, "-25", enter=False)
    user.keys(field, "Escape")
    assert (session.undo_stack.count(), session.view.plot.y) == (0, Axis())
    user.type_text(field, "-50")
    for _ in range(3):
        user.scroll(field, field.rect().center(), -1)
    assert (session.undo_stack.count(), session.view.plot.y) == (2, Axis(-53))
    session.undo_stack.undo()
    assert session.view.plot.y == Axis(-50)


def test_a_gate_and_the_trace_that_it_fixes_are_one_step(window, session):
    user.start(window, circuit(("line", {"length": 0.3}), "open"))
    before = session.view.time
    user.click(user.panel(window, "time_domain").add_gate)
    session.undo_stack.undo()
    assert (len(session.document.items), session.view.time, session.undo_stack.canUndo()) == (
        1,
        before,
        False,
    )


def resistor(ohms):
    return circuit(("series_r", {"resistance": ohms}))


def undone_one_by_one(session):
    """The resistance after each undo."""
    found = []
    while session.undo_stack.canUndo():
        session.undo_stack.undo()
        found.append(value_in(session.document, 1, "resistance"))
    return found


@pytest.mark.parametrize(
    ("gestures", "undone"),
    [(["a", "a", "a"], [0]), (["a", "a", "b"], [2, 0]), ([None, None, "a"], [2, 1, 0])],
)
def test_only_neighbouring_edits_of_one_gesture_are_one_step(qtbot, gestures, undone):
    session = bare.session_with(qtbot, resistor(0))
    for ohms, gesture in enumerate(gestures, 1):
        session.edit("tune", resistor(ohms), gesture)
    assert undone_one_by_one(session) == undone


def test_a_gesture_that_has_ended_is_not_continued(qtbot):
    session = bare.session_with(qtbot, resistor(0))
    session.edit("tune", resistor(1), "wheel")
    session.end_gesture()
    session.edit("tune", resistor(2), "wheel")
    assert undone_one_by_one(session) == [1, 0]


def test_changes_of_a_recipe_without_a_gesture_are_a_step_each(qtbot):
    session = bare.session_with(qtbot, resistor(0))
    for ohms in (1, 2):
        session.set_recipe(0, resistor(ohms).recipe(0), None)
    assert undone_one_by_one(session) == [1, 0]


def test_redoing_an_addition_selects_the_added_network_among_many(qtbot):
    session = bare.session_with(qtbot, with_networks(Network(2e9, 0), Network(2e9, 0)))
    added = session.add_network("new", Data(Network(2e9, 0.5)))
    session.undo_stack.undo()
    assert session.view.selected == 0
    session.undo_stack.redo()
    assert session.view.selected == added == 3


def test_redoing_selects_the_network_that_was_edited_or_the_one_that_was_added(qtbot):
    session = bare.session_with(qtbot, with_networks(Network(2e9, 0.5)), plotting())
    session.edit("", circuit("series_r", start=session.document))
    session.edit("", with_networks(Network(2e9, 0.1), start=session.document))
    assert session.view.selected == 0
    session.undo_stack.setIndex(0)
    for selected in (0, 2):
        session.undo_stack.redo()
        assert session.view.selected == selected
