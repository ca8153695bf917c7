"""Saves the project: at once if that is quick, and otherwise while the user works on."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from portwise.core.arrays import Cancelled, Progress
from portwise.document.evaluation import TooSlow
from portwise.document.project import Project, save_project
from portwise.document.recipes import Work
from portwise.formats.file_names import shown_name
from portwise.i18n import tr
from portwise.ui.state.jobs import Worker
from portwise.ui.state.preferences import note_recent
from portwise.ui.state.session import Claim, Notice, Session, quick_work
from portwise.ui.widgets import choosing
from portwise.ui.widgets.waiting import Waiting


@dataclass
class _Save:
    """It keeps its own outcome, since a cancellation may come after the file has been replaced."""

    project: Project
    path: Path
    claim: Claim
    is_written: bool = False
    error: Exception | None = None

    def write(self, work: Work) -> None:
        try:
            save_project(self.project, self.path, work)
        except (TooSlow, Cancelled):
            raise
        except Exception as error:  # whatever it is, the user must hear that the work isn't saved
            self.error = error
        else:
            self.is_written = True

    def write_slowly(self, progress: Progress) -> None:
        self.write(Work(progress=progress))


class Saver(QObject):
    """Saves are carried out in the order in which they were asked for."""

    saved = Signal()
    other_name_wanted = Signal()
    _idle = Signal()

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._window = session, window
        self.worker = Worker(self)
        self.worker.busy_changed.connect(self._follow_worker)
        self.has_succeeded = True  # the last save that ended
        self._saves: list[_Save] = []  # the first is being written
        self._complaint: Notice | None = None

    @property
    def path(self) -> Path | None:
        """The project's file, or the one that is about to be."""
        return next((save.path for save in reversed(self._saves) if save.claim()), self._session.path)

    def save(self, project: Project, path: Path) -> None:
        self._session.end_gesture()
        self._withdraw_complaint()
        self._saves[1:] = [save for save in self._saves[1:] if save.path != path]
        self._saves.append(_Save(project, path, self._session.claim()))
        if len(self._saves) == 1:
            self._next()

    def wait(self) -> bool:
        """Until no save is under way. False if one was, and it failed or was cancelled."""
        if not self._saves:
            return True
        dialog = Waiting(self._window, tr("Saving…"))
        dialog.follow(self.worker)
        dialog.rejected.connect(self.worker.cancel)
        self._idle.connect(dialog.accept)
        return bool(dialog.exec()) and self.has_succeeded

    def _next(self) -> None:
        while self._saves:
            try:
                self._saves[0].write(quick_work())
            except TooSlow:
                self.worker.start(self._saves[0].write_slowly, lambda _: None)
                return
            self._ended(self._saves.pop(0))
        self._idle.emit()

    def _follow_worker(self, is_busy: bool) -> None:
        if is_busy:
            return
        save = self._saves.pop(0)
        if not save.is_written:
            self._saves.clear()  # or the next one's success would hide it
        self._ended(save)
        self._next()

    def _ended(self, save: _Save) -> None:
        self.has_succeeded = save.is_written
        if not save.is_written:
            self._complain(save)
            return
        self._withdraw_complaint()
        note_recent(save.path)
        if save.claim():
            self._note_saved(save)

    def _withdraw_complaint(self) -> None:
        if self._session.notice is self._complaint:
            self._session.tell("")

    def _complain(self, save: _Save) -> None:
        session = self._session
        if save.error:
            other_name = tr("Save as…"), self.other_name_wanted.emit
            session.tell(
                choosing.save_failure(save.path, save.error), other_name, is_error=True, is_lasting=True
            )
        else:
            text = tr("Saving {name} was cancelled. Any file of that name is unchanged.")
            session.tell(text.format(name=shown_name(save.path)))
        self._complaint = session.notice

    def _note_saved(self, save: _Save) -> None:
        session, (document, view) = self._session, save.project
        session.path = save.path
        if session.document is document and session.view.setup == view.setup:
            session.end_gesture()
            session.undo_stack.setClean()
        else:
            session.undo_stack.resetClean()  # no step is known to be what the file now holds
        self.saved.emit()
