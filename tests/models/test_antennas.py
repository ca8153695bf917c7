"""The moment method, NEC's output, and loads and power, against reference tables and nec2c itself."""

import shutil
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose

from formats.samples import DECK, NEC_RUNS, NEC_TITLE, NEC_Y, nec_run
from portwise import Network, ReadError, read
from portwise.core.arrays import Cancelled
from portwise.core.excitations import Underdetermined, scattering_from
from portwise.core.loading import budget, drive
from portwise.formats.nec_output import RunsMissing
from portwise.formats.nec_runner import solve_deck
from portwise.models.dipoles import Dipole, dipole_array

needs_nec2c = pytest.mark.skipif(not shutil.which("nec2c"), reason="nec2c is not installed")
F = np.array([2450e6])
WAVELENGTH = 299_792_458 / 2450e6
PAIR = [Dipole(WAVELENGTH / 2, WAVELENGTH / 1000, x) for x in (0, WAVELENGTH / 2)]
TRIO = [
    Dipole(0.061, 1.2e-4),
    Dipole(0.057, 1e-4, 0.03, 0.01, 0.012),
    Dipole(0.055, 1.5e-4, -0.02, 0.02, -0.02),
]


def pair(own, mutual, other=None):
    return np.array([[own, mutual], [mutual, other or own]])


NEC2_Y = pair(10.1465 - 4.06074j, 4.1179 + 0.61176j) / 1000


def deck_of(wires, cards, segments=21):
    rows = [
        f"GW {tag} {segments} {w.x} {w.y} {w.z - w.length / 2:.7f} "
        f"{w.x} {w.y} {w.z + w.length / 2:.7f} {w.radius:.7f}"
        for tag, w in enumerate(wires, 1)
    ]
    return "\n".join(["CE", *rows, "GE 0", "FR 0 1 0 0 2450 0", *cards, "XQ", "EN\n"])


def fed_deck(wires):
    return deck_of(wires, [f"EX 0 {tag + 1} 11 0 1 0" for tag in range(len(wires))])


def run_nec2c(folder, deck):
    (folder / "a.nec").write_text(deck)
    subprocess.run(["nec2c", "-i", "a.nec", "-o", "a.out"], cwd=folder, check=True)
    return folder / "a.out"


@pytest.mark.parametrize(
    ("y", "z", "tolerance"),
    [
        (NEC2_Y * 1000, pair(84.93 + 48.17j, -18.70 - 32.15j), 0.01),
        (
            pair(9.5731 - 5.0423j, 4.0403 + 0.22624j, 9.4624 - 5.0909j),
            pair(79.887 + 56.744j, -14.495 - 33.937j, 79.938 + 57.845j),
            0.005,
        ),
        (pair(10.2 - 4.15j, 4.19 + 0.837j), pair(82.4 + 48.8j, -16.3 - 33.5j), 0.5),  # Y has three digits
    ],
)
def test_currents_give_the_tabled_impedances(y, z, tolerance):
    for voltages in (np.eye(2), np.array([[1, 2j], [1, -0.5]])):
        s, _ = scattering_from(voltages, y / 1000 @ voltages)
        assert_allclose(Network(F, s).to("z")[0], z, atol=tolerance, rtol=0)
    with pytest.raises(Underdetermined):
        scattering_from(np.ones((2, 2)), y / 1000 @ np.ones((2, 2)))


@pytest.mark.parametrize(
    ("functions", "own", "mutual"),
    [(1, 73.08 + 42.14j, -12.52 - 29.91j), (13, 85.68 + 44.49j, -19.77 - 31.79j)],
)
def test_the_moment_method_gives_the_tabled_impedances(functions, own, mutual):
    network = dipole_array(PAIR, F, functions)
    assert_allclose(network.to("z")[0], pair(own, mutual), atol=0.01, rtol=0)
    assert network.notes == ()


def test_the_thin_wire_range_and_impossible_arrays():
    assert "λ/100" in dipole_array([Dipole(0.06, 0.002)], F, 3).notes[0]
    assert_allclose(dipole_array(PAIR, np.array([0.0])).s[0], np.eye(2))
    with pytest.raises(ValueError, match="1 and 2 touch"):
        dipole_array([PAIR[0], PAIR[0]._replace(z=0.01)], F)


@pytest.mark.parametrize(
    ("load", "z_in", "current", "supplied", "absorbed", "efficiency"),
    [
        (0, 84.95 + 34.00j, 4.118 + 0.612j, 5.0733, 0, 100),
        (-50j, 93.29 + 34.19j, 3.329 + 2.887j, 4.7251, 0, 100),
        (50 - 50j, 90.12 + 39.33j, 2.238 + 1.688j, 4.6607, 0.19643, 95.79),
        (50 + 50j, 84.01 + 39.93j, 2.395 - 0.068j, 4.8552, 0.14357, 97.04),
    ],
)
def test_the_loaded_pair(load, z_in, current, supplied, absorbed, efficiency):
    network = Network.from_matrix("y", F, NEC2_Y, [30 + 10j, 70], "pseudo")
    states = drive(network, np.array([1, 0j]), np.array([0j, load]))
    powers = budget(states, [True, False])
    assert_allclose(states.voltage[0, 0] / states.current[0, 0], z_in, atol=0.01)
    assert_allclose(states.current[0, 1] * 1000, current, atol=0.001)
    assert_allclose([powers.supplied * 1000, powers.in_loads[1] * 1000], [supplied, absorbed], atol=1e-4)
    assert_allclose(powers.efficiency * 100, efficiency, atol=0.01)


def test_runs_in_one_file_or_several_give_ports_in_the_order_first_fed(tmp_path):
    for name, runs in (("both", NEC_RUNS), ("first", NEC_RUNS[:1]), ("second", NEC_RUNS[1:])):
        (tmp_path / name).write_text(NEC_TITLE + "".join(runs))
    assert_allclose(read(tmp_path / "both").to("y")[0], NEC_Y)
    assert_allclose(read(tmp_path / "first", with_files=[tmp_path / "second"]).to("y")[0], NEC_Y)
    assert_allclose(read(tmp_path / "first").to("y")[0], NEC_Y[0][0])
    assert_allclose(read(tmp_path / "first", segments=[3], symmetric=True).to("y")[0], pair(*NEC_Y[0]))
    with pytest.raises(RunsMissing):
        read(tmp_path / "first", segments=[3])


def test_feeding_all_ports_at_once_offers_the_cards_that_would_do(tmp_path):
    card = " ***** DATA CARD NO.  1   FR   0     1     0     0  1.00000E+02  0.00000E+00\n"
    (tmp_path / "a.out").write_text(NEC_TITLE + card + nec_run({3: 1, 9: 1}, {3: 0.01j, 9: 0.01j}))
    with pytest.raises(RunsMissing, match="segments 3, 9") as caught:
        read(tmp_path / "a.out")
    assert [line for line in caught.value.deck.splitlines() if line[:2] == "EX"] == [
        "EX 0 0 3 0 1 0",
        "EX 0 0 9 0 1 0",
    ]


@needs_nec2c
def test_the_offered_deck_gives_the_reference_matrix_at_every_frequency(tmp_path):
    with pytest.raises(RunsMissing) as caught:
        read(run_nec2c(tmp_path, DECK.replace("FR 0 1 0 0 2450 0", "FR 0 3 0 0 2450 0.01")))
    network = read(run_nec2c(tmp_path, caught.value.deck))
    assert_allclose(network.f, [2450e6, 2450.01e6, 2450.02e6], rtol=1e-12)
    assert_allclose(network.to("y")[0], NEC2_Y, rtol=1e-4)


@needs_nec2c
@pytest.mark.parametrize("wires", [PAIR, TRIO, [TRIO[0], TRIO[0]._replace(z=0.07)]])
def test_the_moment_method_is_within_six_percent_of_nec2c(wires):
    expected = solve_deck(fed_deck(wires)).to("z")[0]
    assert_allclose(dipole_array(wires, F).to("z")[0], expected, atol=0.06 * abs(expected[0, 0]), rtol=0)


@needs_nec2c
def test_three_elements_agree_with_nec2c_run_with_the_loads_in_place(tmp_path):
    loads = ["LD 4 2 11 11 50 -30", "LD 4 3 11 11 10 80", "EX 0 1 11 0 1 0"]
    output = run_nec2c(tmp_path, deck_of(TRIO, loads))
    states = drive(solve_deck(fed_deck(TRIO)), np.array([1, 0, 0j]), np.array([0, 50 - 30j, 10 + 80j]))
    assert_allclose(states.current[0, 0], read(output).to("y")[0, 0, 0], rtol=1e-3)
    efficiency = float(output.read_text().split("EFFICIENCY")[1].split()[1])
    assert_allclose(100 * budget(states, [True, False, False]).efficiency, efficiency, atol=0.02)


@needs_nec2c
def test_an_unfed_port_on_a_network_is_open_not_shorted():
    added = np.array([[0.01, -0.005j], [-0.005j, 0.002]])
    deck = DECK.replace("GE 0", "GE 0\nNT 1 7 2 7 0.01 0 0 -0.005 0.002 0")
    assert_allclose(solve_deck(deck).to("y")[0], NEC2_Y + added, rtol=1e-3)


@needs_nec2c
def test_current_sources_behind_gyrators_give_the_antennas_own_matrix():
    feeds = "".join(f"GW 990{n} 1 {n} 9 9 {n} 9 9.0002 0.00001\n" for n in (1, 2))
    cards = "".join(f"NT 990{n} 1 {n} 7 0 0 0 1 0 0\n" for n in (1, 2))
    deck = DECK.replace("GE 0\n", feeds + "GE 0\n" + cards).replace("EX 0 1 7", "EX 0 9901 1")
    assert_allclose(solve_deck(deck.replace("EX 0 2 7", "EX 0 9902 1")).to("y")[0], NEC2_Y, rtol=0.02)


@needs_nec2c
def test_runs_of_different_models_are_refused(tmp_path):
    deck = deck_of(PAIR, ["EX 0 1 11 0 1 0", "XQ", "LD 4 1 3 3 50 0", "EX 0 2 11 0 1 0"])
    with pytest.raises(ReadError, match="differ in their wires, loads"):
        read(run_nec2c(tmp_path, deck))


@needs_nec2c
def test_a_run_stops_at_its_time_limit_on_cancel_and_on_failure():
    slow = DECK.replace(" 13 ", " 401 ").replace("FR 0 1 0 0 2450 0", "FR 0 500 0 0 2450 1")
    with pytest.raises(ReadError, match="time limit"):
        solve_deck(slow, seconds=0.05)

    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        solve_deck(slow, progress=cancel)
    with pytest.raises(ReadError, match="nec2c failed"):
        solve_deck(DECK.replace("EX 0 2 7", "EX 0 5 7"))


def test_without_nec2c_the_message_says_how_to_get_it(tmp_path):
    with pytest.raises(ReadError, match="install the package nec2c"):
        solve_deck(DECK, program=str(tmp_path / "absent"))
