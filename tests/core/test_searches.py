import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.signal import find_peaks

from portwise.core.searches import crossings, edges, highest, jumps, peaks, vertex

X = np.linspace(0.05, 10, 200)


def test_crossings_lie_between_the_points():
    assert_allclose(crossings(X, np.sin(X), 0.5), np.pi * np.array([1, 5, 13, 17]) / 6, atol=1e-3)


@pytest.mark.parametrize("points", [60, 200, 201, 1000])
def test_a_pole_is_no_crossing(points):
    x = np.linspace(0.05, 10, points)
    assert_allclose(crossings(x, np.tan(x), 0), np.pi * np.array([1, 2, 3]), atol=2e-3)


def test_a_phases_turn_is_no_crossing():
    assert_allclose(crossings(X, np.angle(np.exp(-1j * X), deg=True), 90), [1.5 * np.pi])


def test_a_steep_slope_and_a_zigzag_are_no_jumps():
    assert not jumps(np.tanh(1000 * (X - 5)) + X / 1000).any()
    assert not jumps(np.array([0.0, 1, 0, 1, 0, 1])).any()


def test_a_gap_is_not_crossed():
    assert crossings(np.arange(5.0), np.array([-2, -1, np.nan, 1, 2]), 0).size == 0


def test_a_point_on_the_level_counts_once_and_a_stretch_by_its_ends():
    y = np.array([1.0, 0, -1, 0, 0, 0, 1])
    assert crossings(np.arange(7.0), y, 0).tolist() == [1, 3, 5]
    assert crossings(np.arange(3.0), np.zeros(3), 0).size == 0


def test_the_highest_value_passes_over_gaps():
    assert [highest(np.array(y)) for y in ([np.nan, 1, 3, 2], [np.nan], [])] == [2, None, None]


@given(st.lists(st.integers(0, 500), min_size=1, max_size=40, unique=True), st.integers(0, 300))
def test_peaks_are_scipys(values, prominence):
    y = np.array(values, dtype=float)
    assert peaks(y, prominence + 0.5) == find_peaks(y, prominence=prominence + 0.5)[0].tolist()


def test_peaks_beside_gaps_and_infinite_ones():
    assert peaks(np.array([0, np.nan, 2, 0, np.inf, 0, 0.1, 0]), 1) == [2, 4]


def test_the_vertex_of_a_parabola_on_uneven_points():
    x = np.array([1.0, 2.0, 4.5])
    assert vertex(x, 7 - 3 * (x - 2.3) ** 2, 1) == pytest.approx(2.3)


@pytest.mark.parametrize(
    ("y", "index"), [([3, 2, 1], 0), ([1, 2, 3], 2), ([1, 1, 1], 1), ([0, np.inf, 1], 1)]
)
def test_a_top_at_an_end_or_with_no_bend_stays_on_its_point(y, index):
    assert vertex(np.arange(3.0), np.array(y, dtype=float), index) == index


def test_a_band_ends_where_the_curve_first_leaves_it():
    y = np.array([5.0, 0, 4, 5, 3, 1, 5])
    assert edges(np.arange(7.0), y, 3, level=2) == (1.5, 4.5)


def test_an_edge_beyond_the_points_or_at_a_gap_is_none():
    x = np.arange(4.0)
    assert edges(x, np.array([3.0, 5, 3, 1]), 1, level=2) == (None, 2.5)
    assert edges(x, np.array([1.0, 5, np.nan, 1]), 1, level=2) == (0.25, None)


def test_an_edge_beside_a_perfect_null_is_midway():
    assert edges(np.arange(3.0), np.array([-np.inf, 0, -np.inf]), 1, level=-3) == (0.5, 1.5)
