import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import DEFINITIONS, F, line, series, shunt
from portwise import Network, cascade
from portwise.core.parts import input_impedances, series_impedances, shunt_impedances, suggested_fixture

Z = 3 - 40j


@pytest.mark.parametrize("waves", DEFINITIONS)
def test_the_input_impedance_is_the_same_against_any_reference(waves):
    matrix = np.diag([20, Z])
    network = Network.from_matrix("z", F, matrix, [50, 30 - 20j], waves)
    assert_allclose(input_impedances(network, 1), Z)


def test_an_open_is_infinite_and_a_reactance_has_no_resistance():
    z = input_impedances(Network(F, [1, np.exp(0.7j), -1]), 0)
    assert (z[0], z[1].real, z[2]) == (np.inf, 0, 0)


def test_a_series_part_is_read_whatever_its_pads_and_references():
    padded = cascade(shunt(-900j), series(Z), shunt(-700j)).renormalized([75, 20 + 5j])
    assert_allclose(series_impedances(padded), Z)


def test_a_shunt_part_is_read_whatever_its_leads_and_references():
    with_leads = cascade(series(2j), shunt(Z), series(1 + 3j)).renormalized([75, 20 + 5j])
    assert_allclose(shunt_impedances(with_leads), Z)


def test_nothing_in_shunt_is_an_infinite_impedance():
    assert (shunt_impedances(series(Z)) == np.inf).all()


@pytest.mark.parametrize("z", [1e-3j, Z, 1e5])
def test_the_fixture_is_told_from_the_data(z):
    networks = series(z).renormalized([75, 50]), shunt(z)
    assert [suggested_fixture(network) for network in networks] == ["series", "shunt"]


@pytest.mark.parametrize(
    "network",
    [
        line(F, 50, 1e-10),
        line(F, 90, 2e-10),
        cascade(series(50), shunt(50)),
        Network(F, 0.5),
        Network(F, np.full((2, 2), np.nan)),
    ],
    ids=["a matched line", "another line", "an L pad", "a one-port", "no values"],
)
def test_what_is_no_single_part_has_no_fixture(network):
    assert suggested_fixture(network) is None
