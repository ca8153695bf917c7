"""Whole jobs, done in the window as a user does them."""

from ui.conftest import nothing_left_over, own_home, save_to, session, window, write

__all__ = ["nothing_left_over", "own_home", "save_to", "session", "window", "write"]
