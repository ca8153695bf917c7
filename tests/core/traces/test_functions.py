import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import channel, line, series
from portwise import Network
from portwise.core.traces.formula import trace_of
from portwise.core.traces.trace import Subject, Transform

GAMMA = 0.06 - 0.08j
OMEGA = 2 * np.pi * 1e9


def read(formula, network, transform=None):
    return trace_of(formula, Subject(network), transform=transform)


@pytest.mark.parametrize(
    ("formula", "expected", "unit"),
    [
        ("db(S11)", -20, "dB"),
        ("abs(S11)", 0.1, ""),
        ("mag(Z11)", 50 * abs((1 + GAMMA) / (1 - GAMMA)), "Ω"),
        ("phase(S11)", -53.130102, "°"),
        ("re(S11)", 0.06, ""),
        ("im(conj(S11))", 0.08, ""),
        ("vswr(S11)", 11 / 9, ""),
        ("vswr(5*S11)", 3, ""),
        ("rl(S11)", 20, "dB"),
        ("ml(S11)", -10 * np.log10(0.99), "dB"),
        ("cos(phase(S11))", 0.6, ""),
        ("sin(atan(3/4))", 0.6, ""),
        ("log10(exp(ln(sqrt(abs(S11)))))", -0.5, ""),
    ],
)
def test_what_is_read_off_a_reflection(formula, expected, unit):
    trace = read(formula, Network(1e9, GAMMA))
    assert (trace.y[0], trace.unit) == (pytest.approx(expected), unit)


def test_what_is_read_off_a_transmission():
    f = np.linspace(1e9, 3e9, 21)
    network = Network(f, line(f, 50, 1.1e-9).s / 2)
    assert_allclose(read("il(S21)", network).y, 20 * np.log10(2))
    assert_allclose(read("delay(S21)", network).y, 1.1e-9)
    assert_allclose(read("unwrapped(S21)", network).y, 360 - 360 * f * 1.1e-9)


def test_a_total_reflection_is_0_db_and_loses_everything():
    network = Network(1e9, np.exp(0.3j) * (1 + 2e-16))
    assert [read(formula, network).y[0] for formula in ("db(S11)", "rl(S11)", "ml(S11)")] == [0, 0, np.inf]


@pytest.mark.parametrize(
    ("z", "expected"),
    [
        (2 + 1j * OMEGA * 5e-9, [5e-9, np.nan, OMEGA * 2.5e-9, 2]),
        (2 + 1 / (1j * OMEGA * 3e-12), [np.nan, 3e-12, 1 / (OMEGA * 6e-12), 2]),
        (2 - 1e-10j, [0, np.nan, 5e-11, 2]),
    ],
    ids=["an inductor", "a capacitor", "at resonance"],
)
def test_a_parts_values(z, expected):
    traces = [read(f"{name}(Zseries)", series(z, 1e9)) for name in ("L", "C", "Q", "ESR")]
    assert_allclose([trace.y[0] for trace in traces], expected, rtol=1e-3)
    assert [trace.unit for trace in traces] == ["H", "F", "", "Ω"]


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("vswr(S21)", "vswr needs a reflection"),
        ("rl(Z11)", "rl needs a reflection"),
        ("ml(2*Z11)", "ml needs a reflection"),
        ("vswr(abs(S11))", "vswr needs a reflection"),
        ("il(S11)", "il needs a transmission"),
        ("L(S11)", "needs an impedance"),
        ("Q(Y11)", "needs an impedance"),
        ("db(Gmax)", "already in dB"),
        ("phase(db(S21))", "needs a complex value"),
        ("delay(j)", "needs a complex value"),
        ("tdr(S21)", "tdr needs a reflection"),
        ("step(Z11)", "step needs one entry of S"),
        ("impulse(2*S11)", "impulse needs one entry of S"),
    ],
)
def test_what_has_no_meaning_is_refused(formula, cause):
    with pytest.raises(ValueError, match=cause):
        read(formula, series(10 + 5j))


def test_the_impedance_against_round_trip_time():
    for formula, ohms in (("tdr(S11)", [50, 42]), ("tdr(Sdd11)", [100, 84]), ("tdr(Scc11)", [25, 21])):
        trace = read(formula, channel())
        assert_allclose(trace.at([1e-9, 2.5e-9]), ohms, rtol=2e-3)
        assert (trace.unit, trace.domain, trace.is_round_trip) == ("Ω", "time", True)
        assert "as if it were the first" in trace.notes[-1]


def test_the_step_and_the_impulses_arrive_after_the_lines_delay():
    network = channel(skew=0)
    through = 1 - (8 / 92) ** 2
    step = read("step(S21)", network)
    assert_allclose(step.at([2e-9, 3e-9]), [0, through], atol=2e-3)
    assert not step.is_round_trip
    for formula in ("impulse(S21)", "bandpass(S21)"):
        trace = read(formula, network)
        assert (trace.x[trace.y.argmax()], trace.y.max()) == pytest.approx((2.5e-9, through), rel=5e-3, abs=0)


@pytest.mark.parametrize(
    ("rise", "note"), [(5e-10, "The edge rises in 500 ps"), (1e-12, "no faster edge than")]
)
def test_the_rise_time_is_told(rise, note):
    assert any(note in each for each in read("step(S21)", channel(), Transform("hann", rise)).notes)


def test_the_window_is_used_and_warnings_outlast_arithmetic():
    assert read("impulse(S21)", channel(0), Transform("none")).y.min() == pytest.approx(-0.217, abs=0.01)
    late = line(np.linspace(1e9, 3e9, 201), 75, 5e-9)
    assert "can't be trusted" in read("2*abs(step(S11))", late).warnings[0]
