"""Long work off the window's thread. The work sees plain data only, and never a Qt object."""

import contextlib
import os
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from portwise.core.arrays import Cancelled, Progress
from portwise.core.watching import watched_by
from portwise.i18n import tr
from portwise.ui.state.attributes import with_plain_attributes

Task = Callable[[Progress], Any]
_HEAD_START = 0.1  # seconds, at most, for the window to finish the action that started a task


def fault_text() -> str:
    """What stands in place of a result after a fault of our own."""
    return tr("It could not be computed. Undo the last change.")


def _give_way() -> None:
    """Several workers may run on two cores, and the window's thread must not queue behind them."""
    if sys.platform == "linux":  # where each thread has a priority of its own
        with contextlib.suppress(OSError):
            os.nice(10)


@dataclass
class _State:
    started: float
    fraction: float = 0.0
    is_cancelled: bool = False
    value: Any = None
    error: BaseException | None = None
    may_begin: threading.Event = field(default_factory=threading.Event)

    def report(self, fraction: float) -> None:
        self.fraction = fraction
        if self.is_cancelled:
            raise Cancelled

    def run(self, task: Task) -> None:
        _give_way()
        self.may_begin.wait(_HEAD_START)  # or the two would share the interpreter, and both be slow
        try:
            with watched_by(self.report):
                self.value = task(self.report)
        except BaseException as error:
            self.error = error


def _cancel_all(states: list[_State], *_: object) -> None:
    for state in states:
        state.is_cancelled = True


@with_plain_attributes
class Worker(QObject):
    """Runs one task at a time. A task started meanwhile cancels the running one and takes its turn."""

    progressed = Signal(float)
    busy_changed = Signal(bool)
    failed = Signal(str)  # with a sentence for the user

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: tuple[threading.Thread, _State, Task, Callable[[Any], None]] | None = None
        self._waiting: tuple[Task, Callable[[Any], None]] | None = None
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._poll)
        self._states: list[_State] = []  # the running one, where it can be reached once this is destroyed
        self.destroyed.connect(partial(_cancel_all, self._states))

    @property
    def is_busy(self) -> bool:
        return self._running is not None

    @property
    def seconds_running(self) -> float:
        return time.monotonic() - self._running[1].started if self._running else 0.0

    def start(self, task: Task, on_done: Callable[[Any], None]) -> None:
        if self._running:
            self.cancel()
            self._waiting = task, on_done
            return
        state = _State(time.monotonic())
        thread = threading.Thread(target=state.run, args=(task,), name="portwise worker")
        self._running = thread, state, task, on_done
        self._states.append(state)
        thread.start()
        self._timer.start()
        self.busy_changed.emit(True)

    def cancel(self) -> None:
        self._waiting = None
        if self._running:
            self._running[1].is_cancelled = True

    def finish(self) -> None:
        """Block until nothing runs, delivering the results."""
        while self._running:
            thread, state, *_ = self._running
            state.may_begin.set()
            thread.join()
            self._poll()

    def _poll(self) -> None:
        if not self._running:
            return
        thread, state, _, on_done = self._running
        if thread.is_alive():
            state.may_begin.set()
            self.progressed.emit(state.fraction)
            return
        self._timer.stop()
        self._states.clear()
        self._running, waiting, self._waiting = None, self._waiting, None
        try:
            if state.is_cancelled:
                pass
            elif isinstance(state.error, ValueError):
                self.failed.emit(str(state.error))
            elif state.error:
                self.failed.emit(fault_text())
                raise state.error
            else:
                on_done(state.value)
        finally:
            if waiting and not self._running:
                self.start(*waiting)
            self.busy_changed.emit(self.is_busy)
