"""A play button that turns a phase, for as long as it is in view."""

import time

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QPushButton

from portwise.i18n import tr


class Animation(QPushButton):
    advanced = Signal()

    def __init__(self, period: float = 2.5) -> None:
        super().__init__(tr("Animate"))
        self.turn = 0.0  # from 0 to 1
        self._period, self._last = period, 0.0
        self._timer = QTimer(self, interval=33)
        self._timer.timeout.connect(self._advance)
        self.setCheckable(True)
        self.toggled.connect(self._run_if_wanted)

    def _run_if_wanted(self) -> None:
        self._last = time.monotonic()
        if self.isChecked() and self.isVisible():
            self._timer.start()
        else:
            self._timer.stop()

    def _advance(self) -> None:
        before, self._last = self._last, time.monotonic()
        self.turn = (self.turn + (self._last - before) / self._period) % 1
        self.advanced.emit()

    def showEvent(self, event: QShowEvent) -> None:
        self._run_if_wanted()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()
