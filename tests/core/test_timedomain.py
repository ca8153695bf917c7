import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import line
from portwise import Network, cascade
from portwise.core.timedomain import time_response
from portwise.core.windows import WINDOWS


@pytest.mark.parametrize("window", [name for name in WINDOWS if name != "none"])
@pytest.mark.parametrize(
    ("f", "said"),
    [
        (np.linspace(0, 20e9, 401), "includes 0 Hz"),
        (np.linspace(20e6, 20e9, 1000), "extrapolated"),
        (np.geomspace(1e7, 20e9, 3000), "interpolated"),
    ],
)
def test_a_75_ohm_section_shows_where_it_is(f, said, window):
    chain = cascade(line(f, 50, 0.5e-9), line(f, 75, 0.4e-9), line(f, 50, 0.5e-9))
    response = time_response(chain, 0, 0, window)
    assert_allclose(np.interp([0.5e-9, 1.4e-9], response.t, response.impedance), [50, 75], rtol=0.01)
    edges = response.t[[response.impulse.argmax(), response.impulse.argmin()]]
    assert_allclose(edges, [1e-9, 1.8e-9], atol=5e-12)
    assert_allclose(response.impulse.max(), 0.2, rtol=0.02)
    assert said in " ".join(response.notes)
    assert response.warnings == []


def echoes(f, *pairs, z0=50):
    """A one-port with a reflection of each (size, delay)."""
    return Network(f, sum(size * np.exp(-2j * np.pi * f * delay) for size, delay in pairs), z0)


def profile_at(response, *times):
    return np.interp(times, response.t, response.impedance)


def warns(response, words):
    return words in " ".join(response.warnings)


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("first", [0, 50e3, 4e6, 9e6])
@pytest.mark.parametrize("delay", [0, 20e-9, 55.5e-9, 70e-9, 85e-9])
def test_an_echo_anywhere_in_the_period_is_at_its_own_time(first, delay, window):
    response = time_response(echoes(first + 9e6 * np.arange(101), (0.5, delay)), 0, 0, window)
    assert response.t[response.impulse.argmax()] == pytest.approx(delay, abs=0.1e-9)
    assert response.impulse.max() == pytest.approx(0.5, rel=0.01)
    assert_allclose(profile_at(response, delay - 6e-9, delay + 9e-9), [50, 150], rtol=0.03)
    assert not warns(response, "died away")


def test_the_whole_period_is_shown():
    t = time_response(echoes(np.linspace(0, 1e9, 1001), (0.5, 0)), 0, 0).t
    assert (-10e-9 < t[0] < 0, t[-1] - t[0]) == (True, pytest.approx(1e-6, rel=1e-3))


def test_dense_data_is_not_thinned_to_a_shorter_period():
    response = time_response(echoes(np.linspace(0, 1e9, 50_001), (0.5, 30e-6)), 0, 0)
    assert response.t[response.impulse.argmax()] == pytest.approx(30e-6, abs=1e-9)


F = np.linspace(0, 1e9, 101)  # the period is 100 ns


@pytest.mark.parametrize(
    ("network", "is_still"),
    [
        (echoes(F, (0.5, 10e-9), (0.05, 88e-9)), False),
        (echoes(F, (0.5, 10e-9), (0.005, 88e-9)), True),
        (echoes(F, (0.5, -12e-9)), False),  # a plane that was moved too far
        (echoes(F, (5e-4, 88e-9)), True),
        (Network(F, 1 / (1 + 2j * np.pi * F * 50e-9)), False),  # a slow charge
        (Network(F, 1 / (1 + 2j * np.pi * F * 5e-9)), True),
        (Network(F, 1e7j * F / (25e16 - F**2 + 1e7j * F)), False),  # a resonance of Q 50
    ],
)
def test_a_response_that_outlasts_the_period_is_doubted(network, is_still):
    assert warns(time_response(network, 0, 0), "hasn't died away by 1/Δf = 100 ns") != is_still


@pytest.mark.parametrize(("first", "is_doubted"), [(50e6, True), (20e6, True), (2e6, False)])
def test_the_gap_above_zero_hertz_is_judged_against_the_delay(first, is_doubted):
    # The gap is under 2 % of the band in each case.
    f = np.arange(first, 3e9, 2e6)
    response = time_response(line(f, 75, 5e-9), 0, 0)
    assert warns(response, "can't be trusted") == is_doubted
    assert not warns(response, "died away")
    if not is_doubted:
        assert_allclose(profile_at(response, 5e-9), 75, rtol=0.01)


def test_a_matched_load_has_nothing_to_doubt():
    response = time_response(Network(np.linspace(1e9, 2e9, 11), 0), 0, 0)
    assert (response.warnings, np.ptp(response.impedance)) == ([], 0)


@pytest.mark.parametrize(("later", "is_doubted"), [(60e-9, True), (12e-9, False)])
def test_interpolating_between_far_apart_echoes_is_doubted(later, is_doubted):
    response = time_response(echoes(F + 5e6, (0.4, 10e-9), (0.3, later)), 0, 0)
    assert warns(response, "too far apart") == is_doubted


def test_forward_and_reverse_transmission_are_told_apart():
    turn = np.exp(-2j * np.pi * F[:, None, None] * np.array([[0, 30e-9], [10e-9, 0]]))
    isolator = Network(F, turn * [[0, 1e-4], [0.9, 0]])
    for entry, delay, size in (((1, 0), 10e-9, 0.9), ((0, 1), 30e-9, 1e-4)):
        response = time_response(isolator, *entry)
        assert_allclose([response.t[response.impulse.argmax()], response.step[-1]], [delay, size], rtol=0.01)


def test_a_faint_transmission_is_judged_by_its_own_size():
    late = Network(F, np.exp(-2j * np.pi * F * 88e-9)[:, None, None] * [[0, 1e-4], [1e-4, 0]])
    assert warns(time_response(late, 1, 0), "died away")


def test_the_profile_starts_from_the_ports_own_reference():
    loads = Network(F, np.exp(-2j * np.pi * F * 20e-9)[:, None, None] * np.diag([0.2, 0.2]), [50, 100])
    assert_allclose(profile_at(time_response(loads, 1, 1), 10e-9, 30e-9), [100, 150], rtol=0.01)


@pytest.mark.parametrize("z0", [60 + 10j, (50 + F / 1e8)[:, None]], ids=["complex", "varying"])
def test_other_references_are_made_50_ohms_first(z0):
    response = time_response(Network.from_matrix("z", F, 80, z0), 0, 0)
    assert_allclose(profile_at(response, -5e-9, 5e-9), [50, 80], rtol=0.01)
    assert "renormalised" in response.notes[0]


def test_data_that_cannot_be_transformed():
    with pytest.raises(ValueError, match="at least four"):
        time_response(Network([0, 1, 2], 0), 0, 0)
    with pytest.raises(ValueError, match="no value"):
        time_response(Network([0, 1, 2, 3], [0, np.nan, 0, 0]), 0, 0)


@pytest.mark.parametrize(("offset", "is_interpolated"), [(10e6, False), (5e6, True)])
def test_data_is_interpolated_only_off_the_harmonics_of_its_step(offset, is_interpolated):
    notes = time_response(echoes(F + offset, (0.5, 1e-9)), 0, 0).notes
    assert ("interpolated" in " ".join(notes)) == is_interpolated


def test_a_slight_drift_behind_a_large_echo_is_doubted():
    # About 1.3 % of the whole step comes in the period's last tenth.
    charging = Network(F, 0.5 + 0.45 / (1 + 2j * np.pi * F * 35e-9))
    assert warns(time_response(charging, 0, 0), "died away")


def test_an_echo_just_before_zero_is_not_taken_for_one_a_period_late():
    """As after moving a plane a little too far. Off the even steps from 0 Hz, the two differ in phase."""
    response = time_response(echoes(np.arange(4e6, 4e9, 10e6), (0.2, -0.5e-9)), 0, 0, "hamming")
    assert response.t[response.impulse.argmax()] == pytest.approx(-0.5e-9, abs=2e-11)
    assert_allclose(profile_at(response, 5e-9, 50e-9), 75, rtol=0.005)


def test_with_few_points_at_most_an_eighth_of_the_period_lies_before_zero():
    response = time_response(echoes(np.linspace(0, 1e9, 11), (0.2, 3e-9)), 0, 0, "hamming")
    assert response.t[0] == pytest.approx(-10e-9 / 8, rel=0.02, abs=0)


def an_echo_after_20_ns():
    f = np.linspace(0, 10e9, 1001)
    return Network(f, 0.5 * np.exp(-2j * np.pi * f * 20e-9))


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("wanted", [0, 2e-10, 3e-9])
def test_the_edge_rises_in_the_time_that_is_asked_for_and_reported(window, wanted):
    response = time_response(an_echo_after_20_ns(), 0, 0, window, wanted)
    start, stop = (response.t[np.argmax(response.step > 0.5 * share)] for share in (0.1, 0.9))
    assert stop - start == pytest.approx(response.rise_time, rel=0.02, abs=7e-12)
    assert response.rise_time == wanted or wanted == 0
    assert (response.impulse.max(), response.step[-1]) == pytest.approx((0.5, 0.5), abs=0.005)
    assert (start + stop) / 2 == pytest.approx(20e-9, rel=1e-3, abs=0)


def test_a_slow_edge_at_the_port_itself_is_shown_from_its_start():
    response = time_response(Network(np.linspace(0, 10e9, 1001), 0.5), 0, 0, rise_time=3e-9)
    assert (response.step[0], np.interp(6e-9, response.t, response.step)) == pytest.approx((0, 0.5), abs=1e-3)


def test_an_edge_that_would_fill_the_period_is_refused():
    with pytest.raises(ValueError, match=r"at most 6\.25 ns"):
        time_response(an_echo_after_20_ns(), 0, 0, rise_time=7e-9)
