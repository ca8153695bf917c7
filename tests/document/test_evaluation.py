import random

import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose

from document.circuits import (
    CIRCUIT,
    amplifier,
    at,
    block_for,
    blocks_of,
    circuit,
    evaluated,
    marked,
    swept,
    with_blocks,
    with_circuit,
    with_file,
    with_networks,
    with_sweep,
)
from document.textbook import JW, random_z, reflection, s_from_z
from portwise import Network
from portwise.core.arrays import no_progress
from portwise.document import block_edits, edits
from portwise.document.cascade import END, Cascade
from portwise.document.evaluation import Evaluation, Evaluator, TooSlow, budgeted, quick_part_of
from portwise.document.paths import Tracer
from portwise.document.recipes import (
    Data,
    NecDeck,
    PlaneShift,
    PortChange,
    Recipe,
    ReferenceChange,
    TypedMatrix,
)

PAD = TypedMatrix("s", ((0j, 0.5 + 0j), (0.5 + 0j, 0j)))


def plus_25_ohms(source):
    return ReferenceChange(source, (PortChange(series=25 + 0j),))


def narrow_file_in_line():
    return circuit("line", block_for("network"), start=with_networks(amplifier([1.5e9, 2.5e9])))


@pytest.mark.parametrize(
    ("sweep", "f"),
    [
        ({"start": 0, "stop": 3e9, "points": 4}, [0, 1e9, 2e9, 3e9]),
        ({"spacing": "log", "start": 1e6, "stop": 1e9, "points": 4}, [1e6, 1e7, 1e8, 1e9]),
        ({"points": 1}, [1e9]),
        ({"start": 2e9, "stop": 2e9, "points": 5}, [2e9]),
        ({"spacing": "file", "network": 1}, [0.5e9, 2e9, 4e9]),
    ],
)
def test_the_sweep_gives_the_circuits_frequencies(sweep, f):
    result = evaluated(with_sweep(with_file(), **sweep))
    assert_allclose(result.sweeps[CIRCUIT], f)
    assert_allclose(result.networks[CIRCUIT].f, f)


def test_the_circuit_is_exact_at_a_marker_outside_the_sweep():
    z = at(circuit("series_l", "short"), 7.7e9).to("z")
    assert_allclose(z, 2j * np.pi * 7.7e9 * 5e-9)


def test_a_single_pass_gives_a_network_at_any_frequencies():
    f = np.array([0.1e9, 7e9])
    network = Evaluation(circuit("series_l", "short")).at(CIRCUIT, f)
    assert_allclose(network.to("z")[:, 0, 0], 2j * np.pi * f * 5e-9)


def test_a_file_keeps_its_own_frequencies_and_is_interpolated_at_the_marker():
    result = evaluated(with_networks(Network([1e9, 5e9], [0.1, 0.5])), 2e9)
    assert result.networks[1].f.tolist() == [1e9, 5e9]
    assert_allclose(result.at_marker[1].s, [[[0.2]]])


@pytest.mark.parametrize("marker", [2e9, 2.5e9])
def test_a_file_keeps_its_noise_at_the_marker(marker):
    noise = at(with_file(), marker, network=1).noise
    assert noise.f.tolist() == [1e9, 3e9]
    assert noise.gamma_opt.tolist() == [0.3j, 0.4j]


def test_a_model_follows_the_sweep_and_a_derived_network_its_source():
    document = with_networks(amplifier(), PAD, PlaneShift(1, ()), PlaneShift(2, ()))
    networks = evaluated(with_sweep(document, points=3)).networks
    assert networks[2].f.tolist() == networks[4].f.tolist() == [1e9, 2e9, 3e9]
    assert networks[3].f.tolist() == [0.5e9, 2e9, 4e9]


def test_a_derived_network_is_exact_between_the_points_of_its_source():
    document = with_networks(Network([1e9, 3e9], 0), ReferenceChange(1, (PortChange(capacitance=1e-12),)))
    assert_allclose(at(document, network=2).s, reflection(1 / (0.02 + JW * 1e-12)))


def test_a_band_is_what_all_sources_cover():
    start = with_networks(amplifier([1e9, 2.5e9]), amplifier([1.5e9, 4e9]), PAD, PlaneShift(1, ()))
    document = circuit(*[("network", {"network": number}) for number in (1, 2, 3)], start=start)
    assert evaluated(document).bands == {
        CIRCUIT: (1.5e9, 2.5e9),
        1: (1e9, 2.5e9),
        2: (1.5e9, 4e9),
        3: (0, np.inf),
        4: (1e9, 2.5e9),
    }


def test_a_file_limits_the_band_and_is_named():
    result = evaluated(narrow_file_in_line())
    assert_allclose(result.networks[CIRCUIT].f[[0, -1]], [1.5e9, 2.5e9])
    assert_allclose(result.sweeps[CIRCUIT][[0, -1]], [1e9, 3e9])
    assert result.limiting_blocks[CIRCUIT] == {2}
    assert result.networks[CIRCUIT].notes[0] == "N1 limits the band: A covers 1.5 GHz – 2.5 GHz."


@pytest.mark.parametrize("band", [[0.5e9, 2.5e9], [1.5e9, 4e9]])
def test_a_load_that_misses_one_end_of_the_sweep_limits_the_band(band):
    document = circuit(block_for("load_network"), start=with_networks(Network(band, 0)))
    assert evaluated(document).limiting_blocks[CIRCUIT] == {END}


def test_a_bypassed_file_limits_nothing():
    result = evaluated(marked(narrow_file_in_line(), 2, bypassed=True))
    assert_allclose(result.networks[CIRCUIT].f[[0, -1]], [1e9, 3e9])
    assert result.limiting_blocks[CIRCUIT] == set()


def test_a_sweep_of_the_files_own_frequencies_is_not_limited():
    result = evaluated(with_sweep(narrow_file_in_line(), spacing="file", network=1))
    assert result.networks[CIRCUIT].f.tolist() == [1.5e9, 2.5e9]
    assert result.limiting_blocks[CIRCUIT] == set()


def test_a_marker_outside_a_files_band_is_an_error_only_at_the_marker():
    result = evaluated(narrow_file_in_line(), 2.9e9)
    assert result.marker_errors[CIRCUIT].startswith("A: There is no data at 2.9 GHz")
    assert result.errors == {}
    assert result.chains == {}


def test_a_sweep_outside_a_files_band_is_an_error_only_over_the_sweep():
    result = evaluated(with_sweep(narrow_file_in_line(), start=2.8e9))
    assert "N1 limits the band" in result.errors[CIRCUIT]
    assert "No point of the sweep" in result.errors[CIRCUIT]
    assert result.marker_errors == {}


def test_the_circuit_repeats_the_notes_of_its_files():
    assert "A: A note." in swept(narrow_file_in_line()).notes


def test_an_ordinary_circuit_has_no_notes():
    assert swept(circuit("series_l", "shunt_c")).notes == ()


def test_a_note_names_the_first_frequency_without_s():
    # An isolator has no inverse, and this file is one from 2 GHz on.
    s = [[[0, 1], [1, 0]], [[0, 0], [1, 0]], [[0, 0], [1, 0]]]
    document = circuit(block_for("network"), start=with_networks(Network([1e9, 2e9, 3e9], s)))
    network = swept(with_sweep(marked(document, 1, inverted=True), points=3))
    assert np.isfinite(network.s[:, 0, 0]).tolist() == [True, False, False]
    assert "The circuit has no S at 2 GHz" in network.notes[-1]


def test_an_error_names_its_way_from_the_source_and_spares_other_networks():
    result = evaluated(with_networks(TypedMatrix("s", ()), PlaneShift(1, ()), PlaneShift(2, ()), PAD))
    assert result.errors[3] == result.marker_errors[3] == "B: A: The matrix must be square."
    assert result.networks.keys() == result.at_marker.keys() == {CIRCUIT, 4}


def test_a_sweep_from_a_broken_network_is_the_circuits_error():
    document = with_sweep(with_networks(Data(amplifier()), plus_25_ohms(3), plus_25_ohms(2)), network=2)
    result = evaluated(with_sweep(document, spacing="file"))
    assert result.errors[CIRCUIT].startswith("B: ")
    assert CIRCUIT not in result.sweeps


def test_a_network_made_from_itself_is_refused_at_once():
    result = evaluated(with_networks(PlaneShift(1, ())))
    assert result.errors[1] == "A: This network is made from itself, or through too many others."


def test_a_sweep_cannot_take_its_frequencies_from_a_model_that_follows_it():
    document = with_sweep(with_networks(PAD), spacing="file", network=1)
    assert "made from itself" in evaluated(document).errors[CIRCUIT]


def derived_in_steps(count):
    """Network 1 is made from 2, that from 3, and so on, so that none is ready when it is needed."""
    document = circuit()
    for source in range(2, count + 2):
        document = edits.add_item(document, "A long name for a step", PlaneShift(source, ()))
    return edits.add_item(document, "File", Data(Network(2e9, 0.5)))


def test_a_network_can_be_derived_through_fifty_others():
    assert_allclose(swept(derived_in_steps(50), 1).s, 0.5)


def test_a_deeper_derivation_gives_a_short_error_that_keeps_its_cause():
    error = evaluated(derived_in_steps(110)).errors[1]
    assert error.endswith("through too many others.")
    assert len(error) < 1000


@pytest.mark.parametrize(
    ("failure", "message"), [(OverflowError, "too large or too small"), (MemoryError, "not enough memory")]
)
def test_a_failed_computation_becomes_a_sentence(failure, message):
    class Failing(Recipe, frozen=True):
        def evaluate(self, f, inputs, work):
            raise failure

    assert message in evaluated(with_networks(Failing())).errors[1]


def test_the_two_port_of_a_larger_network_is_its_first_two_ports():
    s = s_from_z(random_z(3))
    assert_allclose(evaluated(with_networks(Network(2e9, s))).two_port_at_marker(1).s[0], s[:2, :2])


def test_the_two_port_of_a_loaded_circuit_is_its_blocks():
    two_port = evaluated(circuit("series_r", "short")).two_port_at_marker(CIRCUIT)
    assert_allclose(two_port.s[0], [[1 / 3, 2 / 3], [2 / 3, 1 / 3]])


def test_a_one_port_or_a_missing_network_has_no_two_port():
    result = evaluated(with_networks(Network(2e9, 0.5), amplifier([5e9])))
    assert result.two_port_at_marker(1) is None
    assert result.two_port_at_marker(2) is None


def test_derived_networks_follow_an_edit_of_the_circuit():
    evaluator = Evaluator()
    document = with_networks(plus_25_ohms(CIRCUIT), plus_25_ohms(1), start=circuit("load"))
    for load in (50, 10, 200):
        result = evaluator.evaluate(block_edits.set_values(document, CIRCUIT, END, z=load), 2e9)
        assert_allclose(result.networks[2].s, reflection(load + 50))
        assert_allclose(result.at_marker[2].s, reflection(load + 50))


def test_derived_networks_and_the_circuit_follow_a_reloaded_file():
    evaluator = Evaluator()
    start = with_networks(Network([1e9, 3e9], 0), plus_25_ohms(1))
    document = circuit(("load_network", {"network": 2}), start=start)
    for load in (50, 10, 200):
        reloaded = edits.change_item(document, 1, recipe=Data(Network([1e9, 3e9], reflection(load))))
        result = evaluator.evaluate(reloaded, 2e9)
        for network_id in (2, CIRCUIT):
            assert_allclose(result.networks[network_id].s, reflection(load + 25))
            assert_allclose(result.at_marker[network_id].s, reflection(load + 25))


def test_a_reused_evaluator_follows_the_marker():
    evaluator = Evaluator()
    document = with_networks(Network([1e9, 5e9], [0.1, 0.5]), start=circuit("series_l", "short"))
    for marker in (2e9, 3e9, 4e9):
        at_marker = evaluator.evaluate(document, marker).at_marker
        assert_allclose(at_marker[1].s, marker / 1e10)
        assert_allclose(at_marker[CIRCUIT].s, reflection(2j * np.pi * marker * 5e-9))


def test_a_reused_evaluator_follows_the_sweep():
    evaluator, document = Evaluator(), with_networks(PAD, start=narrow_file_in_line())
    for points, inside in [(3, [2e9]), (5, [1.5e9, 2e9, 2.5e9])]:
        networks = evaluator.evaluate(with_sweep(document, points=points), 2e9).networks
        assert networks[CIRCUIT].f.tolist() == inside
        assert len(networks[2].f) == points


def test_a_reused_evaluator_follows_a_renamed_file_in_its_notes():
    evaluator, document = Evaluator(), narrow_file_in_line()
    evaluator.evaluate(document, 2e9)
    renamed = evaluator.evaluate(edits.change_item(document, 1, name="Amp"), 2e9)
    assert "Amp: A note." in renamed.networks[CIRCUIT].notes


def test_an_edit_leaves_the_networks_that_it_does_not_touch_as_they_were():
    evaluator, document = (
        Evaluator(),
        circuit("series_l", start=with_networks(amplifier(), PlaneShift(1, ()))),
    )
    before = evaluator.evaluate(document, 2e9)
    after = evaluator.evaluate(block_edits.set_values(document, CIRCUIT, 1, inductance=1e-9), 2e9)
    assert after.networks[2] is before.networks[2]
    assert after.at_marker[2] is before.at_marker[2]


def test_moving_the_marker_does_not_sweep_again():
    evaluator, document = Evaluator(), narrow_file_in_line()
    before = evaluator.evaluate(document, 2e9)
    assert evaluator.evaluate(document, 2.1e9).networks[CIRCUIT] is before.networks[CIRCUIT]


def test_a_removed_network_is_not_kept_in_memory():
    evaluator, document = Evaluator(), with_networks(PAD)
    before = evaluator.evaluate(document, 2e9)
    evaluator.evaluate(edits.remove_item(document, 1), 2e9)
    assert evaluator.evaluate(document, 2e9).networks[1] is not before.networks[1]


def randomly_edited(document, rng):
    blocks = blocks_of(document)
    block, place = rng.choice(blocks), rng.randrange(len(blocks) + 1)
    kind, values = block_for(rng.choice(["line", "series_l", "shunt_c", "network"]))
    options = [
        block_edits.add_block(document, CIRCUIT, kind, place, **values),
        block_edits.move_block(document, CIRCUIT, block.id, place),
        block_edits.replace_block(
            document, CIRCUIT, replace(block, flipped=not block.flipped, bypassed=rng.random() < 0.3)
        ),
        edits.change_item(document, 1, recipe=Data(amplifier().with_series(rng.random()))),
    ]
    if len(blocks) > 3:
        options.append(block_edits.remove_block(document, CIRCUIT, block.id))
    return rng.choice(options)


def test_cached_evaluation_equals_a_fresh_one_through_random_edits():
    rng, evaluator, tracer = random.Random(3), Evaluator(), Tracer()
    document = with_sweep(circuit("line", start=with_file()), points=3)
    for _ in range(300):
        document = randomly_edited(document, rng)
        cached, fresh = evaluator.evaluate(document, 2e9), evaluated(document)
        assert_allclose(cached.networks[CIRCUIT].s, fresh.networks[CIRCUIT].s, atol=1e-9)
        load, arcs = tracer.trace(cached.chains[CIRCUIT])
        assert_allclose(arcs[-1].points[-1] if arcs else load, fresh.at_marker[CIRCUIT].s[0, 0, 0], atol=1e-9)


def test_a_budget_is_for_the_sum_of_the_work():
    work = budgeted(1, no_progress)
    work.spend(0.5)
    work.spend(0.5)
    with pytest.raises(TooSlow):
        work.spend(0.1)


def test_heavy_work_is_announced_but_tuning_stays_light():
    document, evaluator = with_sweep(circuit(*["series_l"] * 100), points=20_001), Evaluator()
    with pytest.raises(TooSlow):
        evaluator.evaluate(document, 2e9, budget=0.01)
    for inductance in (1e-9, 2e-9):
        evaluator.evaluate(block_edits.set_values(document, CIRCUIT, 50, inductance=inductance), 2e9)
    tuned = evaluator.evaluate(
        block_edits.set_values(document, CIRCUIT, 50, inductance=3e-9), 2e9, budget=0.01
    )
    assert_allclose(tuned.at_marker[CIRCUIT].to("abcd")[0, 0, 1], JW * 498e-9)


def test_interpolating_many_ports_is_heavy_work_but_taking_them_as_they_are_is_not():
    f = np.linspace(1e9, 3e9, 401)
    document = circuit(block_for("network"), start=with_networks(Network(f, np.zeros((16, 16)))))
    with pytest.raises(TooSlow):
        Evaluator().evaluate(with_sweep(document, points=400), 2e9, budget=0.005)
    own = with_sweep(document, spacing="file", network=1)
    assert Evaluator().evaluate(own, 2e9, budget=0.005).errors == {}


def test_progress_reaches_the_caller():
    fractions = []
    Evaluator().evaluate(circuit("series_l", "shunt_c"), 2e9, progress=fractions.append)
    assert set(fractions) == {0, 0.5}


def nested(depth):
    """Each circuit is 1 Ω in series with the one before; the last is `depth` Ω."""
    document = circuit()
    for inner in range(depth):
        document = with_circuit(document, ("series_r", {"resistance": 1}), ("network", {"network": inner}))
    return document


def test_circuits_can_be_nested_fifty_deep():
    assert_allclose(Evaluation(nested(50)).at(50, np.array([2e9])).s[0, 0, 0], 50 / 150)


def test_deeper_nesting_gives_a_sentence():
    with pytest.raises(ValueError, match="through too many others"):
        Evaluation(nested(120)).at(120, np.array([2e9]))


def test_a_circuit_in_another_is_solved_on_the_outer_ones_sweep_and_follows_its_edits():
    document = with_circuit(circuit("series_l"), ("network", {"network": CIRCUIT}), ("short", {}))
    document, evaluator = edits.set_sweep(document, 1, start=7e9, stop=9e9, points=2), Evaluator()
    for inductance in (1e-9, 2e-9):
        edited = block_edits.set_values(document, CIRCUIT, 1, inductance=inductance)
        z = evaluator.evaluate(edited, 2e9).networks[1].to("z")
        assert_allclose(z.ravel(), 2j * np.pi * np.array([7e9, 9e9]) * inductance)


def test_an_edit_of_one_circuit_leaves_another_as_it_was():
    document, evaluator = with_circuit(circuit("series_l"), ("shunt_c", {})), Evaluator()
    before = evaluator.evaluate(document, 2e9)
    after = evaluator.evaluate(block_edits.set_values(document, CIRCUIT, 1, inductance=1e-9), 2e9)
    assert after.networks[1] is before.networks[1]


def test_circuits_that_a_file_put_inside_each_other_give_an_error():
    document = with_circuit(circuit(), ("network", {"network": CIRCUIT}))
    inner = block_edits.new_block(Cascade(), "network", network=1)
    errors = evaluated(with_blocks(document, (inner,))).errors
    assert ["made from itself" in errors[network] for network in (CIRCUIT, 1)] == [True, True]


def test_what_waits_for_a_deck_to_be_run_is_not_ready_rather_than_wrong():
    start = with_networks(NecDeck("CE"), PlaneShift(1, ()), TypedMatrix("s", ()))
    result = evaluated(circuit(block_for("network"), start=start))
    assert (result.not_ready, set(result.errors)) == ({CIRCUIT, 1, 2}, {CIRCUIT, 1, 2, 3})


def test_the_quick_part_passes_over_what_is_slow_and_keeps_its_time_for_the_rest():
    small = circuit("series_l")
    document = edits.set_sweep(edits.duplicate_item(small, 0), 0, points=1_000_000)
    result = quick_part_of(document, 1e9, (), 0.02, "Not now.")
    assert (result.errors, result.not_ready, list(result.networks)) == ({0: "Not now."}, {0}, [1])


def test_the_quick_part_ends_when_its_time_is_spent():
    document = edits.set_sweep(circuit("series_l"), 0, points=10_000)
    for _ in range(40):
        document = edits.duplicate_item(document, 0)
    assert 0 < len(quick_part_of(document, 1e9, (), 0.005, "Not now.").networks) < 40
