"""A session and single widgets without the window, which are much quicker to make."""

from PySide6.QtWidgets import QWidget

from portwise.document.project import Project
from portwise.document.view import View
from portwise.ui.state.jobs import Worker
from portwise.ui.state.session import Session


def owner(qtbot):
    """A parent that lasts until the test ends, and then waits for its workers."""
    widget = QWidget()

    def stop(_):
        for session in widget.findChildren(Session):
            session.stop()
        for worker in widget.findChildren(Worker):
            worker.cancel()
            worker.finish()

    qtbot.addWidget(widget, before_close_func=stop)
    return widget


def session_with(qtbot, document, view=None):
    session = Session(owner(qtbot))
    session.open(Project(document, view or View()))
    session.settle()
    return session


def shown(qtbot, widget):
    """In a window of its own, which has the keyboard."""
    qtbot.addWidget(widget, before_close_func=lambda _: widget.hide())
    widget.show()
    widget.activateWindow()
    qtbot.waitUntil(widget.isActiveWindow)
    return widget


class Clock:
    """Stands in for the `time` module, and moves only when it is told to."""

    def __init__(self):
        self.now = 1000.0

    def monotonic(self):
        return self.now
