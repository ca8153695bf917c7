import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose

from document.circuits import amplifier, at, circuit, evaluated
from portwise import Network
from portwise.core.arrays import Cancelled
from portwise.document import design, edits
from portwise.document.matching import Settings, find_matches
from portwise.document.measurement import Measurement, Reading, simulated
from portwise.document.model import CIRCUIT, Document, Goal, Variable
from portwise.document.recipes import Data, Work


def matches(load, source=50, **settings):
    return find_matches(circuit(("load", {"z": load}), z0=source), 2e9, Settings(**settings), Work())[1]


@pytest.mark.parametrize("seed", range(12))
def test_every_solution_matches_when_the_cascade_evaluates_it(seed):
    rng = np.random.default_rng(seed)
    load = complex(rng.uniform(8, 300), rng.uniform(-150, 150))
    source = complex(rng.uniform(25, 100), rng.uniform(-40, 40) * (seed % 2))
    families = matches(load, source, q=8, stub_distance=20.0 * (seed % 3), sections=3)
    assert [len(families[key].matches) for key in ("pi", "tee")] == [4, 4]
    for key, family in families.items():
        assert family.matches or family.reason
        for match in family.matches:
            assert abs(at(match.document).s[0, 0, 0]) < 1e-9, key


def test_textbook_solutions_and_counts():
    # 200 − j100 Ω to 100 Ω: b = 0.29 with x = 1.22, or b = −0.69 with x = −1.22.
    low_pass, high_pass = matches(200 - 100j, 100)["l"].matches
    omega = 2 * np.pi * 2e9
    assert_allclose(omega * low_pass.blocks[0].values["inductance"] / 100, 1.2247, rtol=1e-4)
    assert_allclose(100 / omega / high_pass.blocks[1].values["inductance"], 0.6899, rtol=1e-4)
    families = matches(25 + 40j)
    assert [len(families[key].matches) for key in ("l", "stub", "double", "quarter")] == [4, 8, 8, 2]
    (quarter,) = matches(200)["quarter"].matches
    assert [block.values["z0"] for block in quarter.blocks] == [100]
    edge = np.arccos(10**-0.5 / np.sqrt(0.9) * 2 * np.sqrt(50 * 200) / 150)
    assert_allclose(quarter.bandwidth(2e9)[0], 2e9 * (2 - 4 * edge / np.pi), rtol=2e-3)


@pytest.mark.parametrize("sections", [1, 2, 3, 4, 7])
@pytest.mark.parametrize("load", [10, 300])
def test_chebyshev_has_its_stated_ripple_and_binomial_is_maximally_flat(sections, load):
    families = matches(load, sections=sections, bandwidth=80)
    (chebyshev,), (binomial,) = families["chebyshev"].matches, families["binomial"].matches
    band = {"start": 1.2e9, "stop": 2.8e9, "points": 2001}
    gamma = abs(evaluated(edits.set_sweep(chebyshev.document, **band)).networks[CIRCUIT].s[:, 0, 0])
    assert_allclose([gamma.max(), gamma[0], gamma[-1]], chebyshev.ripple, rtol=1e-7)
    flat = evaluated(edits.set_sweep(binomial.document, **band)).networks[CIRCUIT]
    excess = (load - 50) ** 2 / (200 * load) * np.cos(np.pi / 2 * flat.f / 2e9) ** (2 * sections)
    assert_allclose(abs(flat.s[:, 0, 0]) ** 2, excess / (1 + excess), atol=1e-12)


def test_where_there_is_no_match_the_reason_is_given():
    assert "forbidden region" in matches(10)["double"].reason
    assert "at least 4.36" in matches(1000)["pi"].reason
    assert (matches(1e5)["quarter"].matches, "absurd" in matches(1e5)["quarter"].reason) == ([], True)
    for load, cause in ((30j, "takes no power"), (-20, "takes no power"), (50, "already matched")):
        with pytest.raises(ValueError, match=cause):
            matches(load)


def goal_circuit():
    document = circuit("shunt_c", "series_l", ("load", {"z": 10}))
    variables = tuple(replace(v, optimised=True) for v in design.variables_of(document))
    return replace(document, variables=variables, goals=(Goal("return_loss", 1.95e9, 2.05e9, 22.0),))


@pytest.mark.parametrize("globally", [False, True])
def test_the_optimiser_finds_the_l_section(globally):
    document = goal_circuit()
    assert design.worst_margins(document, Work())[0] < -15
    best = design.with_variables(document, *design.optimised(document, globally=globally))
    assert design.worst_margins(best, Work())[0] >= 0
    omega = 2 * np.pi * 2e9  # Q = 2
    assert_allclose(
        [best.blocks[0].values["capacitance"], best.blocks[1].values["inductance"]],
        [0.04 / omega, 20 / omega],
        rtol=0.1,
    )


def test_the_optimiser_can_be_cancelled_and_explains_bad_goals():
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        design.optimised(goal_circuit(), progress=cancel)
    with pytest.raises(ValueError, match="need port 2"):
        design.optimised(replace(goal_circuit(), goals=(Goal("rejection", 1e9, 2e9, 3.0),)))


def test_preferred_values():
    assert [design.preferred(5e-9, series) for series in design.E_SERIES] == [4.7e-9, 5.1e-9, 4.99e-9]
    assert [design.preferred(value, "E12") for value in (9.6, 2.6e3, 1e-12)] == [10, 2.7e3, 1e-12]
    snapped = design.snapped(circuit("series_l", "rlgc"), "E12")
    assert [block.values["inductance"] for block in snapped.blocks] == [4.7e-9, 250e-9]


def test_the_yield_is_the_share_of_the_tolerance_that_passes():
    # |Γ| = R/(R + 100) passes up to R = 52.5 Ω: three quarters of 50 Ω ± 10 %.
    goal = Goal("return_loss", 2e9, 2e9, -20 * np.log10(52.5 / 152.5))
    document = replace(
        circuit("series_r"), goals=(goal,), variables=(Variable(1, "resistance", 1, 99, False, 10.0),)
    )
    spread = design.monte_carlo(edits.set_sweep(document, points=2), 2e9, 1500, seed=1)
    assert spread.passed.mean() == pytest.approx(0.75, abs=0.03)
    assert_allclose([spread.cloud.real.min(), spread.cloud.real.max()], [45 / 145, 55 / 155], rtol=1e-3)
    assert np.array_equal(design.monte_carlo(document, 2e9, 5, seed=1).cloud, spread.cloud[:5])


def test_files_of_a_sliding_short_in_waveguide_give_the_two_port_over_frequency():
    f = np.linspace(8e9, 12e9, 81)
    s21, beta = 0.8 * np.exp(-2j * np.pi * f * 1e-9), 2 * np.pi * np.sqrt(f**2 - 6.557e9**2) / 299_792_458
    document, readings = Document(), []
    for position in (0, 0.003, 0.007, 0.011, None):
        load = 0 * f if position is None else -0.9 * np.exp(-2j * beta * position)
        document = edits.add_item(
            document, "short", Data(Network(f, 0.2j + s21**2 * load / (1 - 0.3 * load)))
        )
        readings.append(
            Reading(position or 0, load=0j if position is None else None, network=document.items[-1].id)
        )
    for flip in (False, True):
        recipe = Measurement(tuple(readings), guide="waveguide", short_magnitude=0.9, flips_s21=flip)
        fitted = evaluated(edits.add_item(document, "fit", recipe)).networks[6]
        assert_allclose(fitted.s[:, 1, 0], -s21 if flip else s21, atol=1e-10)
        assert_allclose(fitted.s[:, [0, 1], [0, 1]], [[0.2j, 0.3]] * 81, atol=1e-10)
    assert "reciprocity" in fitted.notes[0]


def test_excluding_a_bad_reading_restores_the_truth():
    recipe = simulated(amplifier([2e9]), 6, 0, 1)
    for excluded in (False, True):
        bad = Reading(0.001, 0.9 + 0j, excluded=excluded)
        network = replace(recipe, readings=(*recipe.readings, bad)).evaluate(None, [], Work())
        assert np.isclose(network.s[0, 0, 0], 0.3 - 0.2j) == excluded
