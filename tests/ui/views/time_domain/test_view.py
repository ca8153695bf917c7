import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF

from document.circuits import (
    CIRCUIT,
    circuit,
    with_sweep,
)
from portwise import Network
from portwise.document import block_edits
from portwise.document.view import Axis
from portwise.units import parse_real
from ui import screen, user
from ui.cases import LIGHT_SPEED, with_network


def open_echoes(window):
    """Each entry of S is one echo with a size and a delay of its own. The ports are 50 Ω and 75 Ω."""
    f = np.linspace(0, 10e9, 201)
    sizes, delays = np.array([[0.2, 0.1], [0.7, -0.5]]), np.array([[2e-9, 5e-9], [3e-9, 4e-9]])
    s = sizes * np.exp(-2j * np.pi * f[:, None, None] * delays)
    user.start(window, with_network(Network(f, s, [50, 75])))
    return user.panel(window, "time_domain")


def trace(tool):
    return screen.lines(tool.plot.marks)[0]


def peak(tool):
    points = trace(tool)
    highest = points[np.abs(points.imag).argmax()]
    return highest.real, highest.imag


def test_the_entry_that_is_asked_for_is_the_one_shown(window):
    tool = open_echoes(window)
    user.choose_at_once(tool.choosers.quantity, "impulse")
    assert_allclose(peak(tool), (2e-9, 0.2), rtol=0.01)

    user.choose_at_once(tool.choosers.entry, "S21")
    assert_allclose(peak(tool), (3e-9, 0.7), rtol=0.01)  # S21
    assert screen.units(tool.plot) == ("s", "")

    user.choose_at_once(tool.choosers.entry, "S12")
    assert_allclose(peak(tool), (5e-9, 0.1), rtol=0.01)  # S12
    left, right = tool.plot.box.viewRange()[0]
    assert -1e-9 < left < 0 and 5.5e-9 < right < 10e-9  # from before the step to past the echo

    user.keys(tool.choosers.quantity, "Up")  # to the step response
    assert_allclose(screen.height_at(trace(tool), [4e-9, 6e-9]), [0, 0.1], atol=1e-3)


def test_the_profile_starts_from_the_ports_own_reference(window):
    tool = open_echoes(window)
    assert_allclose(screen.height_at(trace(tool), [1e-9, 3e-9]), [50, 75], rtol=0.01)
    user.choose_at_once(tool.choosers.entry, "S22")
    assert_allclose(screen.height_at(trace(tool), [3e-9, 5e-9]), [75, 25], rtol=0.01)
    assert [tool.choosers.entry.itemText(n) for n in range(5)] == ["S11", "S22", "Sdd11", "Scc11", ""]
    assert screen.units(tool.plot) == ("s", "Ω")
    assert tool.plot.box.viewRange()[1][1] >= 75
    assert "as if it were the first" in tool.notes.text()


def test_distance_uses_the_velocity_factor_and_halves_only_a_reflection(window):
    tool = open_echoes(window)
    user.choose_at_once(tool.choosers.quantity, "impulse")
    user.choose(tool.choosers.axis, True)
    user.type_text(tool.choosers.velocity, "0.66")
    speed = 0.66 * LIGHT_SPEED
    assert (tool.choosers.velocity.isVisible(), screen.units(tool.plot)) == (True, ("m", ""))
    assert peak(tool)[0] == pytest.approx(speed * 2e-9 / 2, rel=0.01)

    user.choose_at_once(tool.choosers.entry, "S21")
    assert peak(tool)[0] == pytest.approx(speed * 3e-9, rel=0.01)

    # Without a window, the pulse is a sinc, whose first side lobe is −0.217 of its peak.
    assert trace(tool).imag.min() > -0.01
    user.choose(tool.choosers.window, "none")
    assert trace(tool).imag.min() == pytest.approx(-0.217 * 0.7, rel=0.03)


def test_a_sweep_from_0_hz_shows_a_75_ohm_section(window, session):
    user.start(window, circuit(("line", {"length": 0.3}), ("line", {"length": 0.3, "z0": 75})))
    tool = user.panel(window, "time_domain")
    assert (tool.choosers.formulas.text(), tool.band_pass.isVisible()) == ("bandpass(S11)", False)
    user.choose_at_once(tool.choosers.quantity, "tdr")
    assert "can't be trusted" in tool.warnings.text()

    user.press_button(tool, "Sweep from 0 Hz")
    user.choose(tool.choosers.axis, True)
    assert_allclose(screen.height_at(trace(tool), [0.15, 0.45]), [50, 75], rtol=0.01)
    assert session.item.sweep.start == 0
    assert tool.warnings.isHidden() and tool.from_zero.isHidden()

    user.start(window, with_network(Network(2e9, [[0.5]])))
    tool = user.panel(window, "time_domain")
    assert (list(tool.plot.marks), tool.notes.text()) == ([], "")
    assert tool.plot.message == "The time domain needs at least four frequencies."


def test_an_impedance_is_that_of_the_port_which_was_driven(window):
    tool = open_echoes(window)
    user.type_text(tool.choosers.formulas, "step(S12)")
    user.choose_at_once(tool.choosers.quantity, "tdr")
    assert (tool.choosers.formulas.text(), tool.plot.x_axis.title) == ("tdr(S22)", "Time, there and back")
    user.type_text(tool.choosers.formulas, "db(S11)")
    assert "tdr, step, impulse or bandpass" in tool.choosers.formulas.problem


def test_data_far_above_0_hz_is_offered_band_pass_mode(window):
    f = np.linspace(1e9, 9e9, 401)
    user.start(window, with_network(Network(f, 0.4j * np.exp(-2j * np.pi * f * 7e-9))))
    tool = user.panel(window, "time_domain")
    user.press_button(tool, "Band-pass mode")
    assert_allclose(peak(tool), (7e-9, 0.4), rtol=0.002)
    assert (tool.warnings.isVisible(), tool.choosers.rise.isEnabled(), tool.from_zero.isVisible()) == (
        False,
    ) * 3


def test_a_typed_rise_time_slows_the_edge(window):
    tool = open_echoes(window)
    user.type_text(tool.choosers.formulas, "step(S21)")
    user.type_text(tool.choosers.rise, "1 ns")
    assert_allclose(screen.height_at(trace(tool), [2.5e-9, 3.5e-9]), [0.07, 0.63], atol=0.003)
    user.type_text(tool.choosers.rise, "5 ns")
    assert "at most 1.25 ns" in tool.plot.message


def test_markers_in_time_are_placed_searched_and_read_as_distances(window, session):
    tool = open_echoes(window)
    panel = tool.markers
    user.click(tool.plot, tool.plot.position_of(1e-9 + 60j))
    user.keys(tool.plot, "Right")
    assert session.view.time.markers.active.x == pytest.approx(1e-9, abs=2e-11)
    user.pick(panel.more, "Add a delta")
    user.pick(panel.searches, "Crossing")
    user.type_text(panel.search.level, "61.11")  # where the step has reached half of 0.2
    user.choose(tool.choosers.axis, True)
    user.type_in_cell(panel.table, 0, 0, "100 mm")
    user.type_text(panel.adder, "400 mm")
    assert_allclose(
        [parse_real(text.strip("Δ"), "m") for text in screen.column_texts(panel.table, 0)],
        [0.1, 0.1998, 0.4],
        rtol=2e-3,
    )
    assert_allclose(
        [parse_real(text.strip("Δ"), "Ω") for text in screen.column_texts(panel.table, 1)],
        [50, 11.11, 75],
        rtol=2e-3,
    )
    assert_allclose(screen.rules(tool.plot.marks), [0.1, 0.2998, 0.4], rtol=2e-3)
    user.drag(tool.plot, tool.plot.position_of(0.1 + 60j), tool.plot.position_of(0.2 + 60j))
    assert session.view.time.markers.all[0].x == pytest.approx(0.4 / LIGHT_SPEED, rel=0.02, abs=0)
    user.type_text(panel.adder, "9 m")
    assert "reaches from" in panel.adder.problem
    assert session.view.marker == 2e9


def test_a_marker_in_time_tracks_while_the_circuit_is_tuned(window, session):
    user.start(window, with_sweep(circuit(("line", {"length": 0.3}), "open"), start=0.0))
    tool = user.panel(window, "time_domain")
    user.choose_at_once(tool.choosers.quantity, "impulse")
    user.pick(tool.markers.searches, "Maximum")
    user.click(tool.markers.search.tracks, QPointF(8, 8))
    session.edit("", block_edits.set_values(session.document, CIRCUIT, 1, length=0.35))
    user.wait(window)
    assert session.view.time.markers.active.x == pytest.approx(0.7 / LIGHT_SPEED, rel=1e-3, abs=0)


def test_its_limits_are_typed_in_what_the_axis_shows(window, session):
    tool = open_echoes(window)
    user.choose(tool.choosers.axis, True)
    user.click(tool.plot, QPointF(30, 100))
    user.type_text(window.focusWidget(), "40")
    user.type_text(tool.x_fields.high, "0.6 m")
    assert (tool.plot.limits()[0], tool.plot.visible_span()[1]) == pytest.approx((40, 0.6))
    assert session.view.time.x.high == pytest.approx(1.2 / LIGHT_SPEED, rel=1e-9, abs=0)
    user.choose_at_once(tool.choosers.quantity, "step")
    assert session.view.time.y == Axis()


def test_an_open_does_not_squeeze_the_profile_flat(window):
    user.start(window, with_sweep(circuit(("line", {"length": 0.3}), "open"), start=0.0))
    assert user.panel(window, "time_domain").plot.limits()[1] <= 1200
