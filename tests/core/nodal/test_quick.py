import numpy as np
import pytest

from core.nodal.wiring import (
    F,
    capacitor,
    inductor,
    ports_at,
    quarter_wave,
    random_mesh,
    resistor,
    s_from_admittances,
)
from portwise.core.nodal.multiports import ccvs, vccs, vcvs
from portwise.core.nodal.numbering import numbered
from portwise.core.nodal.parts import Port
from portwise.core.nodal.quick import quick_response


def response(parts, ports, points, with_transfers=True):
    numbering = numbered([*(port.pair for port in ports), *(pair for part in parts for pair in part.pairs)])
    with np.errstate(all="ignore"):
        return quick_response(parts, ports, numbering, 50, points, with_transfers=with_transfers)


@pytest.mark.parametrize("seed", range(5))
def test_a_mesh_needs_no_second_solve(seed):
    parts, y = random_mesh(np.random.default_rng(seed), F[1:])
    found = response(parts, ports_at("1", "2"), 4)
    assert not found.is_doubtful.any()
    assert np.allclose(2 * found.impedances - np.eye(2), s_from_admittances(y, 2), atol=1e-11)


def test_nor_do_parts_that_have_no_admittance():
    parts = [
        resistor("a", "b", 0),
        ccvs("H", [("b", "0"), ("c", "0")], 25),
        vcvs("E", [("c", "0"), ("d", "0")], 3),
    ]
    found = response(parts, ports_at("a", "d"), 1)
    assert not found.is_doubtful.any()
    assert np.allclose(found.impedances, [[0, 0], [1.5, 0]])


@pytest.mark.parametrize("with_transfers", [False, True])
def test_the_one_point_at_which_a_line_has_no_admittance_is_doubtful(with_transfers):
    f = np.linspace(1e9, 3e9, 101)
    found = response([quarter_wave("a", "b", 70, f)], ports_at("a", "b"), len(f), with_transfers)
    assert f[found.is_doubtful].tolist() == [2e9]


@pytest.mark.parametrize(("ohms", "share"), [(100, 0.25), (0, 0.5)])
def test_a_voltage_in_series_with_a_part_reaches_the_ports_through_a_divider(ohms, share):
    found = response([resistor("a", "b", ohms)], ports_at("a", "b"), 1)
    assert np.allclose(found.transfers[0].ravel(), [share, -share])


def test_many_ports_go_to_lapack():
    parts, y = random_mesh(np.random.default_rng(1), F[1:], nodes=16)
    found = response(parts, ports_at(*map(str, range(1, 15))), 4)
    assert not found.is_doubtful.any()
    assert np.allclose(2 * found.impedances - np.eye(14), s_from_admittances(y, 14), atol=1e-11)


def test_rows_are_exchanged_at_the_one_point_where_a_ports_pivot_is_zero():
    found = response([resistor("a", "0", [50, -25, 25]), resistor("a", "b", 50)], ports_at("a", "b"), 3)
    assert not found.is_doubtful.any()
    assert np.allclose(found.impedances, np.linalg.inv([[[own, -1], [-1, 2]] for own in (3, 0, 4)]))


def test_a_source_into_a_node_between_resistors_works_one_way():
    parts = [resistor("a", "m", 50), resistor("m", "b", 25), vccs("G", [("c", "0"), ("m", "0")], 0.1)]
    y = [[2, 0, 0, -1], [0, 3, 0, -2], [0, 0, 1, 0], [-1, -2, 5, 3]]
    assert np.allclose(response(parts, ports_at("a", "b", "c"), 1).impedances, np.linalg.inv(y)[:3, :3])


def test_where_an_inner_pivot_is_zero_the_point_is_redone_without_the_careful_solve():
    f = np.linspace(0.5e9, 1.5e9, 101)
    lines = [quarter_wave("a", "m", 70, f), quarter_wave("m", "b", 35, f)]
    found = response(lines, ports_at("a", "b"), len(f), with_transfers=False)
    assert not found.is_doubtful.any()
    # Two quarter waves are a transformer of −70/35, so port 1 sees 200 Ω.
    assert np.allclose(2 * found.impedances[50] - np.eye(2), [[0.6, -0.8], [-0.8, -0.6]], atol=1e-12)


def test_a_point_with_no_solution_stays_doubtful_when_it_is_redone():
    ohms = np.where(np.arange(9) == 4, -100, 50)  # there it cancels the 100 Ω that it sees
    found = response(
        [resistor("a", "m", 50), resistor("m", "0", ohms)], ports_at("a"), 9, with_transfers=False
    )
    assert np.flatnonzero(found.is_doubtful).tolist() == [4]


def test_the_resonances_within_a_long_ladder_need_no_second_solve():
    f, coils = np.linspace(0.5e9, 2.5e9, 1001), 2e-9 + 1e-11 * (np.arange(250) % 50)
    parts, chain = [], np.eye(2)
    for place, henries in enumerate(coils):
        parts += [
            inductor(f"n{place}", f"n{place + 1}", henries, f),
            capacitor(f"n{place + 1}", "0", 8e-13, f),
        ]
        z, y = 2j * np.pi * f * henries / 50, 2j * np.pi * f * 8e-13 * 50
        chain = chain @ np.array([[1 + z * y, z], [y, 1 + 0 * z]]).transpose(2, 0, 1)
    found = response(parts, ports_at("n0", "n250"), len(f), with_transfers=False)
    assert not found.is_doubtful.any()
    assert np.allclose(found.impedances[:, 1, 0], 1 / chain.sum(axis=(1, 2)), rtol=0, atol=1e-10)


def test_a_zero_pivot_stays_doubtful_if_the_noise_is_wanted_since_redoing_gives_no_transfers():
    f = np.linspace(0.5e9, 1.5e9, 101)
    found = response(
        [quarter_wave("a", "m", 70, f), quarter_wave("m", "b", 35, f)], ports_at("a", "b"), len(f)
    )
    assert f[found.is_doubtful].tolist() == [1e9]


def test_a_floating_port_reads_the_difference_of_its_two_nodes():
    found = response([resistor("a", "0", 20), resistor("b", "0", 130)], [Port(("a", "b"), 50)], 1)
    assert np.allclose(50 * found.impedances, 150 * 50 / (150 + 50))
