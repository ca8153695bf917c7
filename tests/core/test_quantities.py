import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import DEFINITIONS, F, line, random_network
from portwise import Network
from portwise.core.quantities import (
    Reference,
    constant_reference,
    group_delay,
    impedance_of,
    input_impedance,
    reflection_against,
    toward_generator,
    toward_load,
    unwrapped_degrees,
    vswr,
)


def test_group_delay_of_a_line():
    f = np.geomspace(1e8, 1e9, 50)
    assert_allclose(group_delay(f, line(f, 50, 2e-9).s[:, 1, 0]), 2e-9)


def test_the_unwrapped_phase_steps_over_points_with_no_phase():
    values = np.array([1, -1j, 0, -1 + 0j, np.nan, 1j])
    assert_allclose(unwrapped_degrees(values), [0, -90, np.nan, -180, np.nan, -270])


def test_a_constant_has_no_delay_and_one_point_has_none_to_show():
    f = np.geomspace(1e6, 1e9, 30)
    assert not group_delay(f, np.full(30, 0.3 + 0.4j)).any()
    assert np.isnan(group_delay(f[:1], np.array([1j])))


def test_the_vswr_of_total_and_of_active_reflection():
    assert vswr(np.array([np.exp(0.3j) * (1 - 3e-15), 2, 0.5j])).tolist() == [np.inf, 3, 3]


@pytest.mark.parametrize(("waves", "back"), [("power", 40 - 30j), ("pseudo", 40 + 30j)])
def test_the_impedance_of_a_reflection(waves, back):
    z = 12 - 70j
    assert impedance_of((z - back) / (z + 40 + 30j), 40 + 30j, waves) == pytest.approx(z)


def test_a_short_an_open_and_a_reactance_show_no_rounding_error():
    found = [impedance_of(complex(np.exp(1j * np.pi * turns)), 50 + 0j, "power") for turns in (9, 10, 8.5)]
    assert (found[:2], found[2].real, found[2].imag) == ([0, np.inf], 0, pytest.approx(50))
    assert impedance_of(-1 + 4e-11 + 0j, 50 + 0j, "power") == pytest.approx(1e-9, rel=1e-4)
    assert impedance_of(1 - 1e-7 + 0j, 50 + 0j, "power") == pytest.approx(1e9, rel=1e-4)


def test_the_input_impedance_has_the_other_port_in_its_reference():
    network = Network.from_matrix("z", 1e9, [[130, 120], [120, 140]], [50, 75])
    assert input_impedance(network, 1) == pytest.approx(140 - 120**2 / 180)


def test_a_reference_is_constant_or_not():
    network = Network(F, np.eye(3), [[50, 50 + 5j, 50 + n] for n in range(3)], "pseudo")
    assert [constant_reference(network, port) for port in range(3)] == [
        (50, "power"),
        (50 + 5j, "pseudo"),
        None,
    ]


@pytest.mark.parametrize("waves", DEFINITIONS)
def test_a_reflection_is_redrawn_with_the_other_ports_as_they_were(waves):
    network = random_network(4, 2, waves)
    z = network.terminated({0: network.z0[:, 0]}).to("z")[:, 0, 0]
    assert_allclose(
        reflection_against(network, 1, Reference(75 + 9j, "power")), (z - 75 + 9j) / (z + 75 + 9j)
    )


@pytest.mark.parametrize(
    ("gamma", "generator", "load"),
    [(-1, 0, 0), (0.5j, 0.125, 0.375), (1, 0.25, 0.25), (-0.5j, 0.375, 0.125), (complex(-1, -0.0), 0, 0)],
)
def test_the_rims_scales_of_wavelengths(gamma, generator, load):
    assert [toward_generator(gamma), toward_load(gamma)] == pytest.approx([generator, load])


@pytest.mark.parametrize("new_waves", DEFINITIONS)
@pytest.mark.parametrize("waves", DEFINITIONS)
def test_a_reflection_is_redrawn_from_a_constant_reference_and_an_open_stays_one(waves, new_waves):
    z, old, new = np.array([20 + 35j, 0, -30j]), 40 - 10j, 75 + 9j
    old_b, new_b = (
        z0.conjugate() if kind == "power" else z0 for z0, kind in ((old, waves), (new, new_waves))
    )
    network = Network([1, 2, 3, 4], [*(z - old_b) / (z + old), 1], old, waves)
    assert_allclose(reflection_against(network, 0, Reference(new, new_waves)), [*(z - new_b) / (z + new), 1])
