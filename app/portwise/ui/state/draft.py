"""One run of typing in a field that edits the project or its view."""

from collections.abc import Callable

from portwise.i18n import tr
from portwise.ui.state.session import Session


class Draft:
    """Each keystroke acts on the project as it was before the typing, and Escape returns to that.

    Giving the field its old value again would not do, since a value can change more than itself: a
    length's unit, the other end of a sweep, or the ports that "1" cuts off on its way to "12".
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self._start_here()

    def _start_here(self) -> None:
        session = self._session
        self._document, self._view, self._result = session.document, session.view, session.result
        self._notice = session.notice
        self._reached = session.document
        self._has_changed_view = False
        self._gesture = object()

    def apply(self, change: Callable[[], object]) -> None:
        self._rewind()
        view = self._session.view
        try:
            with self._session.one_step(self._gesture):
                change()
        except ValueError:
            self._reached = self._session.document
            self._rewind()  # a definition may have gone in before its value was refused
            raise
        self._reached = self._session.document
        self._has_changed_view = self._session.view != view

    def take_back(self) -> None:
        session = self._session
        if self._rewind() and session.notice is not self._notice:
            session.tell("")  # it spoke of what was typed

    def _rewind(self) -> bool:
        """Whether there was anything to rewind."""
        session = self._session
        if session.document is not self._reached:
            # Something else has edited the project meanwhile, such as a file that finished loading.
            self._start_here()
        if session.document is self._document and not self._has_changed_view:
            return False
        with session.one_step(self._gesture):
            session.edit(tr("Typing"), self._document)  # it merges with the typing, and both go
            session.show(self._view)
        session.result = self._result
        self._reached = session.document
        self._has_changed_view = False
        return True
