import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose

from core.samples import channel
from document.circuits import at, made, refusal, with_networks
from portwise import Network
from portwise.core.traces.formula import trace_of
from portwise.core.traces.terms import EntryName
from portwise.core.traces.trace import Subject
from portwise.document.gates import gate_around
from portwise.document.recipes import TimeGate
from portwise.document.step_texts import step_text

F = np.linspace(8e9, 12e9, 401)
EARLY, LATE = 0.3 * np.exp(-2j * np.pi * F * 5e-9), 0.1 * np.exp(-2j * np.pi * F * 30e-9)
ECHOES = Network(F, (EARLY + LATE)[:, None, None] * np.array([[1, 2], [3, -1]]), 75)


def test_the_first_gate_is_a_few_edges_wide():
    assert gate_around(1, Subject(ECHOES), EntryName("s", 1, 0), 5e-9) == TimeGate(1, 1, 0, 4e-9, 6e-9)


@pytest.mark.parametrize(("removes", "left"), [(False, EARLY), (True, LATE)])
def test_a_gate_acts_on_its_entry_and_its_reverse_alone(removes, left):
    network = made(ECHOES, TimeGate(1, 1, 0, 3e-9, 7e-9, removes))
    assert_allclose([network.s[50:-50, 1, 0] / 3, network.s[50:-50, 0, 1] / 2], [left[50:-50]] * 2, atol=1e-3)
    assert network.notes == ("A gate is less exact within about 500 MHz of the ends of the band.",)
    assert (network.s[:, [0, 1], [0, 1]] == ECHOES.s[:, [0, 1], [0, 1]]).all()
    assert network.z0[0].tolist() == [75, 75]


def test_the_marker_reads_the_gated_network():
    document = with_networks(ECHOES, TimeGate(1, 0, 0, 3e-9, 7e-9))
    assert at(document, 10e9, 2).s[0, 0, 0] == pytest.approx(0.3, abs=1e-3)


def test_a_gate_on_a_mode_leaves_the_other_modes_alone():
    gate = gate_around(1, Subject(channel()), EntryName("s", 0, 0, "dd"), 2e-9)
    gated, whole = Subject(made(channel(), gate)), Subject(channel())
    assert_allclose(trace_of("abs(Sdd11)", gated).y[:750], 8 / 92, atol=1e-3)
    assert_allclose(trace_of("Scc11", gated).y, trace_of("Scc11", whole).y, atol=1e-12)
    assert step_text(gate) == "Sdd11 with only what arrives from 1.6 ns to 2.4 ns"
    assert gate_around(1, whole.mixed, EntryName("s", 1, 0, "cd"), 2e-9) == replace(gate, row=3, modes="")


def test_the_step_names_both_entries():
    assert step_text(TimeGate(1, 1, 0, 0, 1e-9, True)) == "S12, S21 without what arrives from 0 s to 1 ns"


def test_a_gate_that_cannot_be_says_why():
    assert "no longer has the entry" in refusal(ECHOES, TimeGate(1, 2, 0, 3e-9, 7e-9))
    with pytest.raises(ValueError, match="at least four"):
        gate_around(1, Subject(Network(1e9, 0)), EntryName("s", 0, 0), 0)
