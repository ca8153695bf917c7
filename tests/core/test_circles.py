import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import PRODUCT, S11, S22, SHORTS, seen
from portwise.core.circles import Circle, HalfPlane, Mobius, arc_through
from portwise.units import polar

GENERAL = Mobius(2 + 1j, -0.5j, 0.3 - 0.4j, 1.5 + 2j)


def test_a_circle_is_drawn_once_round_and_closed():
    assert_allclose(Circle(1 + 1j, 2).points(5), [3 + 1j, 1 + 3j, -1 + 1j, 1 - 1j, 3 + 1j])


def test_a_half_planes_edge_is_drawn_far_past_the_chart_both_ways():
    assert_allclose(HalfPlane(point=0.5j, normal=-1j).points(3), [-100 + 0.5j, 0.5j, 100 + 0.5j])


def test_a_two_port_maps_its_load_to_its_input_reflection():
    assert_allclose(Mobius.through(S11, S22, PRODUCT)(SHORTS), seen(SHORTS))


def test_the_pole_maps_to_infinity_without_a_warning():
    assert np.isinf(Mobius(1, 1, 1, -2)(2))


def test_the_inverse_undoes_the_map():
    assert_allclose(GENERAL.inverse()(GENERAL(SHORTS)), SHORTS)


def test_a_sliding_short_gives_the_reference_circle():
    image = Mobius.through(S11, S22, PRODUCT).image(Circle(0, 1))
    assert_allclose([image.centre, image.radius], [0.109813 + 0.400682j, 0.48], atol=1e-6)


@pytest.mark.parametrize("s22", [S22, polar(2.5, 10)])
def test_circles_and_their_sides_map_point_for_point(s22):
    through, circle = Mobius.through(S11, s22, PRODUCT), Circle(0.2 - 0.1j, 0.6)
    image = through.image(circle)
    assert_allclose(abs(seen(circle.points(), s22) - image.centre), image.radius)
    assert image.outside == (abs(seen(circle.centre, s22) - image.centre) > image.radius) == (abs(s22) > 1)


@pytest.mark.parametrize("s22", [S22, polar(2.5, 10)])
def test_the_outside_of_a_circle_maps_to_the_other_side(s22):
    image = Mobius.through(S11, s22, PRODUCT).image(Circle(0, 1, outside=True))
    far_load_lands_outside = abs(seen(10, s22) - image.centre) > image.radius
    assert image.outside == far_load_lands_outside


@pytest.mark.parametrize("scale", [1e-20, 1, 1e20])
def test_the_image_does_not_depend_on_a_common_factor_of_the_coefficients(scale):
    circle = Circle(0.2 - 0.1j, 0.6)
    image = Mobius(*(scale * coefficient for coefficient in GENERAL)).image(circle)
    assert_allclose(abs(GENERAL(circle.points()) - image.centre), image.radius)


@pytest.mark.parametrize("outside", [False, True])
@pytest.mark.parametrize("s22", [1j, polar(1 + 1e-14, 40)], ids=["exactly", "within rounding"])
def test_a_circle_through_the_pole_becomes_a_line(s22, outside):
    line = Mobius.through(S11, s22, PRODUCT).image(Circle(0, 1, outside))
    assert isinstance(line, HalfPlane)
    assert_allclose(abs(line.normal), 1)

    def height(load):
        return ((seen(load, s22) - line.point) / line.normal).real

    assert_allclose(height(SHORTS * np.exp(0.1j)), 0, atol=1e-9)
    assert height(3 if outside else 0) > 0


def test_the_inside_of_the_smith_chart_is_the_impedances_with_positive_resistance():
    # Z = 50 (1 + Γ)/(1 − Γ), written with no coefficient of 1.
    half_plane = Mobius(100j, 100j, -2j, 2j).image(Circle(0, 1))
    assert_allclose([half_plane.point.real, half_plane.normal], [0, 1])


def test_a_circle_that_just_misses_the_pole_stays_a_circle():
    s22 = 1 - 1e-9
    image = Mobius.through(S11, s22, PRODUCT).image(Circle(0, 1))
    assert_allclose(image.radius, abs(PRODUCT) / (1 - s22**2), rtol=1e-5)


def test_without_transmission_every_load_gives_s11():
    assert Mobius.through(S11, S22, 0).image(Circle(0, 1)) == (S11, 0, False)


@pytest.mark.parametrize(
    ("constant", "value"),
    [
        pytest.param(Mobius(6, 3, 4, 2), 1.5, id="(6z + 3)/(4z + 2)"),
        pytest.param(Mobius(6, 3 + 1e-15, 4, 2), 1.5, id="the same within rounding"),
        pytest.param(Mobius(0, 3, 0, 2), 1.5, id="3/2"),
        pytest.param(Mobius(6, 0, 4, 0), 1.5, id="6z/4z"),
        pytest.param(Mobius(6, 3, 0, 0), np.nan, id="(6z + 3)/0"),
    ],
)
def test_a_constant_map_shrinks_a_circle_to_its_value(constant, value):
    image = constant.image(Circle(0, 1))
    assert_allclose(image.centre, value)
    assert image.radius == 0


def test_an_arc_goes_the_long_way_when_its_middle_does():
    assert_allclose(arc_through(1, -1j, 1j, 4), [1, -1j, -1, 1j], atol=1e-12)


@pytest.mark.parametrize("degrees", [0.01, 70, -70, 200, -359])
def test_an_arc_is_evenly_spaced_on_its_circle(degrees):
    expected = 0.3 - 0.2j + 0.5 * np.exp(1j * np.radians(np.linspace(25, 25 + degrees, 7)))
    # The middle need not be half way.
    assert_allclose(arc_through(expected[0], expected[2], expected[-1], 7), expected, rtol=0, atol=1e-10)


@pytest.mark.parametrize(
    "middle",
    [
        pytest.param(2 + 2j, id="on the way"),
        pytest.param(1 + 1j, id="at the start"),
        pytest.param(5 + 5j, id="at the end"),
        pytest.param(1 + 1e-14 + 1j, id="within rounding of the start"),
        pytest.param(5 + 1e-14 + 5j, id="within rounding of the end"),
        pytest.param(9 + 9j, id="beyond the end"),
    ],
)
def test_three_points_that_fix_no_circle_give_a_straight_line(middle):
    assert_allclose(arc_through(1 + 1j, middle, 5 + 5j, 3), [1 + 1j, 3 + 3j, 5 + 5j])


@pytest.mark.parametrize(("radius", "degrees"), [(1, 20), (1, -350), (0.01, 300)])
def test_by_default_an_arc_turns_less_than_three_degrees_a_step(radius, degrees):
    start, middle, end = (polar(radius, angle) for angle in (0, degrees / 2, degrees))
    points = arc_through(start, middle, end)
    assert abs(np.angle(points[1:] / points[:-1], deg=True)).max() < 3


def test_by_default_a_straight_path_has_short_steps_too():
    # It is curved again when it is redrawn in another plane.
    assert abs(np.diff(arc_through(-1, 0, 1))).max() < 0.05


def test_a_path_far_off_the_chart_does_not_take_endless_points():
    assert len(arc_through(0, 1e3, 1e6)) < 100


def test_one_map_after_another_is_one_map():
    first, second, z = Mobius(1 + 2j, 3, -1j, 5), Mobius(2, 7j, 1 - 1j, -4), np.array([0.3j, 2, -1 + 1j])
    assert np.allclose(second.after(first)(z), second(first(z)))
