import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose

from document.circuits import (
    CIRCUIT,
    amplifier,
    block_for,
    changed,
    circuit,
    following,
    marked,
    swept,
    value_in,
    with_circuit,
    with_networks,
    with_sweep,
    with_tunings,
    with_variables,
)
from portwise import limits
from portwise.document import block_edits, edits, variable_edits
from portwise.document.cascade import Cascade
from portwise.document.model import Drive, Goal, Sweep, Tuning
from portwise.document.recipes import Data, PlaneShift


def test_a_frozen_copy_can_go_into_the_circuit_and_stays_as_it_was():
    document = circuit("series_r")
    frozen = edits.add_frozen_copy(document, CIRCUIT, swept(document))
    doubled = block_edits.add_block(frozen, CIRCUIT, "network", network=1)
    assert doubled.name_of(1) == "Circuit (frozen)"
    # S11 = R/(R + 100 Ω), for one resistor and for two.
    assert swept(doubled, 1).s[0, 0, 0] == pytest.approx(1 / 3)
    assert swept(doubled).s[0, 0, 0] == pytest.approx(1 / 2)


def test_changing_the_sweep_keeps_its_other_settings():
    sweep = edits.set_sweep(
        edits.set_sweep(circuit(), CIRCUIT, start=0, stop=5e9), CIRCUIT, points=limits.SWEEP_POINTS
    )[CIRCUIT].sweep
    assert (sweep.start, sweep.stop, sweep.points) == (0, 5e9, limits.SWEEP_POINTS)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"start": -1}, "at least 0"),
        ({"stop": 1e17}, "at most"),
        ({"stop": float("nan")}, "Type a number"),
        ({"points": 0}, "from 1 to"),
        ({"points": limits.SWEEP_POINTS + 1}, "from 1 to"),
        ({"start": 4e9}, "must not stop below its start"),
        ({"spacing": "log", "start": 0}, "can't start at 0 Hz"),
    ],
)
def test_a_bad_sweep_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        edits.set_sweep(circuit(), CIRCUIT, **changes)


def test_networks_of_one_name_are_numbered():
    document = circuit()
    for _ in range(3):
        document = edits.add_item(document, "amp", Data(amplifier()))
    assert [document.name_of(network) for network in (1, 2, 3)] == ["amp", "amp (2)", "amp (3)"]


def test_a_new_network_does_not_take_the_id_of_another():
    document = edits.remove_item(with_networks(amplifier(), amplifier()), 1)
    assert [item.id for item in edits.add_item(document, "new", Data(amplifier())).items] == [CIRCUIT, 2, 3]


def test_a_full_project_takes_no_more_networks(monkeypatch):
    monkeypatch.setattr(limits, "NETWORKS", 3)
    full = with_networks(amplifier(), amplifier())
    with pytest.raises(ValueError, match="at most 3 networks"):
        with_networks(amplifier(), start=full)


def test_changing_a_network_leaves_the_others():
    document = edits.change_item(with_networks(amplifier(), amplifier()), 2, name="Renamed")
    assert [item.name for item in document.items] == ["Circuit", "A", "Renamed"]


def test_a_network_in_use_cannot_be_removed_and_its_users_are_named():
    start = with_networks(amplifier(), PlaneShift(1, ()), PlaneShift(2, ()))
    document = marked(circuit(block_for("network"), start=start), 1, bypassed=True)
    with pytest.raises(ValueError, match=r"A is used by Circuit, B\. "):
        edits.remove_item(document, 1)


def test_a_removed_network_takes_its_drives_with_it():
    document = edits.change_item(with_networks(amplifier(), amplifier()), 1, drives=(Drive("open"),))
    document = edits.remove_item(edits.change_item(document, 2, drives=(Drive("short"),)), 1)
    assert [(item.name, item.drives) for item in document.items] == [
        ("Circuit", ()),
        ("B", (Drive("short"),)),
    ]


@pytest.mark.parametrize(
    ("spacing", "removed", "expected"),
    [("file", 1, ("linear", None)), ("log", 1, ("log", None)), ("file", 2, ("file", 1))],
)
def test_the_sweep_lets_go_of_a_removed_network(spacing, removed, expected):
    document = edits.set_sweep(with_networks(amplifier(), amplifier()), CIRCUIT, spacing=spacing, network=1)
    sweep = edits.remove_item(document, removed)[CIRCUIT].sweep
    assert (sweep.spacing, sweep.network) == expected


def test_replacing_a_row_keeps_the_others():
    assert edits.replaced_at(["a", "b", "c"], 1, "x") == ("a", "x", "c")


@pytest.mark.parametrize("name", ["Circuit", "回路"])
def test_a_new_name_differs_from_the_others_in_both_languages(japanese, name):
    document = replace(circuit(), translations={"ja": {"Circuit": "回路"}})
    assert edits.add_item(document, name, Cascade()).name_of(1) == "回路 (2)"


def test_each_circuit_has_its_own_sweep():
    document = edits.set_sweep(with_circuit(circuit()), 1, start=5e9, stop=6e9, points=2)
    assert swept(document, 1).f.tolist() == [5e9, 6e9]
    assert document[CIRCUIT].sweep == Sweep()


def test_a_duplicate_has_all_that_its_original_has_and_then_goes_its_own_way():
    document = following(with_variables(circuit("series_r", "shunt_r"), R="10"), 1, "resistance", "R")
    document = changed(document, goals=(Goal("return_loss", 1e9, 2e9, 9.0),), drives=(Drive("open"),))
    document = with_tunings(with_sweep(document, points=7), Tuning(2, "resistance", 1, 9))
    doubled = edits.duplicate_item(document, CIRCUIT)
    assert doubled.items == (document[CIRCUIT], replace(document[CIRCUIT], id=1, name="Circuit (2)"))
    doubled = block_edits.set_values(with_variables(doubled, R="20"), 1, 2, resistance=5)
    assert [value_in(doubled, 1, "resistance", each) for each in (CIRCUIT, 1)] == [20, 20]
    assert [value_in(doubled, 2, "resistance", each) for each in (CIRCUIT, 1)] == [50, 5]


def test_changing_a_network_that_is_gone_changes_nothing():
    assert edits.change_item(circuit(), 9, name="Gone") == circuit()


def with_delays():
    """Three delays and a sweep's stop, each following a formula."""
    document = with_variables(with_networks(amplifier(), PlaneShift(1, (0.0,) * 3)), t="1 ps")
    for index in range(3):
        document = variable_edits.bind(document, 2, ("recipe", "delays", index), f"{2**index}*t", "s")
    return variable_edits.bind(document, 2, ("sweep", "stop"), "1/t", "Hz")


def test_a_number_that_is_changed_no_longer_follows_its_formula():
    document = edits.change_item(with_delays(), 2, recipe=PlaneShift(1, (1e-12, 7e-12)))
    assert [formula.text for formula in document[2].formulas] == ["1*t", "1/t"]


@pytest.mark.parametrize(("index", "left"), [(0, [20, 40]), (1, [10, 40]), (2, [10, 20])])
def test_the_rows_that_are_left_keep_their_formulas(index, left):
    document = with_variables(edits.remove_row(with_delays(), 2, ("recipe", "delays"), index), t="10 ps")
    assert_allclose(document.recipe(2).delays, np.multiply(left, 1e-12))
    assert document[2].sweep.stop == pytest.approx(1e11)
