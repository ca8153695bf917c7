import numpy as np
import pytest
from PySide6.QtCore import QPointF

from portwise.ui.plots.marks import Curve
from portwise.ui.plots.polar import PolarChart
from portwise.units import parse_real
from ui.plots.painting import written_on


def chart_of(qtbot, largest, typed_rim=None):
    chart = PolarChart("chart")
    qtbot.addWidget(chart)
    chart.resize(500, 500)
    chart.show()
    qtbot.waitExposed(chart)
    chart.unit, chart.typed_rim = "Ω", typed_rim
    chart.draw([Curve(np.array([0, largest]), "red")])
    return chart


def places_of_texts(chart):
    return {each.text: chart.point_at(QPointF(each.x, each.y)) for each in written_on(chart)}


@pytest.mark.parametrize(("largest", "rim"), [(50, 50), (43, 50), (0.07, 0.08)])
def test_the_rim_is_the_next_round_value_and_fills_the_chart(qtbot, largest, rim):
    chart = chart_of(qtbot, largest)
    assert chart.rim == pytest.approx(rim)
    assert 0 < chart.position_of(1j * rim).y() < 0.15 * chart.height()


@pytest.mark.parametrize(("typed_rim", "values"), [(None, [50, 30, 10]), (42, [42, 20])])
def test_every_other_ring_is_labelled_with_its_magnitude_from_the_rim_inward(qtbot, typed_rim, values):
    places = places_of_texts(chart_of(qtbot, 50, typed_rim))
    rings = {parse_real(text, "Ω"): point for text, point in places.items() if text.endswith("Ω")}
    assert rings == pytest.approx({value: value * np.exp(0.25j * np.pi) for value in values}, abs=6)


def test_each_angle_is_written_just_outside_the_rim_where_it_points(qtbot):
    places = places_of_texts(chart_of(qtbot, 50))
    for text, direction in (("0°", 1), ("90°", 1j), ("180°", -1), ("−90°", -1j)):
        assert places[text] / direction == pytest.approx(54, abs=3.5)


def test_spokes_stand_every_thirty_degrees_all_the_way_round(qtbot):
    chart = chart_of(qtbot, 50)
    image = chart.grab().toImage()

    def is_on_a_line(degrees):
        at = chart.position_of(45 * np.exp(1j * np.radians(degrees))).toPoint()
        return len({image.pixel(at.x() + dx, at.y() + dy) for dx in range(-2, 3) for dy in range(-2, 3)}) > 1

    assert [degrees for degrees in range(0, 360, 15) if is_on_a_line(degrees)] == list(range(0, 360, 30))
