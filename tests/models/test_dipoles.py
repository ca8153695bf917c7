import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose

from formats.samples import fed_deck, needs_nec2c, pair
from models.samples import PAIR, TRIO, C, F
from portwise.formats.nec.runner import solve_deck
from portwise.models.dipoles import (
    Dipole,
    check_array,
    currents,
    dipole_array,
    nodes,
    range_warnings,
    seconds_to_solve,
)


@pytest.mark.parametrize(
    ("functions", "own", "mutual"),
    [(1, 73.08 + 42.14j, -12.52 - 29.91j), (13, 85.68 + 44.49j, -19.77 - 31.79j)],
)
def test_the_moment_method_gives_the_tabled_impedances(functions, own, mutual):
    network = dipole_array(PAIR, F, functions)
    assert_allclose(network.to("z")[0], pair(own, mutual), atol=0.01, rtol=0)
    assert network.notes == ()


def test_the_thin_wire_range_and_impossible_arrays():
    assert "λ/100" in dipole_array([Dipole(0.06, 0.002)], F, 3).notes[0]
    assert_allclose(dipole_array(PAIR, np.array([0.0])).s[0], np.eye(2))
    with pytest.raises(ValueError, match="1 and 2 touch"):
        dipole_array([PAIR[0], PAIR[0]._replace(z=0.01)], F)


@needs_nec2c
@pytest.mark.parametrize("wires", [PAIR, TRIO, [TRIO[0], TRIO[0]._replace(z=0.07)]])
def test_the_moment_method_is_within_six_percent_of_nec2c(wires):
    expected = solve_deck(fed_deck(wires)).network.to("z")[0]
    assert_allclose(dipole_array(wires, F).to("z")[0], expected, atol=0.06 * abs(expected[0, 0]), rtol=0)


def frequencies(*wavelengths):
    return C / np.array(wavelengths, dtype=float)


def induced_emf(source, test, k):
    """The mutual impedance between the feeds of two sinusoidal currents, by numerical integration."""
    offsets = np.linspace(-test.length / 2, test.length / 2, 4001)
    distance, half = np.hypot(source.x - test.x, source.y - test.y), source.length / 2

    def wave_from(z):
        r = np.hypot(distance, test.z + offsets - source.z - z)
        return np.exp(-1j * k * r) / r

    waves = wave_from(half) + wave_from(-half) - 2 * np.cos(k * half) * wave_from(0)
    field = -1j * 376.730313 / (4 * np.pi) * waves / np.sin(k * half)
    current = np.sin(k * (test.length / 2 - np.abs(offsets))) / np.sin(k * test.length / 2)
    return -np.trapezoid(field * current, offsets)


def test_one_function_on_unequal_staggered_wires_is_the_induced_emf_integral():
    z = dipole_array(TRIO, F, 1).to("z")[0]
    for i, j in itertools.permutations(range(3), 2):
        assert_allclose(z[i, j], induced_emf(TRIO[i], TRIO[j], 2 * np.pi * F[0] / C), rtol=1e-5)


def test_a_short_dipole_has_the_textbook_radiation_resistance():
    z = dipole_array([Dipole(0.02, 1e-5)], frequencies(1), 1).to("z")
    assert_allclose(z.real, 20 * np.pi**2 * 0.02**2, rtol=2e-3)


def test_nodes_divide_the_wire_evenly_from_end_to_end():
    assert_allclose(nodes(Dipole(4, 0.01, z=10), 3), [8, 9, 10, 11, 12])


def test_a_lone_wires_current_is_symmetric_and_falls_toward_the_ends():
    current = currents(PAIR[:1], 9, F)[0, 0, :, 0]
    assert_allclose(current, current[::-1], rtol=1e-9)
    assert (np.diff(np.abs(current[:4])) > 0).all()


def test_only_a_sinusoid_that_spans_whole_half_wavelengths_has_no_solution():
    solved = currents([Dipole(1, 1e-3)], 1, frequencies(1e7, 2, 1, 0.7))
    assert np.isnan(solved).ravel().tolist() == [False, False, True, False]


def test_a_segment_of_half_a_wavelength_has_no_solution_with_more_functions_either():
    solved = currents([Dipole(40, 1e-3)], 3, frequencies(40, 20))
    assert np.isnan(solved).any(axis=(1, 2, 3)).tolist() == [False, True]


def test_a_sweep_in_batches_reports_progress_and_equals_its_single_points():
    f, fractions = np.linspace(2e9, 3e9, 12), []
    sweep = dipole_array(PAIR, f, 61, fractions.append)
    assert 1 < len(fractions) < len(f)
    assert fractions == sorted(fractions)
    assert fractions[0] == 0
    assert fractions[-1] < 1
    assert_allclose(sweep.s[-1], dipole_array(PAIR, f[-1:], 61).s[0], atol=1e-9)


ROD = Dipole(1, 0.01)


@pytest.mark.parametrize(
    ("wires", "functions", "cause"),
    [
        ([ROD], 2, "must be odd"),
        ([ROD], -1, "must be odd"),
        ([], 3, "from 1 to 2000 functions"),
        (PAIR, 1001, "from 1 to 2000 functions"),
        ([ROD, Dipole(1, 0.5, x=5)], 3, "Dipole 2 must be longer than it is thick"),
        ([Dipole(1, 0)], 3, "Dipole 1 must be longer"),
        ([Dipole(1, 0.01, x=np.nan)], 3, "Dipole 1 must be longer"),
    ],
)
def test_impossible_arrays_say_why(wires, functions, cause):
    with pytest.raises(ValueError, match=cause):
        check_array(wires, functions)


@pytest.mark.parametrize(
    ("touching", "apart"),
    [
        pytest.param({"x": 1.029}, {"x": 1.031}, id="along x"),
        pytest.param({"y": 1.971}, {"y": 1.969}, id="along y"),
        pytest.param({"z": 4.49}, {"z": 4.51}, id="end to end"),
    ],
)
def test_wires_touch_where_their_surfaces_meet(touching, apart):
    first, second = Dipole(1, 0.01, 1, 2, 3), Dipole(2, 0.02, 1, 2, 3)
    check_array([first, second._replace(**apart)], 3)
    with pytest.raises(ValueError, match="Dipoles 1 and 2 touch"):
        check_array([first, second._replace(**touching)], 3)


@pytest.mark.parametrize(
    ("functions", "inside", "outside", "warning"),
    [
        (19, [5, 3, 1.01], [5, 3, 0.99], "radius is above λ/100"),
        (3, [5, 3, 2.01], [5, 3, 1.99], "too long for the highest frequency"),
        (1, [5, 3, 1.67], [5, 3, 1.66], "too long for the highest frequency"),
        (3, [np.inf, 499, 5], [np.inf, 501, 5], "below λ/2000"),
    ],
)
def test_warnings_begin_at_their_stated_wavelengths(functions, inside, outside, warning):
    assert range_warnings([ROD], functions, frequencies(*inside)) == []
    (found,) = range_warnings([ROD], functions, frequencies(*outside))
    assert warning in found


def test_segments_shorter_than_four_radii_get_a_warning():
    assert range_warnings([ROD], 23, frequencies(2)) == []
    (found,) = range_warnings([ROD], 25, frequencies(2))
    assert "shorter than four radii" in found


@pytest.mark.parametrize(("x", "z", "count"), [(0.059, 0, 1), (0.061, 0, 0), (0, 1.1, 0)])
def test_wires_side_by_side_within_three_diameters_get_a_warning(x, z, count):
    assert len(range_warnings([ROD, ROD._replace(x=x, z=z)], 9, frequencies(2))) == count


def test_the_estimated_cost_tells_an_instant_from_a_long_wait():
    assert 0 < seconds_to_solve(wires=2, functions=13, points=1) < 0.01
    assert 0.5 < seconds_to_solve(wires=2, functions=13, points=100_000) < 100
    assert 0.5 < seconds_to_solve(wires=20, functions=99, points=1) < 100
