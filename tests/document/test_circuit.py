import random

import numpy as np
import pytest
import skrf
from msgspec.structs import replace
from numpy.testing import assert_allclose

from document.circuits import amplifier, at, chain_matrix, circuit, evaluated, with_file
from portwise import Network
from portwise.core.quantities import vswr
from portwise.document import edits, recipes
from portwise.document.blocks import KINDS
from portwise.document.dragging import dragged
from portwise.document.evaluation import Evaluator, TooSlow
from portwise.document.model import CIRCUIT
from portwise.document.paths import Tracer, load_to_input
from portwise.document.standing_waves import line_facts, waves_along

C, JW = 299_792_458, 2j * np.pi * 2e9
BETA_L = 2 * np.pi * 2e9 / C * 0.03
IN_LINE = [key for key, kind in KINDS.items() if kind.placement not in ("source", "end")]
REFERENCE = circuit("shunt_l", "series_c", "line", ("load", {"z": 25 - 25j}))


def block_for(key):
    return key, {"network": 1} if "network" in key else {}


def line_matrix(z0, angle):
    return [[np.cosh(angle), z0 * np.sinh(angle)], [np.sinh(angle) / z0, np.cosh(angle)]]


def degrees(length, **more):
    return {"length": length, "length_unit": "°", "f0": 2e9, **more}


def test_the_reference_circuit():
    assert_allclose(at(REFERENCE, 2440e6).to("z")[0, 0, 0], 25.656214045725 + 25.845005786902j, rtol=1e-12)


@pytest.mark.parametrize(
    ("part", "values", "z"),
    [
        ("r", {}, 50),
        ("l", {"q": 20}, JW * 5e-9 + abs(JW) * 5e-9 / 20),
        ("c", {"q": 20}, 1 / (JW * 2e-12 + abs(JW) * 2e-12 / 20)),
        ("z", {}, 25 + 25j),
        ("y", {}, 1 / (0.01 + 0.01j)),
        ("rlc", {}, 1 + JW * 5e-9 + 1 / (JW * 2e-12)),
        ("tank", {}, 1 / (1e-3 + JW * 2e-12 + 1 / (JW * 5e-9))),
        ("short_stub", {"z0": 70}, 70j * np.tan(BETA_L)),
        ("open_stub", {"z0": 70}, -70j / np.tan(BETA_L)),
        ("open_stub", {"loss": 20}, 50 / np.tanh(0.03 * np.log(10) + 1j * BETA_L)),
    ],
)
def test_parts_in_series_and_in_shunt(part, values, z):
    assert_allclose(chain_matrix(circuit((f"series_{part}", values))), [[1, z], [0, 1]], atol=1e-12)
    assert_allclose(chain_matrix(circuit((f"shunt_{part}", values))), [[1, 0], [1 / z, 1]], atol=1e-12)


def test_lines_and_two_ports_follow_their_formulas():
    z, y = 5 + JW * 250e-9, 0.1 + JW * 100e-12
    for block, expected in [
        (
            ("line", {"z0": 70, "velocity_factor": 0.5, "loss": 20}),
            line_matrix(70, 0.03 * np.log(10) + 2j * BETA_L),
        ),
        (("line", degrees(60, velocity_factor=0.7)), line_matrix(50, 1j * np.pi / 3)),
        (("rlgc", {"conductance": 0.1}), line_matrix(np.sqrt(z / y), np.sqrt(z * y) * 0.03)),
        (("attenuator", {"loss": 20, "z0": 75}), line_matrix(75, np.log(10))),
        ("transformer", [[2, 0], [0, 0.5]]),
    ]:
        assert_allclose(chain_matrix(circuit(block)), expected, atol=1e-12)
    assert_allclose(at(circuit(("tee", {"z1": 1, "z2": 2j, "z3": 30}))).to("z")[0], [[31, 30], [30, 30 + 2j]])
    assert_allclose(at(circuit(("pi", {"y1": 1, "y2": 2j, "y3": 3}))).to("y")[0], [[4, -3], [-3, 3 + 2j]])
    quarter = circuit(("line", degrees(90, z0=np.sqrt(50 * 200))), ("load", {"z": 200}))
    assert abs(at(quarter).s[0, 0, 0]) < 1e-14


def test_lines_from_their_dimensions():
    f, lossless = np.array([1e8]), {"resistivity": 0}
    coax = line_facts(circuit(("coax", lossless)).blocks[0], f)
    assert_allclose(
        [coax.z0, coax.velocity], [59.9585 / 2.1**0.5 * np.log(3.05 / 0.91), C / 2.1**0.5], rtol=1e-5
    )
    # Wheeler's and Schneider's formulas, good to about 1 %.
    strip, u = line_facts(circuit(("microstrip", {"thickness": 1e-9, **lossless})).blocks[0], f), 3 / 1.6
    effective = 2.7 + 1.7 / np.sqrt(1 + 12 / u)
    z0 = 120 * np.pi / np.sqrt(effective) / (u + 1.393 + 0.667 * np.log(u + 1.444))
    assert_allclose([strip.z0, strip.velocity], [z0, C / np.sqrt(effective)], rtol=0.01)


def test_forms_that_vanish_at_special_lengths():
    assert np.isnan(at(circuit(("line", degrees(540, z0=70)))).to("z")).all()
    assert np.isnan(at(circuit(("shunt_open_stub", degrees(90)))).to("t")).all()


def test_zero_hertz():
    assert_allclose(at(circuit("series_c", "series_c"), 0).s[0], np.eye(2))
    assert_allclose(at(circuit("shunt_l", "line", "shunt_l"), 0).s[0], -np.eye(2))
    assert_allclose(chain_matrix(circuit(("rlgc", {"length": 2})), 0), [[1, 10], [0, 1]], atol=1e-12)
    for key in IN_LINE:
        result = evaluated(
            edits.set_sweep(circuit(block_for(key), start=with_file(amplifier([0, 4e9]))), start=0)
        )
        assert np.isfinite(result.networks[CIRCUIT].s).all(), key


def test_a_long_cascade_agrees_with_scikit_rf():
    blocks = [("line", {"z0": 70}), "series_l", "shunt_c", "shunt_short_stub", "series_r"] * 4
    ours = evaluated(circuit(*blocks)).networks[CIRCUIT]
    gamma = 2j * np.pi * ours.f / C
    medium = skrf.media.DefinedGammaZ0(skrf.Frequency.from_f(ours.f, unit="Hz"), z0_port=50, gamma=gamma)
    parts = [medium.line(0.03, "m", z0=70), medium.inductor(5e-9), medium.shunt_capacitor(2e-12)]
    parts += [medium.shunt_delay_short(0.03, "m"), medium.resistor(50)]
    assert_allclose(ours.s, skrf.network.cascade_list(parts * 4).s, atol=1e-7)


def test_files_in_line_flipped_grounded_and_as_the_load():
    start, data = with_file(), amplifier([2e9])
    in_line = circuit(block_for("network"), start=start)
    assert_allclose(at(in_line).s, data.s)
    assert_allclose(
        at(edits.replace_block(in_line, replace(in_line.blocks[0], flipped=True))).s, data.s[:, ::-1, ::-1]
    )
    assert_allclose(
        chain_matrix(circuit(block_for("shunt_network"), start=start))[1, 0], data.to("y")[0, 0, 0]
    )
    assert_allclose(
        at(circuit(("load_network", {"network": 1, "port": 2}), start=start)).s[0, 0, 0], data.s[0, 1, 1]
    )


@pytest.mark.parametrize("block", [*map(block_for, IN_LINE), ("series_r", {"resistance": 100})])
def test_a_block_and_its_inverse_are_a_thru(block):
    fixture = with_file(amplifier().renormalized([20 + 10j, 90]))
    document = circuit(block, block, ("port2", {"z0": 75}), z0=30 - 8j, start=fixture)
    document = edits.replace_block(document, replace(document.blocks[1], inverted=True))
    assert_allclose(chain_matrix(document), np.eye(2), atol=1e-9)


def test_a_file_limits_the_band_and_is_named():
    document = circuit("line", block_for("network"), start=with_file(amplifier([1.5e9, 2.5e9])))
    result = evaluated(document, 2.9e9)
    assert_allclose(result.networks[CIRCUIT].f[[0, -1]], [1.5e9, 2.5e9])
    assert result.limiting_blocks == {2}
    assert "N1 limits the band" in result.networks[CIRCUIT].notes[0]
    assert "no data at 2.9 GHz" in result.marker_errors[CIRCUIT]
    assert "No point of the sweep" in evaluated(edits.set_sweep(document, start=2.8e9)).errors[CIRCUIT]
    own = evaluated(edits.set_sweep(document, spacing="file", network=1))
    assert own.networks[CIRCUIT].f.tolist() == [1.5e9, 2.5e9]


def test_cached_evaluation_equals_a_fresh_one_through_random_edits():
    rng, evaluator, tracer = random.Random(3), Evaluator(), Tracer()
    document = edits.set_sweep(circuit("line", start=with_file()), points=3)
    for _ in range(300):
        block, place = rng.choice(document.blocks), rng.randrange(len(document.blocks) + 1)
        kind, values = block_for(rng.choice(["line", "series_l", "shunt_c", "network"]))
        options = [
            edits.add_block(document, kind, place, **values),
            edits.move_block(document, block.id, place),
            edits.replace_block(
                document, replace(block, flipped=not block.flipped, bypassed=rng.random() < 0.3)
            ),
            edits.change_item(document, 1, recipe=recipes.Data(amplifier().with_series(rng.random()))),
            *([edits.remove_block(document, block.id)] if len(document.blocks) > 3 else []),
        ]
        document = rng.choice(options)
        cached, fresh = evaluator.evaluate(document, 2e9), evaluated(document)
        assert_allclose(cached.networks[0].s, fresh.networks[0].s, atol=1e-9)
        load, arcs = tracer.trace(cached.chain)
        assert_allclose(arcs[-1].points[-1] if arcs else load, fresh.at_marker[0].s[0, 0, 0], atol=1e-9)


def test_heavy_work_is_announced_but_tuning_stays_light():
    document, evaluator = edits.set_sweep(circuit(*["series_l"] * 100), points=20_001), Evaluator()
    with pytest.raises(TooSlow):
        evaluator.evaluate(document, 2e9, budget=0.01)
    for inductance in (1e-9, 2e-9):
        evaluator.evaluate(edits.set_values(document, 50, inductance=inductance), 2e9)
    tuned = evaluator.evaluate(edits.set_values(document, 50, inductance=3e-9), 2e9, budget=0.01)
    assert_allclose(tuned.at_marker[CIRCUIT].to("abcd")[0, 0, 1], JW * 498e-9)


def test_derived_networks():
    load = with_file(Network([2e9], 0))
    change = recipes.PortChange(series=5 + 0j, resistance=100.0, capacitance=1e-12, z0=75 + 0j)
    added = edits.add_item(load, "a", recipes.ReferenceChange(1, (change,)))
    assert_allclose(at(added, network=2).to("z"), 5 + 1 / (0.03 + JW * 1e-12))
    assert at(added, network=2).z0[0, 0] == 75
    moved = edits.add_item(circuit("line", "series_l"), "b", recipes.PlaneShift(CIRCUIT, (0.03 / C,)))
    assert_allclose(at(moved, network=1).s, at(circuit("series_l")).s)
    with pytest.raises(ValueError, match="can't go into the circuit"):
        edits.add_block(moved, "network", network=1)
    with pytest.raises(ValueError, match="is used by a"):
        edits.remove_item(added, 1)


def test_each_arc_lies_on_its_blocks_own_locus():
    load, (line, series, shunt) = load_to_input(evaluated(REFERENCE, 2440e6).chain)
    z = [50 * (1 + arc.points) / (1 - arc.points) for arc in (line, series, shunt)]
    assert_allclose([load, line.points[0]], (-25 - 25j) / (75 - 25j))
    assert_allclose(abs(line.points), abs(load))
    assert_allclose(z[1].real, z[0][-1].real)
    assert (np.diff(z[1].imag) < 0).all()
    assert_allclose((1 / z[2]).real, (1 / z[1][-1]).real)
    assert_allclose(z[2][-1], 25.656214045725 + 25.845005786902j)


@pytest.mark.parametrize(
    "kind", ["series_l", "shunt_c", "series_r", "line", "shunt_open_stub", "transformer"]
)
def test_dragging_finds_the_value_whose_point_is_under_the_pointer(kind):
    document = circuit(kind, ("load", {"z": 25 - 25j}))
    block = document.blocks[0]
    key = block.tunable()[0].key
    target = at(edits.set_values(document, 1, **{key: 0.6 * block.values[key]})).s[0, 0, 0]
    moved = dragged(evaluated(document).chain, 1, target)
    assert_allclose(moved.blocks[0].values[key], 0.6 * block.values[key], rtol=1e-3)


def test_dragging_two_blocks_reaches_the_centre():
    document = circuit("shunt_c", "series_l", ("load", {"z": 10 - 25j}))
    assert abs(at(dragged(evaluated(document).chain, 1, 0)).s[0, 0, 0]) > 0.1
    assert abs(at(dragged(evaluated(document).chain, 1, 0, with_neighbour=True)).s[0, 0, 0]) < 1e-3


def test_the_powers_add_up_and_each_has_its_own_formula():
    document = circuit("series_r", "rlgc", "tee", "shunt_c", ("port2", {"z0": 80 + 10j}), z0=40 - 15j)
    waves, s = waves_along(evaluated(document).chain), at(document).s[0]
    assert_allclose(waves.reflected + sum(waves.lost.values()) + waves.delivered, waves.available)
    assert_allclose(np.array([waves.reflected, waves.delivered]) / waves.available, abs(s[:, 0]) ** 2)
    assert_allclose([waves.lost[1], waves.lost[4]], [25 * abs(waves.current[0]) ** 2, 0], atol=1e-15)


def test_the_standing_waves_ratio_is_the_vswr_and_a_lossy_wave_decays():
    document = circuit(("line", degrees(400)), ("load", {"z": 20 + 35j}))
    waves = waves_along(evaluated(document).chain)
    assert_allclose(
        abs(waves.voltage).max() / abs(waves.voltage).min(), vswr(at(document).s[0, 0]), rtol=1e-3
    )
    lossy = waves_along(evaluated(edits.set_values(document, 1, length=1, length_unit="m", loss=6)).chain)
    on_line = np.isfinite(lossy.forward)
    assert_allclose(abs(lossy.forward[on_line]), 10 ** (-0.3 * lossy.x[on_line]))
