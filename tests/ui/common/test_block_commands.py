"""What the schematic's keys, drops and menus do to the circuit."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import CIRCUIT, amplifier, circuit, with_circuit, with_file, with_networks
from portwise import Network
from portwise.document import edits
from portwise.document.cascade import END, SOURCE
from portwise.document.recipes import PlaneShift
from portwise.document.view import View
from portwise.ui.common import block_commands as commands
from ui import user
from ui.state import bare


def names(session):
    return [block.name for block in session.document.cascade(0).blocks]


@pytest.mark.parametrize(("place", "index"), [(0, 0), (1, 1), (3, 3), (4, 3)])
def test_a_new_block_goes_right_of_the_selected_one_and_is_selected(window, session, place, index):
    user.select_block(window, place)
    commands.insert_kind(session, "series_r")
    assert (names(session).index("R1"), session.document.cascade(0).block(session.view.block).name) == (
        index,
        "R1",
    )


def test_a_new_blocks_value_suits_the_marker(session):
    session.move_marker(2e6)
    commands.insert_kind(session, "shunt_l")
    assert session.document.cascade(0).block(session.view.block).values["inductance"] == 5e-6


def test_the_keys_move_tune_invert_and_delete(window, session):
    schematic = window.workspace.editor.schematic
    user.keys(schematic, "Ctrl+Left")
    assert names(session) == ["C1", "L1", "TL1"]
    for key in ("Ctrl+Right", "Ctrl+Right", "Up", "Ctrl+I"):
        user.keys(schematic, key)
    last = session.document.cascade(0).blocks[-1]
    assert (last.name, last.values["capacitance"], last.inverted) == ("C1", 2.04e-12, True)
    user.keys(schematic, "Down")
    assert session.document.cascade(0).blocks[-1].values["capacitance"] == 2e-12
    for left in (["L1", "TL1"], ["L1"], []):
        user.keys(schematic, "Backspace")
        assert names(session) == left


def test_port_1_cannot_be_deleted_and_a_deleted_load_leaves_port_2(window, session):
    before = session.document
    user.select_block(window, 0)
    for key in ("Backspace", "Ctrl+B", "Ctrl+D"):
        user.keys(window.workspace.editor.schematic, key)
    assert session.document is before
    user.select_block(window, 4)
    user.keys(window.workspace.editor.schematic, "Del")
    assert (session.document.cascade(0).end.kind, session.document.cascade(0).blocks) == (
        "port2",
        before.cascade(0).blocks,
    )


@pytest.mark.parametrize(
    ("start", "end", "order"),
    [(3, 0.5, ["TL1", "L1", "C1"]), (1, 2.5, ["C1", "L1", "TL1"]), (2, 2.3, ["L1", "C1", "TL1"])],
)
def test_a_dragged_block_lands_in_the_gap_under_the_pointer(window, session, start, end, order):
    schematic = window.workspace.editor.schematic
    user.drag(schematic, schematic.centre_of(start), schematic.centre_of(end))
    assert names(session) == order


def test_files_dropped_together_keep_their_order(window, session, write):
    schematic = window.workspace.editor.schematic
    user.drop(schematic, [write("a.s2p"), write("b.s2p")], schematic.centre_of(1.5))
    assert [block.values.get("network") for block in session.document.cascade(0).blocks] == [
        None,
        1,
        2,
        None,
        None,
    ]


def test_a_file_off_the_sweep_brings_its_own_frequencies(window, session):
    user.start(window, with_file(Network([10e9, 11e9, 12e9], 0.5)))
    commands.insert_network(session, 0, 1)
    user.wait(window)
    assert (session.view.block, session.network.f.tolist(), session.view.marker) == (
        END,
        [10e9, 11e9, 12e9],
        11e9,
    )


@pytest.mark.parametrize(("kind", "used"), [("network", 2), ("shunt_network", 3)])
def test_a_network_block_takes_the_newest_network_that_has_enough_ports(window, session, kind, used):
    user.start(window, with_networks(amplifier(), amplifier(), Network(2e9, 0)))
    commands.insert_kind(session, kind)
    assert session.block.network == used


def test_a_network_that_follows_the_circuit_goes_in_as_a_frozen_copy(window, session):
    user.start(window, edits.add_item(circuit("series_r"), "moved", PlaneShift(0, ())))
    commands.insert_network(session, 0, 1)
    user.wait(window)
    assert_allclose(session.at_marker.to("abcd")[0, 0, 1], 100)
    assert "frozen copy" in window.message.label.text()


def test_a_typed_matrix_starts_as_a_thru(window, session):
    before = session.at_marker.s
    commands.insert_kind(session, commands.TYPED_MATRIX)
    user.wait(window)
    assert (session.view.selected, len(session.document.cascade(0).blocks)) == (1, 4)
    assert_allclose(session.result.at_marker[0].s, before)


def test_an_end_does_not_move(window, session):
    user.select_block(window, 4)
    commands.move(session, -1)
    assert session.undo_stack.count() == 0


@pytest.mark.parametrize(("end", "ports"), [([], [100, 75]), (["open"], [100])])
def test_a_network_between_ports_of_other_references_says_so_and_offers_its_own(window, session, end, ports):
    user.start(
        window, circuit("series_r", *end, start=with_networks(Network([1e9, 3e9], np.eye(2), [100, 75])))
    )
    commands.insert_network(session, CIRCUIT, 1)
    user.wait(window)
    ohms = ", ".join(f"{z0} Ω" for z0 in ports)
    assert session.notice.text.startswith(f"A is given for {ohms}, and the circuit's ports are not")
    user.press_button(window.message, f"Make the ports {ohms}")
    assert session.network.z0[0].tolist() == ports
    commands.insert_network(session, CIRCUIT, 1)
    user.wait(window)
    assert session.notice.text == ""


def test_the_palette_offers_a_typed_matrix_beside_the_network_block():
    (group,) = [titles for titles in commands.palette_groups().values() if "network" in titles]
    assert group[commands.TYPED_MATRIX] == "Typed matrix"


def test_a_block_added_to_a_later_circuit_is_selected_there(qtbot):
    session = bare.session_with(qtbot, with_circuit(circuit("line")), View(selected=1))
    commands.insert_kind(session, "series_r")
    assert (session.view.selected, session.block.name) == (1, "R1")


def test_among_other_networks_a_typed_matrix_block_stands_for_the_new_one(qtbot):
    session = bare.session_with(qtbot, with_file())
    commands.insert_kind(session, commands.TYPED_MATRIX)
    assert (session.document.cascade(0).blocks[0].network, session.view.selected) == (2, 2)


def test_no_frozen_copy_is_spoken_of_where_none_was_made(qtbot):
    session = bare.session_with(qtbot, with_file())
    commands.insert_network(session, 0, 1)
    assert (session.block.network, session.notice.text) == (1, "")


@pytest.mark.parametrize(
    "view", [View(0), View(0, block=SOURCE), View(1)], ids=["nothing", "port 1", "a file"]
)
def test_delete_does_nothing_without_a_block_that_can_go(qtbot, view):
    session = bare.session_with(qtbot, circuit("line", "open", start=with_file()), view)
    commands.delete(session)
    assert (session.undo_stack.count(), session.view.block) == (0, view.block)


def test_a_computed_network_of_another_reference_says_so_too(qtbot):
    document = with_networks(
        Network([1e9, 3e9], np.eye(2), 75), PlaneShift(1, (0.0, 0.0)), start=circuit("series_r")
    )
    session = bare.session_with(qtbot, document, View(selected=CIRCUIT, overlaid=(2,)))
    commands.insert_network(session, CIRCUIT, 2)
    assert session.notice.text.startswith("B is given for 75 Ω")


def test_data_of_another_reference_says_so_before_it_has_been_evaluated(qtbot):
    session = bare.session_with(qtbot, circuit("series_r"), View(selected=CIRCUIT))
    session.edit("", with_networks(Network([1e9, 3e9], np.eye(2), 75), start=session.document))
    commands.insert_network(session, CIRCUIT, 1)
    assert session.notice.text.startswith("A is given for 75 Ω")
