import pytest

from portwise.ui.plots.axis import round_decades, with_limits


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
        ((50, None), True, (50, 500)),
        ((None, 5), True, (0.5, 5)),
        ((-1, 100), True, (10, 100)),
    ],
)
def test_a_typed_end_stands_and_the_other_makes_way(typed, is_log, expected):
    assert with_limits((10, 30), typed, is_log=is_log) == expected
