import numpy as np
import pytest
from numpy.testing import assert_allclose
from skrf.time import time_gate

from portwise import Network
from portwise.core.bandpass import check_gate, envelope, gated, narrowest_gate

X_BAND = np.linspace(8e9, 12e9, 401)  # its period is 100 ns
MIDDLE = slice(40, -40)


def echo(f, size, delay):
    return size * np.exp(-2j * np.pi * f * delay)


def two_echoes(f):
    return echo(f, 0.3j, 5e-9) + echo(f, -0.5, 70e-9)


@pytest.mark.parametrize("window", ["hamming", "blackman", "none"])
def test_the_envelope_peaks_at_each_echos_delay_with_its_size(window):
    t, size, notes, warnings = envelope(Network(X_BAND, two_echoes(X_BAND)), 0, 0, window)
    early = t < 30e-9
    assert_allclose([t[early][size[early].argmax()], t[size.argmax()]], [5e-9, 70e-9], atol=2e-11)
    assert_allclose([size[early].max(), size.max()], [0.3, 0.5], rtol=0.01)
    assert (notes, warnings, -3e-9 < t[0] < -1e-9) == ([], [], True)


def test_the_envelope_is_of_the_entry_that_is_asked_for():
    s = np.zeros((401, 2, 2), complex)
    s[:, 1, 0] = echo(X_BAND, 0.7, 9e-9)
    sizes = [envelope(Network(X_BAND, s), *entry).size.max() for entry in ((1, 0), (0, 1))]
    assert_allclose(sizes, [0.7, 0], atol=0.002)


def test_an_echo_at_the_end_of_the_period_is_warned_of():
    (warning,) = envelope(Network(X_BAND, echo(X_BAND, 0.5, 93e-9)), 0, 0).warnings
    assert "1/Δf = 100 ns" in warning


def test_uneven_frequencies_are_refused():
    f = np.geomspace(1e9, 2e9, 50)
    for attempt in (lambda: envelope(Network(f, 0.5), 0, 0), lambda: gated(f, f * 0j, 0, 1e-8)):
        with pytest.raises(ValueError, match="evenly spaced"):
            attempt()


@pytest.mark.parametrize(("size", "delay"), [(0.3j, 5e-9), (-0.5, 70e-9)])
def test_a_gate_gives_back_the_echo_at_its_centre(size, delay):
    kept = gated(X_BAND, two_echoes(X_BAND), delay - 2e-9, delay + 2e-9)
    assert_allclose(kept[50:-50], echo(X_BAND, size, delay)[50:-50], atol=2e-3)  # 2/width from the ends
    alone = echo(X_BAND, size, delay)
    assert_allclose(gated(X_BAND, alone, delay - 2e-9, delay + 2e-9), alone, atol=1e-9)


def test_an_echo_off_the_centre_comes_back_within_the_band():
    kept = gated(X_BAND, two_echoes(X_BAND), 2e-9, 20e-9)
    assert_allclose(kept[MIDDLE], echo(X_BAND, 0.3j, 5e-9)[MIDDLE], atol=2e-3)


def test_the_gate_is_half_open_at_its_ends_and_shut_beyond():
    levels = [
        abs(gated(X_BAND, echo(X_BAND, 1, delay), 10e-9, 20e-9)[200]) for delay in (9e-9, 10e-9, 11e-9, 20e-9)
    ]
    assert_allclose(levels, [0, 0.5, 1, 0.5], atol=0.01)


@pytest.mark.parametrize("first", [0, 1e7, 3e5])
def test_data_that_reaches_0_hz_is_gated_closely_down_to_there(first):
    f = np.linspace(first, 4e9 + first, 401)
    kept = gated(f, echo(f, 0.3, 2e-9) + echo(f, -0.1, 8e-9), -12e-9, 5e-9)
    assert_allclose(kept[:200], echo(f, 0.3, 2e-9)[:200], atol=3e-3)  # S(0) is extrapolated


def test_it_agrees_with_scikit_rfs_gate():
    network = Network(X_BAND, echo(X_BAND, 0.3j, 5e-9) + echo(X_BAND, -0.5, 20e-9))
    theirs = time_gate(network.to_skrf(), start=0, stop=10, t_unit="ns", window=("tukey", 0.2)).s[:, 0, 0]
    assert_allclose(gated(X_BAND, network.s[:, 0, 0], 0, 10e-9)[MIDDLE], theirs[MIDDLE], atol=5e-3)


@pytest.mark.parametrize("width", [-1e-9, 0.4e-9, 99.6e-9])
def test_a_gate_must_be_wider_than_its_edges_and_leave_room_for_them(width):
    assert narrowest_gate(X_BAND) == 2 / 4e9
    with pytest.raises(ValueError, match=r"from 500 ps to 99\.5 ns wide"):
        check_gate(X_BAND, 1e-9, 1e-9 + width)


def test_too_few_points_or_a_gap_are_refused():
    with pytest.raises(ValueError, match="at least four"):
        check_gate(X_BAND[:3], 0, 1e-9)
    with pytest.raises(ValueError, match="no value"):
        gated(X_BAND, np.where(X_BAND == 9e9, np.nan, 1 + 0j), 0, 1e-9)
