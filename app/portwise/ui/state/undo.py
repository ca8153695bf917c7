"""One step of undo."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from PySide6.QtGui import QUndoCommand

from portwise.document.model import Document
from portwise.document.names import present_sentence
from portwise.document.view import View


class State(NamedTuple):
    document: Document
    view: View  # of which only the set-up of plots and markers is undone


class Edit(QUndoCommand):
    """Holds two states, which share everything that the edit left alone.

    `restore(document, network_id, view)` makes one current, and selects the network that the step concerns.
    The view is None if the step left its set-up alone.
    """

    def __init__(
        self,
        text: str,
        before: State,
        after: State,
        gesture: Hashable,
        restore: Callable[[Document, int, View | None], None],
    ) -> None:
        super().__init__()
        self._words = text
        self._show(text)
        self.before, self.after = before, after
        self.gesture = gesture
        self._restore = restore
        self._was_undone = False

    def _show(self, text: str) -> None:
        self.setText(text.replace("&", "&&").replace("\n", " "))

    def follow_language(self) -> None:
        self._show(present_sentence(self._words))

    def id(self) -> int:
        return 1

    @property
    def _changes_setup(self) -> bool:
        return self.before.view.setup != self.after.view.setup

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, Edit) or self.gesture is None or other.gesture != self.gesture:
            return False
        self.after = other.after
        self.setObsolete(self.after.document == self.before.document and not self._changes_setup)
        return True

    def redo(self) -> None:
        # Qt calls this for the edit itself too, whose maker then chooses what to select.
        document, selected = self.after.document, self.before.view.selected
        if self._was_undone and document.items and not self.before.document.item(document.items[-1].id):
            selected = document.items[-1].id
        self._restore(document, selected, self.after.view if self._changes_setup else None)

    def undo(self) -> None:
        self._was_undone = True
        document, view = self.before
        self._restore(document, view.selected, view if self._changes_setup else None)
