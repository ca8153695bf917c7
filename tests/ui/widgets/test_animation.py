import pytest
from PySide6.QtCore import QTimer

from portwise.ui.widgets.animation import Animation
from ui import user
from ui.state import bare


def test_the_phase_turns_forward_once_in_a_period(qtbot, monkeypatch):
    monkeypatch.setattr("portwise.ui.widgets.animation.time", clock := bare.Clock())
    button = bare.shown(qtbot, Animation(period=4))
    user.click(button)
    for seconds, turn in ((1, 0.25), (3.5, 0.125)):
        clock.now += seconds
        qtbot.waitSignal(button.advanced).wait()
        assert button.turn == pytest.approx(turn)


def test_it_runs_only_while_it_is_on_and_in_view(qtbot):
    button = bare.shown(qtbot, Animation())
    running = []
    for step in (lambda: None, button.click, button.hide, button.show, button.click):
        step()
        running.append(button.findChild(QTimer).isActive())
    assert running == [False, True, False, True, False]
