import os
import sys
import threading

import pytest

from portwise.core.watching import tell_watcher
from portwise.ui.state import jobs
from portwise.ui.state.jobs import Worker
from ui.state import bare


@pytest.fixture
def worker(qtbot):
    return Worker(bare.owner(qtbot))


class HeldTask:
    """It waits to be let go, reports its progress, and then ends."""

    def __init__(self):
        self.go, self.has_ended = threading.Event(), False

    def __call__(self, progress):
        self.go.wait(10)
        progress(0.5)
        self.has_ended = True
        return "held"


def test_a_cancelled_task_stops_at_its_next_report_and_delivers_nothing(worker):
    task, results = HeldTask(), []
    worker.start(task, results.append)
    worker.cancel()
    task.go.set()
    worker.finish()
    assert (task.has_ended, results) == (False, [])


def test_of_the_tasks_started_meanwhile_only_the_last_runs_and_only_after_the_first_has_stopped(worker):
    first, ran, results = HeldTask(), [], []
    worker.start(first, results.append)
    for name in ("second", "third"):
        worker.start(lambda progress, name=name: ran.append(name) or name, results.append)
    first.go.set()
    worker.finish()
    assert (first.has_ended, ran, results) == (False, ["third"], ["third"])


def test_it_knows_how_long_its_task_has_run(worker, monkeypatch):
    monkeypatch.setattr("portwise.ui.state.jobs.time", clock := bare.Clock())
    worker.start(lambda progress: None, lambda value: None)
    clock.now += 3
    assert worker.seconds_running == 3
    worker.finish()
    assert worker.seconds_running == 0


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a priority is the whole process's")
def test_a_worker_gives_way_to_the_window(qtbot):
    before, found, worker = os.nice(0), [], Worker(bare.owner(qtbot))
    worker.start(lambda progress: os.nice(0), found.append)
    worker.finish()
    assert (found, os.nice(0)) == ([min(before + 10, 19)], before)


def test_a_task_begins_once_the_window_is_back_in_its_loop(worker, qtbot, monkeypatch):
    monkeypatch.setattr(jobs, "_HEAD_START", 60)
    has_begun = threading.Event()
    worker.start(lambda progress: has_begun.set(), lambda _: None)
    assert not has_begun.wait(0.05)
    qtbot.waitUntil(lambda: not worker.is_busy)
    assert has_begun.is_set()


def test_waiting_for_a_task_lets_it_begin(worker, monkeypatch):
    waits, results = [], []
    wait = threading.Event.wait
    monkeypatch.setattr(threading.Event, "wait", lambda event, limit=None: waits.append(wait(event, 10)))
    worker.start(lambda progress: 7, results.append)
    worker.finish()
    assert results == [7]
    assert all(waits)  # none ran out


def test_work_that_a_task_sets_off_unawares_is_cancelled_with_it(worker):
    task = HeldTask()
    worker.start(lambda progress: task(tell_watcher), lambda _: None)
    worker.cancel()
    task.go.set()
    worker.finish()
    assert not task.has_ended
