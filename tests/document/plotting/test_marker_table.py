import numpy as np
from numpy.testing import assert_allclose

from document.circuits import CIRCUIT, circuit, with_networks
from document.resonators import reader_of, resonator
from portwise import Network
from portwise.core.arrays import no_progress
from portwise.document.evaluation import budgeted
from portwise.document.markers import Marker, Markers, Search
from portwise.document.plotting.marker_table import Column, MarkerTable, outcomes_of, smith_columns
from portwise.document.plotting.searching import tracked
from portwise.document.recipes import Work
from portwise.document.view import View

THREE = Markers((Marker(1e9), Marker(1.5e9, 2, relative_to=1), Marker(3e9, 3)))


def test_a_delta_marker_reads_its_differences():
    columns = [
        Column("level", "dB", [-3.0, -10.0, np.nan]),
        Column("Z", "Ω", [50 + 5j, 40 + 10j, 0j]),
        Column("S", "", [0.3j, 0.1j + 0.2j, -1 + 0j]),
    ]
    assert MarkerTable(THREE, columns, {}, "f").as_text() == [
        ["Marker", "f", "level", "Z", "S"],
        ["M1", "1 GHz", "−3 dB", "50 + j5 Ω", "0.3∠90°"],
        ["M2 − M1", "Δ 500 MHz", "Δ −7 dB", "Δ −10 + j5 Ω", "Δ 0∠0°"],
        ["M3", "3 GHz", "—", "0 Ω", "1∠180°"],
    ]


def test_times_are_shown_as_distances():
    markers = Markers((Marker(1e-9), Marker(3e-9, 2, relative_to=1)))
    table = MarkerTable(markers, [], {}, "x", "m", 1e8)
    assert [table.row(marker) for marker in markers.all] == [["100 mm"], ["Δ 200 mm"]]


def test_a_search_is_named_only_while_the_marker_is_where_it_leads():
    reader = reader_of(resonator())
    searches = (
        Search("pass_band", "db(S21)", 3, tracks=True),
        Search("maximum", "db(S21)"),
        Search("crossing", "db(S21)", 9),
    )
    markers = Markers(tuple(Marker(1e9, number, search=search) for number, search in enumerate(searches, 1)))
    markers = tracked(markers, reader, CIRCUIT, Work())
    table = MarkerTable(markers, [], outcomes_of(markers, reader, CIRCUIT, Work()), "f")
    assert [table.row_name(marker) for marker in markers.all] == ["M1 peak", "M2", "M3"]
    band, nothing = table.sentences()
    assert (band[:18], nothing) == ("M1: 3 dB band from", "M3: The trace doesn't cross 9 dB in this span.")


def test_a_search_that_must_wait_for_its_trace_says_so():
    markers = Markers((Marker(1e9, search=Search("maximum", "db(S21)")),))
    assert (
        outcomes_of(markers, reader_of(resonator()), CIRCUIT, budgeted(0, no_progress))[1].remark
        == "Computing…"
    )


def test_the_smith_charts_columns_are_of_its_port_where_a_network_has_that():
    document = with_networks(Network([1e9, 2e9], 0.2), start=circuit(("series_r", {"resistance": 25}), z0=75))
    view = View(CIRCUIT, markers=THREE, port=1)
    columns = smith_columns(reader_of(document, 1e9, (1.5e9, 3e9)), view, [CIRCUIT, 1], with_reflection=True)
    assert [column.heading for column in columns] == ["Circuit Zin2", "Circuit S22", "A Zin", "A S11"]
    assert_allclose(
        [column.values for column in columns], [[100] * 3, [1 / 3] * 3, [75, 75, np.nan], [0.2, 0.2, np.nan]]
    )
