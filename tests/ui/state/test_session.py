"""Notices, the selection, the marker, and results that are made in the background."""

import math
import threading

import pytest
from PySide6.QtWidgets import QApplication

from document.circuits import circuit, with_file, with_networks
from portwise import Network
from portwise.document import edits
from portwise.document.evaluation import Evaluator, TooSlow
from portwise.document.markers import Marker, Markers, Search
from portwise.document.project import Project
from portwise.document.view import View
from ui import user
from ui.cases import view_at
from ui.samples import PAD
from ui.state import bare


def edit(window):
    window.session.edit("edit", circuit("line"))


def select_another(window):
    user.new(window, "circuit")


@pytest.mark.parametrize("next_step", [edit, select_another])
def test_a_refusal_outlasts_looking_around_but_not_the_next_step(window, session, write, next_step):
    user.drop(window, [write("bad.s2p", PAD + "4 0 0 x 0 0 0 0 0")])
    session.move_marker(1.5e9)
    user.panel(window, "matrix")
    assert window.message.isVisible()
    next_step(window)
    user.wait(window)
    assert window.message.isHidden()


def test_a_failure_to_save_stays_until_a_save_succeeds(window, save_to, tmp_path):
    save_to(tmp_path / "absent" / "a.portwise")
    window.files.save()
    user.wait(window)
    edit(window)
    user.wait(window)
    assert window.message.isVisible()
    save_to(tmp_path / "a.portwise")
    window.files.save()
    assert window.message.isHidden()


def test_undo_and_redo_select_the_network_that_they_change(window, session):
    user.keys(window.workspace.editor.schematic, "Up")
    user.new(window, "matrix")
    selected = []
    for key in ("Ctrl+Z", "Ctrl+Y", "Ctrl+Z", "Ctrl+Z"):
        user.keys(window, key)
        selected.append(session.view.selected)
    assert selected == [0, 1, 0, 0]


def test_a_marker_beyond_a_circuits_data_says_why_there_is_no_reading(window, session):
    user.start(window, circuit(("network", {"network": 1}), start=with_file()))
    session.move_marker(9e9)
    user.wait(window)
    assert (session.network is not None, "500 MHz – 4 GHz" in window.readout.text()) == (True, True)


def test_a_message_that_came_with_no_edit_goes_with_the_first_one(qtbot):
    session = bare.session_with(qtbot, circuit())
    session.tell("Exported.")
    QApplication.processEvents()
    session.edit("edit", circuit("line"))
    session.flush()
    assert session.notice.text == ""


def test_a_claim_outlasts_edits_but_not_what_it_was_made_on(qtbot):
    session = bare.session_with(qtbot, with_file())
    claims = session.claim(), session.claim(0), session.claim(1)
    session.edit("rename", edits.change_item(session.document, 1, name="other"))
    assert [holds() for holds in claims] == [True, True, True]
    session.edit("delete", edits.remove_item(session.document, 1))
    assert [holds() for holds in claims] == [True, True, False]
    session.open(Project(with_file(), View()))
    assert [holds() for holds in claims] == [False, False, False]


def test_a_block_stays_selected_until_it_is_gone_or_another_network_is_selected(qtbot):
    session = bare.session_with(qtbot, circuit("series_r", start=with_file()), View(0, block=1))
    session.edit("add", circuit("series_r", "line", start=with_file()))
    session.select(0)
    assert (session.block.name, session.cascade) == ("R1", session.document.recipe(0))
    session.select(1)
    assert (session.view.block, session.block, session.cascade) == (None, None, None)
    session.select(0)
    session.look(block=2)
    session.undo_stack.undo()
    assert session.view.block is None


def selecting(session, *network_ids):
    """Where the marker is after each selection."""
    markers = []
    for network_id in network_ids:
        session.select(network_id)
        session.settle()
        markers.append(session.view.marker)
    return markers


def test_the_marker_goes_back_only_if_the_network_in_between_could_not_hold_it(qtbot):
    wide, narrow = Network([1e9, 9e9], 0.5), Network([4e9, 5e9, 6e9], 0.5)
    session = bare.session_with(qtbot, with_networks(wide, narrow), view_at(8e9, selected=1))
    assert selecting(session, 2, 1) == [5e9, 8e9]
    session.move_marker(4.5e9)
    assert selecting(session, 2) == [4.5e9]
    session.move_marker(5.5e9)
    assert selecting(session, 1) == [5.5e9]


def test_a_marker_beyond_a_circuits_sweep_stays_through_an_edit_but_not_a_selection(qtbot):
    session = bare.session_with(qtbot, with_file(Network([1e9, 9e9], 0.5)), view_at(8e9, selected=1))
    assert selecting(session, 0) == [2e9]
    session.move_marker(7e9)
    session.edit("add", circuit("series_r", start=session.document))
    session.settle()
    assert session.view.marker == 7e9


def test_an_edit_that_takes_the_data_from_under_the_marker_moves_it_to_the_middle(qtbot):
    session = bare.session_with(qtbot, with_file(Network([1e9, 9e9], 0.5)), view_at(8e9, selected=1))
    session.edit("reload", with_file(Network([4e9, 5e9, 6e9], 0.5)))
    session.settle()
    assert (session.view.marker, session.at_marker.f[0]) == (5e9, 5e9)


@pytest.mark.parametrize(("marker", "has_point"), [(2.5e9, True), (8e9, False)])
def test_beyond_its_sweep_only_the_selected_circuit_has_a_point_at_the_marker(qtbot, marker, has_point):
    session = bare.session_with(qtbot, with_networks(circuit("line").recipe(0)), View(0, overlaid=(1,)))
    session.move_marker(marker)
    session.settle()
    assert session.point_on_trace(0).f[0] == marker
    assert (session.point_on_trace(1) is not None) == has_point


def test_each_chart_has_the_marks_that_were_lent_to_it_until_they_are_taken_back(qtbot):
    session = bare.session_with(qtbot, circuit())
    session.set_overlay("smith", "match", ["arc"])
    session.set_overlay("smith", "amplifier", ["circle"])
    session.set_overlay("response", "match", ["trace"])
    assert (session.overlay("smith"), session.overlay("response")) == (["arc", "circle"], ["trace"])
    session.set_overlay("smith", "match", [])
    assert session.overlay("smith") == ["circle"]


class Slow:
    """Evaluations that are too slow for the window's thread, and that wait for `go`."""

    def __init__(self):
        self.clock, self.go, self.finished = bare.Clock(), threading.Event(), []


@pytest.fixture
def slow(session, monkeypatch):
    """The first of them has started, on a circuit with one line."""
    slow, evaluate = Slow(), Evaluator.evaluate

    def held(evaluator, document, marker, budget, progress, others):
        if budget < math.inf:
            raise TooSlow
        while not slow.go.wait(0.005):
            progress(0)
        progress(0)
        slow.finished.append(document)
        return evaluate(evaluator, document, marker, budget, progress, others)

    monkeypatch.setattr(Evaluator, "evaluate", held)
    monkeypatch.setattr("portwise.ui.state.jobs.time", slow.clock)
    session.edit("first", circuit("line"))
    session.flush()
    yield slow
    slow.go.set()


def test_a_slow_result_is_announced_when_it_arrives(session, slow, qtbot):
    announced = []
    session.changed.connect(lambda: announced.append(session.result.document))
    slow.go.set()
    qtbot.waitUntil(lambda: session.document in announced)


@pytest.mark.parametrize(("seconds", "is_finished"), [(0.1, True), (60, False)])
def test_work_that_an_edit_supersedes_is_dropped_only_once_it_has_run_long(
    session, slow, seconds, is_finished
):
    """Short work is finished, so that the plots keep moving while a value is tuned."""
    slow.clock.now += seconds
    session.edit("second", circuit("tee"))
    session.flush()
    slow.go.set()
    session.settle()
    assert slow.finished == [circuit("line")] * is_finished + [circuit("tee")]


def test_work_that_is_still_wanted_is_never_dropped(session, slow):
    slow.clock.now += 60
    session.flush()
    slow.go.set()
    session.worker.finish()
    assert session.is_current


def test_superseded_work_is_dropped_in_time_without_a_further_edit(session, slow, qtbot):
    session.edit("second", circuit("tee"))
    session.flush()
    slow.clock.now += 60
    qtbot.waitUntil(lambda: session.worker.seconds_running == 0)
    slow.go.set()
    session.settle()
    assert slow.finished == [circuit("tee")]


def test_a_moved_marker_is_evaluated_without_being_asked(qtbot):
    session = bare.session_with(qtbot, circuit("series_r"), view_at(2e9))
    with qtbot.waitSignal(session.changed):
        session.show(session.view.with_marker(1.5e9))
    assert session.result.at_marker[0].f.tolist() == [1.5e9]


def test_a_marker_that_tracks_follows_an_edit_with_no_plot_in_view(qtbot):
    markers = Markers((Marker(2e9, search=Search("maximum", "db(S21)", tracks=True)),))
    session = bare.session_with(qtbot, circuit("series_l"), View(0, markers=markers))
    assert session.view.marker == pytest.approx(1e9)
    session.edit("", circuit("series_c"))
    session.settle()
    assert session.view.marker == pytest.approx(3e9)
