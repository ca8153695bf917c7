import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import channel
from document.circuits import CIRCUIT, circuit, with_networks, with_sweep
from document.resonators import (
    RESONANCE,
    band_edges,
    match_edges,
    reader_of,
    resonator,
    where_reactance_is,
)
from portwise import Network
from portwise.core.traces.trace import Subject, Trace, Transform
from portwise.document.markers import Marker, Markers, Search
from portwise.document.plotting.searching import (
    Band,
    Searcher,
    band_sentence,
    first_level,
    searched_formula,
    tracked,
)
from portwise.document.recipes import Work

ANTENNA = resonator(("load", {"z": 60}))
HALF_WAVE = 299_792_458 / 2 / 0.33  # of the line below
LINE = "line", {"length": 0.33, "z0": 100}


def found(document, *search, near=2e9, direction=0, network_id=CIRCUIT, **more):
    return Searcher(reader_of(document), network_id, Search(*search, **more), Work()).find(near, direction)


def file_of(levels):
    return with_networks(Network(1e9 * np.arange(1, len(levels) + 1), 10 ** (np.array(levels) / 20)))


@pytest.mark.parametrize("points", [21, 101, 10_001])
def test_a_circuits_peak_and_band_do_not_depend_on_its_points(points):
    x, band, _ = found(resonator(points=points), "pass_band", "phase(S21)", 3)
    assert_allclose([x, band.low, band.high], [RESONANCE, *band_edges(100, 3)], rtol=5e-6)
    assert band.level == pytest.approx(-3, abs=1e-3)


def test_a_matchs_band_lies_below_a_fixed_level():
    x, band, _ = found(ANTENNA, "stop_band", "vswr(S11)", 10)
    assert_allclose([x, band.low, band.high, band.level], [RESONANCE, *match_edges(60, 10), -10], rtol=1e-6)


def test_a_band_that_is_narrower_than_a_step_is_found():
    _, band, _ = found(with_sweep(ANTENNA, points=11), "stop_band", "db(S11)", 15)
    assert_allclose([band.low, band.high], match_edges(60, 15), rtol=1e-4)


def test_a_dip_that_does_not_reach_the_level_has_no_band():
    x, band, remark = found(ANTENNA, "stop_band", "db(S11)", 30)
    assert (x, band) == (pytest.approx(RESONANCE), None)
    assert remark == "There is no band: the trace only reaches −20.83 dB."  # |Γ| = 1/11


def test_the_extremes_of_data_are_its_points_and_its_band_ends_on_straight_lines():
    document = file_of([-2, -6, -14, -13, -7, -1])
    x, band, _ = found(document, "stop_band", "db(S11)", 10, network_id=1)
    assert_allclose([x, band.low, band.high], [3e9, 2.5e9, 4.5e9])
    assert found(document, "maximum", "db(S11)", network_id=1).x == 6e9


def test_a_crossing_in_data_lies_where_the_marker_reads_the_level():
    document = with_networks(Network([1e9, 2e9], [0.5, 0.05]))
    assert found(document, "crossing", "db(S11)", -20, network_id=1).x == pytest.approx(
        1e9 + 1e9 * 0.4 / 0.45
    )


def test_a_band_that_runs_off_the_data_or_the_span_has_no_edge_there():
    low, high = band_edges(100, 3)
    _, band, _ = found(with_sweep(resonator(), stop=1.95e9), "pass_band", "db(S21)", 3)
    assert band == (pytest.approx(low), None, pytest.approx(-3, abs=1e-3), 1e9, 1.95e9)
    _, band, _ = found(resonator(), "pass_band", "db(S21)", 3, low=low + 1e6)
    assert (band.low, band.high, band.first) == (None, pytest.approx(high), low + 1e6)


def test_a_typed_span_counts_before_the_visible_one():
    def minimum(**span):
        return found(resonator(), "minimum", "db(S21)", visible=(1.51e9, 2.205e9), **span).x

    assert_allclose([minimum(), minimum(low=1.8e9), minimum(high=1.5e9)], [1.51e9, 3e9, 1e9], rtol=3e-4)


def test_resonance_is_where_the_reactance_is_zero():
    assert found(ANTENNA, "resonance", "db(S11)").x == pytest.approx(RESONANCE, rel=1e-10)
    assert found(ANTENNA, "crossing", "im(Z11)", 200).x == pytest.approx(where_reactance_is(200), rel=1e-10)


def test_a_stubs_poles_are_no_resonances():
    stub = circuit(LINE, "short")
    places = [found(stub, "resonance", "abs(Z11)", near=4 * HALF_WAVE, direction=way).x for way in (-1, 0, 1)]
    assert_allclose(places, HALF_WAVE * np.array([3, 4, 5]))


@pytest.mark.parametrize(
    ("kind", "trace", "multiples"), [("peak", "db(S21)", [3, 5]), ("dip", "db(S21)", [3.5, 4.5])]
)
def test_the_next_peak_or_dip_to_each_side(kind, trace, multiples):
    places = [found(circuit(LINE), kind, trace, 0.2, near=4 * HALF_WAVE, direction=way).x for way in (-1, 1)]
    assert_allclose(places, HALF_WAVE * np.array(multiples), rtol=1e-6)


def test_a_peak_of_the_group_delay_is_interpolated():
    x = found(resonator(points=201), "maximum", "delay(S21)").x
    f = np.linspace(1.85e9, 1.95e9, 100_001)
    omega = 2 * np.pi * f
    delay = np.gradient(np.arctan((omega * 100e-9 - 1 / (omega * 0.07e-12)) / 100), omega)
    assert x == pytest.approx(f[delay.argmax()], abs=2e5)  # the points are 10 MHz apart


def test_a_search_in_time():
    searcher = Searcher(
        reader_of(with_networks(channel())), 1, Search("minimum", "impulse(S11)"), Work(), Transform()
    )
    assert searcher.find(0).x == pytest.approx(2e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("search", "more", "cause"),
    [
        (("crossing", "db(S21)", 5), {}, "doesn't cross 5 dB"),
        (("resonance", "abs(Zseries)"), {"low": 2e9}, "doesn't pass through zero"),
        (("dip", "db(S21)", 1), {}, "stands out by 1 dB"),
        (("maximum", "db(S21)"), {"low": 5e9}, "no value in this span"),
        (("peak", "db(S21)", 1), {"direction": 1}, "no further one"),
        (("maximum", "S21"), {}, "needs a real trace"),
        (("pass_band", "mu", 3), {}, "needs a trace in dB"),
    ],
)
def test_a_search_that_finds_nothing_says_why(search, more, cause):
    with pytest.raises(ValueError, match=cause):
        found(resonator(), *search, **more)


@pytest.mark.parametrize(
    ("trace", "expected"),
    [
        ("C(Zshunt)", "im(Zshunt)"),
        ("db(S22)", "im(Zin2)"),
        ("db(S34)", "im(Zin4)"),
        ("abs(Y22)", "im(Y22)"),
        ("db(Scd21)", "im(Sdd11)"),
        ("db(S21)+1", "im(Zin1)"),
    ],
)
def test_resonance_is_that_of_the_impedance_behind_the_trace(trace, expected):
    assert searched_formula(Search("resonance", trace), Subject(channel())) == expected


def test_only_markers_that_track_are_moved_and_one_that_finds_nothing_stays():
    searches = (
        Search("maximum", "db(S21)", tracks=True),
        Search("maximum", "db(S21)"),
        Search("crossing", "db(S21)", 9, tracks=True),
    )
    markers = Markers(tuple(Marker(1e9, number, search=search) for number, search in enumerate(searches, 1)))
    moved = tracked(markers, reader_of(resonator()), CIRCUIT, Work())
    assert_allclose([marker.x for marker in moved.all], [RESONANCE, 1e9, 1e9], rtol=1e-6)


@pytest.mark.parametrize(
    ("kind", "formula", "y", "unit", "expected"),
    [
        ("pass_band", "db(S21)", [0, -40], "dB", 3),
        ("stop_band", "db(S11)", [0, -40], "dB", 10),
        ("peak", "db(S21)", [0, -40], "dB", 0.2),
        ("dip", "re(Z11)", [10, 110], "Ω", 2),
        ("crossing", "db(S21)", [0, -40], "dB", -3),
        ("crossing", "db(S11)", [0, -40], "dB", -10),
        ("crossing", "im(Z11)", [-5, 70], "Ω", 0),
        ("crossing", "K", [-0.2, 3], "", 1),
        ("crossing", "vswr(S11)", [1, 9], "", 2),
        ("crossing", "re(Z11)", [20, 70], "Ω", 45),
    ],
)
def test_a_search_begins_with_a_level_that_the_trace_has(kind, formula, y, unit, expected):
    assert (
        first_level(Search(kind, formula), Trace(np.array([1.0, 2.0]), np.array(y, dtype=float), unit))
        == expected
    )


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (0.9e9, 1.1e9, "3 dB band from 900 MHz to 1.1 GHz; centre 1 GHz, width 200 MHz, Q 5"),
        (
            1.0000011e9,
            1.0000021e9,
            "3 dB band from 1.0000011 GHz to 1.0000021 GHz; centre 1.0000016 GHz, width 1 kHz",
        ),
        (
            0.9e9,
            None,
            "3 dB band from 900 MHz; it runs off the data or the span at 2 GHz, so it is over 1.1 GHz wide",
        ),
        (
            None,
            1.1e9,
            "3 dB band up to 1.1 GHz; it runs off the data or the span at 500 MHz, so it is over 600 MHz",
        ),
        (None, None, "3 dB band: it runs off the data or the span at both 500 MHz and 2 GHz"),
    ],
)
def test_a_band_in_words(low, high, expected):
    assert band_sentence(Band(low, high, -3, 0.5e9, 2e9), Search("pass_band", "", 3)).startswith(expected)
