import pytest
from numpy.testing import assert_allclose

from portwise import ReadError
from portwise.formats.readings import parse_readings


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("0 0.5 0\n1.5 0 -0.25", "ri"),
        ("Lab 3\n0;0,5;0\n1,5;0,25;-90", "ma"),
        ("0\t0.5∠0\n0.15 cm\t-0.25j", "ri"),
        ("im,remark,Position (cm),re\n0,a,0,0.5\n-0.25,b,0.15,0", "ma"),
        ("x_m\tmag\tphase (deg)\n0\t0.5\t0\n0.0015\t0.25\t270", "ri"),
    ],
)
def test_columns_come_from_the_headings_or_the_chosen_layout(text, layout):
    assert_allclose(
        [row[:2] for row in parse_readings(text.splitlines(), layout)], [[0, 0.5], [0.0015, -0.25j]]
    )


@pytest.mark.parametrize("row", ["inf,1,0", "#DIV/0!,1,0", "2,,0", "2,x,0"])
def test_a_bad_row_is_never_skipped(row):
    with pytest.raises(ReadError, match="line 2"):
        parse_readings(["position,re,im", row, "3,0,1"], "ri")
