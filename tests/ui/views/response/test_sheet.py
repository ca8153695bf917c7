import numpy as np
import pytest

from document.circuits import CIRCUIT, circuit, with_networks, with_sweep
from portwise import Network
from portwise.document.markers import Marker, Markers, Search
from portwise.document.model import Document
from portwise.document.view import Axis, PlotSetting, View
from ui import screen, user
from ui.cases import plotting

WIDE = Network([0.5e9, 2e9, 4e9], 0.5)
COIL = circuit("series_l", start=with_networks(WIDE))
FROM_ZERO = with_networks(Network([0, 1e9, 2e9, 3e9], 0.5))
CROWDED = with_networks(Network(np.geomspace(3e6, 3e9, 7), 0.5))
NARROW = circuit(("load_network", {"network": 1}), start=with_networks(Network([1.5e9, 2.5e9], 0.5)))


@pytest.mark.parametrize(
    ("document", "view", "span", "is_log"),
    [
        pytest.param(COIL, plotting(overlaid=(1,)), (1e9, 3e9), False, id="a typed sweep is the band"),
        pytest.param(
            with_sweep(COIL, stop=6e9),
            plotting(selected=1, overlaid=(CIRCUIT,)),
            (0.5e9, 6e9),
            False,
            id="a file shows all that is overlaid",
        ),
        pytest.param(with_sweep(COIL, spacing="log"), plotting(), (1e9, 3e9), True, id="a logarithmic sweep"),
        pytest.param(
            with_sweep(COIL, spacing="log"),
            plotting(selected=1),
            (0.5e9, 4e9),
            False,
            id="a file has no sweep",
        ),
        pytest.param(CROWDED, plotting(selected=1), (3e6, 3e9), True, id="data that crowds to its low end"),
        pytest.param(FROM_ZERO, plotting(selected=1), (0, 3e9), False, id="from 0 Hz"),
        pytest.param(
            FROM_ZERO, plotting(selected=1, x=Axis(is_log=True)), (1e9, 3e9), True, id="no logarithm of 0 Hz"
        ),
        pytest.param(COIL, plotting(x=Axis(low=1.5e9)), (1.5e9, 3e9), False, id="a typed limit"),
        pytest.param(
            with_sweep(NARROW, spacing="linear"), plotting(), (1e9, 3e9), False, id="a sweep's gaps"
        ),
    ],
)
def test_the_frequency_axis_suits_what_is_shown(window, document, view, span, is_log):
    plot = user.response_for(window, document, view).plot
    assert (plot.visible_span(), plot.is_log) == (pytest.approx(span), is_log)


def test_only_the_first_plot_falls_back_on_s_and_the_next_says_why_it_is_empty(window):
    first, second = user.response_for(window, COIL, plotting("K", "mu", selected=1)).frames.plots
    assert (screen.legend(first), screen.legend(second)) == (["S11  −6.021 dB"], [])
    assert (first.message, second.message) == ("", "The selected network has none of this plot's traces.")


def test_an_overlay_with_the_same_reference_is_read_only_within_its_own_sweep(window):
    document = circuit(("load", {"z": 100}), start=with_networks(WIDE))
    view = plotting("vswr(S11)", selected=1, overlaid=(CIRCUIT,), marker=3.5e9)
    response = user.response_for(window, document, view)
    own, overlaid = screen.legend(response.plot)
    assert (own, overlaid) == ("A S11  3", "Circuit S11  —")
    user.select_network(window, 0)
    user.type_text(window.sweep_bar.marker, "3.5 GHz")
    assert screen.legend(response.plot)[0].endswith("S11  2")


def test_different_references_are_named(window):
    document = circuit(("load", {"z": 150}), z0=75, start=with_networks(WIDE))
    plot = user.response_for(window, document, plotting("vswr(S11)", overlaid=(1,))).plot
    assert screen.legend(plot) == ["Circuit (75 Ω) S11  2", "A (50 Ω) S11  3"]


def test_the_table_reads_what_is_plotted_and_what_is_searched(window):
    markers = Markers((Marker(2e9, search=Search("maximum", "vswr(S11)")),))
    view = View(1, markers=markers, plots=(PlotSetting(("abs(S11)",)),))
    response = user.response_for(window, COIL, view)
    assert screen.row_texts(response.markers.table, 0) == ["2 GHz", "0.5", "3", "150 Ω"]
    assert response.remark.text() == ""


def test_without_a_network_the_plot_says_why_it_is_empty(window, session):
    response = user.response_for(window, Document())
    assert response.plot.message == session.why_nothing != ""


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        (
            PlotSetting(("db(S11)",), Axis(low=1, is_log=True)),
            "A logarithmic axis has only values above zero.",
        ),
        (PlotSetting(("abs(S11)",), Axis(is_log=True)), ""),
        (PlotSetting(("1/(f-f)",), Axis(low=1)), ""),
    ],
)
def test_a_logarithmic_axis_says_when_it_can_show_nothing(window, setting, message):
    assert user.response_for(window, COIL, plotting(setting, selected=1)).plot.message == message


def test_a_trace_that_has_a_value_in_only_a_part_of_the_band_is_shown(window):
    network = Network([1e9, 2e9, 3e9], [0.5j, -0.5j, -0.5j])  # inductive at the first frequency alone
    assert (
        user.response_for(window, with_networks(network), plotting("L(Zin)", selected=1)).plot.message == ""
    )


@pytest.mark.parametrize(("second", "has_message"), [("abs(S11)", False), ("C(Zin)", True)])
def test_a_frame_is_empty_only_if_its_second_axis_is_too(window, second, has_message):
    view = plotting("C(Zin)", PlotSetting((second,), is_second_axis=True), selected=1)
    plot = user.response_for(window, with_networks(Network([1e9, 3e9], 0.5j)), view).plot
    assert bool(plot.message) == has_message


def test_a_single_frequency_lies_inside_its_axis(window):
    plot = user.response_for(window, with_networks(Network(2e9, 0.5)), plotting(selected=1)).plot
    low, high = plot.box.viewRange()[0]
    assert low < 2e9 < high
