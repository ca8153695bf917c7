import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent

from portwise.document.parameters import Parameter, impedance
from portwise.ui.widgets.fields import ValueField, notches
from portwise.ui.widgets.sliders import TuningSlider
from ui import user

HELD = Qt.KeyboardModifier


@pytest.mark.parametrize(
    ("turn", "held", "steps"),
    [
        ((0, 240), HELD.NoModifier, 2),
        ((-120, 0), HELD.ShiftModifier, -0.1),
        ((0, 120), HELD.ControlModifier, 5),
    ],
)
def test_the_wheels_steps(qapp, turn, held, steps):
    phase = Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(QPointF(), QPointF(), QPoint(), QPoint(*turn), user.NO_BUTTON, held, phase, False)
    assert notches(event) == steps


def field_for(qtbot, parameter, value):
    applied = []
    field = ValueField(parameter, applied.append)
    qtbot.addWidget(field)
    field.show_value(value)
    return field, applied


def test_the_keys_and_the_wheel_step_by_two_per_cent(qtbot):
    field, applied = field_for(qtbot, Parameter("r", "R", 50.0, "Ω"), 100.0)
    user.keys(field, "Up")
    user.keys(field, "Down")
    user.scroll(field, QPointF(5, 5), -1)
    assert (applied, field.text()) == ([102, 100, 98], "98 Ω")


@pytest.mark.parametrize(
    ("parameter", "value", "imaginary", "at_a_quarter", "at_the_end"),
    [
        (Parameter("c", "C", 1.0), 2.0, False, 0.6325, 20),  # a decade to each side
        (Parameter("length", "Length", 1.0), 2.0, False, 1.5, 6),  # from nothing to thrice
        (Parameter("loss", "Loss", 0.0, typical=5), 0.0, False, 3.75, 15),
        (Parameter("q", "Q", 1.0, may_be_infinite=True, typical=50), float("inf"), False, 50, 200),
        (impedance("z", "Z", 50), 30 + 40j, False, 37.5 + 40j, 150 + 40j),
        (impedance("z", "Z", 50), 30 + 40j, True, 30 - 75j, 30 + 150j),
    ],
)
def test_a_sliders_range_follows_the_value(qtbot, parameter, value, imaginary, at_a_quarter, at_the_end):
    field, applied = field_for(qtbot, parameter, value)
    slider = TuningSlider(field, imaginary=imaginary)
    qtbot.addWidget(slider)
    slider.follow()
    for position in (slider.value() / 1000, 0.25, 1):
        slider.moved.emit(position)
    assert applied[1:] == [at_a_quarter, at_the_end]
    assert applied[0] == pytest.approx(at_the_end if value == float("inf") else value, rel=0.005)
