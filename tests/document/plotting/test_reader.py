import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import channel
from document.circuits import CIRCUIT, circuit, with_networks
from document.resonators import reactance, reader_of, resonator
from portwise import Network
from portwise.core.arrays import no_progress
from portwise.document import block_edits, edits
from portwise.document.evaluation import Evaluator, TooSlow, budgeted
from portwise.document.recipes import NecDeck, Work

FILE = Network([1.5e9, 2.5e9, 4.5e9], [0.1, 0.2, 0.4])
MARKERS = [2.2222e9, 1.1111e9, 4e9]


def readings(document, network_id, formula, is_overlay=False):
    reader = reader_of(document, MARKERS[0], tuple(MARKERS[1:]))
    trace = reader.trace(network_id, formula, Work())
    return reader.readings(network_id, formula, MARKERS, trace, is_overlay=is_overlay)


def test_every_markers_reading_is_exact_between_the_points_and_beyond_the_sweep():
    assert_allclose(readings(resonator(points=3), CIRCUIT, "im(Zseries)"), reactance(np.array(MARKERS)))


def test_an_overlay_has_none_beyond_its_trace_and_a_file_none_beyond_its_data():
    assert np.isnan(readings(resonator(), CIRCUIT, "im(Zseries)", is_overlay=True)).tolist() == [
        False,
        False,
        True,
    ]
    assert_allclose(readings(with_networks(FILE), 1, "re(S11)"), [0.17222, np.nan, 0.35])


def test_a_delay_is_read_off_its_trace():
    line = circuit(("line", {"length": 0.299792458}))
    assert_allclose(readings(line, CIRCUIT, "delay(S21)"), [1e-9, 1e-9, np.nan])


def test_a_formula_across_networks_is_exact_on_both():
    document = with_networks(FILE, start=resonator(points=3))
    expected = reactance(np.array(MARKERS)) * [0.17222, np.nan, 0.35]
    assert_allclose(readings(document, 1, "re(S11)*im(#0.Zseries)"), expected)
    trace = reader_of(document).trace(1, "im(#0.Zseries)", Work())
    assert_allclose(trace.y, reactance(FILE.f))


def test_what_a_network_does_not_have_has_no_reading():
    reader = reader_of(with_networks(FILE))
    assert np.isnan(reader.readings(1, "db(S21)", [2e9], None, is_overlay=False)).all()


def test_a_trace_is_kept_until_something_that_it_reads_changes():
    evaluator, document = Evaluator(), with_networks(FILE, channel(), start=resonator())
    asked = (1, "re(S11)"), (1, "re(#0.S11)"), (CIRCUIT, "re(S11)"), (2, "re(Sdd11)")
    reader = reader_of(document, evaluator=evaluator)
    before = [reader.trace(*each, Work()) for each in asked]

    def kept(changed):
        later = reader_of(changed, 2.1e9, earlier=reader, evaluator=evaluator)
        return [later.trace(*each, Work()) is old for each, old in zip(asked, before, strict=True)]

    assert kept(document) == [True] * 4
    assert kept(edits.change_item(document, 2, pairs=((0, 1),))) == [True, True, True, False]
    assert kept(block_edits.set_values(document, CIRCUIT, 1, inductance=1e-9)) == [True, False, False, True]


def test_only_so_many_traces_are_kept():
    reader = reader_of(resonator())
    first = reader.trace(CIRCUIT, "0", Work())
    for number in range(1, 100):
        reader.trace(CIRCUIT, str(number), Work())
    assert reader.trace(CIRCUIT, "0", Work()) is first
    reader.trace(CIRCUIT, "100", Work())
    assert reader.trace(CIRCUIT, "0", Work()) is not first


@pytest.mark.parametrize("formula", ["abs(Z11)", "passivity", "tdr(S11)"])
def test_heavy_traces_are_announced_and_light_ones_are_done_at_once(formula):
    reader = reader_of(resonator(points=50_001))
    reader.trace(CIRCUIT, "db(S21)+mu", budgeted(0.05, no_progress))
    with pytest.raises(TooSlow):
        reader.trace(CIRCUIT, formula, budgeted(0.05, no_progress))


@pytest.mark.parametrize(("formula", "cause"), [("#1.S11", "not been run"), ("#9.S11", "isn't there")])
def test_a_missing_network_says_why(formula, cause):
    with pytest.raises(ValueError, match=cause):
        reader_of(with_networks(NecDeck("CE"))).trace(CIRCUIT, formula, Work())
