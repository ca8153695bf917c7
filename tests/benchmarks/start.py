"""From a new process to the first painted chart."""

import compileall
import subprocess
import sys
import time
from pathlib import Path

import psutil

import portwise
from benchmarks.timing import middle_round, report

ON_FIRST_PAINT = """
from PySide6.QtCore import QEvent, QObject, QTimer
class Watcher(QObject):
    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, lambda: print(flush=True))
        return False
watcher = Watcher()
chart.viewport().installEventFilter(watcher)
application.exec()
"""
OURS = """
import portwise.cli
from portwise.ui.shell.application import start
application, window = start()
chart = window.workspace.show_panel("smith").chart
"""
BARE = """
import pyqtgraph
application = pyqtgraph.mkQApp()
chart = pyqtgraph.plot([1, 3, 2])
"""


def started(script):
    begun = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", script + ON_FIRST_PAINT], stdout=subprocess.PIPE) as process:
        assert process.stdout.readline(), "the window never painted"
        seconds, memory = time.perf_counter() - begun, psutil.Process(process.pid).memory_info().rss
        process.kill()
    return seconds, memory / 1e6


def run():
    compileall.compile_dir(Path(portwise.__file__).parent, quiet=2)  # as pip and the bundle do
    rounds = [(started(OURS), started(BARE)) for _ in range(16)][1:]
    ours, bare, memory = middle_round([(ours, bare, memory) for (ours, memory), (bare, _) in rounds])
    text = f"{ours * 1e3:9.0f} ms  against {bare * 1e3:9.0f} ms  {ours / bare:6.2f} times as long  target 1.5"
    report("Start to the first painted chart", text, ours <= 1.5 * bare)
    report("    resident memory", f"{memory:9.0f} MB  target 180 MB", memory < 180)
