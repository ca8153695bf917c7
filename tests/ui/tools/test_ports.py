import numpy as np
from numpy.testing import assert_allclose

from portwise import Network
from portwise.document.model import Document
from ui import screen, user
from ui.cases import with_network


def open_star(window, *arms, z0=50):
    """Each port has its own series arm to a shared 10 Ω to ground."""
    user.start(window, with_network(Network.from_matrix("z", 2e9, 10 + np.diag(arms), z0)))
    return user.panel(window, "ports")


def test_ports_are_terminated_reordered_and_mixed(window, session):
    tool = open_star(window, 10, 10, 30, 40)
    assert (tool.order.text(), tool.modes.text()) == ("1 2 3 4", "D1,2 D3,4 C1,2 C3,4")
    assert not tool.modes.isEnabled()

    user.type_in_cell(tool.table, 3, 1, "inf")
    user.type_text(tool.order, "3, 1; 2")
    assert_allclose(session.at_marker.to("z")[0], 10 + np.diag([30, 10, 10]))
    assert screen.column_texts(tool.table, 0) == ["Port 2", "Port 3", "Port 1", "Terminated"]
    assert screen.column_texts(tool.table, 1) == ["—", "—", "—", "∞ Ω"]

    user.choose(tool.conversion.controls["conversion"], "mixed")
    assert tool.modes.text() == "S1 D2,3 C2,3"  # the source's first pair, where it now stands
    user.type_text(tool.modes, "D2,3 C2,3 S1")
    assert_allclose(np.diagonal(session.at_marker.to("z")[0]), [20, 15, 40])


def test_typed_modes_last_until_the_number_of_ports_changes(window, session):
    tool = open_star(window, 10, 10, 10)
    user.choose(tool.conversion.controls["conversion"], "mixed")
    assert_allclose(np.diagonal(session.at_marker.to("z")[0]), [20, 20, 15])
    user.type_text(tool.modes, "S3 D1,2 C1,2")
    user.choose(tool.conversion.controls["conversion"], "none")
    tool.order.selectAll()
    user.paste(tool.order, "3 2 1")
    user.keys(tool.order, "Return")
    assert (tool.recipe.order, tool.recipe.modes) == ((2, 1, 0), "S3 D1,2 C1,2")

    user.type_in_cell(tool.table, 0, 1, "0")
    assert (tool.order.text(), tool.modes.text()) == ("3 2", "D2,1 C2,1")  # the source's 2 is positive


def test_a_port_left_out_ends_in_its_own_reference(window, session):
    tool = open_star(window, 20, 30, z0=[50, 60])
    user.type_text(tool.order, "1")
    assert screen.column_texts(tool.table, 1) == ["—", "60 Ω"]
    assert_allclose(session.at_marker.to("z")[0], [[29]])  # 20 Ω, then 10 Ω across 30 Ω + 60 Ω

    user.press_button(window.workspace.editor, "Use in a new circuit")
    assert session.cascade.end.values["network"] == 2


def test_impossible_choices_leave_the_document_alone(window, session):
    tool = open_star(window, 20, 30)
    before = session.document
    for text in ("3", "0", "x"):
        user.type_text(tool.order, text)
        assert tool.order.problem == "List ports from 1 to 2, each at most once."
        assert session.document == before

    user.type_text(tool.order, "2")
    user.type_in_cell(tool.table, 1, 1, "0")
    assert (tool.recipe.order, tool.recipe.loads) == ((1,), {})


def test_the_last_port_is_not_terminated(window):
    tool = open_star(window, 20)
    assert tool.caption.text() == "Ports of Part"
    user.type_in_cell(tool.table, 0, 1, "0")
    assert window.focusWidget().problem == "At least one port must stay unterminated."


def test_ports_whose_partners_are_gone_pair_with_their_neighbours_and_an_odd_one_stays_single(window):
    tool = open_star(window, 10, 20, 30, 40, 50, 60)
    user.type_text(tool.order, "1 3 5")
    assert tool.modes.text() == "D1,2 S3 C1,2"


def test_typed_modes_are_the_ones_shown(window, session):
    tool = open_star(window, 10, 10, 10)
    user.choose(tool.conversion.controls["conversion"], "mixed")
    user.type_text(tool.modes, "S3 D1,2 C1,2")
    user.select_network(window, 0)
    user.select_network(window, 1)
    assert tool.modes.text() == "S3 D1,2 C1,2"


def test_with_no_network_there_are_no_ports_and_the_reason_is_given(window):
    user.start(window, Document())
    tool = user.panel(window, "ports")
    assert (tool.modes.text(), tool.caption.text().startswith("There is no network.")) == ("", True)
