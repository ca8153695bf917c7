import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from core.samples import tee
from document.circuits import circuit, with_file
from portwise import Network
from portwise.document.model import Document
from portwise.document.project import Project
from portwise.document.recipes import TypedMatrix
from portwise.ui.widgets.table import Table
from ui import screen, user
from ui.cases import view_at, with_network, with_recipe
from ui.editors.results import set_variable


def test_a_pad_shows_how_passive_it_is(window):
    user.start(window, circuit(("attenuator", {"loss": 20})))
    assert user.panel(window, "matrix").properties[2].text() == "✓ Passive   σmax(S) − 1 = −0.9"


def test_a_measured_series_part_has_its_arms_and_a_remark_on_z(window):
    measured = tee(-0.47j, 3e9, -0.47j)
    user.start(window, Project(with_file(measured), view_at(1e3, selected=1)))
    matrix = user.panel(window, "matrix")
    assert matrix.circuits["z"].arms == ["338.6 µF", "3 GΩ ?", "338.6 µF"]
    assert matrix.cards["z"].reason.text().startswith("Z rests on the data's last digits")
    assert matrix.cards["y"].reason.isHidden()
    assert "last digits" in user.panel(window, "reference").before.reason.text()


def test_a_models_large_z_needs_no_remark(window):
    user.start(window, circuit("series_r", ("shunt_r", {"resistance": 3e9})))
    matrix = user.panel(window, "matrix")
    assert (matrix.circuits["z"].arms, matrix.cards["z"].reason.text()) == (["50 Ω", "3 GΩ", "short"], "")


def test_an_entry_is_typed_in_its_own_row_and_column(window, session):
    user.start(window, circuit("tee", z0=75))
    matrix = user.panel(window, "matrix")
    user.type_in_cell(matrix.cards["z"].table, 1, 0, "7j")
    assert_allclose(session.at_marker.to("z")[0], [[130, 120], [7j, 130]])
    assert (session.at_marker.z0[0].tolist(), user.cell_text(matrix.cards["z"].table, 1, 0)) == (
        [75, 50],
        "j7 Ω",
    )


def test_a_new_reference_keeps_the_typed_form_and_a_new_port_is_matched(window, session):
    user.start(window, circuit(("load", {"z": 150})))
    matrix = user.panel(window, "matrix")
    user.type_in_cell(matrix.cards["y"].table, 0, 0, "10m")
    user.type_text(matrix.port_count, "2")
    user.type_text(matrix.z0, "100")
    assert_allclose(session.at_marker.s[0], np.diag([0, -1 / 3]), atol=1e-12)


def test_a_form_that_does_not_exist_can_be_begun(window, session):
    user.start(window, circuit("series_r"))
    user.press_button(user.panel(window, "matrix").cards["z"], "Type one")
    assert_allclose(session.at_marker.to("z")[0], 50 * np.eye(2))


def test_each_form_is_headed_by_its_equation(window):
    user.start(window, circuit("tee"))
    cards = user.panel(window, "matrix").cards
    equations = [cards[kind].equation.text() for kind in ("y", "abcd", "t")]
    assert equations == ["I = Y V", "[V1; I1] = F [V2; −I2]", "[b1; a1] = T [a2; b2]"]


def open_typed(window, *fields):
    user.start(window, with_recipe(TypedMatrix(*fields)))
    return user.panel(window, "matrix")


def shown_properties(matrix):
    return [label.text().split("   ")[0] for label in matrix.properties if label.isVisible()]


def test_typing_in_a_file_makes_one_copy_on_its_band_and_then_edits_that(window, session):
    user.start(window, with_network(Network([18e9, 20e9, 22e9], np.diag([0.1, 0.2]), [75, 25]), 20e9))
    matrix = user.panel(window, "matrix")
    assert matrix.caption.text() == "Part at 20 GHz. Typing in a cell makes a copy."
    assert matrix.z0.text() == "75 Ω, 25 Ω"
    user.type_in_cell(matrix.cards["s"].table, 0, 1, "0.3")
    user.type_in_cell(matrix.cards["s"].table, 1, 0, "0.4")
    assert [item.name for item in session.document.items] == ["Part", "Part @ 20 GHz"]
    assert matrix.caption.text() == "Part @ 20 GHz: typed, the same at every frequency."
    assert_allclose(session.network.f, [18e9, 20e9, 22e9])
    assert_allclose(session.at_marker.s[0], [[0.1, 0.3], [0.4, 0.2]])


def test_a_typed_matrix_with_no_s_still_shows_its_entries_and_reference(window):
    matrix = open_typed(window, "z", ((-75 + 0j, 0j), (0j, 20 + 0j)), (75 + 0j,))  # Z + Z0 is singular
    assert (matrix.port_count.text(), matrix.z0.text(), shown_properties(matrix)) == ("2", "75 Ω", [])
    assert_allclose(screen.matrix(matrix.cards["z"].table, "Ω"), np.diag([-75, 20]))


def test_a_cell_of_the_typed_form_follows_its_formula_and_the_other_forms_show_numbers(window):
    matrix = open_typed(window, "z", ((50 + 0j,),))
    set_variable(window, "R", "10 Ω")
    user.type_in_cell(matrix.cards["z"].table, 0, 0, "2*R")
    set_variable(window, "R", "100 Ω")
    shown = [user.cell_text(matrix.cards[kind].table, 0, 0) for kind in "zy"]
    assert shown == ["2*R = 200 Ω", "5 mS"]


def test_a_missing_form_and_a_missing_network_each_give_their_reason(window):
    user.start(window, circuit("series_r"))
    assert user.panel(window, "matrix").cards["z"].reason.text().startswith("Z doesn't exist")
    user.start(window, Document())
    assert user.panel(window, "matrix").cards["z"].reason.text().startswith("There is no network.")


def test_a_one_port_shows_none_of_a_two_ports_forms(window):
    matrix = open_typed(window, "s", ((0j, 0j), (2 + 0j, 0j)))
    assert "✗ Passive" in shown_properties(matrix)
    assert matrix.cards["abcd"].isVisible()
    user.type_text(matrix.port_count, "1")
    assert "✓ Passive" in shown_properties(matrix)
    assert not any(each.isVisible() for each in (matrix.cards["abcd"], *matrix.circuits.values()))


def test_the_mixed_form_starts_as_a_typed_matrix_has_it_and_takes_other_drives(window):
    user.start(window, circuit(("load", {"z": 50})))
    user.panel(window, "matrix")
    matrix = open_typed(window, "mixed:IV", ((10 + 0j, 0j), (0j, 0.5 + 0j)))
    assert matrix.drives.text() == "I V"
    user.type_text(matrix.drives, "V I")
    assert [user.cell_text(matrix.mixed.table, n, n) for n in (0, 1)] == ["100 mS", "2 Ω"]


@pytest.mark.parametrize("text", ["I", "I x"])
def test_the_mixed_form_needs_a_drive_for_each_port(window, text):
    user.start(window, circuit("tee"))
    drives = user.panel(window, "matrix").drives
    user.type_text(drives, text)
    assert drives.problem == "Type one of a, I or V for each of the 2 ports."


def test_no_table_is_painted_outside_its_place_when_the_ports_changed_out_of_sight(window, monkeypatch):
    paint, spills = Table.paintEvent, []

    def watched(table, event):
        spills.append(not event.region().subtracted(table.viewport().visibleRegion()).isEmpty())
        paint(table, event)

    monkeypatch.setattr(Table, "paintEvent", watched)
    for ports in (4, 1, 2):
        user.start(window, with_network(Network(1e9, np.full((1, ports, ports), 0.1 + 0.05j))))
        user.panel(window, "response")
        window.workspace.show_panel("matrix")
        QApplication.sendEvent(window, QEvent(QEvent.Type.UpdateRequest))  # before any timer
        user.panel(window, "response")
    assert spills
    assert not any(spills)


def test_a_hybrids_short_entries_need_no_scrolling_and_long_ones_are_not_cut(window):
    for entry, scrolls in ((0.25j, False), (-0.0001234 - 0.0001234j, True)):
        user.start(window, with_network(Network(1e9, np.full((1, 5, 5), entry))))
        table = user.panel(window, "matrix").cards["s"].table
        assert table.horizontalScrollBar().isVisible() == scrolls
        assert table.columnWidth(0) > table.fontMetrics().horizontalAdvance(user.cell_text(table, 0, 0)) + 6


def test_while_the_result_trails_a_new_port_no_form_shows_the_old_network(window, session):
    matrix = open_typed(window, "z", ((50 + 0j,),))
    session.set_recipe(1, TypedMatrix("z", ((50 + 0j, 0j), (0j, 25 + 0j))), None)
    matrix.refresh()
    assert shown_properties(matrix) == []
    user.wait(window)
    assert_allclose(screen.matrix(matrix.cards["y"].table, "S"), np.diag([1 / 50, 1 / 25]))
