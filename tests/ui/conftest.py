import gc
import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from portwise.document.examples import first_start
from portwise.i18n import use_translator
from portwise.ui.preferences import remember
from portwise.ui.window import MainWindow


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("PORTWISE_HOME", str(tmp_path / "home"))
    remember("language", "en")


@pytest.fixture
def window(qtbot):
    """The first start's window. A widget or thread that outlives it fails the test."""
    gc.disable()  # as in the application: no collection on a worker's thread
    made = MainWindow()
    made.session.open(first_start())
    made.showNormal()
    made.resize(1366, 768)
    made.activateWindow()
    qtbot.waitUntil(made.isActiveWindow)
    made.settle()
    yield made
    made.files.is_interactive = False
    made.close()
    made.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    use_translator(str)
    gc.collect()
    gc.enable()
    assert QApplication.topLevelWidgets() == []
    assert [thread.name for thread in threading.enumerate() if "portwise" in thread.name] == []


@pytest.fixture
def session(window):
    return window.session
