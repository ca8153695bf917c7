import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF

from core.samples import channel
from portwise import Network
from ui import screen, user
from ui.cases import LIGHT_SPEED, with_network

F = np.linspace(8e9, 12e9, 401)
EARLY, LATE = 0.1 * np.exp(-2j * np.pi * F * 5e-9), 0.3 * np.exp(-2j * np.pi * F * 15e-9)


@pytest.fixture
def tool(window):
    user.start(window, with_network(Network(F, EARLY + LATE), marker=10e9))
    return user.panel(window, "time_domain")


def assert_holds(session, echo):
    assert_allclose(session.network.s[100:-100, 0, 0], echo[100:-100], atol=2e-3)


def test_a_gate_is_a_new_network_around_the_strongest_echo_with_its_source_overlaid(window, session, tool):
    user.click(tool.add_gate)
    assert_holds(session, LATE)
    assert screen.legend(tool.plot) == ["Part, gated S11", "Part S11"]
    assert "S11 with only what arrives from" in window.workspace.editor.step.text()
    user.click(tool.gate.removes, QPointF(8, 8))
    assert_holds(session, EARLY)
    assert "Return loss 20 dB" in window.readout.text()


def test_it_lies_around_the_marker_if_there_is_one(session, tool):
    user.type_text(tool.markers.adder, "5n")
    user.click(tool.add_gate)
    assert (tool.gate.start.text(), tool.gate.stop.text()) == ("4 ns", "6 ns")
    assert_holds(session, EARLY)


def test_its_ends_are_typed_and_dragged_also_as_distances(session, tool):
    user.click(tool.add_gate)
    user.choose(tool.choosers.axis, True)
    half_speed = LIGHT_SPEED / 2

    def ends():
        return session.item.recipe.start * half_speed, session.item.recipe.stop * half_speed

    user.type_text(tool.gate.start, "0.3")
    user.type_text(tool.gate.stop, "1.2")
    assert ends() == pytest.approx((0.3, 1.2))
    assert_holds(session, EARLY)
    plot = tool.plot
    user.drag(plot, plot.position_of(1.2 + 0.2j), plot.position_of(2.6 + 0.2j))
    assert (ends(), session.view.time.markers.all) == (pytest.approx((0.3, 2.6), abs=0.02), ())
    user.type_text(tool.gate.stop, "0.1")
    assert "a gate must be from" in tool.gate.stop.problem
    user.type_text(tool.gate.start, "3 m")
    assert ends() == pytest.approx((3, 5.3), abs=0.02)


def test_a_distance_means_the_same_while_a_long_trace_is_being_worked_out(window, session):
    user.start(window, with_network(channel(points=2000)))
    tool = user.panel(window, "time_domain")
    user.choose(tool.choosers.axis, True)
    user.click(tool.add_gate)
    user.type_text(tool.gate.stop, "600 mm")
    assert (tool.gate.stop.text(), session.item.recipe.stop * LIGHT_SPEED / 2) == (
        "600 mm",
        pytest.approx(0.6),
    )


def test_a_sweep_that_allows_no_gate_says_so(window, session):
    user.start(window, with_network(Network(np.geomspace(1e6, 1e9, 200), 0.5), marker=1e8))
    user.click(user.panel(window, "time_domain").add_gate)
    assert ("evenly spaced" in session.notice.text, len(session.document.items)) == (True, 1)


def test_its_edges_are_drawn_at_their_distances_and_a_press_beside_one_places_a_marker(session, tool):
    user.click(tool.add_gate)
    user.choose(tool.choosers.axis, True)
    plot, gate = tool.plot, session.item.recipe
    edges = np.array([14e-9, 16e-9]) * LIGHT_SPEED / 2
    assert_allclose(screen.rules(plot.marks), edges, rtol=1e-3)
    user.drag(plot, plot.position_of(edges[0] + 0.2j) - QPointF(12, 0), plot.position_of(1 + 0.2j))
    assert (session.item.recipe, len(session.view.time.markers.all)) == (gate, 1)


def test_only_an_entry_of_s_can_be_gated(tool):
    assert tool.add_gate.isEnabled()
    user.type_text(tool.choosers.formulas, "2*bandpass(S11)")
    assert (len(screen.lines(tool.plot.marks)), tool.add_gate.isEnabled()) == (1, False)
