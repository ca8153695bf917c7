import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose
from scipy.constants import c

from document.circuits import CIRCUIT, evaluated, with_networks
from portwise import Network
from portwise.design.deschamps_fit import next_reading, points_of, with_files, with_readings
from portwise.document import edits
from portwise.document.measurement import Measurement, Reading
from portwise.document.recipes import Data, NecDeck
from ui.cases import S11, S21, S22, input_reflection, measurement, sliding_short


def points(*sources, marker=2e9):
    """Of the last source, which is a measurement."""
    return points_of(sources[-1], len(sources), evaluated(with_networks(*sources), marker))


def test_exact_readings_give_the_two_port_that_made_them():
    found = points(measurement())
    assert_allclose(found.loads, sliding_short(range(8)))
    assert_allclose(found.reflections, input_reflection(sliding_short(range(8))))
    assert_allclose([found.fit.s11, found.fit.s22, found.fit.s12s21], [S11, S22, S21**2])
    assert_allclose(found.fitted(np.array([0.3j])), [input_reflection(0.3j)])
    assert (found.beta, found.problem) == (pytest.approx(2 * np.pi / 0.016), "")


def test_too_few_readings_are_points_without_a_fit():
    found = points(measurement([0, 1]))
    assert_allclose(found.loads, sliding_short([0, 1]))
    assert found.fit is None
    assert found.problem
    assert np.isnan(found.fitted(found.loads)).tolist() == [True, True]


def test_typed_reflections_are_known_even_if_their_loads_are_not():
    found = points(replace(measurement(), guide="waveguide"))
    assert "cut-off" in found.problem
    assert np.isnan(found.loads).all()
    assert_allclose(found.reflections, input_reflection(sliding_short(range(8))))


def test_readings_that_never_move_have_no_fit():
    found = points(Measurement(tuple(Reading(x / 1000, 0.5 + 0j) for x in range(4))))
    assert found.fit is None
    assert "doesn't move with the load" in found.problem


def test_files_are_read_at_the_marker():
    f = np.array([1e9, 2e9])
    positions = (0.0, 0.02, 0.05)
    files = [Network(f, 0.1 * f / 1e9 - 0.25 * np.exp(-4j * np.pi * f * x / c)) for x in positions]
    readings = tuple(Reading(x, network=number) for number, x in enumerate(positions, 1))
    for marker, s11 in ((1e9, 0.1), (2e9, 0.2)):
        fit = points(*files, Measurement(readings, guide="tem"), marker=marker).fit
        assert_allclose([fit.s11, fit.s22, fit.s12s21], [s11, 0, 0.25], atol=1e-9)


def test_a_source_without_a_value_gives_its_reason():
    found = points(NecDeck("CE"), Measurement((Reading(network=1),)))
    assert found.problem == "The deck has not been run yet."
    assert np.isnan(found.reflections).all()


@pytest.mark.parametrize(("guide", "expected"), [("typed", "tem"), ("waveguide", "waveguide")])
def test_files_replace_typed_readings_once_each_at_the_positions_in_their_names(guide, expected):
    document = with_networks(replace(measurement(), guide=guide, truth=(0j, 0j, 1j)))
    for name in ("flush.s1p", "short 12p5mm.s1p", "7,25 mm.s1p"):
        document = edits.add_item(document, name, Data(Network(2e9, [0.5])))
    recipe = with_files(1, with_files(1, document, [2, 3]), [3, 4]).recipe(1)
    assert recipe.readings == (Reading(0, network=2), Reading(0.0125, network=3), Reading(0.00725, network=4))
    assert (recipe.guide, recipe.truth) == (expected, None)
    assert with_files(CIRCUIT, document, [2]) is document


def test_the_truth_outlasts_an_exclusion_but_not_a_new_value():
    recipe = Measurement((Reading(0.0, 0.5),), truth=(0, 0, 1))
    assert with_readings(recipe, (Reading(0.0, 0.5, excluded=True),)).truth == (0, 0, 1)
    assert with_readings(recipe, (Reading(0.0, 0.6),)) == Measurement((Reading(0.0, 0.6),))


@pytest.mark.parametrize(
    ("positions", "wavelength", "expected"),
    [((0.004,), 0.032, 0.006), ((0.004,), np.inf, 0.004), ((0, 9, 7), 1, 5)],
)
def test_the_next_reading_is_blank_and_repeats_the_last_step(positions, wavelength, expected):
    offered = next_reading(tuple(Reading(x, 0.5) for x in positions), wavelength)
    assert (offered.position, offered.is_in_wavelengths, offered.is_used) == (expected, False, False)


def test_the_first_readings_are_a_sixteenth_of_a_wavelength_apart():
    first = next_reading((), 0.032)
    second = next_reading((first,), 0.032)
    assert [(each.position, each.is_in_wavelengths) for each in (first, second)] == [
        (0, True),
        (1 / 16, True),
    ]
