"""Progress for work that is put off until an attribute is read, and so has no caller to hand one in."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from portwise.core.arrays import Progress, no_progress

_watcher: ContextVar[Progress] = ContextVar("watcher", default=no_progress)


@contextmanager
def watched_by(progress: Progress) -> Iterator[None]:
    """For this thread alone."""
    token = _watcher.set(progress)
    try:
        yield
    finally:
        _watcher.reset(token)


def tell_watcher(fraction: float) -> None:
    """It may raise Cancelled."""
    _watcher.get()(fraction)
