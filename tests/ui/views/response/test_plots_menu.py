import pytest
from PySide6.QtWidgets import QApplication

from document.circuits import CIRCUIT, circuit
from portwise.document.view import PlotSetting, Stepping
from ui import user
from ui.cases import plotting

COIL = circuit("series_l")


def entries(response, submenu=None):
    """Whether each is ticked, by its text."""
    user.click(response.plots_menu)
    menu = QApplication.activePopupWidget()
    inner = next((action.menu() for action in menu.actions() if action.text() == submenu), menu)
    found = {action.text(): action.isChecked() for action in inner.actions()}
    menu.close()
    user.wait(response)
    return found


@pytest.mark.parametrize(
    ("shown", "entry", "added"),
    [
        ("abs(Y21)", "Phase", "phase(Y21)"),
        ("db(S21)+1", "Phase", "phase(S11)"),
        ("abs(Zseries)", "Inductance", "L(Zseries)"),
    ],
)
def test_a_new_plot_shows_another_quantity_of_what_the_active_one_shows(window, session, shown, entry, added):
    user.pick(user.response_for(window, COIL, plotting(shown)).plots_menu, "Add a plot below", entry)
    assert [plot.traces[0] for plot in session.view.plots] == [shown, added]


def test_a_polar_plot_can_be_added_below_but_not_on_a_second_axis(window):
    response = user.response_for(window, COIL, plotting("db(S21)"))
    below, beside = (
        set(entries(response, title)) for title in ("Add a plot below", "Add on a second y axis")
    )
    (only_below,) = below - beside
    assert "polar" in only_below.lower()


def test_a_second_axis_of_another_frame_leaves_the_active_plot_free_to_take_one(window):
    second = PlotSetting(("phase(S21)",), is_second_axis=True)
    response = user.response_for(window, COIL, plotting("db(S21)", second, "db(S11)", active_plot=2))
    assert user.menu_entries(response.plots_menu)["Add on a second y axis"]
    assert [text[:11] for text, is_ticked in entries(response).items() if is_ticked] == ["Edit plot 3"]


@pytest.mark.parametrize(("curves", "is_offered"), [(0, False), (3, True)])
def test_a_family_can_take_a_second_axis_but_a_plot_against_a_value_cannot(window, curves, is_offered):
    stepping = Stepping(CIRCUIT, 1, "inductance", "H", 1e-9, 3e-9, curves=curves)
    response = user.response_for(window, COIL, plotting(PlotSetting(("db(S21)",), stepping=stepping)))
    assert user.menu_entries(response.plots_menu)["Add on a second y axis"] == is_offered
    assert response.stepping.curves.isVisible() == bool(curves)
