import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF

from document.circuits import (
    CIRCUIT,
    circuit,
    with_networks,
    with_sweep,
)
from portwise import Network
from portwise.document import block_edits
from portwise.document.markers import Marker, Markers, Search
from portwise.document.project import Project
from portwise.document.view import Axis, TimeSetting
from portwise.ui.widgets.pictures import save_picture
from portwise.units import parse_real
from ui import screen, user
from ui.cases import LIGHT_SPEED, view_at, with_network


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


def in_metres(window):
    """The impedance into port 1, which steps from 50 Ω to 75 Ω at 0.3 m."""
    tool = open_echoes(window)
    user.choose_at_once(tool.choosers.axis, True)
    return tool


def seconds(metres):
    return pytest.approx(2 * metres / LIGHT_SPEED, rel=1e-9, abs=0)


def test_the_view_reaches_past_the_last_echo_in_time_and_in_distance(window):
    tool = open_echoes(window)
    left, right = tool.plot.visible_span()
    assert -0.3e-9 < left < 0 and 2.5e-9 < right < 5e-9
    user.choose_at_once(tool.choosers.axis, True)
    assert_allclose(tool.plot.visible_span(), np.array([left, right]) * LIGHT_SPEED / 2)


def test_an_echo_at_the_port_itself_is_given_a_hundred_points_and_a_little_room_before(window):
    user.start(window, with_network(Network(np.linspace(0, 10e9, 201), 0.2)))
    tool = user.panel(window, "time_domain")
    t, (left, right) = trace(tool).real, tool.plot.visible_span()
    assert right / (t[1] - t[0]) == pytest.approx(100)
    assert t[0] < left < 0


def test_the_axis_says_there_and_back_only_for_the_time_of_a_reflection(window):
    tool = open_echoes(window)
    assert tool.plot.x_axis.title == "Time, there and back"
    user.choose_at_once(tool.choosers.axis, True)
    assert tool.plot.x_axis.title == "Distance"
    user.choose_at_once(tool.choosers.axis, False)
    user.type_text(tool.choosers.formulas, "step(S21)")
    assert tool.plot.x_axis.title == "Time"
    assert tool.plot.limits()[1] >= 0.7


def test_each_axis_keeps_and_shows_its_own_limits(window, session):
    tool = in_metres(window)
    user.click(tool.shows_axes)
    fields = tool.x_fields.low, tool.x_fields.high, tool.y_fields.low, tool.y_fields.high
    texts = ["100 mm", "600 mm", "40 Ω", "90 Ω"]
    for field, text in zip(fields, texts, strict=True):
        user.type_text(field, text)
    time = session.view.time
    assert (time.x.low, time.x.high, time.y) == (seconds(0.1), seconds(0.6), Axis(40, 90))
    assert [field.text() for field in fields] == texts


@pytest.mark.parametrize(
    ("formula", "start", "top"),
    [("tdr(S11)", None, 20 * 50), ("tdr(S11)", 4e-9, 1500), ("2*tdr(S11)", None, 3000)],
    ids=["20 times the reference", "more if all in view is higher", "a typed formula is shown whole"],
)
def test_the_height_of_a_profile(window, formula, start, top):
    f = np.linspace(0, 10e9, 201)
    network = Network(f, (1500 - 50) / (1500 + 50) * np.exp(-2j * np.pi * f * 2e-9))
    time = TimeSetting((formula,), x=Axis(start, 6e-9))
    user.start(window, Project(with_networks(network), view_at(2e9, selected=1, time=time)))
    assert 0.97 * top <= user.panel(window, "time_domain").plot.limits()[1] <= 1.4 * top


def test_the_first_marker_begins_in_the_middle_of_the_view(window, session):
    tool = in_metres(window)
    user.pick(tool.markers.more, "Add a marker")
    assert session.view.time.markers.active.x == seconds(np.mean(tool.plot.visible_span()))


def test_the_legend_reads_the_active_marker(window):
    tool = in_metres(window)
    for place, ohms in (("150 mm", 50), ("400 mm", 75)):
        user.type_text(tool.markers.adder, place)
        assert screen.value_after(screen.legend(tool.plot)[0], "S11  ", "Ω") == pytest.approx(ohms, rel=0.01)


def test_the_arrow_keys_move_a_marker_from_point_to_point_as_far_as_the_ends(window, session):
    tool = open_echoes(window)
    t = trace(tool).real
    user.keys(tool.plot, "Right")
    assert session.view.time.markers.all == ()
    for start, key, end in ((50, "Right", 51), (50, "Left", 49), (-1, "Right", -1), (0, "Left", 0)):
        tool.choosers.change(markers=Markers((Marker(float(t[start])),)))
        user.keys(tool.plot, key)
        assert session.view.time.markers.active.x == t[end]


def test_a_marker_beyond_the_response_is_told_how_far_that_reaches(window):
    tool = in_metres(window)
    user.type_text(tool.markers.adder, "9 m")
    reach = screen.value_after(tool.markers.adder.problem, " to ", "m")
    assert reach == pytest.approx(trace(tool).real[-1], rel=1e-3)


def test_a_search_in_distance_keeps_its_span_in_seconds_and_shows_it_in_metres(window, session):
    tool = in_metres(window)
    search = tool.markers.search
    offered = list(user.menu_entries(tool.markers.searches))
    assert offered == ["Minimum", "Maximum", "Next peak", "Next dip", "Crossing of a level"]
    user.pick(tool.markers.searches, "Maximum")
    left, right = tool.plot.visible_span()
    assert session.view.time.markers.active.search.visible == (seconds(left), seconds(right))
    assert parse_real(search.high.placeholderText(), "m") == pytest.approx(right, rel=1e-3)
    assert screen.row_headings(tool.markers.table) == ["M1 maximum"]
    user.type_text(search.high, "200 mm")
    assert (session.view.time.markers.active.search.high, search.high.text()) == (seconds(0.2), "200 mm")


def test_without_a_trace_a_click_places_no_marker_and_a_search_has_no_outcome(window, session):
    project = with_network(Network(2e9, [[0.5]]))
    user.start(window, project)
    tool = user.panel(window, "time_domain")
    user.click(tool.plot)
    assert session.view.time.markers.all == ()
    markers = Markers((Marker(1e-9, search=Search("maximum", "tdr(S11)")),))
    tool.choosers.change(markers=markers)
    user.wait(window)
    user.keys(tool.plot, "Right")
    assert (session.view.time.markers, tool.markers.sentences.text()) == (markers, "")


def test_advice_is_offered_only_where_it_can_help(window):
    def offers(project):
        user.start(window, project)
        tool = user.panel(window, "time_domain")
        user.choose_at_once(tool.choosers.quantity, "tdr")
        return tool.from_zero.isVisible(), tool.band_pass.isVisible()

    line = circuit(("line", {"length": 0.3}), ("load", {"z": 75}))
    assert offers(line) == (True, True)
    assert offers(with_sweep(line, start=0.0)) == (False, False)
    assert offers(with_network(Network(np.linspace(1e7, 3e9, 300), 0.2))) == (False, False)


def test_the_picture_has_the_markers_and_the_warnings_which_name_their_network_among_several(
    window, tmp_path
):
    f = np.linspace(1e9, 9e9, 401)
    document = with_networks(Network(f, 0.4j * np.exp(-2j * np.pi * f * 7e-9)))
    user.start(window, Project(document, view_at(2e9, selected=1)))
    tool = user.panel(window, "time_domain")

    def words():
        save_picture(tool.plot.drawing, tmp_path / "a.svg")
        return re.findall(r">([^<>]+)</text>", (tmp_path / "a.svg").read_text("utf-8"))

    warning = tool.warnings.text()[:15]
    assert warning and any(word.startswith(warning) for word in words())
    assert "Time" not in words() and not warning.startswith(":")
    user.type_text(tool.markers.adder, "3.21 ns")
    assert {"Time", "M1", "3.21 ns"} <= set(words())
    user.tick_network(window, 0)
    assert tool.warnings.text().startswith(f"A: {warning}")


def test_the_view_holds_a_weak_late_echo_as_well_as_the_first(window):
    f = np.linspace(0, 10e9, 201)
    echoes = sum(size * np.exp(-2j * np.pi * f * delay) for size, delay in ((0.5, 1e-9), (0.05, 8e-9)))
    user.start(window, with_network(Network(f, echoes)))
    assert 8.5e-9 < user.panel(window, "time_domain").plot.visible_span()[1] < 15e-9
