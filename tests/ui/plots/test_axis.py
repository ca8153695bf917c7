import numpy as np
import pytest

from portwise.ui.plots.axis import Axis, round_decades, round_range, with_limits


@pytest.mark.parametrize(
    ("values", "expected"), [((0.0014, 9.2), (1e-3, 10)), ((10, 1000), (10, 1000)), ((161, 188), (160, 190))]
)
def test_a_logarithmic_axis_ends_on_decades_unless_it_spans_less(values, expected):
    assert round_decades(*values) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "is_log", "expected"),
    [
        ((None, None), False, (10, 30)),
        ((0, None), False, (0, 30)),
        ((None, 15), False, (10, 15)),
        ((50, None), False, (50, 70)),
        ((None, 5), False, (-15, 5)),
        ((1000, None), False, (1000, 1100)),
        ((None, -1000), False, (-1100, -1000)),
        ((50, None), True, (50, 500)),
        ((None, 5), True, (0.5, 5)),
        ((-1, 100), True, (10, 100)),
    ],
)
def test_a_typed_end_stands_and_the_other_makes_way(typed, is_log, expected):
    assert with_limits((10, 30), typed, is_log=is_log) == expected


@pytest.mark.parametrize(
    ("low", "high", "unit", "expected"),
    [
        (-29, -11, "Ω", (-30, -10)),
        (-29.5, -10.5, "dB", (-30, -10)),
        (1.1e-12, 2.9e-12, "F", (1e-12, 3e-12)),
        (-170, 170, "Ω", (-200, 200)),
        (-170, 170, "°", (-180, 180)),
        (101, 129, "°", (100, 130)),
        (10, 1900, "°", (0, 2000)),
    ],
)
def test_a_range_ends_on_the_next_round_values_and_a_turn_on_right_angles(low, high, unit, expected):
    assert round_range(low, high, unit, None) == pytest.approx(expected, abs=0, rel=1e-9)


@pytest.mark.parametrize(
    ("low", "high", "unit", "expected"), [(-1e-14, 1e-14, "dB", (-1, 1)), (100, 100 + 1e-8, "Ω", (90, 110))]
)
def test_rounding_error_does_not_fill_the_axis(low, high, unit, expected):
    assert round_range(low, high, unit, None) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("values", "expected"),
    [((121, 169), (100, 200)), ((91, 139), (90, 140)), ((161, 209), (160, 210)), ((141, 159), (140, 160))],
    ids=["inside", "below", "above", "too small"],
)
def test_the_old_range_stays_only_while_the_values_fit_and_fill_it(values, expected):
    assert round_range(*values, "Ω", (100, 200)) == expected


def axis_of(side, unit="", title="", *, is_log=False):
    axis = Axis(side)
    axis.describe(unit, title, is_log=is_log)
    return axis


@pytest.mark.parametrize(
    ("unit", "low", "high", "step"),
    [("°", -180, 180, 45), ("°", 0, 720, 90), ("°", 0, 10, 1), ("Ω", 0, 200, 20), ("dB", -30, -10, 2)],
)
def test_ticks_stand_at_round_steps_from_end_to_end(qapp, unit, low, high, step):
    assert axis_of("left", unit).values(low, high, 300) == list(range(low, high + 1, step))


def test_picoseconds_have_ticks_but_a_span_of_rounding_error_has_none(qapp):
    axis = axis_of("left", "s")
    assert axis.values(0, 2e-12, 60) == pytest.approx([0, 1e-12, 2e-12], abs=0, rel=1e-9)
    assert axis.values(1e9, 1e9 + 1e-6, 300) == axis.values(0, np.inf, 300) == []


def test_a_logarithmic_grid_has_as_many_lines_as_there_is_room_for(qapp):
    axis = axis_of("bottom", "Hz", is_log=True)
    every_digit = [digit * 10**decade for decade in (6, 7, 8) for digit in range(1, 10)] + [10**9]
    assert sorted({round(10**x) for x in axis.lines(6, 9, 600)}) == every_digit
    assert set(axis.lines(6, 9, 100)) == {6, 7, 8, 9}
    assert axis.lines(0, 50, 200) == axis.values(0, 50, 200)


@pytest.mark.parametrize(
    ("unit", "title", "is_log", "heading", "tick"),
    [
        ("Ω", "|Z|", False, "|Z| (kΩ)", "3"),
        ("Ω", "|Z|", True, "|Z| (Ω)", "3 kΩ"),
        ("Ω", "", False, "", "3 kΩ"),
        ("", "VSWR", False, "VSWR", "3000"),
    ],
)
def test_a_prefix_stands_in_the_heading_or_on_the_ticks_but_not_on_both(
    qapp, unit, title, is_log, heading, tick
):
    axis = axis_of("left", unit, title, is_log=is_log)
    value = np.log10(3000) if is_log else 3000
    axis.setRange(0, value)
    assert (axis.heading, axis.tickStrings([value], 1, 1)) == (heading, [tick])


def test_a_logarithmic_heading_takes_no_prefix_from_its_decades(qapp):
    axis = axis_of("left", "s", "Delay", is_log=True)
    axis.setRange(0, np.log10(1.1))
    assert axis.heading == "Delay (s)"
    axis.is_blank = True
    assert axis.heading == ""
