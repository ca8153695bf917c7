import os

import pytest
from PySide6.QtCore import QPointF

from portwise.document import edits
from portwise.document.cascade import Cascade
from ui import user


@pytest.fixture
def rewrite(window, write):
    """Opens a file and ticks it. Gives a function that changes the file."""
    stamps = iter(range(1, 1000))

    def change(text):
        path = write(
            "live.s1p", text if isinstance(text, str) else f"# GHz S RI R 50\n1 {text} 0\n3 {text} 0\n"
        )
        os.utime(path, (0, next(stamps)))
        return path

    user.drop(window, [change(0.1)])
    user.click(window.workspace.editor.reloads, QPointF(8, 8))
    window.follower.stop()  # the tests take its looks one by one
    return change


def after_looks(window, count):
    for _ in range(count):
        window.follower.look()
    user.wait(window)
    return window.session.result.networks[1].s[0, 0, 0].real


def test_a_ticked_file_reloads_by_itself(window, qtbot, rewrite):
    for _ in range(2):
        user.click(window.workspace.editor.reloads, QPointF(8, 8))
    rewrite(0.5)
    qtbot.waitUntil(lambda: "VSWR 3" in window.readout.text())
    assert not window.notes.isVisible()


def test_it_waits_until_the_file_has_stood_still_and_all_reloads_are_one_undo_step(window, session, rewrite):
    steps = session.undo_stack.count()
    for before, value in ((0.1, 0.2), (0.2, 0.3)):
        rewrite(value)
        assert [after_looks(window, 1), after_looks(window, 1)] == [before, value]
    session.undo_stack.undo()
    assert (session.undo_stack.count(), after_looks(window, 3)) == (steps + 1, 0.1)


def test_a_file_that_never_stands_still_is_read_anyway(window, rewrite):
    seen = [rewrite(value) and after_looks(window, 1) for value in (0.2, 0.3, 0.4, 0.5, 0.6)]
    assert seen == [0.1, 0.1, 0.1, 0.1, 0.6]


def test_it_leaves_the_selection_alone(window, session, rewrite):
    user.select_network(window, 0)
    rewrite(0.2)
    assert (after_looks(window, 2), session.view.selected) == (0.2, 0)


def test_a_file_that_is_broken_or_gone_leaves_the_data_until_it_is_whole_again(window, session, rewrite):
    path = rewrite("# GHz S RI R 50\n1 0.5")
    assert (after_looks(window, 2), "its earlier data is shown" in session.notice.text) == (0.1, True)
    path.unlink()
    assert after_looks(window, 3) == 0.1
    rewrite(0.2)
    assert (after_looks(window, 2), session.notice.text) == (0.2, "")


def test_a_file_that_is_not_ticked_or_of_another_project_stays(window, session, rewrite):
    user.start(window, session.document)
    rewrite(0.2)
    assert (after_looks(window, 3), session.followed) == (0.1, set())


def test_a_reload_that_was_asked_for_is_a_step_of_its_own(window, session, rewrite):
    steps = session.undo_stack.count()
    for value in (0.2, 0.3):
        rewrite(value)
        window.files.read_again(1)
    assert (after_looks(window, 0), session.undo_stack.count()) == (0.3, steps + 2)


def test_a_broken_file_is_reported_with_its_fault(window, session, rewrite):
    rewrite("# GHz S RI R 50\n1 0.5 oops\n")
    after_looks(window, 2)
    assert "oops" in session.notice.text


def test_a_ticked_network_that_is_no_longer_a_file_is_left_alone(window, session, rewrite):
    document = edits.change_item(session.document, 1, recipe=Cascade())
    session.edit("", document)
    rewrite(0.2)
    after_looks(window, 2)
    assert session.document is document
