import re

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from document.circuits import CIRCUIT, circuit, with_file, with_networks, with_sweep
from document.resonators import RESONANCE, resonator
from portwise import Network
from portwise.document import block_edits
from portwise.document.project import Project
from portwise.document.view import Axis
from portwise.ui.plots.marks import Area, Curve
from portwise.ui.widgets.pictures import save_picture
from ui import screen, user
from ui.cases import plotting, with_network


@pytest.fixture
def zoomed(window):
    plot = user.panel(window, "response").plot
    user.scroll(plot, plot.position_of(2e9 - 3j), 3)
    assert plot.is_zoomed
    return plot


def test_a_click_on_a_zoomed_plot_moves_the_marker(session, zoomed):
    user.click(zoomed, zoomed.position_of(1.8e9 - 3j))
    assert (session.view.marker, zoomed.is_zoomed) == (pytest.approx(1.8e9, abs=1e7), True)


def test_a_drag_on_a_zoomed_plot_pans_and_leaves_the_marker(session, zoomed):
    start = zoomed.position_of(1.8e9 - 3j)
    user.drag(zoomed, start, start + QPointF(40, 0))
    assert session.view.marker == 2.44e9
    assert zoomed.position_of(1.8e9 - 3j).x() > start.x() + 5


@pytest.mark.parametrize("is_zoomed", [True, False])
def test_a_double_click_fits_the_view_and_leaves_the_marker(session, zoomed, is_zoomed):
    if not is_zoomed:
        user.keys(zoomed, "Home")
    user.double_click(zoomed, zoomed.position_of(1.8e9 - 3j))
    assert (session.view.marker, zoomed.is_zoomed) == (2.44e9, False)


def test_the_resistance_of_a_lossless_load_is_plotted_as_zero(window):
    user.start(window, Project(circuit("line", "series_l", "short"), plotting("re(Z11)")))
    response = user.panel(window, "response")
    (trace,) = [mark for mark in response.plot.marks if isinstance(mark, Curve)]
    assert (trace.name, np.nanmax(np.abs(trace.points.imag))) == ("Z11  0 Ω", 0)


def test_a_z_that_rests_on_a_files_last_digits_has_a_remark(window, session):
    measured = with_file(Network([1e9, 3e9], [[0.090909, 0.90909], [0.90909, 0.090909]]))
    user.start(window, Project(measured, plotting("db(Z11)", selected=1)))
    response = user.panel(window, "response")
    assert response.remark.text().startswith("Z rests on the data's last digits")
    user.choose(response.choosers.family, "y")
    assert response.remark.text() == ""


@pytest.mark.parametrize(
    ("quantity", "reading", "title"),
    [
        ("db", "−6 dB", "Magnitude (dB)"),
        ("phase", "90°", "Phase (°)"),
        ("unwrapped", "−270°", "Unwrapped phase (°)"),
        ("delay", "375 ps", "Group delay (ps)"),
        ("im", "0.5012", "Imaginary"),
        ("il", "6 dB", "Insertion loss (dB)"),
    ],
)
def test_the_legend_reads_each_quantity_at_the_marker(window, quantity, reading, title):
    line = ("line", {"length": 270, "length_unit": "°", "f0": 2e9})
    user.start(window, Project(circuit(line, ("attenuator", {"loss": 6})), plotting(f"{quantity}(S21)")))
    plot = user.panel(window, "response").plot
    assert (screen.legend(plot), plot.y_axis.heading, plot.x_axis.heading) == (
        [f"S21  {reading}"],
        title,
        "Frequency (GHz)",
    )


def test_an_overlay_has_its_own_name_entries_and_values(window):
    load = with_file(Network([1e9, 3e9], 0.1))
    user.start(
        window, Project(circuit(("series_r", {"resistance": 100}), start=load), plotting(overlaid=(1,)))
    )
    expected = ["Circuit S11  −6.021 dB", "Circuit S21  −6.021 dB", "増幅器 µ.s2p S11  −20 dB"]
    assert screen.legend(user.panel(window, "response").plot) == expected


def test_the_part_of_the_sweep_without_data_is_shaded(window):
    user.start(
        window, circuit(("load_network", {"network": 1}), start=with_file(Network([1.5e9, 2.5e9], 0.5)))
    )
    areas = [mark.points.real for mark in user.panel(window, "response").plot.marks if isinstance(mark, Area)]
    assert [(area.min(), area.max()) for area in areas] == [(1e9, 1.5e9), (2.5e9, 3e9)]


def test_traces_against_different_references_name_them_here_and_in_the_export(window, tmp_path):
    document = circuit(("load", {"z": 150}), z0=75, start=with_file(Network([1e9, 3e9], 0.5)))
    user.start(window, Project(document, plotting("vswr(S11)", overlaid=(1,))))
    response = user.panel(window, "response")
    assert screen.legend(response.plot) == ["Circuit (75 Ω) S11  2", "増幅器 µ.s2p (50 Ω) S11  3"]
    response.plot.save_csv(tmp_path / "a.csv")
    assert "Frequency (Hz),Circuit (75 Ω) S11 VSWR," in (tmp_path / "a.csv").read_text("utf-8-sig")


@pytest.mark.parametrize(
    ("lowest", "bottom"),
    [(-100, -100), (-200, -120), (-290, -60)],
    ids=["all of it", "120 dB at most", "a perfect null gets 60 dB"],
)
def test_the_range_in_db_is_limited(window, lowest, bottom):
    s21 = 10 ** (np.array([0, lowest, -10]) / 20)
    user.start(
        window, with_network(Network([1e9, 2e9, 3e9], s21[:, None, None] * np.array([[0, 1], [1, 0]])))
    )
    response = user.panel(window, "response")
    low, high = response.plot.box.viewRange()[1]
    assert 0 <= high < 5
    assert bottom - 35 < low <= max(bottom, np.nanmin(screen.lines(response.plot.marks)[1].imag))


@pytest.mark.parametrize(
    ("quantity", "gammas", "expected"),
    [
        ("vswr", [0.5, 0.9999], (1, 20)),
        ("vswr", [0.2, 0.5], (1, 3)),
        ("phase", [-1 - 0.5j, -1 + 1j], (-180, 180)),
    ],
)
def test_the_ranges_of_vswr_and_phase(window, quantity, gammas, expected):
    user.start(
        window, Project(with_file(Network([1e9, 3e9], gammas)), plotting(f"{quantity}(S11)", selected=1))
    )
    low, high = user.panel(window, "response").plot.box.viewRange()[1]
    assert (low, high) == pytest.approx(expected, abs=0.08 * (expected[1] - expected[0]))


def test_a_logarithmic_sweep_gets_a_logarithmic_axis(window):
    plot = user.panel(window, "response").plot
    assert not plot.is_log
    user.start(window, with_sweep(circuit("series_l"), spacing="log"))
    assert plot.box.viewRange()[0] == pytest.approx(np.log10([1e9, 3e9]))


def test_a_typed_sweep_sets_the_axis_and_data_widens_it(window, session):
    user.start(window, Project(with_file(), plotting(overlaid=(1,))))
    plot = user.panel(window, "response").plot
    assert plot.box.viewRange()[0] == pytest.approx([1e9, 3e9])
    user.start(window, Project(with_sweep(with_file(), stop=6e9), plotting(selected=1, overlaid=(CIRCUIT,))))
    assert plot.box.viewRange()[0] == pytest.approx([0.5e9, 6e9])


def test_an_overlay_has_no_reading_beyond_its_own_trace(window, session):
    document = circuit(("series_r", {"resistance": 100}), start=with_file())
    user.start(window, Project(document, plotting("db(S11)", selected=1, overlaid=(CIRCUIT,))))
    response = user.panel(window, "response")
    assert screen.legend(response.plot)[1] == "Circuit S11  −6.021 dB"
    user.type_text(window.sweep_bar.marker, "3.5G")
    assert "6.021" not in screen.legend(response.plot)[1]


def test_a_saved_formula_that_has_no_value_says_why_and_the_others_stay(window):
    user.start(window, Project(circuit("open"), plotting("db(S11); db(S21)+1; tdr(S11)+1; db(")))
    response = user.panel(window, "response")
    assert screen.legend(response.plot) == ["db(S11)  0 dB"]
    for cause in (
        "db(S21)+1: A 1-port has no S21.",
        "tdr(S11)+1: That is against time",
        "db(: A value is missing",
    ):
        assert cause in response.remark.text()


@pytest.mark.parametrize(
    ("plots", "message"),
    [
        (["abs(Z11)"], "Z doesn't exist"),
        (["C(Zseries)"], "no value here"),
        (["K", "db(S31)"], "none of this plot's traces"),
    ],
)
def test_an_empty_plot_says_why(window, plots, message):
    user.start(window, Project(circuit("series_l"), plotting(*plots)))
    assert message in user.panel(window, "response").frames.plots[-1].message


def test_a_click_on_an_axis_lets_its_limits_be_typed(window, session):
    response = user.panel(window, "response")
    user.click(response.plot, QPointF(30, 150))
    user.type_text(window.focusWidget(), "-50")
    user.click(response.plot, QPointF(300, response.plot.height() - 20))
    user.type_text(window.focusWidget(), "1.5G")
    assert (session.view.plot.y, session.view.x, session.view.marker) == (
        Axis(low=-50),
        Axis(low=1.5e9),
        2.44e9,
    )
    assert (response.plot.limits()[0], response.plot.visible_span()) == (-50, (1.5e9, 3e9))


def test_the_picture_has_the_names_the_legends_and_the_markers(window, tmp_path):
    document = circuit(("series_r", {"resistance": 100}), start=with_networks(Network([1e9, 3e9], 0.1)))
    user.start(window, Project(document, plotting("db(S11)", "phase(S21)", overlaid=(1,))))
    response = user.panel(window, "response")
    user.type_text(response.markers.adder, "2.5G")
    save_picture(response.plot.drawing, tmp_path / "a.svg")
    words = re.findall(r">([^<>]+)</text>", (tmp_path / "a.svg").read_text("utf-8"))
    wanted = [
        "Circuit, A",
        "Circuit S11  −6.021 dB",
        "Circuit S21  0°",
        "Phase (°)",
        "Frequency (GHz)",
    ]
    assert set(wanted) <= set(words)
    assert words[-7:] == ["M2", "2.5 GHz", "−6.021 dB", "−20 dB", "0°", "150 Ω", "61.11 Ω"]


def test_a_heavy_trace_comes_from_the_background_and_its_marker_then_tracks(window, session):
    user.start(window, with_sweep(resonator(), points=100_001))
    response = user.panel(window, "response")
    user.type_text(response.choosers.formulas, "abs(Y11)")
    user.pick(response.markers.searches, "Maximum")
    user.click(response.markers.search.tracks, QPointF(8, 8))
    session.edit("", block_edits.set_values(session.document, CIRCUIT, 1, inductance=200e-9))
    user.wait(window)
    assert session.view.marker == pytest.approx(RESONANCE / np.sqrt(2), rel=1e-4)
