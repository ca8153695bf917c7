"""The set-up of plots and markers is work: it is undone, and asked about before it is lost."""

from document.circuits import circuit
from portwise.document.view import Axis
from ui import user
from ui.cases import plotting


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
