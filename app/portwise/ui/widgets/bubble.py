"""A few words beside a field, over whatever is there."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QWidget

from portwise.ui.widgets.basics import Text

_WIDEST = 320


def bubble_at(field: QWidget, words: str, style: str) -> Text:
    """Below the field, or above it at the bottom of the window."""
    window, bubble = field.window(), Text(words, wrap=True)
    bubble.setParent(window)
    bubble.setStyleSheet(style)
    bubble.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    width = min(bubble.fontMetrics().horizontalAdvance(words) + 16, _WIDEST)
    bubble.resize(width, bubble.heightForWidth(width))
    below = field.mapTo(window, QPoint(0, field.height()))
    fits_below = below.y() + bubble.height() < window.height()
    top = below.y() if fits_below else below.y() - field.height() - bubble.height()
    bubble.move(min(below.x(), window.width() - bubble.width()), top)
    bubble.show()
    return bubble
