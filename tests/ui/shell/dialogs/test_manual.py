from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextDocument

from portwise.ui.shell.dialogs.manual import Manual
from ui.state import bare


def test_the_manual_opens_on_the_tour_with_its_pictures(qtbot):
    browser = Manual(bare.owner(qtbot)).browser
    assert browser.toPlainText().startswith("A tour")
    picture = browser.loadResource(
        QTextDocument.ResourceType.ImageResource.value, QUrl("images/workbench.png")
    )
    assert picture.deviceIndependentSize().width() == 720


def test_asking_again_brings_back_the_same_manual(window):
    for _ in range(2):
        window.show_manual()
    assert [manual.isVisible() for manual in window.findChildren(Manual)] == [True]
