"""Quicker attributes for the Qt objects that a step of tuning reads a thousand times."""

from typing import TypeVar

from PySide6.QtCore import QObject

_Class = TypeVar("_Class", bound=type[QObject])


def with_plain_attributes(cls: _Class) -> _Class:
    """Python's own look-up, for this class and its subclasses.

    PySide's adds only what we don't use: a `QtCore.Property` read as an attribute, and slots that it has no
    method for. It is slower itself, and keeps the interpreter from specialising the code around it.
    """
    cls.__getattribute__ = object.__getattribute__  # type: ignore[method-assign]
    return cls
