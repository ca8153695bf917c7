import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise import Network
from portwise.document.recipes import PortChange, ReferenceChange, Work
from portwise.working.references import changing_ports, renormalising, s_from_z
from portwise.working.sheet import Sheet
from working.reading import REFERENCES, check, last, random_s, sentences

LOAD = Network([1e9], 0)
RESISTOR = Network.from_matrix("abcd", [1e9], [[1, 10], [0, 1]])


@pytest.mark.parametrize("ports", [1, 2, 3])
def test_renormalising_between_any_references_and_waves(ports):
    rng = np.random.default_rng(ports)
    waves = ["power", "pseudo", "traveling"]
    for old, new, old_waves, new_waves in itertools.product(REFERENCES, REFERENCES, waves, waves):
        before = Network([1e9], random_s(rng, ports), REFERENCES[old](rng, ports), old_waves)
        after = before.renormalized(1.5 * REFERENCES[new](rng, ports), new_waves)
        renormalising(sheet := Sheet(), before, after)
        check(sheet)
        assert_allclose(np.ravel(last(sheet, "S′")), after.s.ravel())


@pytest.mark.parametrize("references", ["equal", "unequal"])
@pytest.mark.parametrize("ports", [1, 2, 3])
def test_s_from_z_with_the_references_on_its_diagonal(ports, references):
    rng = np.random.default_rng(ports)
    point = Network([1e9], random_s(rng, ports), REFERENCES[references](rng, ports))
    s_from_z(sheet := Sheet(), point)
    check(sheet)
    assert_allclose(np.ravel(last(sheet, "S")), point.s.ravel())


@pytest.mark.parametrize(
    ("point", "reason"), [(RESISTOR, "needs Z"), (LOAD.renormalized(50j + 5), "real references")]
)
def test_where_that_formula_does_not_hold_it_is_not_shown(point, reason):
    s_from_z(sheet := Sheet(), point)
    assert (reason in sentences(sheet), sheet.equations) == (True, [])


def changed(before, *ports, **more):
    recipe = ReferenceChange(0, ports, **more)
    changing_ports(sheet := Sheet(), recipe, before, recipe.evaluate(before.f, [before], Work()))
    return sheet


@pytest.mark.parametrize(
    ("change", "more", "results"),
    [
        (PortChange(series=25), {}, {"Z′": 75, "S": 0.2}),
        (PortChange(series=25), {"removes_series": True}, {"Z′": 25, "S": -1 / 3}),
        (PortChange(shunt=0.02), {}, {"Y′": 0.04, "S": -1 / 3}),
        (PortChange(resistance=100), {"removes_shunt": True}, {"Y′": 0.01, "S": 1 / 3}),
        (PortChange(z0=75), {}, {"S′": -0.2}),
        (PortChange(shunt=0.02, series=25, z0=75), {}, {"Y′": 0.04, "Z′": 50, "S′": -0.2}),
    ],
)
def test_the_three_ways_to_change_a_50_ohm_loads_port(change, more, results):
    sheet = changed(LOAD, change, **more)
    check(sheet)
    assert {name: last(sheet, name) for name in results} == pytest.approx(results)


def test_each_port_of_a_two_port_has_its_own_internal_impedance():
    sheet = changed(
        Network.from_matrix("z", [1e9], [[30, 20], [10, 40]]), PortChange(series=5j), PortChange(series=7)
    )
    check(sheet)
    assert_allclose(last(sheet, "Z′"), [[30 + 5j, 20], [10, 47]])


def test_a_change_without_z_or_no_change_is_said():
    assert "Z doesn't exist here" in sentences(changed(RESISTOR, PortChange(series=5)))
    assert sentences(changed(LOAD)) == "Nothing has been changed yet."


def test_another_wave_definition_alone_is_a_renormalising():
    check(changed(LOAD.renormalized(30 + 20j), waves="pseudo"))
