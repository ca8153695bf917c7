"""A course's exercises, each from a fresh start."""

import pytest
from numpy.testing import assert_allclose
from PySide6.QtWidgets import QApplication

from portwise.document.examples import first_start
from ui import screen, user
from ui.cases import S11, S21, S22


@pytest.fixture(autouse=True)
def fresh_start(window, session):
    session.open(first_start(), is_start=True)
    user.wait(window)


def test_eight_sliding_short_readings_with_the_keyboard_in_nine_actions(window):
    user.keys(window, "Alt+N")
    menu = QApplication.activePopupWidget()
    while not (menu.activeAction() and menu.activeAction().text().startswith("Deschamps")):
        user.keys(menu, "Down")
    user.keys(menu, "Return")
    window.activateWindow()
    user.wait(window)
    for reading in (
        "0.140993−0.078304j", "−0.094862−0.033493j", "−0.368870+0.436205j", "0.400384+0.782741j",
        "0.583790+0.324878j", "0.498034+0.118397j", "0.396858+0.015968j", "0.286102−0.045773j",
    ):  # fmt: skip
        user.type_on(reading)

    editor = window.workspace.editor
    assert screen.column_texts(editor.table, 1) == [f"{sixteenth / 16:g}λ" for sixteenth in range(8)]
    assert_allclose(screen.column_values(editor.results, 0), [S11, S22, S21**2, S21], atol=1e-4)
