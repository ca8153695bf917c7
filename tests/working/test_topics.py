import pytest

from document.circuits import CIRCUIT, circuit, with_networks
from portwise import Network
from portwise.document import edits
from portwise.document.evaluation import Evaluator
from portwise.document.model import Drive
from portwise.document.recipes import PortChange, PortSelection, ReferenceChange
from portwise.working.topics import Topic, topics_for
from working.reading import check, last, sentences

TEE = with_networks(Network.from_matrix("z", [1e9, 3e9], [[30, 20], [20, 40]]))


def topics(document, network_id):
    return topics_for(Evaluator().evaluate(document, 2e9), network_id, ("s", "z"))


def test_each_kind_of_network_is_offered_its_own_workings_first():
    assert list(topics(circuit("line"), CIRCUIT)) == ["input", "product", "conversion", "loaded", "s_from_z"]
    assert list(topics(circuit("line", "load"), CIRCUIT)) == ["input", "product", "conversion", "s_from_z"]
    changed = topics(edits.add_item(TEE, "", ReferenceChange(1, (PortChange(series=5),))), 2)
    assert list(changed) == ["ports", "conversion", "loaded", "s_from_z"]
    for topic in changed.values():
        check(topic.sheet())
    assert last(changed["conversion"].sheet(), "Z_11") == pytest.approx(35)
    assert topics(TEE, 7) == {}


@pytest.mark.parametrize(
    ("drives", "z"),
    [
        ((), 30 - 400 / 90),
        ((Drive("source"), Drive("short")), 20),
        ((Drive("source"), Drive("open")), 30),
        ((Drive("load", impedance=10), Drive("source")), 30),
        ((Drive("source"), Drive("source", impedance=60)), 26),
    ],
)
def test_a_two_ports_load_is_that_of_loads_and_power(drives, z):
    document = edits.change_item(TEE, 1, drives=drives)
    assert last(topics(document, 1)["loaded"].sheet(), "Z_in") == pytest.approx(z)


@pytest.mark.parametrize(("port", "loads", "z"), [(0, {1: 60}, 26), (1, {}, 35)])
def test_a_one_port_that_was_picked_from_a_two_port_is_a_loaded_two_port(port, loads, z):
    document = edits.add_item(TEE, "", PortSelection(1, (port,), loads))
    assert last(topics(document, 2)["loaded"].sheet(), "Z_in") == pytest.approx(z)


def test_a_refusal_on_the_way_is_said():
    def write(sheet):
        raise ValueError("It has no value.")

    assert sentences(Topic("", write).sheet()) == "It has no value."
