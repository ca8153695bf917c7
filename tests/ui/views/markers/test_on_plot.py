import numpy as np
import pytest
from PySide6.QtCore import QPointF

from document.resonators import band_edges, resonator
from portwise.document.markers import Marker, Markers
from portwise.document.plotting.marker_table import MarkerTable
from portwise.document.view import Axis
from portwise.ui.plots.marks import Area, Rule
from portwise.ui.views.markers.on_plot import across_height, rule_marks
from ui import user
from ui.cases import plotting


@pytest.mark.parametrize(("is_log", "small"), [(False, -1e30), (True, 1e-30)])
def test_a_shade_reaches_over_the_whole_height_of_either_kind_of_axis(is_log, small):
    heights = across_height(1, 2, "grey", is_log_y=is_log).points.imag
    assert (0 if is_log else -np.inf) < heights.min() < small
    assert heights.max() > 1e30


@pytest.mark.parametrize(
    ("count", "are_named", "expected"),
    [(1, True, [(30, "")]), (2, True, [(30, "M1"), (60, "M2")]), (2, False, [(30, ""), (60, "")])],
)
def test_the_lines_stand_where_the_axis_shows_the_markers_and_several_have_names(
    qapp, count, are_named, expected
):
    table = MarkerTable(Markers((Marker(10, 1), Marker(20, 2))[:count]), [], {}, "Distance", "m", 3)
    assert [(rule.x, rule.name) for rule in rule_marks(table, are_named=are_named)] == expected


@pytest.mark.parametrize("side", ["low", "high"])
def test_a_band_that_runs_off_the_span_is_shaded_up_to_its_end(window, side):
    ends = dict(zip(("low", "high"), band_edges(100, 3), strict=True))
    ends[side] = {"low": 1.88e9, "high": 1.94e9}[side]
    response = user.response_for(window, resonator(), plotting("db(S21)", x=Axis(**{side: ends[side]})))
    user.click(response.markers.quick)
    (shade,) = [mark.points.real for mark in response.plot.marks if isinstance(mark, Area)]
    assert [shade.min(), shade.max()] == pytest.approx(list(ends.values()), rel=1e-5)


def test_a_press_well_beside_a_markers_line_moves_the_active_marker_instead(window, session):
    response = user.response_for(window, resonator(), plotting("db(S21)"))
    user.type_text(response.markers.adder, "1.2G")
    user.click(response.plot, response.plot.position_of(2e9 - 9j) + QPointF(12, 0))
    first, second = session.view.markers.all
    assert (first.x, session.view.markers.active) == (2e9, second)
    assert 2e9 < second.x < 2.2e9


def test_of_two_markers_at_one_place_a_drag_takes_the_active_one(window, session):
    response = user.response_for(window, resonator(), plotting("db(S21)"))
    user.pick(response.markers.more, "Add a delta")
    plot = response.plot
    user.drag(plot, plot.position_of(2e9 - 9j), plot.position_of(2.6e9 - 9j))
    assert [marker.x for marker in session.view.markers.all] == [2e9, 2.6e9]
    assert [mark.x for mark in plot.marks if isinstance(mark, Rule)] == [2e9, 2.6e9]
