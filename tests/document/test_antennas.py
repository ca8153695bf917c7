import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose

from document.project_files import saved
from formats.nec.running import needs_nec2c, printed_rows
from portwise.document import edits
from portwise.document.antennas import STORED_CURRENTS, antenna_of
from portwise.document.examples import example
from portwise.document.model import Document, Drive
from portwise.document.project import load_project
from portwise.document.recipes import DipoleArray, NecDeck, Work
from portwise.formats.nec.runner import solve_deck
from portwise.models.dipoles import Dipole

PAIR = "GW 1 13 0 0 -0.0306 0 0 0.0306 0.000122\nGW 2 13 0.0612 0 -0.0306 0.0612 0 0.0306 0.000122\n"
SLANTED = PAIR + "GM 0 0 50 20 30 0 0 0.1 0\n"
FED_AND_LOADED = Drive("source", 1 + 0j, 0j), Drive("load", impedance=50 - 50j)
AS_CARDS = "LD 4 2 7 7 50 -50\nEX 0 1 7 0 1 0\n"
SHIPPED = example("nec_dipoles").document[1].recipe


def solved(model, frequencies="FR 0 1 0 0 2450 0\n"):
    deck = f"{model}{frequencies}EX 0 1 7 0 1 0\nEX 0 2 7 0 1 0\n"
    network, currents = solve_deck(deck)
    return NecDeck(deck, deck, network, currents.astype(STORED_CURRENTS).tobytes())


def printed_gains(folder, model, cards=AS_CARDS):
    """θ and φ in radians, and the gain as a ratio, with the sources and loads in nec2c's own model."""
    deck = f"CM\nCE\n{model}{cards}FR 0 1 0 0 2450 0\nRP 0 6 8 1000 5 10 16 45\nEN\n"
    theta, phi, _, _, total = printed_rows(folder, deck, "RADIATION PATTERNS", 5).T
    assert len(total) == 48
    return np.radians(theta), np.radians(phi), 10 ** (total / 10)


@needs_nec2c
@pytest.mark.parametrize(
    "model",
    [
        PAIR + "GE 0\n",
        SLANTED + "GE 0\nLD 0 1 0 0 3\n",
        SLANTED + "GE 1\nGN 1\n",
        SLANTED + "GE 1\nGN 0 0 0 0 13 0.5\n",
        SLANTED + "GE 1\nGN 1\nGN -1\n",
        PAIR + "GE 0\nTL 1 7 2 7 100 0.04\n",
    ],
    ids=["free space", "lossy", "perfect ground", "real ground", "ground taken away", "joined by a line"],
)
def test_the_gain_under_sources_and_loads_is_nec2cs(tmp_path, model):
    drives, cards = FED_AND_LOADED, AS_CARDS
    if "TL" in model:
        drives, cards = (drives[0], Drive("source", 0.5j, 0j)), "EX 0 1 7 0 1 0\nEX 0 2 7 0 0 0.5\n"
    theta, phi, gains = printed_gains(tmp_path, model, cards)
    found = antenna_of(solved(model), 2.45e9, drives, Work()).gain(theta, phi, Work())
    assert_allclose(found, gains, atol=0.01 * gains.max())


@needs_nec2c
def test_the_currents_under_a_load_are_nec2cs(tmp_path):
    rows = printed_rows(
        tmp_path, f"CM\nCE\n{PAIR}GE 0\nFR 0 1 0 0 2450 0\n{AS_CARDS}XQ\nEN\n", "CURRENTS AND LOCATION", 8
    )
    antenna = antenna_of(SHIPPED, 2.46e9, FED_AND_LOADED, Work())
    assert antenna.f == 2.45e9
    assert_allclose(antenna.currents.amperes, rows[:, 6] + 1j * rows[:, 7], atol=3e-6)
    distances, amperes = antenna.along(antenna.wires[1])
    assert_allclose(distances, (np.arange(13) + 0.5) * 0.0612 / 13)
    assert amperes[6] == pytest.approx(2.238e-3 + 1.688e-3j, rel=1e-3)


@needs_nec2c
def test_the_built_in_solvers_gain_is_close_to_nec2cs(tmp_path):
    array = DipoleArray(tuple(Dipole(0.0612, 0.000122, x) for x in (0, 0.0612)))
    theta, phi, gains = printed_gains(tmp_path, PAIR + "GE 0\n")
    found = antenna_of(array, 2.45e9, FED_AND_LOADED, Work()).gain(theta, phi, Work())
    assert_allclose(found, gains, atol=0.03 * gains.max())


def test_one_sinusoid_on_a_thin_half_wave_dipole_has_a_gain_of_1_64():
    antenna = antenna_of(DipoleArray((Dipole(0.5, 1e-5, 1, 2, 3),), 1), 299_792_458, (), Work())
    assert antenna.gain(np.array([np.pi / 2]), np.zeros(1), Work()) == pytest.approx(1.641, rel=5e-3)
    distances, amperes = antenna.along(antenna.wires[0])
    feed = 1 / (50 + 73.08 + 42.5j)
    assert_allclose(amperes, feed * np.sin(2 * np.pi * distances), rtol=2e-3)


def test_the_currents_are_saved_with_the_project(tmp_path):
    assert (
        load_project(saved(tmp_path, edits.add_item(Document(), "", SHIPPED))).document[1].recipe.currents
        == SHIPPED.currents
    )


@pytest.mark.parametrize(
    ("recipe", "f", "drives", "reason"),
    [
        (NecDeck(SHIPPED.deck), 1e9, (), "not been run"),
        (replace(SHIPPED, currents=b""), 1e9, (), "Run the deck again"),
        (replace(SHIPPED, currents=SHIPPED.currents[:-8]), 1e9, (), "Run the deck again"),
        (SHIPPED, 0, (), "0 Hz"),
        (SHIPPED, 1e9, (Drive("load"),), "No power enters"),
        (replace(SHIPPED, solved_deck=PAIR + "SP 0 0 1 1 1 0 0 1\nGE\n"), 1e9, (), "surface patches"),
        (replace(SHIPPED, solved_deck=PAIR + "GE 1\nGN 0 8 0 0 13 0.005\n"), 1e9, (), "radial screen"),
        (replace(SHIPPED, solved_deck=PAIR + "GE 1\nGN 0 0 0 0 13 0.005 5 0.1 9\n"), 1e9, (), "two grounds"),
    ],
)
def test_where_there_is_no_pattern_the_reason_is_given(recipe, f, drives, reason):
    with pytest.raises(ValueError, match=reason):
        antenna_of(recipe, f, drives, Work()).gain(np.ones(1), np.ones(1), Work())
