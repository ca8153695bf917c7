import math

import pytest

from portwise.document.parameters import Parameter
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.sliders import Slider, TuningSlider
from ui import user

LENGTH = Parameter("length", "Length", 1.0)  # its slider runs from nothing to three times its value
CAPACITANCE = Parameter("c", "C", 1.0)  # and this one's a decade to each side


@pytest.fixture
def tuning(qtbot):
    """Gives a field, and its slider once that has followed these values."""

    def make(parameter, *values):
        field = ValueField(parameter, lambda value: None)
        slider = TuningSlider(field)
        for widget in (field, slider):
            qtbot.addWidget(widget)
        for value in values:
            field.show_value(value)
            slider.follow()
        return field, slider

    return make


@pytest.mark.parametrize(
    ("parameter", "values", "highest"),
    [
        pytest.param(LENGTH, (2.0, 1.0), 6, id="it stays for a value inside"),
        pytest.param(LENGTH, (2.0, 0.0), 6, id="and at nothing"),
        pytest.param(LENGTH, (2.0, 7.0), 21, id="it grows"),
        pytest.param(LENGTH, (2.0, 0.5), 1.5, id="it shrinks for a value that leaves the handle no room"),
        pytest.param(CAPACITANCE, (2.0, 0.5), 20, id="which a logarithmic one always does"),
        pytest.param(
            Parameter("q", "Q", 1.0, may_be_infinite=True, typical=10), (math.inf,), 40, id="from ∞"
        ),
    ],
)
def test_the_range_changes_only_when_it_must(tuning, parameter, values, highest):
    field, slider = tuning(parameter, *values)
    user.keys(slider, "End")
    assert field.value == highest


def test_sliding_down_to_a_small_value_keeps_the_range(tuning):
    field, slider = tuning(LENGTH, 2.0)
    slider.moved.emit(0.05)
    slider.follow()
    assert (field.value, slider.value()) == (0.3, 50)


def test_the_range_stays_while_the_handle_is_held_at_its_end(tuning):
    field, slider = tuning(LENGTH, 2.0)
    slider.setSliderDown(True)
    slider.moved.emit(1)
    slider.follow()
    slider.moved.emit(0.5)
    assert field.value == 3


@pytest.fixture
def slider(qtbot):
    made = Slider("Position")
    qtbot.addWidget(made)
    made.show_position(0.25)
    return made


def test_a_held_handle_is_not_moved_and_neither_is_any_by_a_position_that_is_no_number(slider):
    slider.show_position(math.nan)
    slider.setSliderDown(True)
    slider.show_position(0.75)
    assert slider.value() / slider.maximum() == 0.25


def test_a_move_by_key_is_finished_without_a_release(qtbot, slider):
    with qtbot.waitSignal(slider.finished):
        user.keys(slider, "Right")
