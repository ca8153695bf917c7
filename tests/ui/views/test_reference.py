import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import circuit
from portwise import Network
from portwise.units import parse_complex
from ui import screen, user
from ui.cases import with_network

SERIES, SHUNT, RESISTANCE, INDUCTANCE, CAPACITANCE, REFERENCE = range(6)
Z = np.array([[60, 20], [10, 80]])


def open_matched_load(window):
    user.start(window, circuit(("load", {"z": 50})))
    return user.panel(window, "reference")


def open_two_port(window):
    user.start(window, with_network(Network.from_matrix("z", 2e9, Z, [50, 75])))
    return user.panel(window, "reference")


def test_a_series_impedance_is_added_removed_and_followed_by_a_further_step(window, session):
    tool = open_matched_load(window)
    assert screen.row_texts(tool.table, 0) == ["0 Ω", "0 mS", "∞ Ω", "∞ nH", "0 pF", "50 Ω"]
    assert not tool.again.isEnabled()

    user.type_in_cell(tool.table, 0, SERIES, "20")
    assert [user.cell_text(view.table, 0, 0) for view in (tool.before, tool.after)] == ["50 Ω", "70 Ω"]
    assert tool.meaning.text() == "Z′ = Z + diag(Z0i) changes the circuit."
    assert screen.painted_words(tool.picture) == ["Port 1", "50 Ω", "20 Ω", "Before"]

    user.choose(tool.series, True)
    assert user.cell_text(tool.after.table, 0, 0) == "30 Ω"
    assert tool.meaning.text() == "Z′ = Z − diag(Z0i) changes the circuit."
    assert screen.painted_words(tool.picture) == ["Port 1", "50 Ω", "−20 Ω", "Before"]

    user.press_button(tool, "Further step")
    user.type_in_cell(tool.table, 0, SERIES, "5")
    assert [user.cell_text(view.table, 0, 0) for view in (tool.before, tool.after)] == ["30 Ω", "35 Ω"]
    assert len(session.document.items) == 3  # the circuit and two steps


def test_an_admittance_is_added_and_remove_y0i_removes_it(window, session):
    tool = open_matched_load(window)
    user.choose(tool.form, "y")
    user.type_in_cell(tool.table, 0, SHUNT, "5 mS")
    assert user.cell_text(tool.after.table, 0, 0) == "25 mS"
    assert tool.meaning.text() == "Y′ = Y + diag(Y0i) changes the circuit."
    assert screen.painted_words(tool.picture) == ["Port 1", "50 Ω", "5 mS", "Before"]

    user.choose(tool.shunt, True)
    assert tool.shunt.currentText() == "Remove Y0i"
    assert user.cell_text(tool.after.table, 0, 0) == "15 mS"
    assert_allclose(session.network.to("y"), 0.015)
    assert tool.meaning.text() == "Y′ = Y − diag(Y0i) changes the circuit."
    assert screen.painted_words(tool.picture) == ["Port 1", "50 Ω", "−5 mS", "Before"]


def test_parallel_parts_go_across_their_own_port(window):
    tool = open_two_port(window)
    user.choose(tool.form, "y")
    for column, text in ((RESISTANCE, "100"), (INDUCTANCE, "10 nH"), (CAPACITANCE, "2 pF")):
        user.type_in_cell(tool.table, 1, column, text)
    jw = 2j * np.pi * 2e9
    y0 = 1 / 100 + jw * 2e-12 + 1 / (jw * 10e-9)
    assert screen.row_headings(tool.table) == ["P1", "P2"]
    assert screen.row_texts(tool.table, 1) == ["0 Ω", "0 mS", "100 Ω", "10 nH", "2 pF", "75 Ω"]
    assert_allclose(screen.matrix(tool.after.table, "S"), np.linalg.inv(Z) + np.diag([0, y0]), rtol=1e-3)
    port, reference, admittance, _ = screen.painted_words(tool.picture)
    assert (port, reference) == ("Port 2", "75 Ω")
    assert parse_complex(admittance, "S") == pytest.approx(y0, rel=1e-3)


def test_renormalising_changes_s_and_leaves_z(window, session):
    tool = open_matched_load(window)
    user.type_in_cell(tool.table, 0, REFERENCE, "75")
    assert (user.cell_text(tool.after.table, 0, 0), tool.every_port.text()) == ("50 Ω", "75 Ω")
    assert tool.meaning.text() == "Renormalising changes only S: the circuit and its Z stay."
    assert screen.painted_words(tool.picture) == ["Port 1", "50 Ω → 75 Ω", "Before"]
    # The chart's grid is now in 75 Ω, so the unchanged load belongs at −0.2 on it.
    assert_allclose(screen.dots(session.overlay("smith")), [-0.2])

    user.choose(tool.form, "s")
    user.choose(tool.notation, "ma")
    assert [user.cell_text(view.table, 0, 0) for view in (tool.before, tool.after)] == ["0∠0°", "0.2∠180°"]


def test_every_port_is_renormalised_in_the_chosen_waves(window):
    tool = open_two_port(window)
    assert tool.every_port.text() == ""  # the ports differ
    user.choose(tool.form, "s")
    user.type_text(tool.every_port, "30+j40")
    z0 = (30 + 40j) * np.eye(2)
    assert screen.column_texts(tool.table, REFERENCE) == ["30 + j40 Ω", "30 + j40 Ω"]
    assert_allclose(screen.matrix(tool.after.table), (Z - z0.conj()) @ np.linalg.inv(Z + z0), atol=1e-3)

    user.choose(tool.waves, "pseudo")
    assert_allclose(screen.matrix(tool.after.table), (Z - z0) @ np.linalg.inv(Z + z0), atol=1e-3)

    # A further step starts in the waves of its source.
    user.press_button(tool, "Further step")
    assert tool.waves.key == "pseudo"


def test_a_reference_that_varies_with_frequency_is_shown_at_the_marker(window):
    user.start(window, with_network(Network([1e9, 2e9], 0.5, [[60], [70]])))
    assert user.cell_text(user.panel(window, "reference").table, 0, REFERENCE) == "70 Ω"


@pytest.mark.parametrize(("form", "marked"), [("s", [False, True]), ("z", [False, False])])
def test_a_new_reference_marks_its_ports_entry_of_s_but_none_of_z(window, form, marked):
    tool = open_two_port(window)
    user.choose(tool.form, form)
    user.type_in_cell(tool.table, 1, REFERENCE, "100 Ω")
    assert [tool.after.table.cells.source(n, n).is_marked for n in (0, 1)] == marked
