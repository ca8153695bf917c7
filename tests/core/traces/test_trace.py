import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import channel
from portwise import Network
from portwise.core.traces.trace import Subject, Trace


def test_a_trace_is_read_between_its_points_and_not_beyond_them():
    trace = Trace(np.array([1.0, 2.0]), np.array([10.0, 30.0]))
    assert_allclose(trace.at([0.9, 1.25, 2.1]), [np.nan, 15, np.nan])


def test_given_pairs_stand_and_otherwise_the_data_suggests_them():
    assert Subject(channel()).pairs == ((0, 2), (1, 3))
    assert Subject(channel(), pairs=((0, 1),)).pairs == ((0, 1),)


def test_the_same_network_at_other_frequencies_keeps_its_pairs():
    assert Subject(channel()).like(Network(1e9, np.zeros((4, 4)))).pairs == ((0, 2), (1, 3))


def test_the_mixed_network_knows_its_entries_names_and_is_not_mixed_again():
    mixed = Subject(channel()).mixed
    assert [mixed.entry_name("s", *entry) for entry in ((1, 0), (3, 0), (0, 2))] == [
        "Sdd21",
        "Scd21",
        "Sdc11",
    ]
    assert (mixed.mixed is mixed, mixed.network.z0[0].tolist()) == (True, [100, 100, 25, 25])


@pytest.mark.parametrize(
    ("subject", "cause"),
    [(Subject(Network(1e9, 0)), "at least two ports"), (Subject(channel(), pairs=((0, 7),)), "from 1 to 4")],
)
def test_a_network_without_fitting_pairs_has_no_modes(subject, cause):
    with pytest.raises(ValueError, match=cause):
        _ = subject.mixed
