"""A cascade's noise, against Friis's formula and Bosma's theorem."""

import numpy as np
import pytest
from msgspec.structs import replace

from core.noisy import F, S, behind, db, factor, pad, transistor
from document.circuits import (
    CIRCUIT,
    IN_LINE,
    at,
    block_for,
    changed,
    circuit,
    marked,
    swept,
    with_networks,
    with_sweep,
)
from portwise import Network
from portwise.core.noise_paths import emitted_of
from portwise.core.watching import watched_by
from portwise.document import recipes

AMPLIFIER = "network", {"network": 2}
OWN = db(factor(0))


def holding(*blocks):
    """Network 1 is a passive three-port, 2 the transistor, and 3 the same without its noise data."""
    lossy = Network(F, [[0.1, 0.3j, 0.2], [0.7, -0.2j, 0.1], [0.2, 0.1j, 0.3]], [50, 40, 30 + 5j])
    return with_sweep(circuit(*blocks, start=with_networks(lossy, transistor(), Network(F, S))), points=3)


def at_temperature(document, kelvin):
    return changed(document, recipe=replace(document.cascade(CIRCUIT), kelvin=kelvin))


@pytest.mark.parametrize("is_flipped", [False, True])
@pytest.mark.parametrize("kind", IN_LINE)
def test_each_block_before_a_transistor_follows_friis(kind, is_flipped):
    front, whole = (
        marked(holding(block_for(kind), *more), 1, flipped=is_flipped) for more in ([], [AMPLIFIER])
    )
    assert np.allclose(swept(at_temperature(whole, 77)).noise_figure(), behind(swept(front).s, 77))


@pytest.mark.parametrize("kind", IN_LINE)
def test_a_block_that_is_de_embedded_or_bypassed_leaves_no_noise(kind):
    twice = holding(block_for(kind), block_for(kind), AMPLIFIER)
    assert np.allclose(swept(marked(twice, 1, inverted=True)).noise_figure(), OWN)
    once = holding(block_for(kind), AMPLIFIER)
    assert np.allclose(swept(marked(once, 1, bypassed=True)).noise_figure(), OWN)


@pytest.mark.parametrize(
    "end", [("load", {"z": 20 + 5j}), "open", "short", ("load_network", {"network": 1, "port": 2})]
)
def test_a_one_port_sends_out_what_it_absorbs(end):
    network = swept(holding("tee", end))
    assert np.allclose(emitted_of(network).correlation, 1 - abs(network.s) ** 2)


def test_de_embedding_a_pad_that_is_not_there_is_unknown():
    network = swept(marked(holding("attenuator", AMPLIFIER), 1, inverted=True))
    assert np.isnan(network.noise_figure()).all()
    assert "can't be physical" in emitted_of(network).why_unknown


@pytest.mark.parametrize("block", [("network", {"network": 3}), ("series_z", {"z": -10})])
def test_an_active_block_without_data_is_named(block):
    network = swept(holding("attenuator", block))
    assert np.isnan(network.noise_figure()).all()
    assert emitted_of(network).why_unknown in (
        "N1 is active, and has no noise data.",
        "Z1 is active, and has no noise data.",
    )


def test_the_noise_at_the_marker_is_told_apart_by_block():
    shares = emitted_of(at(holding(("attenuator", {"loss": 10}), AMPLIFIER))).shares
    gain = abs(S[1, 0]) ** 2 / 10
    assert shares["AT1"][0, 1, 1] / gain == pytest.approx(9)
    assert shares["N1"][0, 1, 1] / gain == pytest.approx(10 * (factor(0)[1] - 1))


def test_a_passive_network_takes_the_temperature_of_the_circuit_around_it():
    document = with_networks(pad(10), recipes.PlaneShift(1, (1e-11, 0.0)))
    cold = at_temperature(circuit(("network", {"network": 2}), start=document), 29)
    assert np.allclose(at(cold).noise_figure(), db(1.9))
    assert at(cold).noise is not None


def test_a_circuit_with_a_temperature_of_its_own_keeps_it():
    inner = replace(circuit(("attenuator", {"loss": 10})).cascade(CIRCUIT), kelvin=290.0)
    cold = at_temperature(circuit(("network", {"network": 1}), start=with_networks(inner)), 4)
    assert np.allclose(at(cold).noise_figure(), 10)


def test_moving_a_plane_turns_the_best_source():
    moved = swept(with_networks(transistor(), recipes.PlaneShift(1, (4e-11, 1e-10))), 2).noise
    assert np.allclose(moved.nf_min_db, transistor().noise.nf_min_db)
    assert np.allclose(moved.gamma_opt, transistor().noise.gamma_opt * np.exp(-4j * np.pi * F * 4e-11))


def test_its_noise_can_be_cancelled_before_each_block_is_wired():
    network, heard = swept(circuit("series_l", "shunt_c", "line")), []
    with watched_by(heard.append):
        network.noise_figure()
    assert heard.count(0) == 3 + 1  # and as the first part's own noise is begun
