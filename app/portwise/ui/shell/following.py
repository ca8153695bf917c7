"""Reloads the files that the user has ticked, whenever they change on disk."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer

from portwise.document.opening import stamp_of
from portwise.document.recipes import Data
from portwise.ui.shell.files import Files
from portwise.ui.state.session import Session

_INTERVAL_MS = 250
_MOST_WAITS = 4  # looks, after which a file that is rewritten all the time is read anyway


class _Seen(NamedTuple):
    read: str  # the stamp that was last read, or tried
    latest: str
    waits: int = 0


class Follower(QObject):
    """It looks at the files in turn: notifications end when a file is replaced, and miss network drives."""

    def __init__(self, session: Session, files: Files) -> None:
        super().__init__(files)
        self._session, self._files = session, files
        self._seen: dict[int, _Seen] = {}
        self._timer = QTimer(self, interval=_INTERVAL_MS)
        self._timer.timeout.connect(self.look)
        session.followed_changed.connect(self._start)

    def _start(self) -> None:
        self._seen = {key: seen for key, seen in self._seen.items() if key in self._session.followed}
        self._timer.start()
        self._files.disk_changed.emit()

    def stop(self) -> None:
        self._timer.stop()

    def look(self) -> None:
        session = self._session
        if not session.followed:
            self._seen = {}
            self.stop()
        for network_id in session.followed:
            recipe = session.document.recipe(network_id)
            if isinstance(recipe, Data) and recipe.path and not self._files.worker.is_busy:
                self._look_at(network_id, recipe)

    def _look_at(self, network_id: int, recipe: Data) -> None:
        """A file that has changed is read once it has stood still, since it may be half written."""
        stamp = stamp_of(Path(recipe.path))
        seen = self._seen.get(network_id, _Seen(recipe.stamp, recipe.stamp))
        if not stamp or stamp == seen.read:
            self._seen[network_id] = _Seen(seen.read, stamp)
        elif stamp != seen.latest and seen.waits < _MOST_WAITS:
            self._seen[network_id] = _Seen(seen.read, stamp, seen.waits + 1)
        else:
            self._seen[network_id] = _Seen(stamp, stamp)
            self._files.read_again(network_id, is_unasked=True)
