import cmath
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from portwise.units import format_complex, format_real, parse_complex, parse_length, parse_real, unit_shown_in


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("2.2p", "F", 2.2e-12), ("2.2 pF", "F", 2.2e-12), ("2,2 pF", "F", 2.2e-12), ("2p2", "F", 2.2e-12),
        ("3pf", "F", 3e-12), ("3f", "F", 3e-15), ("3 fF", "F", 3e-15), ("3 F", "F", 3), ("4k7", "Ω", 4700),
        ("4R7", "Ω", 4.7), ("50 ohm", "Ω", 50), ("1 MΩ", "Ω", 1e6), ("1e-9", "H", 1e-9), ("1µ", "H", 1e-6),
        ("1uH", "H", 1e-6), ("２．４ＧＨｚ", "Hz", 2.4e9), ("100mhz", "Hz", 1e8), ("2.4g", "Hz", 2.4e9),
        ("30mm", "m", 0.03), ("30m", "m", 30), ("3 cm", "m", 0.03), ("10 mil", "m", 254e-6),
        ("20 mS", "S", 0.02), ("inf", "", math.inf), ("∞ Ω", "Ω", math.inf), ("−3 dB", "dB", -3),
        ("0,125", "", 0.125), ("250 nH/m", "H/m", 250e-9), ("5 %", "%", 5), ("2 ns", "s", 2e-9),
    ],
)  # fmt: skip
def test_reals(text, unit, value):
    assert parse_real(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("50-j25", "Ω", 50 - 25j), ("50-25j", "Ω", 50 - 25j), ("50 - 25i", "Ω", 50 - 25j), ("-j", "", -1j),
        ("j25+3", "", 3 + 25j), ("1e-3-2e+2j", "", 1e-3 - 200j), ("1k+j20", "Ω", 1000 + 20j),
        ("10 − j4 mS", "S", 0.01 - 0.004j), ("10-4j mS", "S", 0.01 - 0.004j), ("(1+j2) kΩ", "Ω", 1e3 + 2e3j),
        ("5+j2k", "Ω", 5 + 2e3j), ("0.5∠30", "", cmath.rect(0.5, math.pi / 6)), ("0.5<90°", "", 0.5j),
        ("-20dB∠180", "", -0.1), ("-20 dB", "", 0.1), ("(1+2j)", "", 1 + 2j), ("inf", "Ω", math.inf),
    ],
)  # fmt: skip
def test_complex_values(text, unit, value):
    assert parse_complex(text, unit) == pytest.approx(value, rel=1e-12)


def test_lengths_carry_their_unit():
    texts = ["90°", "45 deg", "0.25λ", "λ/8", "30 mm", "12"]
    expected = [(90, "°"), (45, "°"), (0.25, "λ"), (0.125, "λ"), (0.03, "m"), (12, "°")]
    assert [parse_length(text, "°") for text in texts] == expected


@pytest.mark.parametrize(
    "text", ["", "2 nH", "1,000", "1 2", "nan", "1+2", "__import__('os')", "1..2", "(3)"]
)
def test_nonsense_and_ambiguity_are_refused(text):
    with pytest.raises(ValueError, match=r"\.$"):
        parse_complex(text, "F")


@pytest.mark.parametrize(
    ("text", "unit"), [("0.1p", "%"), ("2p2", "%"), ("5k%", "%"), ("3n", "dB"), ("4m", "°")]
)
def test_a_prefix_is_refused_where_the_unit_takes_none(text, unit):
    with pytest.raises(ValueError, match=f"is not a value in {unit}"):
        parse_real(text, unit)


def test_formatting():
    assert format_real(2.2e-12, "F") == "2.2 pF"
    assert format_real(999.99e6, "Hz") == "1 GHz"
    assert format_complex(25.656 - 25.845j, "Ω") == "25.66 − j25.84 Ω"
    assert format_complex(0.1j, "", "db") == "−20 dB∠90°"


@given(
    st.complex_numbers(min_magnitude=1e-20, max_magnitude=1e20),
    st.sampled_from(["", "Ω", "S"]),
    st.sampled_from(["ri", "ma", "db"]),
)
def test_what_is_shown_can_be_typed_back(value, unit, notation):
    assert parse_complex(format_complex(value, unit, notation, 12), unit) == pytest.approx(value, rel=1e-8)


@given(st.text("0123456789.,+-ejik∠<dBΩ() ∞λ/", max_size=12))
def test_any_text_gives_a_value_or_a_sentence(text):
    for parse in (parse_real, parse_complex, parse_length):
        try:
            assert parse(text, "Ω") is not None
        except ValueError as error:
            assert str(error).endswith(".")


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (123_456, "", "123500"),
        (1.234e7, "", "1.234e7"),
        (-2e-7, "", "−2e−7"),
        (math.inf, "Ω", "∞ Ω"),
        (-math.inf, "dB", "−∞ dB"),
        (math.nan, "Ω", "—"),
        (0.5, "Ω", "0.5 Ω"),
        (0.005, "Ω", "5 mΩ"),
        (0.5, "S", "500 mS"),
        (1e-22, "F", "1e−22 F"),
        (0, "F", "0 F"),
        (90, "°", "90°"),
    ],
)
def test_real_values_as_shown(value, unit, text):
    assert format_real(value, unit) == text


@pytest.mark.parametrize(
    ("value", "notation", "text"),
    [
        (-2e3j, "ri", "−j2 kΩ"),
        (2e3 + 1e-11j, "ri", "2 kΩ"),
        (1e-11 + 2e3j, "ma", "2 kΩ∠90°"),
        (0j, "db", "−∞ dB∠0°"),
        (complex(math.inf, math.nan), "ri", "∞ Ω"),
        (complex(1, math.nan), "ma", "—"),
    ],
)
def test_complex_values_as_shown(value, notation, text):
    assert format_complex(value, "Ω", notation) == text


@pytest.mark.parametrize("text", ["inf∠30", "1∠inf", "1∠x", "7000dB∠0", "1∠2∠3", "j1+j2"])
def test_a_phasor_that_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match="is not a number"):
        parse_complex(text)


@pytest.mark.parametrize(("text", "length"), [("3λ/4", (0.75, "λ")), ("2 rad", (360 / math.pi, "°"))])
def test_other_spellings_of_a_length(text, length):
    assert parse_length(text) == (pytest.approx(length[0]), length[1])


@pytest.mark.parametrize("text", ["λ/0", "3 pF"])
def test_what_is_no_length(text):
    with pytest.raises(ValueError, match="is not a length"):
        parse_length(text)


@pytest.mark.parametrize(
    ("text", "unit", "shown"),
    [
        ("2 pF", "F", "pF"),
        ("1 mm", "m", "mm"),
        ("1 m", "m", ""),
        ("10 − j4 mS", "S", "mS"),
        ("20 mS∠30°", "S", "mS"),
        ("∞ nH", "H", "nH"),
        ("250 nH/m", "H/m", "nH/m"),
        ("3 µH", "H", "µH"),
        ("3 dB", "dB", ""),
    ],
)
def test_the_prefixed_unit_in_a_shown_value(text, unit, shown):
    assert unit_shown_in(text, unit) == shown
