"""Zoom belongs to what is shown, and a click differs from a pan."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from document.circuits import circuit, with_circuit, with_networks, with_sweep
from portwise import Network
from portwise.document import edits
from portwise.ui.plots.plot import Plot
from portwise.ui.plots.smith import SmithChart
from ui import screen, user
from ui.plots.painting import texts_on


def two_unlike_circuits():
    first = circuit("series_l", "line", "series_r")
    both = with_circuit(first, ("series_r", {"resistance": 900}), ("line", {"length": 0.01, "z0": 200}))
    return edits.set_sweep(both, both.items[-1].id, start=18e9, stop=22e9)


def view_of(plot):
    return np.ravel(plot.box.viewRange())


def zoomed_in(plot):
    user.scroll(plot, plot.rect().center(), 6)
    assert plot.is_zoomed
    return view_of(plot)


def is_any_trace_in_view(plot):
    left, right, bottom, top = view_of(plot)
    points = np.concatenate(list(screen.curves(plot.marks).values()))
    return np.any(
        (left <= points.real) & (points.real <= right) & (bottom <= points.imag) & (points.imag <= top)
    )


@pytest.mark.parametrize("key", ["smith", "response", "time_domain", "waves", "amplifier"])
def test_another_network_is_fitted_and_coming_back_restores_the_zoom(window, key):
    user.start(window, two_unlike_circuits())
    plot = user.panel(window, key).findChild(Plot)
    zoom = zoomed_in(plot)

    user.select_network(window, 1)
    assert (plot.is_zoomed, is_any_trace_in_view(plot)) == (False, True)
    user.select_network(window, 0)
    assert view_of(plot) == pytest.approx(zoom, rel=1e-6, abs=0)

    user.keys(plot, "Home")
    user.select_network(window, 1)
    user.select_network(window, 0)
    assert (plot.is_zoomed, is_any_trace_in_view(plot)) == (False, True)


@pytest.mark.parametrize("key", ["time_domain", "amplifier"])
def test_the_wheel_over_an_empty_plot_zooms_no_other_network(window, key):
    user.start(window, with_networks(Network(2e9, 0.5), start=circuit("series_l", "line", "series_r")))
    plot = user.panel(window, key).findChild(Plot)
    user.select_network(window, 1)
    zoomed_in(plot)
    user.select_network(window, 0)
    assert (plot.is_zoomed, is_any_trace_in_view(plot)) == (False, True)


def test_a_new_band_or_project_is_fitted(window, session):
    plot = user.panel(window, "response").plot
    zoomed_in(plot)
    session.edit("sweep", with_sweep(session.document, start=5e9, stop=6e9))
    user.wait(window)
    assert view_of(plot)[:2] == pytest.approx([5e9, 6e9])
    zoomed_in(plot)
    user.start(window, session.document)
    assert view_of(plot)[:2] == pytest.approx([5e9, 6e9])


def test_the_keys_zoom_and_step_the_marker(window, session):
    plot = user.panel(window, "response").plot
    user.keys(plot, "=")
    assert view_of(plot)[:2] == pytest.approx([1.2e9, 2.8e9])
    user.keys(plot, "-")
    assert view_of(plot)[:2] == pytest.approx([1e9, 3e9])
    for key, marker in (("Right", 2.445e9), ("Left", 2.44e9)):
        user.keys(plot, key)
        assert session.view.marker == pytest.approx(marker)


@pytest.fixture
def chart(qtbot):
    made = SmithChart("Chart")
    qtbot.addWidget(made)
    made.resize(400, 400)
    made.show()
    user.wait(made)
    return made


def test_a_click_may_slip_a_little_but_a_pan_a_drag_or_another_button_is_no_click(chart):
    clicks = []
    chart.clicked.connect(clicks.append)
    start = chart.position_of(0.5j).toPoint()
    user.drag(chart, start, start + QPoint(2, 0))
    assert clicks == [pytest.approx(0.5j, abs=0.03)]

    for button in (Qt.MouseButton.MiddleButton, Qt.MouseButton.RightButton):
        QTest.mouseClick(chart.viewport(), button, user.PLAIN, start)
    chart.grab_at = lambda point: lambda to, held: None
    user.click(chart, start)
    assert len(clicks) == 1

    chart.grab_at = lambda point: None
    before = chart.position_of(0)
    QTest.mousePress(chart.viewport(), user.LEFT, user.PLAIN, start)
    for across in (40, 80):
        QTest.qWait(20)  # pyqtgraph heeds a hundred moves a second
        user.move(chart, start + QPoint(across, 0), user.LEFT)
    QTest.mouseRelease(chart.viewport(), user.LEFT, user.PLAIN, start + QPoint(80, 0))
    assert (len(clicks), chart.position_of(0).x() > before.x() + 10) == (1, True)


def test_a_chart_says_why_there_is_nothing_to_see(chart):
    chart.draw([], "There is no network.")
    assert "There is no network." in texts_on(chart)
