import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.samples import channel
from document.circuits import circuit, with_networks
from portwise import Network
from portwise.document import edits
from portwise.document.evaluation import Evaluation
from portwise.document.recipes import PlaneShift, PortSelection
from portwise.document.subjects import modes_of, pairs_of, shown_formula, stored_formula, subject_at

MIXED = PortSelection(1, (0, 1, 2, 3), conversion="mixed", modes="D1,3 D2,4 C1,3 C2,4")


def test_modes_keep_their_names_through_later_steps():
    document = with_networks(
        channel(),
        MIXED,
        PortSelection(2, (3, 0, 1)),
        PlaneShift(3, ()),
        PortSelection(4, (2, 0)),
        PortSelection(2, (0, 1, 2, 3), conversion="single", modes=MIXED.modes),
        PortSelection(1, (0, 1), conversion="mixed", modes="nonsense"),
    )
    assert modes_of(document, 2) == (("d", 0), ("d", 1), ("c", 0), ("c", 1))
    assert modes_of(document, 5) == (("d", 1), ("c", 1))
    assert [modes_of(document, network_id) for network_id in (0, 1, 6, 7, 99)] == [()] * 5


def test_typed_pairs_pass_to_networks_with_the_same_ports():
    document = with_networks(channel(), PlaneShift(1, ()), PortSelection(1, (1, 0, 2, 3)), PlaneShift(1, ()))
    document = edits.change_item(edits.change_item(document, 1, pairs=((0, 1),)), 4, pairs=((2, 3),))
    assert [pairs_of(document, network_id) for network_id in (2, 3, 4)] == [((0, 1),), (), ((2, 3),)]


def test_a_named_network_is_worked_out_where_it_has_data():
    evaluation = Evaluation(with_networks(Network([2e9, 4e9], [0.1, 0.3])))
    network = subject_at(evaluation, 1, np.array([1e9, 3e9, 5e9])).network
    assert_allclose([network.f[0], network.s[0, 0, 0], len(network.f)], [3e9, 0.2, 1])
    assert subject_at(evaluation, 1, np.array([1e9])) is None
    with pytest.raises(ValueError, match="isn't there"):
        subject_at(evaluation, 5, np.array([1e9]))


def test_its_pairs_come_from_all_of_its_data():
    s = channel().s.copy()
    s[-1] = 0
    evaluation = Evaluation(with_networks(Network(channel().f, s)))
    assert subject_at(evaluation, 1, channel().f[-1:]).pairs == ((0, 2), (1, 3))


def named(*names):
    document = circuit()
    for name in names:
        document = edits.add_item(document, name, PlaneShift(0, ()))
    return document


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ('db(S21)-db("amp (2).s2p".S21)', "db(S21)-db(#1.S21)"),
        ("“増幅器 µ”.S(1,1)*1.e3", "#2.S11*1.e3"),
        ("1+db(amp (2).s2p.S21)", "1+db(#1.S21)"),
        ("Circuit.mu'+2.5", "#0.mu'+2.5"),
        ("\"a, 'b'\".K", "#3.K"),
    ],
)
def test_names_are_stored_as_ids_and_read_back(typed, stored):
    document = named("amp (2).s2p", "増幅器 µ", 'a; "b"')
    assert stored_formula(typed, document) == stored
    assert stored_formula(shown_formula(stored, document), document) == stored


def test_a_formula_follows_a_renaming():
    assert shown_formula("db(#1.S21)", edits.change_item(named("old"), 1, name="new")) == 'db("new".S21)'


def test_an_id_stays_where_no_name_tells_the_network():
    twins = edits.change_item(named("a", "b"), 2, name="a")
    assert [shown_formula(each, twins) for each in ("#2.S21", "#9.S21", "#$")] == ["#2.S21", "#9.S21", "#$"]


@pytest.mark.parametrize(("typed", "cause"), [("amp.S21", "no network “amp”"), ("db(S21", "closing bracket")])
def test_a_wrong_name_or_formula_is_refused(typed, cause):
    with pytest.raises(ValueError, match=cause):
        stored_formula(typed, named("amp.s2p"))
