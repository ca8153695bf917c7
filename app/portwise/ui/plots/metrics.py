"""A font's measures, with the widths of recent texts kept: a legend asks for the same ones at every step."""

import functools

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics


class KeptMetrics(QFontMetrics):
    def __init__(self, font: QFont) -> None:
        super().__init__(font)
        plain = QFontMetrics(font)

        @functools.lru_cache(maxsize=128)
        def advance(text: str) -> int:  # wrapping Qt's own method would have PySide write its help text
            return plain.horizontalAdvance(text)

        @functools.lru_cache(maxsize=128)
        def elided(text: str, mode: Qt.TextElideMode, width: int) -> str:
            return plain.elidedText(text, mode, width)

        self.horizontalAdvance = advance  # type: ignore[method-assign]
        self.elidedText = elided  # type: ignore[method-assign]
