from portwise.document.markers import Marker, Markers
from portwise.document.view import PlotSetting, View

MARKERS = Markers(
    (Marker(5e9), Marker(1e9, 2), Marker(3e9, 3), Marker(1e9, 4), Marker(3e9, 5)), active_number=3
)


def test_the_active_marker_moves_and_the_others_stay():
    view = View(markers=MARKERS).with_marker(2e9)
    assert (view.marker, [marker.x for marker in view.markers.all]) == (2e9, [5e9, 1e9, 2e9, 1e9, 3e9])


def test_the_other_markers_are_rising_and_each_once():
    assert View(markers=MARKERS).other_markers == (1e9, 5e9)


def test_the_active_plot_changes_only_what_is_given():
    first = PlotSetting(("mu",))
    view = View(plots=(first, PlotSetting(is_second_axis=True)), active_plot=1).with_plot(traces=("K",))
    assert view.plots == (first, PlotSetting(("K",), is_second_axis=True))


def test_the_selected_network_is_shown_first_and_once():
    assert View(selected=2, overlaid=(1, 2, 3)).shown_networks == [2, 1, 3]


def test_a_new_view_selects_no_network_that_could_exist():
    assert View().selected < 0
