import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise.formats.matrix_text import format_matrix, parse_matrix

MATRIX = np.array([[1.5 - 2j, -3], [40j, 0.25 + 1e-5j]])


@pytest.mark.parametrize(
    "text",
    [
        str(MATRIX),
        repr(MATRIX),
        str(MATRIX.tolist()),
        "Z = [1.5-2i -3; 40i 0.25+1e-5i];",
        "[1.5 - 2i, -3\n 40j, 0.25 + 1e-5j]",
        "ans =\n\n   1.0e+02 *\n\n   0.0150 - 0.0200i  -0.0300 + 0.0000i\n   0.0000 + 0.4000i   0.0025 + "
        "0.0000001i\n",
        "1.5-2i\t-3\r\n40∠90\t0.25+0.00001i\r\n",
        "1,5\t-2\t-3\t0\n0\t40\t0,25\t1E-05",
        "1.5-2j,-3\n40j,0.25+1e-5j",
        "Freq Y:1:1 Y:2:1\n2.45 (GHz) 1:1 ( 1.5, -2) (-3, 0)\n  2:1 (0, 4e1) ( 0.25, 1e-005)",
        *(format_matrix(MATRIX, style) for style in ("spreadsheet", "numpy", "matlab")),
    ],
)
def test_pasted_text(text):
    assert_allclose(parse_matrix(text), MATRIX)


def test_real_matrices_and_polar_pairs():
    assert_allclose(parse_matrix("[1 -2; 3 +4]"), [[1, -2], [3, 4]])
    assert_allclose(parse_matrix(str(np.array([[1, -2.5], [3, 4]]))), [[1, -2.5], [3, 4]])
    assert_allclose(parse_matrix("(-20, 90)", pairs="db"), [[0.1j]])


@pytest.mark.parametrize("text", ["", "1 2 3\n4 5 6", "1 2\n3", "[[__import__('os')]]", "inf"])
def test_other_text_is_refused(text):
    with pytest.raises(ValueError, match=r"\.$"):
        parse_matrix(text)


def test_latex():
    assert format_matrix(MATRIX, "latex").splitlines()[1:3] == [
        r"  1.5 - j2 & -3 \\",
        r"  j40 & 0.25 + j1 \times 10^{-5}",
    ]


Z = np.array([[79.887 + 56.744j, -14.495 - 33.937j], [-14.495 - 33.937j, 79.938 + 57.845j]])
Y = np.linalg.inv(Z)


def side_by_side(*matrices):
    rows = np.hstack(matrices)
    return [[f"({value.real:.5g}, {value.imag:.5g})" for value in row] for row in rows]


@pytest.mark.parametrize(
    "headings", ["Y:1 Y:2 Z:1 Z:2", "Y(1,1) Y(1,2) Z(1,1) Z(1,2)", "Y:Port1:1 Y:Port2:1 Z:Port1:1 Z:Port2:1"]
)
def test_a_simulators_table_gives_the_form_that_is_asked_for(headings):
    first, second = side_by_side(Y, Z)
    lines = [["Freq", "", *headings.split()], ["2.45 (GHz)", "1", *first], ["", "2", *second]]
    text = "\n".join("\t".join(line) for line in lines)
    assert_allclose(parse_matrix(text, kind="y"), Y, rtol=1e-4)
    assert_allclose(parse_matrix(text, kind="z"), Z, rtol=1e-4)
    with pytest.raises(ValueError, match="holds Y, Z"):
        parse_matrix(text, kind="s")


@pytest.mark.parametrize("order", [(Y, Z), (Z, Y)])
def test_without_headings_the_smaller_of_two_inverses_is_y(order):
    text = "\n".join(map(" ".join, side_by_side(*order)))
    assert_allclose(parse_matrix(text, kind="y"), Y, rtol=1e-4)
    assert_allclose(parse_matrix(text, kind="z"), Z, rtol=1e-4)


def test_two_matrices_that_are_no_inverses_or_headings_that_do_not_fit_are_refused():
    with pytest.raises(ValueError, match="no square matrix"):
        parse_matrix("\n".join(map(" ".join, side_by_side(Y, 2 * Z))), kind="z")
    with pytest.raises(ValueError, match="don't match"):
        parse_matrix("\n".join(["Y:1 Z:1 Z:2", *map(" ".join, side_by_side(Y, Z))]), kind="z")


@pytest.mark.parametrize("headings", ["Z:2 Z:1", "Z(1,2) Z(1,1)", "Z12 Z11", "Z:Port10:1 Z:Port9:1"])
def test_columns_out_of_order_are_refused(headings):
    with pytest.raises(ValueError, match="out of order"):
        parse_matrix("\n".join([headings, *map(" ".join, side_by_side(Z))]), kind="z")


def test_ports_with_names_come_in_the_simulators_order():
    text = "\n".join(["Z:Main:2 Z:Aux:1", *map(" ".join, side_by_side(Z))])
    assert_allclose(parse_matrix(text, kind="z"), Z, rtol=1e-4)


def test_one_form_under_its_heading_is_not_taken_for_another():
    text = "\n".join(["Y:1 Y:2", *map(" ".join, side_by_side(Y))])
    assert_allclose(parse_matrix(text), Y, rtol=1e-4)
    with pytest.raises(ValueError, match="holds Y"):
        parse_matrix(text, kind="z")


@pytest.mark.parametrize(
    "text",
    [
        "1/√2\tj/√2\nj/√2\t1/√2",
        "S = [1 j; j 1]/sqrt(2);",
        "1/√2 * [1 j; j 1]",
        "1/√2 [1 j; j 1]",
        "np.array([[1, 1j], [1j, 1]], dtype=complex) / 2**0.5",
        "sqrt(0.5) * np.array([[1, 1j], [1j, 1]])",
    ],
)
def test_entries_can_be_formulas_and_a_factor_beside_the_brackets_counts(text):
    assert_allclose(parse_matrix(text), np.array([[1, 1j], [1j, 1]]) / np.sqrt(2))


@pytest.mark.parametrize(
    ("style", "beginning"), [("spreadsheet", "-1.0\t2.0\n"), ("numpy", "np.array([[-1"), ("matlab", "[-1")]
)
def test_each_program_gets_its_own_syntax(style, beginning):
    assert format_matrix(np.array([[-1 + 2j], [3]]), style).startswith(beginning)
