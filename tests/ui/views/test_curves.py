import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise.core.traces.trace import Trace
from portwise.ui.views.curves import Shown, common_unit, curve_marks, points_of, wanted_range
from ui import screen

X = np.arange(20.0)
POLE = 1 / (9.5 - X)


def ramp(unit="Ω", offset=0):
    return Trace(X, 10 * X + offset, unit)


def test_a_traces_points_follow_the_scale_of_its_axis():
    trace = ramp()
    for scale in (1, 3, 0.5):
        assert_allclose(points_of(trace, scale), scale * X + 10j * X)


def test_a_line_is_broken_between_the_two_points_beside_a_pole():
    points = points_of(Trace(X, POLE, "Ω"))
    assert np.flatnonzero(np.isnan(points)).tolist() == [10]
    assert_allclose(np.delete(points, 10), X + 1j * POLE)


@pytest.mark.parametrize(("unit", "domain"), [("dB", "frequency"), ("°", "frequency"), ("Ω", "time")])
def test_a_leap_in_decibels_in_phase_or_in_time_is_no_pole(unit, domain):
    assert_allclose(points_of(Trace(X, POLE, unit, domain=domain)), X + 1j * POLE)


def test_a_complex_trace_is_drawn_as_it_is():
    assert_allclose(points_of(Trace(X, POLE + 0j, "Ω")), POLE)


def test_each_marker_has_a_dot_and_the_legend_reads_the_active_one(qapp):
    marks = curve_marks(Shown(0, "re(Z11)", ramp(), "", "R", 0, [20.0, 70.0], True), [2, 7], 1, x_scale=3)
    assert (screen.dots(marks).tolist(), list(screen.curves(marks))) == ([6 + 20j, 21 + 70j], ["R  70 Ω"])


def test_the_range_holds_the_span_and_the_point_beyond_each_of_its_ends():
    traces = [("re(Z11)", ramp())]
    for span, expected in (((4.5, 8.5), (40, 90)), ((4, 8), (40, 80)), ((-5, 50), (0, 190))):
        assert wanted_range(traces, span, is_log=False) == expected
    assert wanted_range(traces, (-5, 50), is_log=True) == (10, 190)


def test_the_range_of_a_vswr_starts_at_one_and_that_of_a_typed_formula_at_its_least():
    ranges = [wanted_range([(text, ramp("", 2))], (0, 1), is_log=False) for text in ("vswr(S11)", "K+1")]
    assert ranges == [(1, 12), (2, 12)]


@pytest.mark.parametrize(("is_log", "lowest"), [(False, -3), (True, 5)])
def test_the_range_takes_in_the_levels_that_the_axis_can_show(is_log, lowest):
    assert wanted_range([("re(Z11)", ramp())], (4, 8), is_log=is_log, levels=[-3, 0, 5, 99]) == (lowest, 99)
    assert wanted_range([], (4, 8), is_log=is_log, levels=[5]) is None


def test_an_axis_has_a_unit_only_if_all_its_traces_share_it():
    assert [common_unit([ramp("Ω"), ramp(unit)]) for unit in ("Ω", "dB")] == ["Ω", ""]


@pytest.mark.parametrize("readings", [[3 + 4j], [3 + 4j, -2j]])
def test_a_complex_traces_dots_lie_at_its_readings(qapp, readings):
    shown = Shown(0, "Z11", Trace(X, X + 1j, "Ω"), "", "Z", 0, readings, True)
    assert screen.dots(curve_marks(shown, [2, 7][: len(readings)], 0)).tolist() == readings
