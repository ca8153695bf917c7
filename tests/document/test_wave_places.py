import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import chain_of, circuit
from portwise.document.standing_waves import waves_along
from portwise.document.wave_places import Ruler, extremes, probe

F = 299_792_458  # λ = 1 m in air


def profile_of(*blocks):
    return waves_along(chain_of(circuit(*blocks), F)).main


def line(length, **more):
    return "line", {"length": length, **more}


def behind(load, z0, wavelengths):
    tangent = np.tan(2 * np.pi * wavelengths)
    return z0 * (load + 1j * z0 * tangent) / (z0 + 1j * load * tangent)


TWO_LINES = profile_of(
    line(0.4),
    ("series_r", {"resistance": 10}),
    line(0.15, z0=75, velocity_factor=0.5),
    ("load", {"z": 30 - 40j}),
)


@pytest.mark.parametrize(
    ("distance", "measure", "z", "z0"),
    [
        (0, "λ", 30 - 40j, 75),
        (0.1, "λ", behind(30 - 40j, 75, 0.1), 75),
        (0.05, "m", behind(30 - 40j, 75, 0.1), 75),
        (0.3, "λ", behind(30 - 40j, 75, 0.3), 75),
        (0.35, "m", behind(10 + behind(30 - 40j, 75, 0.3), 50, 0.2), 50),
        (9, "m", behind(10 + behind(30 - 40j, 75, 0.3), 50, 0.4), 50),
    ],
)
def test_what_is_at_a_distance_from_the_load(distance, measure, z, z0):
    at = Ruler(TWO_LINES, measure, from_load=True).probe_by_distance(distance, measure)
    assert [at.impedance, at.voltage / at.current, at.gamma] == pytest.approx([z, z, (z - z0) / (z + z0)])


def test_from_the_load_the_axis_runs_backward_to_zero():
    backward, forward, by_blocks = (
        Ruler(TWO_LINES, *each) for each in (("m", True), ("λ", False), ("blocks", True))
    )
    assert [ruler.places[[0, -1]].tolist() for ruler in (backward, forward, by_blocks)] == [
        pytest.approx(ends) for ends in ([-0.55, 0], [0, 0.7], [-0.5, 3.5])
    ]
    assert [ruler.place_of(2.5) for ruler in (backward, forward, by_blocks)] == pytest.approx(
        [-0.075, 0.55, 2.5]
    )
    assert [
        backward.probe_at(-0.075).x,
        forward.probe_at(0.55).x,
        by_blocks.probe_at(2.5).x,
    ] == pytest.approx([2.5] * 3)
    assert [
        backward.distance(0.5, "m"),
        backward.distance(0.5, "λ"),
        forward.distance(0.5, "λ"),
    ] == pytest.approx([0.35, 0.5, 0.2])
    assert forward.probe_by_distance(0.2, "λ").x == pytest.approx(0.5)


def test_beside_a_lumped_part_there_is_no_reflection_of_a_line():
    at = probe(TWO_LINES, 1.1, "blocks")
    assert (at.line, np.isnan(at.gamma)) == (None, True)
    assert at.impedance == pytest.approx(10 + behind(30 - 40j, 75, 0.3))


@pytest.mark.parametrize(("end", "z"), [("short", [0, np.inf]), ("open", [np.inf, 0])])
def test_a_short_and_an_open_change_places_every_quarter_wave(end, z):
    ruler = Ruler(profile_of(line(0.3), end), "λ", from_load=True)
    assert [ruler.probe_by_distance(distance, "λ").impedance for distance in (0, 0.25)] == z


def turns(profile, most=9, from_load=True):
    ruler = Ruler(profile, "λ", from_load)
    found = extremes(profile, most, from_load=from_load)
    return [(each.is_maximum, pytest.approx(ruler.distance(each.at.x, "λ"), abs=1e-5)) for each in found]


def test_minima_lie_where_the_reflection_is_negative_and_maxima_between():
    profile = profile_of(line(0.7), ("load", {"z": 30 - 40j}))
    assert turns(profile) == [(False, 0.125), (True, 0.375), (False, 0.625)]
    assert turns(profile, most=2, from_load=False) == [(False, 0.075), (True, 0.325)]
    assert_allclose([abs(each.at.voltage) for each in extremes(profile, 2, from_load=True)], [0.5, 1.5])


def test_an_extreme_at_an_end_counts_and_one_at_a_join_counts_once():
    assert turns(profile_of(line(0.25), line(0.25), "short")) == [(False, 0), (True, 0.25), (False, 0.5)]
    assert turns(profile_of(line(5000), "open"), most=2) == [(True, 0), (False, 0.25)]
    assert turns(profile_of(line(1), ("load", {"z": 50}))) == turns(profile_of(line(0), "open")) == []


def test_on_a_lossy_line_they_are_the_turning_points_of_the_voltage_and_die_out():
    d = np.linspace(0, 3, 600_001)
    gamma = 6 / 20 * np.log(10) + 2j * np.pi
    size = abs(np.exp(gamma * d) - 0.5j * np.exp(-gamma * d))
    rising = np.diff(size) > 0
    turning = np.flatnonzero(rising[1:] != rising[:-1])
    assert 3 < len(turning) < 9
    expected = [(rising[index], d[index + 1]) for index in turning]
    assert turns(profile_of(line(3, loss=6), ("load", {"z": 30 - 40j}))) == expected
