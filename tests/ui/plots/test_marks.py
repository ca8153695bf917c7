import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPolygonF

from portwise.core.circles import Circle, HalfPlane
from portwise.ui.plots.marks import outline, shading, xy

HALF_PLANE = HalfPlane(point=0.3 - 0.2j, normal=0.6 + 0.8j)


def height_above_the_edge(points):
    return ((points - HALF_PLANE.point) * HALF_PLANE.normal.conjugate()).real


def test_a_half_planes_outline_is_its_edge_far_to_both_sides():
    points = outline(HALF_PLANE)
    assert_allclose(height_above_the_edge(points), 0, atol=1e-12)
    along = ((points - HALF_PLANE.point) / HALF_PLANE.normal).imag
    assert along.min() < -20 and along.max() > 20  # the widest chart shows |Γ| = 10


def test_a_half_plane_is_shaded_on_the_side_that_its_normal_faces():
    area = shading(HALF_PLANE, "red")
    polygon = QPolygonF([QPointF(point.real, point.imag) for point in area.points])
    samples = np.random.default_rng(1).uniform(-10, 10, (200, 2))
    shaded = [polygon.containsPoint(QPointF(x, y), Qt.FillRule.OddEvenFill) for x, y in samples]
    assert (shaded, area.outside) == (list(height_above_the_edge(samples @ [1, 1j]) > 0), False)


@pytest.mark.parametrize("circle", [Circle(0, 1), Circle(0.2 - 0.3j, 0.4), Circle(60 + 80j, 100.2)])
def test_a_circles_outline_is_closed_and_fine_where_it_crosses_the_chart(circle):
    points = outline(circle)
    assert_allclose(abs(points - circle.centre), circle.radius)
    assert points[0] == pytest.approx(points[-1])
    assert abs(np.diff(points[abs(points) < 1.01])).max() < 0.25


def test_an_infinite_height_leaves_its_x():
    assert xy([1, 2], [-np.inf, np.nan]).real.tolist() == [1, 2]


def test_a_huge_circle_crosses_the_chart_with_many_points():
    points = outline(Circle(60 + 80j, 100.2))
    assert np.count_nonzero(abs(points) < 1) > 20


def test_a_half_planes_shading_reaches_far_past_the_widest_chart():
    corners = shading(HALF_PLANE, "red").points
    polygon = QPolygonF([QPointF(point.real, point.imag) for point in corners])
    for point in HALF_PLANE.point + 60 * HALF_PLANE.normal * np.array([1 + 1j, 1 - 1j]):
        assert polygon.containsPoint(QPointF(point.real, point.imag), Qt.FillRule.OddEvenFill)
