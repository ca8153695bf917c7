import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import chain_of, circuit, with_networks
from portwise import Network
from portwise.core.quantities import constant_reference
from portwise.document.paths import load_to_input
from portwise.ui.common.marks_of import entry_style, grid_for, overlay_marks, path_marks, reflection_marks
from portwise.ui.widgets.theme import theme
from ui import screen

pytestmark = pytest.mark.usefixtures("qapp")  # the colours come from the application's palette

F = [1e9, 3e9]


def reflection(z, z0=50):
    return (z - z0) / (z + z0)


@pytest.mark.parametrize(
    ("z0", "ohms", "said"),
    [(75, 75, "75 Ω"), (50 + 5j, 0, "50 + j5 Ω"), ([[60], [70]], 0, "60 Ω…")],
    ids=["real", "complex", "varying"],
)
def test_the_legend_names_the_reference_and_only_one_real_one_gives_a_grid_in_ohms(z0, ohms, said):
    network = Network(F, 0.5, z0)
    assert list(screen.curves(reflection_marks(network, None, 0, "A", "red"))) == [f"A  S11, {said}"]
    assert grid_for(network, 0).ohms == ohms


def test_a_ports_trace_has_a_dot_at_the_marker_if_it_has_a_value_there():
    network, point = Network(F, [[0.1, 0.2], [0.3, 0.4]]), Network(2e9, [[0.5, 0.6], [0.7, 0.8j]])
    marks = reflection_marks(network, point, 1, "A", "red")
    assert_allclose(screen.curves(marks)["A  S22, 50 Ω"], 0.4)
    assert screen.dots(marks).tolist() == [0.8j]
    assert screen.dots(reflection_marks(network, None, 1, "A", "red")).size == 0


@pytest.mark.parametrize(
    ("chart", "name", "z0"),
    [(None, "A  S11, 75 Ω", 75), (75, "A  S11, 75 Ω", 75), (50, "A  S11, redrawn for 50 Ω", 50)],
)
def test_an_overlay_is_redrawn_only_for_a_chart_with_another_reference(chart, name, z0):
    network, point = (Network.from_matrix("z", f, 150, 75) for f in (F, 2e9))
    reference = chart and constant_reference(Network(F, 0, chart), 0)
    marks = overlay_marks(network, point, 0, "A", "red", reference)
    assert_allclose([*screen.curves(marks)[name], *screen.dots(marks)], [reflection(150, z0)] * 3)


def test_a_path_has_a_square_at_the_load_a_handle_at_each_arcs_end_and_a_files_step_dashed():
    series_10 = Network.from_matrix("y", F, np.array([[1, -1], [-1, 1]]) / 10)
    blocks = ("network", {"network": 1}), ("series_r", {"resistance": 100}), ("load", {"z": 25})
    path = load_to_input(chain_of(circuit(*blocks, start=with_networks(series_10))))
    load, middle, end = reflection(np.array([25, 125, 135]))
    marks = path_marks(*path, selected=2)
    assert screen.dots(marks, "square") == pytest.approx([load])
    assert screen.dots(marks) == pytest.approx([middle, end])
    assert screen.dots(marks, "ring") == pytest.approx([middle])
    (solid,), (dashed,) = screen.lines(marks), screen.lines(marks, dashed=True)
    assert_allclose([solid[[0, -1]], dashed[[0, -1]]], [[load, middle], [middle, end]])
    assert screen.dots(path_marks(*path, handles=False)).size == 0


def test_a_networks_first_four_traces_keep_to_its_colour_and_no_two_traces_look_alike():
    hues = len(theme().series)
    styles = [entry_style(1, index) for index in range(4 + 2 * hues)]
    own = [theme().of_network(1, shade) for shade in (0, 1)]
    assert styles[:4] == [(colour, is_dashed) for is_dashed in (False, True) for colour in own]
    assert styles[4:] == [(colour, is_dashed) for is_dashed in (False, True) for colour in theme().series]
