from unittest import mock

import numpy as np
import pytest
from PySide6.QtGui import QColor, QPainter

from portwise.ui.plots.layer import Canvas
from portwise.ui.plots.marks import Curve, Dots
from portwise.ui.plots.smith import SmithChart
from portwise.ui.plots.smith_backdrop import GridStyle
from ui import user

NAMES = ["x.s1p, matched  S11, 50 Ω", "x.s1p, matched (2)  S11, 50 Ω"]


def chart_of_size(qtbot, width, height):
    chart = SmithChart("chart")
    qtbot.addWidget(chart)
    chart.resize(width, height)
    chart.show()
    qtbot.waitExposed(chart)
    chart.draw([Curve(np.array([0, 0.5j]), "red", name=name) for name in NAMES])
    return chart


@pytest.mark.parametrize("size", [(330, 460), (300, 280), (500, 200)])
def test_the_legend_lies_under_the_circle(qtbot, size):
    chart = chart_of_size(qtbot, *size)
    with mock.patch.object(Canvas, "text") as text:
        chart.grab()
    assert [call.args[1] for call in text.call_args_list] == NAMES
    assert min(call.args[0].top() for call in text.call_args_list) > chart.position_of(-1.05j).y()
    assert chart.position_of(1.05j).y() > 0


@pytest.mark.parametrize("is_exporting", [False, True])
@pytest.mark.parametrize(
    ("switch", "on_a_line"),
    [
        ("impedance", 0.5 + 0.5j),  # r = 1
        ("admittance", -0.5 + 0.5j),  # g = 1
        ("vswr", 0.5j),  # 3:1
        ("q", (2**0.5 - 1) * 1j),  # z = (1 + j)/√2
    ],
)
def test_each_grid_is_painted_where_its_equation_puts_it(qtbot, switch, on_a_line, is_exporting):
    chart = chart_of_size(qtbot, 500, 500)
    chart.draw([])

    def colours_near(point):
        image = chart.grab().toImage()
        if is_exporting:
            image.fill(QColor("white"))
            with QPainter(image) as painter:
                chart.paint_picture(painter)
        at = chart.position_of(point).toPoint()
        return {image.pixel(at.x() + dx, at.y() + dy) for dx in range(-5, 6) for dy in range(-2, 3)}

    chart.style_of_grid = GridStyle(50, impedance=False, labelled=False)
    assert len(colours_near(on_a_line)) == 1
    chart.style_of_grid = chart.style_of_grid._replace(**{switch: True})
    chart.draw([])
    assert len(colours_near(on_a_line)) > 1


def height_shown(chart):
    """The largest |Γ| that is in view straight above the centre."""
    return chart.box.viewRange()[1][1]


@pytest.mark.parametrize(
    ("mark", "reach"),
    [
        (Curve(np.array([0, 0.5, 0.5, 0.5, 0.5, 2.5j]), "red"), 3),
        (Dots(2.5j, "red"), 3),
        (Curve(np.array([0, 2.5j]), "red", 1), 1.13),
        (Curve(np.array([2.5, 2.5, 2.5, 2.5j, 1e6]), "red"), 3),
    ],
    ids=["a trace", "a dot", "a thin guide", "through a pole"],
)
def test_the_chart_widens_for_active_traces_and_dots_but_not_for_guides(qtbot, mark, reach):
    chart = chart_of_size(qtbot, 500, 300)
    chart.draw([mark])
    assert height_shown(chart) == pytest.approx(reach, rel=0.01)


def test_a_resized_chart_is_fitted_again_unless_it_is_zoomed(qtbot):
    chart = chart_of_size(qtbot, 200, 500)
    chart.resize(600, 300)
    user.wait(chart)
    assert chart.box.viewRect() == chart_of_size(qtbot, 600, 300).box.viewRect()
    for _ in range(4):
        user.keys(chart, "+")
    chart.resize(610, 300)
    user.wait(chart)
    assert height_shown(chart) < 0.6
