"""Runs are merged only if they are of one and the same antenna."""

import pytest
from numpy.testing import assert_allclose

from formats.samples import needs_nec2c, run_nec2c
from portwise import ReadError, read
from portwise.formats.nec.runner import solve_deck

pytestmark = needs_nec2c

WIRES = "CE\nGW 1 9 0 0 0.1 0 0 0.58 0.001\nGW 2 9 10.2 0 0.1 10.2 0 0.58 0.001\nGE 0\n"
FREQUENCY = "FR 0 1 0 0 300 0\n"


def merged(folder, first, second):
    """The outputs of two models, fed at port 1 and at port 2."""
    outputs = []
    for tag, model in enumerate((first, second), 1):
        (folder / str(tag)).mkdir()
        outputs.append(run_nec2c(folder / str(tag), f"{model}{FREQUENCY}EX 0 {tag} 5 0 1 0\nXQ\nEN\n"))
    return read(outputs[0], with_files=outputs[1:])


@pytest.mark.parametrize(
    ("first", "second", "part"),
    [
        ("LD 4 2 5 5 50 0", "LD 4 1 5 5 50 0", "loads"),
        ("LD 4 1 2 2 50 0", "LD 4 1 3 3 50 0", "loads"),
        ("LD 4 1 2 2 50 0", "LD 4 1 2 2 0 50", "loads"),
        ("LD 4 1 2 2 1000 0", "LD 4 1 2 2 1001 0", "loads"),
        ("LD 0 1 2 2 50 1e-8 1e-12", "LD 1 1 2 2 50 1e-8 1e-12", "loads"),
        ("TL 1 2 2 2 300 0.3", "TL 1 2 2 2 -300 0.3", "lines"),
        ("TL 1 2 2 2 300 0.3", "TL 1 3 2 2 300 0.3", "lines"),
        ("NT 1 2 2 2 0.01 0 0 0.01 0 0", "NT 2 2 1 2 0.01 0 0 0.01 0 0", "lines"),
        ("GN 1", "GN -1", "ground"),
        ("GN 0 0 0 0 13 0.005", "GN 0 0 0 0 13 0.006", "ground"),
        ("EK 0", "EK -1", "kernel"),
        ("KH 0 0 0 0 1", "KH 0 0 0 0 20", "kernel"),
    ],
)
def test_a_difference_in_any_card_is_refused(tmp_path, first, second, part):
    with pytest.raises(ReadError, match=rf"^a\.out, line \d+: The runs differ in their {part}"):
        merged(tmp_path, f"{WIRES}{first}\n", f"{WIRES}{second}\n")


@pytest.mark.parametrize(
    ("old", "new"), [("10.2", "10.22"), ("0.001", "0.00102"), ("GE", "SP 0 0 5 0 1 0 0 0.01\nGE")]
)
def test_a_small_change_of_the_structure_is_refused(tmp_path, old, new):
    with pytest.raises(ReadError, match="differ in their wires"):
        merged(tmp_path, WIRES, WIRES.replace(old, new))


def test_a_line_that_is_removed_between_two_runs_is_noticed(tmp_path):
    cards = "TL 1 2 2 2 300 0.3\nEX 0 1 5 0 1 0\nXQ\nTL 1 -1 0 0\nEX 0 2 5 0 1 0\nXQ\nEN\n"
    with pytest.raises(ReadError, match="differ in their lines"):
        read(run_nec2c(tmp_path, WIRES + FREQUENCY + cards))


def test_the_same_cards_in_another_order_are_merged(tmp_path):
    cards = [
        "LD 4 1 2 2 50 0\n",
        "LD 4 2 3 3 0 20\n",
        "TL 1 7 2 7 300 0.3\n",
        "TL 1 8 2 8 -50 0.1\n",
        "GN 1\n",
    ]
    model = WIRES + "".join(cards)
    network = merged(tmp_path, model, WIRES + "".join(reversed(cards)))
    whole = solve_deck(f"{model}{FREQUENCY}EX 0 1 5 0 1 0\nEX 0 2 5 0 1 0\n").network
    assert_allclose(network.to("z"), whole.to("z"), rtol=1e-3)
