from unittest import mock

import pytest
from PySide6.QtGui import QColor

from portwise.ui.widgets.typesetting import broken, typeset
from portwise.working.notation import Fenced, Fraction, Grid, Root, Scripts, Word, in_row, sign

EM = 20
A, B, C, D = (Word(letter, "letter") for letter in "abcd")


def places(box):
    """Where each word's baseline begins, and the bounds of each stroke."""
    painter = mock.Mock()
    painter.pen().color.return_value = QColor("black")
    box.paint(painter, 0, 0)
    words = {call.args[1]: complex(*call.args[0].toTuple()) for call in painter.drawText.call_args_list}
    return words, [call.args[0].boundingRect() for call in painter.strokePath.call_args_list]


@pytest.fixture(autouse=True)
def _application(qapp):
    """Fonts need one."""


def test_a_fraction_stands_on_its_bar():
    box = typeset(Fraction(in_row(A, sign("+"), B), C), EM)
    words, (bar,) = places(box)
    assert words["a"].imag == words["b"].imag < bar.top() < words["c"].imag - 0.7 * EM
    assert bar.left() < words["a"].real < words["c"].real < words["b"].real < bar.right() < box.width
    assert -box.ascent < words["a"].imag - 0.7 * EM and box.descent > words["c"].imag


def test_indices_stand_below_and_above_to_the_right():
    words, _ = places(typeset(in_row(Scripts(A, B, C), D), EM))
    assert words["c"].imag < words["a"].imag == words["d"].imag < words["b"].imag
    assert words["a"].real < words["b"].real == words["c"].real < words["d"].real - 0.3 * EM


@pytest.mark.parametrize("fence", "([|")
def test_brackets_grow_around_a_matrix(fence):
    words, (left, right) = places(typeset(Fenced(Grid(((A, B), (C, D))), fence), EM))
    assert (
        words["a"].imag == words["b"].imag < words["c"].imag - EM and words["a"].real + EM < words["d"].real
    )
    assert left.right() <= words["a"].real and right.left() > words["b"].real + 0.4 * EM
    assert left.top() == right.top() < words["a"].imag - 0.7 * EM and left.bottom() > words["d"].imag


def test_a_root_covers_what_is_under_it():
    words, (root,) = places(typeset(Root(in_row(A, B)), EM))
    assert (
        root.left() < words["a"].real and root.right() > words["b"].real + 0.4 * EM and root.top() < -0.8 * EM
    )


def test_a_long_equation_breaks_before_its_equals_signs_and_then_before_other_signs():
    side = in_row(sign("="), A, sign("+"), B, sign("−"), C)
    whole = typeset(side, EM).width

    def lines(width):
        return ["".join(places(box)[0]) for _, box in broken([in_row(D), side, side], EM, width)]

    assert lines(3 * whole) == ["d=a+b−c"]
    assert lines(1.5 * whole) == ["d=a+b−c", "=a+b−c"]
    assert lines(0.95 * whole) == ["d=a+b", "−c", "=a+b", "−c"]
