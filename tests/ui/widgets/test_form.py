import itertools

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel, QWidget

from document.circuits import circuit, with_variables
from portwise.document.parameters import Parameter, choice, impedance
from portwise.ui.state.fields import FieldHost
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.sliders import TuningSlider
from ui import user
from ui.state import bare

PARAMETERS = [
    impedance("z", "Z", 50),
    Parameter("r", "R", 10.0, "Ω"),
    Parameter("count", "Count", 2, type="whole"),
    choice("shape", "Shape", {"round": "Round", "flat": "Flat"}),
    Parameter("is_lossy", "Lossy", False, type="flag"),
    Parameter("loss", "Loss", 1.0, "dB", shown_if=("is_lossy", (True,))),
]


@pytest.fixture
def form(qtbot):
    return bare.shown(qtbot, Form(PARAMETERS, sliders=["z", "r", "shape"]))


def sliders(form):
    return {slider.accessibleName(): slider for slider in form.findChildren(TuningSlider)}


def labels(form):
    return [label.text() for label in form.findChildren(QLabel) if label.isVisible()]


def test_only_the_numbers_asked_for_have_sliders_and_a_complex_one_has_two(form):
    assert list(sliders(form)) == ["Z slider", "Z, imaginary part", "R slider"]


def test_no_control_covers_another(form):
    boxes = [each.geometry() for each in form.children() if isinstance(each, QWidget) and each.isVisible()]
    assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))


def test_a_slider_reaches_a_decade_beyond_the_value_that_is_shown(form):
    form.show_values(form.values | {"r": 4000.0})
    user.keys(sliders(form)["R slider"], "End")
    assert form.values["r"] == 40_000


def test_a_row_is_there_only_while_its_condition_holds(form):
    for is_lossy in (False, True, False):
        assert (form.values["is_lossy"], form.controls["loss"].isVisible()) == (is_lossy, is_lossy)
        assert labels(form) == ["Z", "R", "Count", "Shape"] + ["Loss"] * is_lossy
        user.click(form.controls["is_lossy"], QPoint(8, 8))


def test_a_row_that_its_owner_hid_stays_hidden(form):
    form.controls["count"].hide()
    form.show_values(form.values)
    assert form.controls["count"].isHidden()


def test_once_joined_its_fields_know_the_variables(qtbot, form):
    form.join(FieldHost(bare.session_with(qtbot, with_variables(circuit(), R0="30 Ω"))))
    user.type_text(form.controls["r"], "2*R0")
    assert form.values["r"] == 60


def test_only_real_and_complex_values_get_a_place_for_a_formula(form):
    form.place_under("recipe")
    places = [form.controls[key].place for key in ("z", "r", "count")]
    assert places == [("recipe", "z"), ("recipe", "r"), None]
