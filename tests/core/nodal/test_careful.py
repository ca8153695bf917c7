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
from portwise.core.arrays import no_progress
from portwise.core.nodal import careful
from portwise.core.nodal.careful import careful_response
from portwise.core.nodal.multiports import cccs, vccs, vcvs
from portwise.core.nodal.numbering import numbered
from portwise.core.nodal.parts import noiseless


def response(parts, ports, points=1, progress=no_progress):
    numbering = numbered([*(port.pair for port in ports), *(pair for part in parts for pair in part.pairs)])
    with np.errstate(all="ignore"):
        return careful_response(parts, ports, numbering, 50, points, progress)


@pytest.mark.parametrize("nodes", [5, 60], ids=["dense", "sparse"])
def test_it_agrees_with_the_admittance_matrix(nodes):
    parts, y = random_mesh(np.random.default_rng(nodes), F[1:], nodes)
    found, cause = response(parts, ports_at("1", "2"), 4)
    assert cause == ""
    assert np.allclose(2 * found.impedances - np.eye(2), s_from_admittances(y, 2), atol=1e-11)


@pytest.mark.parametrize("length", [1, 50], ids=["dense", "sparse"])
def test_noise_goes_forward_through_an_amplifier(length):
    wires = [resistor(f"n{place}", f"n{place + 1}", 0) for place in range(length)]
    parts = [resistor("n0", "0", 50), *wires, vcvs("E", [(f"n{length}", "0"), ("b", "0")], 8)]
    assert np.allclose(response(parts, ports_at("n0", "b"))[0].transfers[0].ravel(), [0.5, 4])


def test_a_current_source_into_an_open_names_the_net():
    found, cause = response([vccs("G1", [("a", "0"), ("drain", "0")], 0.1)], ports_at("a"))
    assert np.isnan(found.impedances).all()
    assert cause == "The voltage of the net drain is infinite."


def test_a_shorted_voltage_source_is_named():
    _, cause = response([vcvs("E1", [("a", "0"), ("0", "0")], 2)], ports_at("a"))
    assert cause == "The current in E1 is infinite."


def test_an_open_control_input_names_the_net():
    _, cause = response([vcvs("E1", [("gate", "0"), ("a", "0")], 2)], ports_at("a"))
    assert cause == "Nothing fixes the voltage of the net gate."


def test_a_part_without_a_value_is_named():
    found, cause = response([resistor("a", "0", [50, np.nan], "R9")], ports_at("a"), 2)
    assert found.is_doubtful.tolist() == [False, True]
    assert cause == "R9 has no value."


SLOW = np.logspace(0, 6, 7)


@pytest.mark.parametrize("length", [1, 50], ids=["dense", "sparse"])
@pytest.mark.parametrize(("farads", "gain"), [(1e-15, 8), (1e-12, 8), (1e-12, 1e5)])
def test_a_divider_of_small_capacitors_drives_a_gate_down_to_1_hz(farads, gain, length):
    wires = [resistor(f"n{place}", f"n{place + 1}", 1e-3) for place in range(length)]
    divider = [capacitor("a", "n0", farads, SLOW), capacitor(f"n{length}", "0", 3 * farads, SLOW)]
    parts = [*divider, *wires, vcvs("E", [(f"n{length}", "0"), ("b", "0")], gain)]
    found, cause = response(parts, ports_at("a", "b"), len(SLOW))
    voltages = found.impedances[:, :, 0]
    assert cause == ""
    assert np.allclose(voltages[:, 1] / voltages[:, 0], gain / 4, rtol=1e-6, atol=0)


def test_small_inductors_share_a_current_down_to_1_hz():
    coils = [inductor("a", "0", 1e-12, SLOW), inductor("a", "m", 3e-12, SLOW)]
    found, _ = response([*coils, cccs("F", [("m", "0"), ("0", "b")], 8)], ports_at("a", "b"), len(SLOW))
    assert np.allclose(found.impedances[:, 1, 0], 8 / 4, rtol=1e-6, atol=0)


@pytest.mark.parametrize("seed", range(10))
def test_a_slight_part_does_not_hide_that_there_is_no_solution(seed):
    island, _ = random_mesh(np.random.default_rng(seed), F[1:], 5)
    island = [part for part in island if "0" not in sum(part.pairs, ())]
    parts = [resistor("a", "0", 1e9), vccs("G", [("a", "0"), ("2", "0")], 0.1), *island]
    found, cause = response(parts, ports_at("a"), 4)
    assert np.isnan(found.impedances).all()
    assert cause.endswith("is infinite.")


def test_a_voltage_in_series_with_a_large_resistor_reaches_the_ports_through_a_divider():
    found, _ = response([resistor("a", "b", 400)], ports_at("a", "b"))
    assert np.allclose(found.transfers[0].ravel(), [50 / 500, -50 / 500])


def test_a_circuit_that_fills_a_batch_is_solved_a_point_at_a_time(monkeypatch):
    monkeypatch.setattr(careful, "_SPARSE_UNKNOWNS", 100)
    parts, y = random_mesh(np.random.default_rng(1), F[1:], 60)
    found, _ = response(parts, ports_at("1", "2"), 4)
    assert np.allclose(2 * found.impedances - np.eye(2), s_from_admittances(y, 2), atol=1e-11)


@pytest.mark.parametrize("seed", range(10))
def test_a_gate_that_floats_at_0_hz_has_no_solution_although_a_part_is_slight(seed):
    ohms = 10 ** np.random.default_rng(seed).uniform([1, 1], [7, 2])
    floating = [resistor("m", "n", ohms[0]), quarter_wave("gate", "n", ohms[1], F[:1])]
    parts = [resistor("a", "0", 5e10), vccs("G", [("gate", "0"), ("a", "0")], 0.05), *floating]
    assert response(parts, ports_at("a"))[1].startswith("Nothing fixes")


def test_a_small_capacitor_to_ground_holds_an_idle_gate():
    parts = [capacitor("gate", "0", 1e-14, SLOW), vccs("G", [("gate", "0"), ("a", "0")], 0.05)]
    assert np.allclose(response(parts, ports_at("a"), len(SLOW))[0].impedances, 1)


@pytest.mark.parametrize("most_dense", [0, 70])
@pytest.mark.parametrize("gain", [-1, 1, -2, -0.5])
def test_a_floating_gate_is_found_without_transfers_however_the_ports_share_it(gain, most_dense, monkeypatch):
    monkeypatch.setattr(careful, "_MOST_DENSE", most_dense)
    parts = [vcvs("E1", [("gate", "0"), ("a", "0")], 1), vcvs("E2", [("gate", "0"), ("b", "0")], gain)]
    numbering = numbered(pair for part in parts for pair in part.pairs)
    _, cause = careful.careful_response(
        parts, ports_at("a", "b"), numbering, 50, 1, lambda _: None, with_transfers=False
    )
    assert cause == "Nothing fixes the voltage of the net gate."


@pytest.mark.parametrize("most_dense", [0, 70])
def test_a_point_at_which_two_equations_are_one_does_not_cost_the_others(most_dense, monkeypatch):
    monkeypatch.setattr(careful, "_MOST_DENSE", most_dense)
    on_v = [[1, 1], [1, np.array([-1, 1, -1])]]  # v1 + v2 = 0 and v1 ∓ v2 = 0: two shorts, or one equation
    part = noiseless("X", [("a", "0"), ("b", "0")], on_v, [[0, 0], [0, 0]])
    found, cause = response([part], ports_at("a", "b"), 3)
    assert found.is_doubtful.tolist() == [False, True, False]
    assert np.allclose(found.impedances[::2], 0)
    # Which of the two it is depends on whether rounding leaves a pivot.
    assert cause in ("Its equations contradict each other.", "Nothing fixes the current in X.")


def test_progress_is_the_share_of_the_solves_that_are_done(monkeypatch):
    monkeypatch.setattr(careful, "_DENSE_ENTRIES", 8)  # two matrices of a node and a current
    shares = []
    response([resistor("a", "0", [1, 2, 3, 4])], ports_at("a"), 4, shares.append)
    assert shares == [0, 0.25, 0.5, 0.75]


@pytest.mark.parametrize(("ohms", "solves"), [(50, 1), (1e9, 2)])
def test_a_finer_leak_is_only_tried_if_some_part_is_slight(ohms, solves):
    shares, source = [], vccs("G", [("a", "0"), ("open", "0")], 0.1)
    response([resistor("a", "0", ohms), source], ports_at("a"), 1, shares.append)
    assert len(shares) == solves


def test_the_leaks_are_losses_so_that_they_cannot_cancel_each_other():
    parts, ports, leak = [resistor("a", "0", 0)], ports_at("a"), 0.1
    entries = careful._entries(parts, ports, numbered([("a", "0")]), 50, [1, 2], 1)
    drives = np.array([[1.0], [0]])
    volts = careful._solutions(entries, careful._Sides(drives, drives), leak, no_progress)[0, 0, 0, 0, 0]
    assert volts == pytest.approx(1 / (1 + leak + 1 / leak))  # the port, the node's leak and the wire's


@pytest.mark.parametrize(("size", "difference"), [(1000, 0.0002), (0.01, 0.2)])
def test_a_change_counts_against_the_largest_impedance_only_if_that_is_above_1(size, difference):
    one = np.array([[[size, 0]]])
    assert careful._difference(one, one + 0.2) == pytest.approx([difference])
