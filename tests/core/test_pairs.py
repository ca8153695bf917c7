import numpy as np
import pytest

from portwise import Network
from portwise.core.mixedmode import parse_modes
from portwise.core.pairs import (
    looks_like_channel,
    modes_of_pairs,
    pairs_text,
    parse_pairs,
    port_modes,
    suggested_pairs,
)

F = np.linspace(0, 20e9, 201)


def lines(*throughs, ports=4):
    """They lose more with frequency, until the crosstalk is stronger than they are."""
    s = np.ones((len(F), ports, ports)) * (0.3 * F / 20e9)[:, None, None]
    for near, far in throughs:
        s[:, near - 1, far - 1] = s[:, far - 1, near - 1] = np.exp(-F / 3e9)
    return Network(F, s)


@pytest.mark.parametrize(
    ("throughs", "expected"),
    [
        ([(1, 2), (3, 4)], "1,3 2,4"),
        ([(1, 3), (2, 4)], "1,2 3,4"),
        ([(1, 4), (2, 3)], "1,2 4,3"),
        ([(1, 2), (3, 4), (5, 6), (7, 8)], "1,3 2,4 5,7 6,8"),
    ],
)
def test_the_near_ends_of_two_lines_are_a_pair_and_so_are_the_far_ends(throughs, expected):
    network = lines(*throughs, ports=2 * len(throughs))
    assert (pairs_text(suggested_pairs(network)), looks_like_channel(network)) == (expected, True)


@pytest.mark.parametrize(("single", "expected"), [(0, "2,3"), (1, "1,3"), (2, "1,2")])
def test_a_baluns_outputs_are_its_pair(single, expected):
    s = np.full((3, 3), 0.5)
    s[single] = s[:, single] = 0.7
    assert pairs_text(suggested_pairs(Network(1e9, s))) == expected


@pytest.mark.parametrize(
    ("network", "expected"),
    [
        (lines((1, 3)), "1,2 3,4"),
        (lines((1, 2), ports=2), "1,2"),
        (lines((1, 3), (2, 4), ports=5), "1,2 3,4"),
    ],
)
def test_otherwise_neighbours_are_paired(network, expected):
    assert (pairs_text(suggested_pairs(network)), looks_like_channel(network)) == (expected, False)


def test_weak_couplings_are_no_lines():
    assert not looks_like_channel(Network(F, lines((1, 2), (3, 4)).s * 0.4))


def test_pairs_are_read_as_they_are_typed():
    assert parse_pairs(" 3 , 1;2,4 ", 4) == ((2, 0), (1, 3))


@pytest.mark.parametrize("text", ["", "1,1", "1,2 2,3", "1,5", "0,1", "1 2", "1,2,3", "a,b"])
def test_other_pairs_are_refused(text):
    with pytest.raises(ValueError, match="ports from 1 to 4"):
        parse_pairs(text, 4)


@pytest.mark.parametrize(
    ("pairs", "ports", "expected"),
    [
        (((1, 3), (0, 2)), 4, "D2,4 D1,3 C2,4 C1,3"),
        (((1, 2),), 3, "S1 D2,3 C2,3"),
        (((0, 2),), 4, "D1,3 S2 S4 C1,3"),
    ],
)
def test_the_modes_of_pairs_keep_their_order(pairs, ports, expected):
    assert " ".join(map(str, modes_of_pairs(pairs, ports))) == expected


def test_a_pair_counts_as_one_port_whichever_way_round_it_is_written():
    assert port_modes(parse_modes("S3 D1,2 C2,1", 3)) == (("s", 0), ("d", 1), ("c", 1))
