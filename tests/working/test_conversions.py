import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise import Network
from portwise.core.forms import forms_for
from portwise.working.conversions import conversion, sources_for
from portwise.working.notation import latex
from portwise.working.sheet import Sheet
from working.reading import REFERENCES, check, last, random_s, sentences


def worked(point, source, target):
    sheet = Sheet()
    with np.errstate(all="ignore"):
        conversion(sheet, point, source, target)
    return sheet


@pytest.mark.parametrize("references", REFERENCES)
@pytest.mark.parametrize("ports", [1, 2, 3, 4])
def test_every_shown_formula_gives_the_programs_matrix(ports, references):
    rng = np.random.default_rng(ports)
    for source, target in itertools.product(sources_for(ports), forms_for(ports)):
        if source == target:
            continue
        waves = rng.choice(["power", "pseudo", "traveling"])
        point = Network([1e9], random_s(rng, ports), REFERENCES[references](rng, ports), waves)
        sheet = worked(point, source, target)
        check(sheet)
        is_by_entries = ports == 2 and not (target == "s" and references == "complex" and source[0] != "t")
        results = [result.value for result, _ in sheet.equations[-4 if is_by_entries else -1 :]]
        assert_allclose(np.ravel(results), point.to(target).ravel(), err_msg=f"{source} to {target}")


def formula_of(sheet, name):
    return next(
        latex(formula.written(None).node) for result, formula in sheet.equations if result.name == name
    )


def test_the_closed_forms_are_the_textbooks():
    point = Network.from_matrix("z", [1e9], [[30, 20], [10, 40]])
    chain = worked(point, "z", "abcd")
    assert formula_of(chain, "A") == r"\dfrac{{Z}_{11}}{{Z}_{21}}"
    assert formula_of(chain, "B") == r"\dfrac{\Delta }{{Z}_{21}}"
    assert formula_of(chain, "C") == r"\dfrac{1}{{Z}_{21}}"
    assert last(chain, "Δ") == pytest.approx(1000)
    assert formula_of(worked(point, "z", "y"), "Y_12") == r"\dfrac{- {Z}_{12}}{\Delta }"
    assert formula_of(worked(point, "s", "t"), "T_22") == r"\dfrac{1}{{S}_{21}}"
    assert formula_of(worked(point, "t", "t-alt"), "T′_11") == "{T}_{22}"


def test_a_form_that_does_not_exist_shows_its_zero_denominator():
    resistor = Network.from_matrix("abcd", [1e9], [[1, 10], [0, 1]])
    sheet = worked(resistor, "s", "z")
    assert last(sheet, "Δ") == 0
    assert "The denominator is zero. Z doesn't exist" in sentences(sheet)
    assert len(sheet.equations[-1].sides()) == 3  # its name, its formula and its numbers
    assert worked(resistor, "z", "s").steps == ["Z doesn't exist for this network."]
    assert worked(resistor, "s", "s").steps == ["Choose two different forms."]


@pytest.mark.parametrize("target", ["z", "abcd"])
def test_of_more_ports_a_singular_matrix_is_named(target):
    assert "singular" in sentences(worked(Network([1e9], np.eye(4)), "s", target))
    assert "singular" not in sentences(worked(Network([1e9], np.roll(np.eye(4), 2, 0) / 2), "s", target))
