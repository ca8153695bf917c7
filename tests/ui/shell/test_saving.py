"""Work is never lost on the way out: saving, closing, and beginning something else."""

import os
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QUrl

from document.circuits import circuit
from formats.samples import NEC_RUNS, NEC_TITLE
from portwise import Network
from portwise.document import block_edits
from portwise.document.model import Document
from portwise.document.project import Project, load_project, save_project
from portwise.document.recipes import Data
from portwise.document.view import View
from portwise.ui.shell import saving
from portwise.ui.shell.files import Files
from portwise.ui.state.preferences import recent_files
from portwise.ui.widgets import choosing
from ui import held, user
from ui.samples import PAD
from ui.state import bare

needs_byte_names = pytest.mark.skipif(sys.platform != "linux", reason="only Linux takes any bytes as a name")
SHIFT_JIS = os.fsdecode("測定".encode("cp932")) if sys.platform == "linux" else ""


def type_capacitance(window, text):
    user.type_text(window.workspace.editor.inspector.form.controls["capacitance"], text)


def capacitance_in(document):
    return document.cascade(0).blocks[1].values["capacitance"]


def close(window, tmp_path):
    window.close()


def begin_anew(window, tmp_path):
    user.keys(window, "Ctrl+N")


def open_another(window, tmp_path):
    save_project(Project(circuit("series_r"), View()), tmp_path / "other.portwise")
    user.drop(window, [tmp_path / "other.portwise"])


def has_left(window):
    return not window.isVisible() or len(window.session.document.cascade(0).blocks) != 3


ways_out = pytest.mark.parametrize("leave", [close, begin_anew, open_another])


@ways_out
def test_answering_save_writes_the_work_before_leaving(window, tmp_path, answer, save_to, leave):
    type_capacitance(window, "7p")
    answer("Save")
    save_to(tmp_path / "a.portwise")
    leave(window, tmp_path)
    assert has_left(window)
    assert capacitance_in(load_project(tmp_path / "a.portwise").document) == 7e-12


@ways_out
@pytest.mark.parametrize(("button", "leaves"), [("Cancel", False), ("Save", False), ("Discard", True)])
def test_only_discard_leaves_without_a_file(window, tmp_path, answer, save_to, leave, button, leaves):
    type_capacitance(window, "7p")
    questions = answer(button)
    save_to(None)  # the file dialog is cancelled
    leave(window, tmp_path)
    assert questions == ["Save the changes to this project?"]
    assert has_left(window) == leaves


@ways_out
def test_nothing_is_asked_without_changes(window, tmp_path, answer, leave):
    questions = answer("Cancel")
    leave(window, tmp_path)
    assert (questions, has_left(window)) == ([], True)


@ways_out
@pytest.mark.parametrize("error", [OSError(28, "No space left"), MemoryError(), KeyError("x")], ids=repr)
def test_whatever_a_save_raises_the_work_stays(window, tmp_path, answer, save_to, monkeypatch, leave, error):
    def fail(*_):
        raise error

    type_capacitance(window, "7p")
    answer("Save")
    save_to(tmp_path / "a.portwise")
    monkeypatch.setattr("portwise.ui.shell.saving.save_project", fail)
    leave(window, tmp_path)
    assert not has_left(window)
    assert (capacitance_in(window.session.document), window.isWindowModified()) == (7e-12, True)
    assert "a.portwise could not be saved" in window.message.label.text()


def test_a_fault_in_the_question_itself_leaves_the_window_open(window, monkeypatch):
    type_capacitance(window, "7p")
    monkeypatch.setattr("portwise.ui.widgets.choosing.ask", lambda *_: {}["key"])
    with pytest.raises(KeyError):
        window.windowHandle().close()
    assert window.isVisible()


def test_save_keeps_to_its_file_and_save_as_leaves_that_alone(window, tmp_path, save_to):
    first, second = tmp_path / "first.portwise", tmp_path / "second.portwise"
    save_to(first)
    user.keys(window, "Ctrl+S")
    save_to(second)
    type_capacitance(window, "7p")
    user.keys(window, "Ctrl+S")
    assert not second.exists()
    type_capacitance(window, "8p")
    user.keys(window, "Ctrl+Shift+S")
    assert [capacitance_in(load_project(path).document) for path in (first, second)] == [7e-12, 8e-12]
    assert window.windowTitle().startswith("second.portwise")


@needs_byte_names
def test_a_file_whose_name_is_not_utf_8_is_saved_autosaved_and_reloaded(
    window, session, write, tmp_path, save_to
):
    source = write(f"{SHIFT_JIS}.s2p")
    window.files.open([source])
    assert (session.document[1].name, recent_files()[0]) == ("測定.s2p", source)
    window.recovery.autosave()
    window.recovery.worker.finish()
    assert load_project(window.recovery.path).document[1].name == "測定.s2p"

    save_to(project := tmp_path / f"{SHIFT_JIS}.portwise")
    user.keys(window, "Ctrl+S")
    assert window.windowTitle().startswith("測定.portwise")
    user.keys(window, "Ctrl+N")
    window.files.open([project])
    source.write_text(PAD.replace(".5", ".25"))
    user.wait(window)
    user.keys(window, "F5")
    assert session.at_marker.s[0, 1, 0] == 0.25


@needs_byte_names
def test_nec_runs_with_such_names_are_saved_with_all_their_paths(window, write, tmp_path):
    paths = [write(f"{SHIFT_JIS}{n}.out", NEC_TITLE + run) for n, run in enumerate(NEC_RUNS)]
    window.files.open(paths)
    save_project(window.files.project(), tmp_path / "a.portwise")
    recipe = load_project(tmp_path / "a.portwise").document[1].recipe
    assert [recipe.path, *recipe.options["with_files"]] == [str(path) for path in paths]


@needs_byte_names
def test_such_a_file_can_be_dropped(window, session, write, tmp_path):
    mime = QMimeData()
    mime.setUrls([QUrl.fromEncoded(write(f"{SHIFT_JIS}.s2p").as_uri().encode())])
    user.drop(window, mime)
    assert session.document.name_of(session.view.selected) == "測定.s2p"


def test_half_a_surrogate_pair_in_any_text_does_not_stop_a_save(tmp_path):
    document = Document(description="cut \ud83d short")
    save_project(Project(document, View()), tmp_path / "a.portwise")
    assert load_project(tmp_path / "a.portwise").document.description == "cut \ufffd short"


@pytest.mark.parametrize(
    ("path", "name"), [(None, "Untitled.portwise"), (Path("lna.portwise"), "lna.portwise")]
)
def test_save_as_proposes_the_projects_own_name(qtbot, monkeypatch, path, name):
    proposed, session = [], bare.session_with(qtbot, circuit())
    session.path = path
    monkeypatch.setattr(choosing, "ask_save_path", lambda _, title, filters, name: proposed.append(name))
    Files(session, session.parent(), tuple).save(rename=True)
    assert proposed == [name]


@pytest.fixture
def go(window, tmp_path, save_to, monkeypatch):
    """The project is large and has a change. Its save goes on once this is set."""
    window.session.add_network("large", Data(Network(range(300_000), 0.5)))
    window.session.look(selected=0, block=2)
    user.wait(window)
    type_capacitance(window, "7p")
    (tmp_path / "saves").mkdir()
    (tmp_path / "saves/a.portwise").write_text("old")
    save_to(tmp_path / "saves/a.portwise")
    event = held.hold(monkeypatch, saving, "save_project")
    yield event
    event.set()


def saved_capacitance(tmp_path, name="a.portwise"):
    return capacitance_in(load_project(tmp_path / "saves" / name).document)


def set_capacitance(session, farads):
    session.edit("edit", block_edits.set_values(session.document, 0, 2, capacitance=farads))


def finish(window, go):
    go.set()
    window.files.saver.worker.finish()


def test_a_small_project_is_saved_at_once(window, tmp_path, save_to):
    save_to(tmp_path / "a.portwise")
    assert window.files.save()
    assert (window.files.saver.worker.is_busy, (tmp_path / "a.portwise").exists()) == (False, True)


def test_a_large_project_counts_as_saved_only_when_it_is(window, session, tmp_path, go):
    assert window.files.save()
    assert (window.isWindowModified(), session.path) == (True, None)
    session.move_marker(1.5e9)
    finish(window, go)
    assert (window.isWindowModified(), saved_capacitance(tmp_path)) == (False, 7e-12)
    assert recent_files()[0] == session.path == tmp_path / "saves/a.portwise"


@pytest.mark.parametrize(
    "change",
    [
        lambda session: set_capacitance(session, 8e-12),
        lambda session: session.change_plot(traces=("vswr(S11)",)),
        lambda session: session.undo_stack.setIndex(0),
    ],
    ids=["an edit", "a plot", "undoing everything"],
)
def test_what_changes_during_a_save_is_still_unsaved(window, session, tmp_path, go, change):
    window.files.save()
    change(session)
    finish(window, go)
    assert (window.isWindowModified(), saved_capacitance(tmp_path)) == (True, 7e-12)


def test_saves_during_a_save_follow_it(window, session, tmp_path, save_to, go):
    window.files.save()
    save_to(tmp_path / "saves/b.portwise")
    set_capacitance(session, 8e-12)
    window.files.save(rename=True)
    save_to(None)
    set_capacitance(session, 9e-12)
    window.files.save()
    finish(window, go)
    assert [saved_capacitance(tmp_path, name) for name in ("a.portwise", "b.portwise")] == [7e-12, 9e-12]
    assert (window.isWindowModified(), session.path.name) == (False, "b.portwise")


def test_a_cancelled_save_changes_nothing_and_says_so(window, session, tmp_path, go):
    window.files.save()
    window.files.save()
    window.files.saver.worker.cancel()
    finish(window, go)
    assert [path.read_text() for path in (tmp_path / "saves").iterdir()] == ["old"]
    assert (window.isWindowModified(), session.path) == (True, None)
    assert "a.portwise was cancelled" in window.message.label.text()
    window.files.save()
    assert (window.files.saver.worker.is_busy, session.notice.text) == (True, "")
    finish(window, go)


def test_a_save_that_is_cancelled_too_late_counts(window, tmp_path, qtbot, go):
    window.files.save()
    go.set()
    next(thread for thread in threading.enumerate() if "portwise" in thread.name).join()
    window.files.saver.worker.cancel()
    finish(window, go)
    assert (window.isWindowModified(), saved_capacitance(tmp_path)) == (False, 7e-12)


def test_a_save_does_not_lend_its_name_to_the_next_project(window, session, tmp_path, go):
    window.files.save()
    session.open(Project(circuit(), View()))
    session.edit("edit", circuit("line"))
    assert window.files.saver.path is None
    finish(window, go)
    assert (window.isWindowModified(), session.path, saved_capacitance(tmp_path)) == (True, None, 7e-12)


@ways_out
@pytest.mark.parametrize("is_under_way", [True, False])
def test_leaving_waits_for_a_long_save(window, tmp_path, answer, go, leave, is_under_way):
    questions = answer("Save")
    if is_under_way:
        window.files.save()
    held.while_waiting(lambda _: go.set())
    leave(window, tmp_path)
    assert (has_left(window), saved_capacitance(tmp_path)) == (True, 7e-12)
    assert len(questions) == (0 if is_under_way else 1)


@ways_out
@pytest.mark.parametrize("fails", [True, False], ids=["it fails", "it is cancelled"])
def test_the_work_stays_if_that_save_does_not_end_well(window, tmp_path, answer, save_to, go, leave, fails):
    answer("Save")
    if fails:
        save_to(tmp_path / "absent/a.portwise")
    held.while_waiting(lambda dialog: (fails or dialog.reject(), go.set()))
    leave(window, tmp_path)
    finish(window, go)
    assert (has_left(window), window.isWindowModified()) == (False, True)
    assert ("could not be saved" if fails else "was cancelled") in window.message.label.text()
    assert [path.read_text() for path in (tmp_path / "saves").iterdir()] == ["old"]


def test_leaving_asks_about_what_the_save_missed(window, session, answer, go):
    window.files.save()
    set_capacitance(session, 8e-12)
    questions = answer("Cancel")
    held.while_waiting(lambda _: go.set())
    window.close()
    assert (len(questions), window.isVisible()) == (1, True)


def test_each_name_that_is_asked_for_during_a_save_gets_its_file(window, tmp_path, save_to, go):
    for name in "abc":
        save_to(tmp_path / f"saves/{name}.portwise")
        window.files.save(rename=True)
    finish(window, go)
    assert [saved_capacitance(tmp_path, f"{name}.portwise") for name in "abc"] == [7e-12] * 3


def test_a_save_that_works_takes_back_the_complaint_about_the_last(window, session, tmp_path, save_to):
    told = []
    for path in (tmp_path / "absent/a.portwise", tmp_path / "a.portwise"):
        save_to(path)
        told.append((window.files.save(), bool(session.notice.text)))
    assert told == [(False, True), (True, False)]
