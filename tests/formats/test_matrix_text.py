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
