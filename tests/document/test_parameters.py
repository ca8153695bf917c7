import math

import pytest

from portwise.arithmetic import Quantity
from portwise.document.parameters import Parameter, choice, impedance, positive, reference, rounded

INDUCTANCE = Parameter("inductance", "L", 5e-9, "H")
FACTOR = positive("factor", "Factor", 1.0, high=1)
Q = positive("q", "Q", math.inf, may_be_infinite=True, typical=50)
DELAY = Parameter("delay", "Delay", 0.0, "s", low=-1, high=1, typical=1e-10)
PORT = Parameter("port", "Port", 1, type="whole", low=1, high=8)
NETWORK = Parameter("network", "Network", 0, type="network")
FLAG = Parameter("used", "Use", False, type="flag")
Z = impedance("z", "Z", 30 + 40j)
Z0 = reference("z0", "Reference")
UNIT = choice("unit", "Unit", {"m": "metres", "°": "degrees"})


def key_of(value):
    return getattr(value, "key", None)


@pytest.mark.parametrize(
    ("parameter", "given", "expected"),
    [
        (INDUCTANCE, 0, 0.0),
        (INDUCTANCE, 2 + 0j, 2.0),
        (INDUCTANCE, 10**18, 1e18),
        (FACTOR, 1, 1.0),
        (FACTOR, 1e-20, 1e-20),
        (DELAY, -1, -1.0),
        (Q, math.inf, math.inf),
        (PORT, 8.0, 8),
        (NETWORK, 3.0, 3),
        (FLAG, 1, True),
        (FLAG, 0, False),
        (Z, -5, -5 + 0j),
        (Z, math.inf, complex(math.inf)),
        (Z, complex(1, math.inf), complex(math.inf)),
        (Z0, 1 - 70j, 1 - 70j),
        (UNIT, "°", "°"),
    ],
    ids=key_of,
)
def test_an_allowed_value_comes_back_in_its_proper_type(parameter, given, expected):
    value = parameter.checked(given)
    assert (value, type(value)) == (expected, type(expected))


def test_minus_zero_loses_its_sign():
    assert math.copysign(1, INDUCTANCE.checked(-0.0)) == 1


@pytest.mark.parametrize(
    ("parameter", "given", "message"),
    [
        (INDUCTANCE, "5", "Type a number."),
        (INDUCTANCE, None, "Type a number."),
        (INDUCTANCE, math.nan, "Type a number."),
        (INDUCTANCE, 1 + 1j, "Type a number."),
        (INDUCTANCE, 10**400, "Type a number."),
        (INDUCTANCE, math.inf, "It must be finite."),
        (Q, -math.inf, "It must be finite."),
        (INDUCTANCE, -1e-9, "It must be at least 0 H."),
        (DELAY, -2, "It must be at least −1 s."),
        (FACTOR, 0, "It must be above 0."),
        (FACTOR, 1.01, "It must be at most 1."),
        (FACTOR, 1e-40, "It is too close to zero."),
        (PORT, 1.5, "It must be a whole number."),
        (NETWORK, 1.5, "It must be a whole number."),
        (Z0, 50j, "Its real part must be positive."),
        (Z0, -1, "Its real part must be positive."),
        (Z0, math.inf, "It must be finite."),
        (UNIT, "feet", "It must be one of m, °."),
        (UNIT, ["m"], "It must be one of m, °."),
    ],
    ids=lambda value: key_of(value) or str(value)[:20],
)
def test_a_refusal_says_what_is_allowed(parameter, given, message):
    with pytest.raises(ValueError) as refusal:
        parameter.checked(given)
    assert str(refusal.value) == message


@pytest.mark.parametrize("value", [1e19, -1e19, 1e19j])
def test_a_value_that_could_overflow_is_refused_even_without_a_bound(value):
    with pytest.raises(ValueError, match="at most"):
        Z.checked(value)


@pytest.mark.parametrize(
    ("parameter", "text", "value"),
    [(INDUCTANCE, "4.7 nH", 4.7e-9), (Z, "25-j10", 25 - 10j), (PORT, "3", 3), (Q, "inf", math.inf)],
    ids=key_of,
)
def test_typed_text_is_read_with_its_unit(parameter, text, value):
    assert parameter.parse(text) == value


def test_typed_text_is_checked():
    with pytest.raises(ValueError, match="at least 0"):
        INDUCTANCE.parse("-1 nH")


def test_a_value_is_shown_with_its_unit_and_the_digits_asked_for():
    assert INDUCTANCE.text(1.23456e-9) == "1.235 nH"
    assert INDUCTANCE.text(1.23456e-9, 2) == "1.2 nH"
    assert Z.text(25.44 + 10j, 3) == "25.4 + j10 Ω"


def test_a_whole_number_is_shown_in_full():
    assert PORT.text(12345) == "12345"


def test_a_choice_starts_at_its_first_entry():
    assert UNIT.default == "m"


def test_a_parameter_can_be_shown_for_some_values_of_another():
    frequency = positive("f0", "At", 1e9, shown_if=("unit", ("°", "λ")))
    assert [frequency.is_shown({"unit": unit}) for unit in ("m", "°", "λ")] == [False, True, True]
    assert INDUCTANCE.is_shown({})


def test_clamping_stops_at_the_bounds():
    assert [DELAY.clamped(value) for value in (-2, 0.5, 2)] == [-1, 0.5, 1]
    assert INDUCTANCE.clamped(-1) == 0


@pytest.mark.parametrize("parameter", [FACTOR, positive("er", "εr", 2.0, low=1)], ids=key_of)
def test_clamping_stops_just_short_of_a_bound_that_is_not_allowed(parameter):
    assert parameter.low < parameter.checked(parameter.clamped(-1)) < parameter.low + 1e-12


def test_clamping_gives_an_allowed_value_where_there_is_no_upper_bound():
    assert INDUCTANCE.checked(INDUCTANCE.clamped(math.inf)) > 1e12


@pytest.mark.parametrize(
    ("parameter", "value", "steps", "expected"),
    [
        (INDUCTANCE, 5e-9, 1, 5.1e-9),
        (INDUCTANCE, 5e-9, -1, 4.9e-9),
        (INDUCTANCE, 5e-9, 10, 6.09e-9),
        # A touchpad's fraction of a notch needs more digits to move at all.
        (INDUCTANCE, 5e-9, 0.01, 5.001e-9),
        # Up is toward the positive side.
        (DELAY, -5e-9, 1, -4.9e-9),
        (DELAY, -5e-9, -1, -5.1e-9),
        (Z, 100 - 200j, 1, 102 - 204j),
        (Z, -100 + 200j, -1, -98.04 + 196.1j),
    ],
    ids=key_of,
)
def test_a_notch_of_the_wheel_is_two_per_cent_rounded_to_a_short_number(parameter, value, steps, expected):
    assert parameter.stepped(value, steps) == expected


def test_the_wheel_stops_at_a_bound():
    assert FACTOR.stepped(0.99, 5) == 1
    assert INDUCTANCE.stepped(0, -1) == 0
    assert [PORT.stepped(8, 1), PORT.stepped(1, -1)] == [8, 1]


@pytest.mark.parametrize(
    ("parameter", "steps", "expected"),
    [
        (DELAY, 1, 2e-12),
        (DELAY, -1, -2e-12),
        (INDUCTANCE, 1, 1e-10),
        (Z, 1, 1),
        (Parameter("loss", "Loss", 0.0), 1, 0.02),
    ],
    ids=key_of,
)
def test_the_wheel_leaves_zero_by_two_per_cent_of_a_typical_value(parameter, steps, expected):
    assert parameter.stepped(0, steps) == pytest.approx(expected, rel=1e-9, abs=0)


def test_the_wheel_leaves_infinity_downward_for_a_typical_value():
    assert Q.stepped(math.inf, -1) == 50
    assert Q.stepped(math.inf, 1) == math.inf


@pytest.mark.parametrize(("steps", "expected"), [(1, 5), (-2, 2), (0.1, 5), (-0.1, 3)])
def test_a_whole_number_moves_by_at_least_one(steps, expected):
    assert PORT.stepped(4, steps) == expected


def test_rounding_counts_significant_digits():
    assert [rounded(value, 3) for value in (1.23456e-9, -98765.0)] == [1.23e-9, -98800]


@pytest.mark.parametrize("text", ["λ/16", "0.0625λ", "1/16λ", "22.5°"])
def test_any_length_can_be_typed_in_wavelengths(text):
    assert Parameter("x", "x", 0.0, "m", wavelength=0.16).evaluated(text, {}) == pytest.approx(0.01)
    for wavelength in (0, math.inf):
        with pytest.raises(ValueError, match="no wavelength"):
            Parameter("x", "x", 0.0, "m", wavelength=wavelength).evaluated(text, {})


def test_a_length_in_metres_cannot_follow_a_variable_in_wavelengths():
    with pytest.raises(ValueError, match="in λ, not in m"):
        Parameter("x", "x", 0.0, "m", wavelength=0.16).evaluated("2*a", {"a": Quantity(0.25, "λ")})


def test_zero_and_infinity_are_shown_with_the_usual_prefix():
    assert Parameter("c", "C", 0.0, "F", typical=1e-12).text(0.0) == "0 pF"
    assert Parameter("l", "L", 5e-9, "H").text(math.inf) == "∞ nH"
    assert Parameter("y", "Y", 0.02j, "S", "complex").text(0j) == "0 mS"
