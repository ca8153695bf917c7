import numpy as np

from portwise.working.notation import latex
from portwise.working.sheet import Sheet, as_lines
from portwise.working.terms import ONE, ZERO, Matrix


def test_an_equation_has_its_formula_its_numbers_and_its_result():
    sheet = Sheet()
    sheet.say("Ohm's law:")
    sheet.let("C", sheet.given("Q", 6) / sheet.given("V", 2e12), "F")
    assert sheet.latex().splitlines() == [
        "Ohm's law:",
        *(r"\begin{align*}", "Q", "  &= 6", r"\end{align*}"),
        *(r"\begin{align*}", "V", r"  &= 2 \times  {10}^{12}", r"\end{align*}"),
        *(r"\begin{align*}", "C", r"  &= \dfrac{Q}{V} \\", r"  &= \dfrac{6}{2 \times  {10}^{12}} \\"),
        *(r"  &= 3\,\mathrm{pF}", r"\end{align*}"),
    ]


def test_the_result_is_the_programs_and_nothing_is_written_twice():
    sheet = Sheet()
    z = sheet.given("Z", 5, "Ω")
    sheet.let("R", z, "Ω", result=7)
    sheet.let("F", Matrix([[ONE, z], [ZERO, ONE]]))
    assert [latex(line) for line in as_lines(sheet.equations[1])] == ["R", "= Z", "= 5", r"= 7 \,\Omega "]
    assert len(sheet.equations[2].sides()) == 3


def test_a_large_matrix_has_its_formula_alone():
    sheet = Sheet()
    sheet.let("Y", sheet.given("Z", np.eye(9)) ** -1)
    assert [[latex(side) for side in each.sides()] for each in sheet.equations] == [["Z"], ["Y", "{Z}^{-1}"]]
