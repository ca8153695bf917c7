import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import CIRCUIT, circuit, degrees
from portwise.document.view import PlotSetting, Stepping
from portwise.ui.plots.marks import Curve
from ui import user
from ui.cases import plotting


def test_a_range_typed_after_a_length_has_changed_its_unit_is_in_the_new_unit(window, session):
    in_metres = PlotSetting(("im(Z11)",), stepping=Stepping(CIRCUIT, 1, "length", "m", 0.01, 0.02))
    response = user.response_for(window, circuit(("line", degrees(20)), "short"), plotting(in_metres))
    user.type_text(response.stepping.high, "80°")
    assert session.view.plot.stepping == Stepping(CIRCUIT, 1, "length", "°", 0, 80)
    assert (response.plot.visible_span(), response.plot.message) == (pytest.approx((0, 80)), "")


def test_a_family_of_two_traces_names_each_value_once_and_dashes_the_second_trace(window):
    stepping = Stepping(CIRCUIT, 1, "resistance", "Ω", 100, 300, curves=2)
    view = plotting(PlotSetting(("abs(S11)", "abs(S21)"), stepping=stepping))
    plot = user.response_for(window, circuit("series_r"), view).plot
    family = [mark for mark in plot.marks if isinstance(mark, Curve)][:4]
    assert [(curve.name, curve.dashed) for curve in family] == [
        ("R1 R = 100 Ω", False),
        ("", True),
        ("300 Ω", False),
        ("", True),
    ]
    expected = [top / (r + 100) for r in (100, 300) for top in (r, 100)]
    assert_allclose([np.mean(curve.points.imag) for curve in family], expected)
    assert plot.message == ""


def test_a_range_that_a_value_cannot_take_says_why_nothing_is_plotted(window):
    stepping = Stepping(CIRCUIT, 1, "resistance", "Ω", -300, -100)
    plot = user.response_for(window, circuit("series_r"), plotting(PlotSetting(stepping=stepping))).plot
    assert "at least 0" in plot.message


def test_both_ends_are_kept_when_they_are_set_before_the_plot_is_drawn_again(window, session):
    stepping = Stepping(CIRCUIT, 1, "resistance", "Ω", 100, 300)
    row = user.response_for(window, circuit("series_r"), plotting(PlotSetting(stepping=stepping))).stepping
    row.low.offer(lambda: 50.0)
    row.high.offer(lambda: 400.0)
    assert session.view.plot.stepping == Stepping(CIRCUIT, 1, "resistance", "Ω", 50, 400)
