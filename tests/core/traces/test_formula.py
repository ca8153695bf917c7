import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import F, channel, random_network
from portwise import Network
from portwise.core.interpolate import interpolated, within
from portwise.core.traces.formula import is_against_time, needs_neighbours, networks_in, trace_of, with_names
from portwise.core.traces.trace import Subject

NETWORK = Network(F, random_network(2, 3).s)
S = NETWORK.s


def beside(other):
    """The other network, whatever its id."""

    def others(network_id, f):
        covered = f[within(f, other.f[0], other.f[-1])]
        return Subject(interpolated(other, covered)) if len(covered) else None

    return others


@pytest.mark.parametrize(
    ("formula", "expected", "unit"),
    [
        ("db(S21)-db(S31)", 20 * np.log10(abs(S[:, 1, 0] / S[:, 2, 0])), "dB"),
        ("dB(S(2,1)) − DB(s[3, 1]) + 3 dB", 3 + 20 * np.log10(abs(S[:, 1, 0] / S[:, 2, 0])), "dB"),
        ("1-abs(S11)^2-abs(S21)**2", 1 - abs(S[:, 0, 0]) ** 2 - abs(S[:, 1, 0]) ** 2, ""),
        ("-S12*2j/S13", -S[:, 0, 1] * 2j / S[:, 0, 2], ""),
        ("2∠90*1", 2j, ""),
        ("2*pi*f*1nH", 2 * np.pi * np.array(F) * 1e-9, ""),
        ("f/2", np.array(F) / 2, "Hz"),
        ("1/f", 1 / np.array(F), "s"),
        ("50 ohm", 50, "Ω"),
        ("1/0", np.inf, ""),
    ],
)
def test_arithmetic_on_traces(formula, expected, unit):
    trace = trace_of(formula, Subject(NETWORK))
    assert_allclose(trace.y, np.broadcast_to(expected, 3))
    assert (trace.x.tolist(), trace.unit, trace.domain) == (F, unit, "frequency")


def test_another_network_is_read_at_this_ones_frequencies_and_not_beyond_its_own():
    other = Network([1.5e9, 3.5e9], [0.1, 0.5])
    trace = trace_of("#7.S11*2", Subject(NETWORK), beside(other))
    assert_allclose(trace.y, [np.nan, 0.4, 0.8])
    assert np.isnan(trace_of("im(#7.S11)", Subject(NETWORK), beside(other)).y[0])


def test_time_traces_of_two_networks_share_the_first_ones_times():
    trace = trace_of("tdr(Sdd11)-tdr(#1.S11)", Subject(channel()), beside(channel(points=600)))
    assert_allclose(trace.at([1e-9, 2.5e-9]), [50, 42], rtol=5e-3)
    assert trace_of("50-tdr(S11)", Subject(channel())).at(2.5e-9) == pytest.approx(8, abs=0.05)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("db(S21)+abs(Z11)", "That is in Ω, not in dB"),
        ("tdr(S11)*abs(S11)", "not both"),
        ("S11^101", "A power is at most 100"),
        ("#1.S11", "isn't there"),
        ("__import__(1)", "no function “__import__”. There are db, "),
        ("db", "not known"),
    ],
)
def test_what_cannot_be_worked_out_says_why(formula, cause):
    with pytest.raises(ValueError, match=cause):
        trace_of(formula, Subject(channel()))


def test_networks_without_a_common_frequency_are_refused():
    with pytest.raises(ValueError, match="no frequency in common"):
        trace_of("#1.S11", Subject(NETWORK), beside(Network(9e9, 0)))


def test_what_a_formula_needs():
    assert networks_in("#3.S21/#12.mu'*#3.S11+S11") == [3, 12]
    formulas = "db(S21)", "2*Delay(S21)", "db(bandpass(S11))"
    assert [(needs_neighbours(each), is_against_time(each)) for each in formulas] == [
        (False, False),
        (True, False),
        (True, True),
    ]


def test_names_are_replaced_but_not_functions():
    assert with_names("C (B)*C+2e3", str.lower) == "C (b)*c+2e3"
