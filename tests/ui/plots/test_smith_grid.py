import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF

from portwise.ui.plots.smith import SmithChart
from portwise.ui.plots.smith_backdrop import GridStyle
from portwise.ui.plots.smith_grid import grid, q_arcs, reactance_arc, resistance_circle
from portwise.units import parse_complex
from ui import user
from ui.plots.painting import texts_on, written_on

WHOLE, CLOSE, WIDE = (-1.2 - 1.1j, 1.2 + 1.1j), (0.2 + 0.3j, 0.4 + 0.5j), (-3 - 3j, 3 + 3j)


def normalised(gamma):
    return (1 + gamma) / (1 - gamma)


def away_from_the_open(points):
    return points[abs(points - 1) > 1e-3]


@pytest.mark.parametrize("r", [0, 0.5, 5, -0.2, -3])
def test_a_resistance_circle(r):
    assert_allclose(normalised(away_from_the_open(resistance_circle(r))).real, r, atol=1e-6)


@pytest.mark.parametrize("x", [0.2, -1, 5])
def test_a_reactance_arc_runs_from_the_rim_to_the_open(x):
    arc = reactance_arc(x)
    assert_allclose(normalised(away_from_the_open(arc)).imag, x)
    assert (abs(arc).max(), arc[-1]) == pytest.approx((1, 1))


def test_the_arcs_of_constant_q():
    upper, lower = (normalised(arc[1:-1]) for arc in q_arcs(2))
    assert_allclose([upper.imag / upper.real, -lower.imag / lower.real], 2)


@pytest.mark.parametrize("view", [WHOLE, CLOSE, WIDE], ids=["whole", "close", "wide"])
@pytest.mark.parametrize(
    ("scale", "mirrored"), [(50, False), (1, False), (20, True)], ids=["Ω", "norm", "mS"]
)
def test_each_label_gives_the_value_where_it_stands_and_stands_on_a_line(view, scale, mirrored):
    pixel = (view[1] - view[0]).real / 500
    curves, labels = grid(view, pixel, scale, "grey", "black", mirrored=mirrored)
    assert len(labels) >= 8
    for label in labels:
        said = parse_complex(label.text.removesuffix(" Ω").removesuffix(" mS"))
        there = scale * normalised(-label.point if mirrored else label.point)
        assert (there.imag if said.imag else there.real) == pytest.approx(said.imag or said.real, abs=1e-9)
        if said:
            assert min(abs(curve.points - label.point).min() for curve in curves) < 0.1


@pytest.mark.parametrize(
    ("scale", "mirrored", "first"), [(50, False, "50 Ω"), (20, True, "20 mS"), (1, False, "1")]
)
def test_the_centre_names_the_unit(scale, mirrored, first):
    assert grid(WHOLE, 0.005, scale, "grey", "black", mirrored=mirrored)[1][1].text == first


def test_negative_resistances_show_only_once_there_is_room():
    def has_negative(view):
        return any(label.text == "−10" for label in grid(view, 0.01, 50, "", "", mirrored=False)[1])

    assert (has_negative(WHOLE), has_negative(WIDE)) == (False, True)


@pytest.mark.parametrize("view", [WHOLE, CLOSE, WIDE, (-0.5 - 0.1j, -0.3 + 0.1j), (-0.7 - 0.6j, -0.5 - 0.4j)])
@pytest.mark.parametrize("mirrored", [False, True])
def test_every_line_has_its_value_written_in_view_and_with_the_right_sign(view, mirrored):
    low, high = view
    curves, labels = grid(view, (high - low).real / 500, 50, "grey", "black", mirrored=mirrored)
    said = np.array([parse_complex(label.text.removesuffix(" Ω").removesuffix(" mS")) for label in labels])
    for curve in curves:
        values = 50 * normalised(away_from_the_open(-curve.points if mirrored else curve.points))
        constant = values.real.mean() if np.ptp(values.real) < 1e-3 else 1j * values.imag.mean()
        assert abs(said - constant).min() < 1e-3
    points = np.array([label.point for label in labels])
    seen = (low.real < points.real) & (points.real < high.real)
    seen &= (low.imag < points.imag) & (points.imag < high.imag)
    assert min(np.count_nonzero(seen & (said.real > 0)), np.count_nonzero(seen & (said.imag != 0))) >= 3


def test_the_whole_chart_has_the_classic_lines():
    _, labels = grid(WHOLE, 0.005, 1, "grey", "black", mirrored=False)
    classic = ["0.2", "0.5", "1", "2", "5"]
    expected = ["0", *(lead + value for lead in ("", "j", "−j") for value in classic)]
    assert sorted(label.text for label in labels) == sorted(expected)


def chart_with(qtbot, style):
    chart = SmithChart("Chart")
    qtbot.addWidget(chart)
    chart.resize(600, 600)
    chart.show()
    user.wait(chart)
    chart.style_of_grid = style
    return chart


def assert_painted_beside(chart, points):
    written = {each.text: complex(each.x, each.y) for each in written_on(chart)}
    for text, point in points.items():
        assert abs(written[text] - complex(*chart.position_of(point).toTuple())) < 30, text


@pytest.mark.parametrize(
    ("style", "points"),
    [
        (GridStyle(75), {"75 Ω": 0, "150": 1 / 3, "j75": 1j, "−j150": 0.6 - 0.8j}),
        (GridStyle(0, q=True), {"1": 0, "2": 1 / 3, "j1": 1j}),
        (GridStyle(50, impedance=False, admittance=True), {"20 mS": 0, "40": -1 / 3, "j20": -1j}),
        (GridStyle(0, impedance=False, admittance=True), {"1": 0, "2": -1 / 3, "j1": -1j}),
    ],
    ids=["Ω", "z", "mS", "y"],
)
def test_a_chart_paints_each_value_beside_its_point_even_when_panned(qtbot, style, points):
    chart = chart_with(qtbot, style)
    assert_painted_beside(chart, points)
    chart.box.translateBy(x=0.1, y=0.1)
    assert_painted_beside(chart, points)


def test_vswr_circles_and_arcs_of_q_are_labelled_where_they_hold(qtbot):
    chart = chart_with(qtbot, GridStyle(50, impedance=False, vswr=True, q=True))
    gammas = {each.text: chart.point_at(QPointF(each.x, each.y)) for each in written_on(chart)}
    for vswr in (1.5, 2, 3, 5):
        assert abs(gammas[f"{vswr}:1"]) == pytest.approx((vswr - 1) / (vswr + 1), abs=0.01)
    for q in (1, 2, 5):
        z = normalised(gammas[f"Q {q}"])
        assert abs(z.imag) / z.real == pytest.approx(q, rel=0.05)


def test_an_unlabelled_grid_still_has_its_real_axis(qtbot):
    chart = chart_with(qtbot, GridStyle(50, impedance=False, labelled=False))
    image = chart.grab().toImage()
    x, y = chart.position_of(-0.5).toPoint().toTuple()
    assert len({image.pixel(x, y + step) for step in range(-3, 4)}) > 1
    chart.style_of_grid = GridStyle(50, labelled=False)
    assert texts_on(chart) == []


def test_values_whose_points_are_panned_out_of_view_are_not_painted(qtbot):
    chart = chart_with(qtbot, GridStyle(50))
    chart.box.translateBy(y=0.6)
    texts = texts_on(chart)
    assert ("j50" in texts, "−j50" in texts) == (True, False)


def values_in(view, pixel, scale=50):
    """What the labels say, and where they stand."""
    labels = grid(view, pixel, scale, "grey", "black", mirrored=False)[1]
    said = [parse_complex(label.text.removesuffix(" Ω")) for label in labels]
    return np.array(said), np.array([label.point for label in labels])


def test_a_wide_view_has_circles_of_negative_resistance_on_both_sides():
    said, points = values_in(WIDE, 0.01, scale=1)
    assert sorted(said.real[said.real < 0]) == [-5, -3, -2, -0.5, -0.2]
    assert_allclose(normalised(points[said.real < 0]), said[said.real < 0])


def test_a_view_that_is_only_broad_has_no_negative_resistances():
    assert values_in((-3 - 1.1j, 3 + 1.1j), 0.005)[0].real.min() == 0


def test_a_close_view_beside_the_chart_has_no_lines():
    assert grid((2 + 2j, 2.2 + 2.2j), 0.0004, 50, "grey", "black", mirrored=False) == ([], [])


@pytest.mark.parametrize("scale", [1, 50, 5000])
def test_the_closest_view_writes_enough_digits_for_its_lines(scale):
    said, points = values_in((0.3 + 0.3j, 0.31 + 0.31j), 0.01 / 500, scale)
    there = scale * normalised(points)
    assert min(np.count_nonzero(said.real), np.count_nonzero(said.imag)) >= 4
    assert_allclose(np.where(said.imag, 1j * there.imag, there.real), said, atol=1e-9 * scale)


@pytest.mark.parametrize("view", [CLOSE, (-0.5 - 0.1j, -0.3 + 0.1j), (-0.1 - 0.7j, 0.1 - 0.5j)])
def test_a_close_view_has_an_even_ladder_of_values_whose_labels_stand_apart(view):
    said, points = values_in(view, 0.2 / 500)
    for values in (said.real, said.imag):
        order = np.argsort(values)
        order = order[values[order] != 0]
        steps = np.diff(values[order])
        assert len(steps) >= 3 and steps.max() <= 5 * steps.min()
        assert abs(np.diff(points[order])).min() * 500 / 0.2 > 16  # pixels


def test_a_large_whole_chart_has_finer_lines_than_the_classic_ones():
    assert len(values_in(WHOLE, 0.001)[0]) > len(values_in(WHOLE, 0.005)[0])


def test_on_the_whole_chart_reactances_stand_on_the_rim_and_resistances_on_the_axis():
    said, points = values_in((-1.05 - 1.05j, 1.6 + 1.6j), 0.005)
    assert_allclose(50 * normalised(points), said, atol=1e-9)


def test_resistances_stand_on_the_real_axis_while_that_is_in_view():
    said, points = values_in((-0.5 - 0.02j, -0.3 + 0.18j), 0.2 / 500)
    assert set(points[said.real > 0].imag) == {0}
