import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel

from portwise.document import edits
from portwise.document.model import Sweep
from portwise.models.stripline.geometry import Strip
from portwise.ui.plots.marks import Rule
from portwise.ui.plots.plot import Plot
from portwise.ui.state import computation
from portwise.ui.widgets.equivalent import Sketch
from portwise.ui.widgets.table import Table
from ui import screen, user
from ui.editors.results import open_all
from ui.structures import CENTRED_S11, CENTRED_S21, CENTRED_STEP, FLUSH_STEP, open_stripline, stripline


def turn_to(window, title):
    tabs = user.panel(window, "modes").tabs
    bar = tabs.tabBar()
    titles = [bar.tabText(index) for index in range(bar.count())]
    user.click(bar, bar.tabRect(titles.index(title)).center())
    return tabs.currentWidget()


def test_the_pages_follow_the_marker_the_sweep_and_the_settings(window, session):
    tool = open_stripline(window)
    plotted = screen.curves(turn_to(window, "Convergence").plot.marks)
    assert_allclose(plotted["(P, Q) = (3, 12)"].real, [6e9, 15e9])

    page = turn_to(window, "Modal S")
    assert_allclose(screen.column_values(page.table, 0), [CENTRED_S11, CENTRED_S21], atol=1e-4)
    session.move_marker(15e9)
    user.wait(window)
    assert screen.cell_value(page.table, 0, 0) == pytest.approx(-0.44243 + 0.47674j, abs=1e-4)

    page = turn_to(window, "Equivalent circuit")
    assert screen.row_texts(page.modes, 1)[::3] == ["11.58 GHz", "propagating"]
    user.type_text(tool.form.controls["er"], "1")
    assert screen.row_texts(page.modes, 1)[::3] == ["18.74 GHz", "evanescent"]  # c/2W


def test_incident_waves_come_from_either_end(window):
    open_stripline(window, modes=0)
    waves = user.panel(window, "modes").waves
    page = turn_to(window, "Aperture")

    def voltage_at_step():
        return screen.height_at(screen.curves(page.voltage.marks)["|V|, left side"], 4e-3)

    # The plain junction passes on 0.4 of a wave from the narrow side, and 1.6 of one from the wide side.
    assert voltage_at_step() == pytest.approx(0.4)
    user.type_in_cell(waves, 1, 0, "2")
    assert screen.column_texts(waves, 0) == ["1 V", "2 V"]
    assert voltage_at_step() == pytest.approx(0.4 + 2 * 1.6)

    user.type_in_cell(waves, 0, 3, "1")
    assert page.voltage.message == "Mode 3 isn't among those kept at that end."
    user.type_in_cell(waves, 0, 3, "0")
    assert (page.voltage.message, voltage_at_step()) == ("", pytest.approx(3.6))


TITLES = ["Fields", "Convergence", "Equivalent circuit", "Aperture", "Modal S"]
APART = (Strip(2e-3, 0.0, 0.0), Strip(2e-3, 5e-3, 0.0))


def open_pair(window, second):
    open_all(window, stripline(CENTRED_STEP, 0), second, marker=6e9, sweep=Sweep("linear", 6e9, 15e9, 2))
    return user.panel(window, "modes")


def shown_on(page):
    """Everything on a page that comes from a result."""
    marks = [mark for plot in page.findChildren(Plot) for mark in plot.marks if not isinstance(mark, Rule)]
    tables = [table for table in page.findChildren(Table) if table.accessibleName() != "Incident waves"]
    rows = [row for table in tables for row in screen.row_headings(table)]
    pictures = [each for each in page.findChildren(Sketch) if screen.painted_words(each)]
    texts = [label.text() for label in page.findChildren(QLabel) if "differ by" in label.text()]
    maps = [
        plot for plot in page.findChildren(Plot) if hasattr(plot, "image") and plot.image.image is not None
    ]
    return marks + rows + pictures + texts + maps


def test_nothing_moves_when_the_tab_changes(window):
    editor = open_stripline(window)
    view = user.panel(window, "modes")
    bar = view.tabs.tabBar()

    def places():
        widgets = (editor, editor.plan, view, bar, view.tabs.currentWidget(), *window.workspace.tabs.values())
        tabs = [bar.tabRect(index) for index in range(bar.count())]
        return [(each.mapTo(window, QPoint()), each.size()) for each in widgets], tabs, window.size()

    before = places()
    for title in [*TITLES[1:], TITLES[0]]:
        page = turn_to(window, title)
        assert places() == before, title
        assert page.minimumSizeHint().boundedTo(page.size()) == page.minimumSizeHint(), title
        assert view.waves.isVisible() == (title in ("Fields", "Aperture"))


def test_each_stripline_keeps_its_own_incident_waves(window):
    view = open_pair(window, stripline(CENTRED_STEP, 0))
    page = turn_to(window, "Aperture")
    user.type_in_cell(view.waves, 0, 0, "3")
    for row, volts in ((1, 1), (0, 3)):
        user.select_network(window, row)
        assert screen.cell_value(view.waves, 0, 0, "V") == volts
        at_step = screen.height_at(screen.curves(page.voltage.marks)["|V|, left side"], 4e-3)
        assert at_step == pytest.approx(0.4 * volts)


def test_a_bad_paste_among_the_waves_is_explained(window):
    open_stripline(window)
    waves = user.panel(window, "modes").waves
    user.click(waves, user.cell_centre(waves, 0, 0))
    user.paste(waves, "3 nH")
    assert "not a value in V" in window.message.label.text()


@pytest.mark.parametrize("title", TITLES)
def test_a_stripline_that_cannot_be_solved_shows_nothing_of_another(window, title):
    open_pair(window, stripline(APART))
    page = turn_to(window, title)
    assert shown_on(page)
    user.select_network(window, 1)
    assert page.message not in ("", "Computing…")
    assert shown_on(page) == []


@pytest.mark.parametrize("title", TITLES[:3])
def test_while_a_page_is_computed_only_the_same_striplines_last_result_stays(
    window, session, monkeypatch, title
):
    open_pair(window, stripline(FLUSH_STEP))
    page = turn_to(window, title)
    monkeypatch.setattr(computation, "PATIENCE", 0)  # all of the panel's work goes to the background
    session.set_recipe(1, stripline(CENTRED_STEP, 4), None)
    session.flush()
    assert page.message == "Computing…"
    assert shown_on(page)

    user.wait(window)
    session.select(2)
    session.flush()
    assert (page.message, shown_on(page)) == ("Computing…", [])
    user.wait(window)
    assert shown_on(page)


def test_the_table_of_modes_is_whole_on_a_small_screen(window):
    open_stripline(window)
    modes = turn_to(window, "Equivalent circuit").modes
    assert modes.horizontalScrollBar().maximum() == 0
    assert all(modes.columnWidth(column) >= modes.sizeHintForColumn(column) for column in range(4))


def test_convergence_follows_a_new_sweep(window, session):
    open_stripline(window)
    page = turn_to(window, "Convergence")
    session.edit("Sweep", edits.set_sweep(session.document, 1, stop=9e9))
    user.wait(window)
    assert_allclose(screen.curves(page.plot.marks)["(P, Q) = (3, 12)"].real, [6e9, 9e9])


def test_a_wave_can_arrive_in_any_mode_up_to_the_sixtieth(window):
    open_stripline(window)
    turn_to(window, "Aperture")
    headings = screen.column_headings(user.panel(window, "modes").waves)
    assert headings == ["TEM", *(f"Mode {order}" for order in range(1, 61))]
