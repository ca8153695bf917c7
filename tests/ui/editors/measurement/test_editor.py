import numpy as np
import pytest
from msgspec.structs import replace
from numpy.testing import assert_allclose

import portwise
from document.circuits import CIRCUIT, circuit, with_networks
from portwise import Network
from portwise.document import edits
from portwise.document.measurement import Measurement, Reading
from portwise.document.model import Document
from portwise.document.project import Project
from portwise.document.recipes import NecDeck
from ui import screen, user
from ui.cases import (
    CENTRE,
    LIGHT_SPEED,
    RADIUS,
    S11,
    S21,
    S22,
    input_reflection,
    measurement,
    sliding_short,
    view_at,
    with_recipe,
)
from ui.editors.results import open_all, set_variable


def open_measurement(window, recipe):
    user.start(window, with_recipe(recipe))
    return window.workspace.editor


def chart_of(window):
    return user.panel(window, "construction").chart


def test_readings_are_pasted_and_a_stray_one_is_clicked_away(window, session):
    tool = user.simulated_measurement(window)
    user.choose(tool.setup.controls["guide"], "typed")
    user.type_text(tool.setup.controls["wavelength"], "16 mm")
    rows = [
        "x (mm)\tre\tim",
        "0\t0.140993\t-0.078304",
        "1\t-0.094862\t-0.033493",
        "3\t0.400384\t0.782741",
        "6\t-0.7\t-0.5",
    ]
    user.paste(tool.table, "\n".join(rows))
    assert abs(session.at_marker.s[0, 0, 0] - S11) > 0.05
    assert screen.column_headings(tool.results) == ["Fit", "Standard error"]

    user.click(chart_of(window), chart_of(window).position_of(0.7 - 0.5j))  # beside every reading
    user.click(chart_of(window), chart_of(window).position_of(-0.7 - 0.5j))
    assert_allclose(session.at_marker.s[0], [[S11, S21], [S21, S22]], atol=1e-5)
    assert screen.column_texts(tool.results, 0) == ["0.3∠40°", "0.5∠−70°", "0.36∠50°", "0.6∠25°"]
    circle, *residuals = screen.lines(chart_of(window).marks)
    assert_allclose(abs(circle - CENTRE), RADIUS, atol=1e-4)
    assert_allclose(residuals[3], [-0.7 - 0.5j, 0.396858 + 0.015968j], atol=1e-4)
    assert_allclose(
        screen.dots(chart_of(window).marks), input_reflection(sliding_short([0, 1, 3])), atol=1e-5
    )
    assert_allclose(screen.dots(chart_of(window).marks, "cross"), [-0.7 - 0.5j])
    assert_allclose(screen.dots(chart_of(window).marks, "diamond"), [S11], atol=1e-5)
    assert screen.labels(chart_of(window).marks)["4"] == -0.7 - 0.5j

    user.press_button(tool, "Flip the sign of S21")
    assert user.cell_text(tool.results, 3, 0) == "0.6∠−155°"

    user.type_in_cell(tool.table, 2, 1, "8 mm")
    assert "λ/2 apart" in chart_of(window).message
    assert screen.column_texts(tool.results, 0) == ["—"] * 4


def test_standard_errors_are_those_of_linear_least_squares(window):
    # With S22 = 0 and even steps, an error that goes as Γ⁴ can't be fitted, and so is all residual.
    loads = sliding_short(range(8))
    w = 0.1 + 0.5 * loads + 0.01 * loads**4
    readings = tuple(Reading(x / 1000, complex(w[x])) for x in range(8))
    tool = open_measurement(window, replace(measurement(), readings=readings))
    error = np.sqrt(8 * 0.01**2 / (8 - 3) / 8)
    shown = [screen.cell_value(tool.results, row, 1) for row in range(3)]
    assert_allclose(shown, [error, error / 0.5, error], rtol=0.02)


def test_slotted_line_readings_follow_the_wavelength(window, session):
    tool = user.simulated_measurement(window)
    user.choose(tool.pasted_as, "slotted")
    user.paste(tool.table, "0;3;0\n5;3;15\n10;3;10\n")
    user.choose(tool.setup.controls["guide"], "typed")
    user.type_text(tool.setup.controls["wavelength"], "40 mm")
    assert_allclose([session.at_marker.s[0, 0, 0], session.at_marker.s[0, 1, 0] ** 2], [0, 0.5], atol=1e-12)


def test_dropped_files_become_readings_at_the_positions_in_their_names(window, session, tmp_path):
    tool, f = open_measurement(window, measurement()), np.linspace(1.5e9, 2.5e9, 11)
    positions = {"flush.s1p": 0, "short 12p5mm.s1p": 0.0125, "short 30_mm.s1p": 0.03, "41.5mm.s1p": 0.0415}
    s11 = 0.1 * f / 1e9
    for name, x in positions.items():
        portwise.write(Network(f, s11 - 0.25 * np.exp(-4j * np.pi * f * x / LIGHT_SPEED)), tmp_path / name)
    paths = [tmp_path / name for name in positions]
    user.drop(tool, paths[:3])
    user.drop(tool, paths[3:])
    assert screen.column_texts(tool.table, 1) == ["0 mm", "12.5 mm", "30 mm", "41.5 mm"]
    assert screen.row_headings(tool.table)[0].startswith("1 flush")
    assert_allclose(session.network.s, [[[value, 0.5], [0.5, 0]] for value in s11], atol=1e-9)

    # The results are those at the marker, whose frequency takes the typed one's place.
    session.move_marker(2.5e9)
    user.wait(window)
    assert screen.cell_value(tool.results, 0, 0) == pytest.approx(0.25)
    assert (tool.setup.controls["f"].text(), tool.setup.controls["f"].isEnabled()) == ("2.5 GHz", False)

    assert not tool.table.has_blank_row  # a typed reading can't join files


def test_s21_from_files_is_the_one_at_the_marker(window, tmp_path):
    tool, f = open_measurement(window, Measurement()), np.array([1e9, 2e9])
    paths = [tmp_path / f"{x}mm.s1p" for x in (0, 20, 50)]
    for path, x in zip(paths, (0, 0.02, 0.05), strict=True):
        portwise.write(Network(f, -np.array([0.81, 0.25]) * np.exp(-4j * np.pi * f * x / LIGHT_SPEED)), path)
    user.drop(tool, paths)
    assert screen.cell_value(tool.results, 3, 0) == pytest.approx(0.5)


def test_a_reading_whose_network_has_no_value_gives_the_reason_and_no_fit(window):
    document = edits.add_item(Document(), "Deck", NecDeck("CE"))
    user.start(window, edits.add_item(document, "Readings", Measurement((Reading(network=1),))))
    user.select_network(window, 1)
    tool = window.workspace.editor
    assert chart_of(window).message == "The deck has not been run yet."
    assert screen.column_texts(tool.results, 0) == ["—"] * 4


def test_rows_are_read_from_a_csv_added_removed_and_cleared(window, write):
    tool = open_measurement(window, measurement())
    user.drop(tool, [write("readings.CSV", "1,0.1,0.2\n3,0.3,-0.4\n6,0.5,0\n")])
    assert tool.recipe.readings == (
        Reading(0.001, 0.1 + 0.2j),
        Reading(0.003, 0.3 - 0.4j),
        Reading(0.006, 0.5),
    )

    user.type_in_cell(tool.table, 3, 3, "0.1")
    assert screen.column_texts(tool.table, 1) == ["1 mm", "3 mm", "6 mm", "9 mm"]
    user.press_button(tool, "Remove")
    assert screen.column_texts(tool.table, 1) == ["1 mm", "3 mm", "6 mm"]
    user.click(tool.table, user.cell_centre(tool.table, 0, 1))
    user.press_button(tool, "Remove")
    assert screen.column_texts(tool.table, 1) == ["3 mm", "6 mm"]

    user.press_button(tool, "Clear")
    for _ in range(3):
        user.type_on("0.1")
    assert screen.column_texts(tool.table, 1) == ["0λ", "0.0625λ", "0.125λ"]


def test_a_simulation_shows_its_truth_until_a_reading_is_typed_over(window):
    user.start(window, circuit(("series_r", {"resistance": 25}), ("load", {"z": 10})))
    tool = user.simulated_measurement(window)
    assert screen.column_texts(tool.results, 2) == ["0.3∠40°", "0.5∠−70°", "0.36∠50°", ""]
    assert_allclose(screen.dots(chart_of(window).marks, "ring"), [S11])
    assert (tool.recipe.f, tool.truth_source.count()) == (2e9, 2)  # the sample, and the circuit

    first = tool.recipe.readings
    user.press_button(tool, "Simulate a measurement")
    assert tool.recipe.readings != first  # new noise
    assert user.cell_text(tool.results, 0, 2) == "0.3∠40°"

    user.choose(tool.truth_source, CIRCUIT)
    user.type_text(tool.simulation.controls["count"], "5")
    user.type_text(tool.simulation.controls["noise"], "0")
    user.type_text(tool.setup.controls["short_magnitude"], "0.9")
    user.press_button(tool, "Simulate a measurement")
    assert_allclose(screen.column_values(tool.results, 0), [0.2, 0.2, 0.64, 0.8], atol=1e-9)
    assert_allclose(abs(screen.column_values(tool.table, 2)), [0.9] * 5)

    user.click(chart_of(window), chart_of(window).position_of(tool.recipe.readings[0].reflection))
    assert tool.recipe.readings[0].excluded
    assert_allclose(tool.recipe.truth, [0.2, 0.2, 0.64])
    user.type_in_cell(tool.table, 1, 3, "0.5")
    assert tool.recipe.truth is None


def test_formulas_stay_with_their_readings_when_several_are_removed(window, session):
    tool = open_measurement(window, measurement(range(5)))
    set_variable(window, "dx", "1 mm")
    user.type_text(tool.setup.controls["wavelength"], "16*dx")
    for row in range(5):
        user.type_in_cell(tool.table, row, 1, f"{row}*dx")
    steps = session.undo_stack.count()
    user.click(tool.table, user.cell_centre(tool.table, 1, 1))
    selection = tool.table.selectionModel()
    selection.select(tool.table.model().index(3, 1), selection.SelectionFlag.Select)
    user.press_button(tool, "Remove")
    assert session.undo_stack.count() == steps + 1

    # Positions and wavelength grow together, so the loads and the fit are the same.
    set_variable(window, "dx", "2 mm")
    assert screen.column_texts(tool.table, 1) == ["0*dx = 0 mm", "2*dx = 4 mm", "4*dx = 8 mm"]
    assert_allclose(session.at_marker.s[0], [[S11, S21], [S21, S22]])


def test_removing_from_no_readings_changes_nothing(window, session):
    tool = open_measurement(window, Measurement())
    user.type_text(tool.setup.controls["wavelength"], "guide = 16 mm")
    before = session.document
    user.press_button(tool, "Remove")
    assert session.document is before


def test_each_measurement_shows_its_own_readings_and_fit(window):
    tool = open_all(window, replace(measurement(), truth=(S11, S22, S21**2)), measurement([0, 3], rho=0.8))
    assert screen.column_headings(tool.results)[-1] == "Truth"
    user.select_network(window, 1)
    assert screen.column_texts(tool.table, 1) == ["0 mm", "3 mm"]
    assert tool.setup.controls["short_magnitude"].text() == "0.8"
    assert screen.column_headings(tool.results) == ["Fit", "Standard error"]
    assert screen.column_texts(tool.results, 0) == ["—"] * 4


def test_a_simulation_is_offered_every_other_two_port_and_circuit(window):
    networks = with_networks(Network(2e9, 0.5), Network(2e9, np.eye(2)), measurement())
    user.start(window, Project(circuit(("load", {"z": 50}), start=networks), view_at(2e9, selected=3)))
    offered = window.workspace.editor.truth_source
    assert [offered.itemText(n) for n in range(offered.count())] == ["A sample two-port", "Circuit", "B"]
