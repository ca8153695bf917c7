"""For work that the user must wait for: the window stays alive, shows how far it is, and can give up."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from portwise.document.evaluation import TooSlow
from portwise.document.recipes import Work
from portwise.i18n import tr
from portwise.ui.state.jobs import Worker
from portwise.ui.state.session import quick_work
from portwise.ui.widgets import choosing
from portwise.ui.widgets.basics import Text, button, column, row, show_fraction


class Waiting(QDialog):
    """Its owner accepts it when the work is done. Rejected means that the user gave up."""

    def __init__(self, parent: QWidget | None, label: str) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Portwise")
        self.bar = QProgressBar()
        self.bar.setAccessibleName(label)
        self.bar.setTextVisible(False)
        self.bar.setMinimumWidth(280)
        self._show_progress(0)
        cancel = button(tr("Cancel"), self.reject)
        cancel.setAutoDefault(False)  # Return, typed ahead, is not meant for it
        self.setLayout(column(Text(label), self.bar, row(None, cancel), margin=12))

    def follow(self, worker: Worker) -> None:
        worker.progressed.connect(self._show_progress)

    def _show_progress(self, fraction: float) -> None:
        show_fraction(self.bar, fraction)


def carry_out(
    parent: QWidget, label: str, task: Callable[[Work], Any], then: Callable[[Any], object]
) -> None:
    """At once if it is quick, and otherwise while the user waits. A ValueError is shown in a box."""
    window = parent.window()
    try:
        outcome = task(quick_work())
    except ValueError as error:
        choosing.ask(window, str(error), choosing.Answer.Ok)
    except TooSlow:
        _carry_out_slowly(window, label, task, then)
    else:
        then(outcome)


def _carry_out_slowly(
    window: QWidget, label: str, task: Callable[[Work], Any], then: Callable[[Any], object]
) -> None:
    dialog = Waiting(window, label)
    worker = Worker(window)  # it outlives the dialog, so that closing the window waits for it

    def end(outcome: Any) -> None:
        dialog.accept()
        then(outcome)

    def fail(text: str) -> None:
        dialog.accept()
        choosing.ask(window, text, choosing.Answer.Ok)

    dialog.follow(worker)
    dialog.rejected.connect(worker.cancel)
    worker.failed.connect(fail)
    worker.start(lambda progress: task(Work(progress=progress)), end)
    worker.busy_changed.connect(worker.deleteLater)
    dialog.open()
