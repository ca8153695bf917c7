import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtWidgets import QPushButton

from document.circuits import CIRCUIT, circuit
from portwise import Network
from ui import screen, user
from ui.cases import with_network
from working.reading import last, sentences


@pytest.fixture
def tool(window):
    user.start(window, circuit(("series_r", {"resistance": 100}), ("load", {"z": 200})))
    return user.panel(window, "match")


def rows(tool):
    return [[user.cell_text(tool.table, row, n) for n in (0, 1)] for row in range(len(tool.table.cells.rows))]


def test_a_quarter_wave_in_place_of_the_blocks(session, tool):
    assert tool.caption.text() == "From a source of 50 Ω to Circuit, which is 300 Ω at 2 GHz."
    user.choose(tool.replaces, True)
    user.choose(tool.family, "quarter")
    edge = np.arccos(10**-0.5 / np.sqrt(0.9) * 2 * np.sqrt(50 * 200) / 150)
    assert rows(tool) == [["Quarter-wave\nLine 100 Ω 90° = 0.25λ", f"{2 * (2 - 4 * edge / np.pi):.3g} GHz"]]
    user.double_click(tool.table, user.cell_centre(tool.table, 0, 0))
    assert [block.kind for block in session.cascade.blocks] == ["line"]


def test_an_even_chebyshev_with_a_large_ripple_has_no_bandwidth(tool):
    user.choose(tool.family, "chebyshev")
    user.type_text(tool.form.controls["sections"], "2")
    user.type_text(tool.form.controls["bandwidth"], "120")
    user.click(tool.table, user.cell_centre(tool.table, 0, 0))
    assert (rows(tool)[0][1], tool.details.text()[-10:]) == ("not reached", "or 7.0 dB)")


def test_the_chosen_row_is_the_one_inserted(session, tool):
    user.choose(tool.family, "l")
    user.click(tool.table, user.cell_centre(tool.table, 1, 0))
    user.press_button(tool, "Insert")
    assert [block.kind for block in session.cascade.blocks] == ["series_c", "shunt_l", "series_r"]
    assert "already matched" in tool.caption.text()


def add_match(tool, row):
    user.click(tool.table, user.cell_centre(tool.table, row, 0))
    user.press_button(tool, "Add as a new circuit")


@pytest.mark.parametrize(("port", "z0", "load"), [(0, 75, "196.8 Ω"), (1, 25, "98.55 Ω")])
def test_a_files_port_becomes_the_load_of_a_new_circuit_on_its_band_and_reference(
    window, session, port, z0, load
):
    """Z11 − Z12·Z21/(Z22 + 25 Ω) at port 1, and Z22 − Z12·Z21/(Z11 + 75 Ω) at port 2."""
    f = np.array([18e9, 19e9, 20e9, 22e9])
    user.start(
        window,
        with_network(
            Network.from_matrix("z", f, [[200, 20, 0], [20, 100, 0], [0, 0, 9]], [75, 25, 50]), 20e9
        ),
    )
    original = session.item
    tool = user.panel(window, "match")
    user.choose(tool.port, port)
    assert tool.caption.text() == f"From a source of {z0} Ω to Part, which is {load} at 20 GHz."
    assert (tool.insert.isVisible(), tool.replaces.isVisible()) == (False, False)

    user.double_click(tool.table, user.cell_centre(tool.table, 0, 0))
    assert (session.item.name, session.document.items[0]) == ("Part, matched", original)
    assert (session.cascade.end.values["network"], session.cascade.end.values["port"]) == (1, port + 1)
    assert (session.network.f.tolist(), session.network.z0[0].tolist()) == (f.tolist(), [z0])
    assert_allclose(session.at_marker.to("z")[0], [[z0]])
    assert (session.view.port, session.undo_stack.count()) == (0, 1)


def test_adding_as_a_new_circuit_leaves_the_original(session, tool):
    original = session.item
    assert tool.port.isHidden()
    add_match(tool, 0)
    assert (session.document[CIRCUIT], len(session.document.items)) == (original, 2)
    assert (session.item.sweep, session.cascade.blocks[-1].kind) == (original.sweep, "series_r")
    assert_allclose(session.at_marker.to("z")[0], [[50]])


def test_two_matches_of_one_file_are_overlaid_and_told_apart(window, session):
    user.start(window, with_network(Network([1e9, 2e9, 3e9], 0.5)))
    tool = user.panel(window, "match")
    for row in (0, 1):
        user.select_network(window, 0)
        add_match(tool, row)
    session.look(overlaid=(2,))
    chart = user.panel(window, "smith").chart
    first, second = screen.curves(chart.marks).values()
    assert screen.painted_words(chart) == ["Part, matched  S11, 50 Ω", "Part, matched (2)  S11, 50 Ω"]
    assert_allclose([first[1], second[1]], 0, atol=1e-9)
    assert abs(first[0] - second[0]) > 0.1


def test_the_preview_is_the_response_that_inserting_gives(window, session, tool):
    user.choose(tool.replaces, True)
    user.choose(tool.family, "quarter")
    user.click(tool.table, user.cell_centre(tool.table, 0, 0))
    curves = screen.curves(user.panel(window, "response").plot.marks)
    (preview,) = (points for name, points in curves.items() if name.startswith("Preview"))
    tangent = np.tan(np.pi / 2 * preview.real / 2e9)
    z = 100 * (200 + 100j * tangent) / (100 + 200j * tangent)
    assert_allclose(10 ** (preview.imag / 20), np.maximum(abs((z - 50) / (z + 50)), 0.01))
    assert (preview.real.min(), preview.real.max()) == pytest.approx((1e9, 3e9), rel=0.02)


def test_the_first_row_is_chosen_to_begin_with_and_a_choice_outlasts_a_new_frequency(session, tool):
    assert (tool.chosen is tool.matches[0], tool.as_new.isEnabled()) == (True, True)
    user.click(tool.table, user.cell_centre(tool.table, 1, 0))
    user.type_text(tool.frequency, "0.9G")  # at "0" there is no solution at all
    assert (session.view.marker, tool.chosen is tool.matches[1]) == (0.9e9, True)


def test_a_row_holds_a_line_of_text_for_each_line_and_at_most_three_of_them(tool):
    user.choose(tool.family, "binomial")
    assert [line.count("Line") for line in rows(tool)[0][0].splitlines()] == [0, 1, 1, 1]
    user.type_text(tool.form.controls["sections"], "5")
    assert (rows(tool)[0][0].count("Line"), tool.details.text().count("Line")) == (3, 5)


def test_another_match_goes_back_to_the_loads_port_and_keeps_the_first_in_view(window, session):
    user.start(window, with_network(Network([1e9, 3e9], np.diag([0, 0.5, 0]))))
    tool = user.panel(window, "match")
    user.choose(tool.port, 1)
    assert tool.again.isHidden()
    add_match(tool, 0)
    assert window.focusWidget() is tool.table
    user.click(tool.again)
    assert (session.view.selected, session.view.overlaid, "150 Ω" in tool.caption.text()) == (1, (2,), True)


def test_a_band_that_runs_past_the_data_is_at_least_as_wide_as_that(window):
    user.start(window, with_network(Network([1.9e9, 2e9, 2.1e9], np.diag([0.2, 0.2, 0.2]))))
    tool = user.panel(window, "match")
    user.choose(tool.family, "quarter")
    assert rows(tool) == [[f"Quarter-wave\nLine {np.sqrt(50 * 75):.4g} Ω 90° = 0.25λ", "≥ 200 MHz"]]
    assert [tool.port.itemText(n) for n in range(tool.port.count())] == ["Port 1", "Port 2", "Port 3"]


def test_a_circuit_that_ends_in_port_2_is_still_matched_at_port_1(window, session):
    user.start(window, circuit(("series_r", {"resistance": 100}), ("shunt_r", {"resistance": 50})))
    session.look(port=1)
    tool = user.panel(window, "match")
    assert (tool.port.isHidden(), "which is 125 Ω" in tool.caption.text()) == (True, True)


def test_the_chart_previews_the_reflection_over_the_sweep_and_only_the_new_arcs(session, tool):
    user.choose(tool.family, "binomial")
    user.type_text(tool.form.controls["sections"], "2")
    marks = session.overlay("smith")
    lines = 50 * 6 ** np.array([0.75, 0.25])  # from the 300 Ω toward the source
    ends = np.array([300, lines[0] ** 2 / 300, 50])
    ends = (ends - 50) / (ends + 50)
    assert_allclose([arc[[0, -1]] for arc in screen.lines(marks)], [ends[:2], ends[1:]], atol=1e-6)

    z = 300
    tangent = np.tan(np.pi / 2 * np.array([1e9, 3e9]) / 2e9)  # at the sweep's ends
    for z0 in lines:
        z = z0 * (z + 1j * z0 * tangent) / (z0 + 1j * z * tangent)
    assert_allclose(screen.curves(marks)["Preview"][[0, -1]], (z - 50) / (z + 50), atol=0.02)


def test_a_shorter_list_starts_again_at_its_first_row(tool):
    user.click(tool.table, user.cell_centre(tool.table, 3, 0))
    user.choose(tool.family, "quarter")
    assert tool.details.text() == f"Line {np.sqrt(50 * 300):.4g} Ω 90° = 0.25λ"


def test_a_double_click_puts_the_match_into_the_circuit_itself(session, tool):
    user.choose(tool.family, "quarter")
    user.double_click(tool.table, user.cell_centre(tool.table, 0, 0))
    (item,) = session.document.items
    assert [block.kind for block in item.recipe.blocks] == ["line", "series_r"]


def test_a_match_is_not_added_for_a_load_that_has_just_become_a_pure_reactance(session, tool):
    session.edit("retune", edited := circuit(("load", {"z": 50j})))
    tool.as_new.click()
    assert (tool.matches, session.document) == ([], edited)


def test_the_working_is_that_of_the_chosen_match_and_goes_with_it(window, session):
    user.start(window, circuit(("load", {"z": 100})))
    tool = user.panel(window, "match")
    (sheet,) = session.overlay("working")
    assert last(sheet, "X") == pytest.approx(50)  # √(50 × (100 − 50))
    user.choose(tool.family, "pi")
    user.type_text(tool.form.controls["q"], "0.5")  # below the L section's own Q of 1
    assert (tool.matches, session.overlay("working"), tool.insert.isEnabled()) == ([], [], False)


def test_a_q_gives_each_row_its_loss_and_the_new_parts_that_q(window, session):
    user.start(window, with_network(Network([1e9, 3e9], 2 / 3)))  # 250 Ω
    tool = user.panel(window, "match")
    user.choose(tool.family, "l")
    assert screen.column_headings(tool.table)[-1] == "10 dB band"
    user.type_text(tool.qs.fields["inductors"], "20")
    shown = user.cell_text(tool.table, 0, 2)
    assert "with lossless parts" in sentences(session.overlay("working")[0])
    add_match(tool, 0)
    coil = session.cascade.blocks[0].values
    resistance = 2 * np.pi * 2e9 * coil["inductance"] / 20  # its share of the 50 Ω is lost
    assert (coil["q"], shown) == (20, f"{10 * np.log10(50 / (50 - resistance)):.2f} dB")
    assert_allclose(session.at_marker.to("z")[0], [[50]])


def test_a_band_is_searched_in_the_background_and_can_be_cancelled_and_searched_again(window, session, tool):
    tool.family.show_value("ladder")
    tool.family.chosen.emit("ladder")  # without waiting for the search
    assert [tool.form.controls[key].text() for key in ("start", "stop")] == ["1.9 GHz", "2.1 GHz"]
    assert (tool.found.is_busy, tool.frequency.isVisible(), tool.retry.isVisible()) == (True, False, False)
    next(each for each in tool.findChildren(QPushButton) if each.text() == "Cancel").click()
    tool.found.finish()
    assert (tool.caption.text(), tool.matches) == ("Circuit: The search was cancelled.", [])
    user.click(tool.retry)
    tool.found.finish()
    assert screen.column_headings(tool.table) == ["Parts, from the source", "Worst RL"]
    assert tool.caption.text() == "The best ladders of two to four parts for Circuit."
    shown, first = float(user.cell_text(tool.table, 0, 1).removesuffix(" dB")), tool.matches[0]
    session.move_marker(1.5e9)
    session.flush()
    assert tool.matches[0] is first  # no new search
    tool.insert.click()
    session.settle()
    assert not tool.found.is_busy  # no second match is sought on top of it
    in_band = session.network.s[abs(session.network.f - 2e9) < 1.001e8, 0, 0]
    assert -20 * np.log10(abs(in_band).max()) == pytest.approx(shown, abs=0.06)


def test_a_match_that_its_losses_spoil_says_by_how_much(window, session):
    user.start(window, circuit(("load", {"z": 10 + 20j})))  # 20 mS, so one capacitor matches it
    tool = user.panel(window, "match")
    user.choose(tool.family, "l")
    user.type_text(tool.qs.fields["capacitors"], "20")
    row = next(row for row, match in enumerate(tool.matches) if len(match.blocks) == 1)
    user.click(tool.table, user.cell_centre(tool.table, row, 0))
    conductance = 1 + 2 / 20  # of its susceptance of 2, a twentieth is loss
    expected = -20 * np.log10((conductance - 1) / (conductance + 1))
    shown = tool.details.text().split("return loss of ")[1].removesuffix(" dB.")
    assert float(shown) == pytest.approx(expected, abs=0.15)


def test_a_typed_band_is_kept_while_the_marker_lies_in_it(window):
    user.start(window, circuit(("load", {"z": -1})))  # so that no search takes time
    tool = user.panel(window, "match")
    user.choose_at_once(tool.family, "ladder")
    user.type_text(tool.form.controls["start"], "1.5")
    user.choose_at_once(tool.family, "l")
    user.choose_at_once(tool.family, "ladder")
    assert tool.form.controls["start"].text() == "1.5 GHz"


@pytest.mark.parametrize(("stop", "span"), [(10e9, (0.8e9, 1.2e9)), (2e9, (0.5e9, 2e9))])
def test_a_new_match_that_would_be_a_hairline_is_zoomed_in_on_until_a_double_click(window, stop, span):
    f = np.linspace(0.5e9, stop, 191)
    user.start(window, with_network(Network(f, np.full(len(f), 0.5j)), 1e9))
    user.press_button(user.panel(window, "match"), "Add as a new circuit")
    plot = user.panel(window, "response").plot
    assert plot.visible_span() == pytest.approx(span)
    user.double_click(plot, plot.position_of(1e9 - 5j))
    assert plot.visible_span() == pytest.approx((0.5e9, stop))


@pytest.mark.parametrize(("points", "is_left_to_a_worker"), [(11, False), (700_000, True)])
def test_beside_large_data_the_search_leaves_the_windows_thread(window, session, points, is_left_to_a_worker):
    user.start(window, circuit(("load", {"z": 200})))
    large = Network(np.linspace(1e9, 3e9, points), np.zeros((points, 2, 2)))
    session.result.networks[99] = large
    tool = window.workspace.open_panel("match")
    assert tool.found.is_busy == is_left_to_a_worker
    user.wait(window)
    assert tool.matches
