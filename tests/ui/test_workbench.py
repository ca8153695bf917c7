import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from document.circuits import circuit
from portwise.document import block_edits, edits
from portwise.document.examples import first_start
from portwise.document.project import Project
from portwise.document.view import View
from portwise.ui.plots.marks import Curve
from ui import user

FIRST = first_start().document


def names(session):
    return [block.name for block in session.document.cascade(0).blocks]


def impedance(session):
    return session.at_marker.to("z")[0, 0, 0]


def start(window, *blocks):
    window.session.open(Project(circuit(*blocks), View()))
    user.wait(window)


def palette_item(window, title):
    palette = window.workspace.blocks
    (item,) = palette.findItems(title, Qt.MatchFlag.MatchExactly)
    palette.scrollToItem(item)
    return palette, item


def test_the_first_start_shows_the_reference_circuit(window):
    assert "Zin = 25.66 + j25.85 Ω" in window.readout.text()
    assert not window.isWindowModified()


def test_blocks_come_by_double_click_and_by_drop(window, session):
    palette, item = palette_item(window, "Shunt C")
    user.double_click(palette, palette.visualItemRect(item).center())
    schematic = window.workspace.editor.schematic
    user.drop(schematic, palette.mimeData([palette_item(window, "Series R")[1]]), schematic.centre_of(0.5))
    assert names(session) == ["R1", "L1", "C1", "C2", "TL1"]


def test_reorder_duplicate_bypass_flip_delete_and_undo(window, session):
    schematic = window.workspace.editor.schematic
    user.drag(schematic, schematic.centre_of(1), schematic.centre_of(3.5))
    assert names(session) == ["C1", "TL1", "L1"]
    user.keys(schematic, "Ctrl+D")
    user.keys(schematic, "Ctrl+B")
    user.keys(schematic, "Ctrl+F")
    assert (
        names(session)[-1],
        session.document.cascade(0).blocks[-1].bypassed,
        session.document.cascade(0).blocks[-1].flipped,
    ) == ("L2", True, True)
    user.keys(schematic, "Left")
    user.keys(schematic, "Del")
    assert names(session) == ["C1", "TL1", "L2"]
    for _ in range(5):
        user.keys(schematic, "Ctrl+Z")
    assert session.document == FIRST


def test_a_burst_of_scrolling_is_one_refresh_and_one_undo_step(window, session):
    schematic, refreshes, smith = window.workspace.editor.schematic, [], user.panel(window, "smith")
    session.changed.connect(lambda: refreshes.append(1))
    for _ in range(10):
        user.scroll(schematic, schematic.centre_of(2), 1)
    QApplication.processEvents()
    assert (len(refreshes), session.undo_stack.count()) == (1, 1)
    assert session.document.cascade(0).blocks[1].values["capacitance"] == pytest.approx(
        2e-12 * 1.02**10, rel=0.01
    )
    trace = next(mark for mark in smith.chart.marks if isinstance(mark, Curve) and mark.name)
    assert_allclose(trace.points, session.network.s[:, 0, 0])


def test_a_bad_entry_left_in_the_field_gives_back_what_its_first_characters_changed(window, session, qtbot):
    field = window.workspace.editor.inspector.form.controls["capacitance"]
    user.type_text(field, "3 nH", enter=False)
    qtbot.waitUntil(lambda: session.document == FIRST)
    assert (field.text(), bool(field.problem), session.undo_stack.count()) == ("3 nH", True, 0)


def test_a_bad_entry_is_marked_and_the_last_good_value_stands(window, session):
    field = window.workspace.editor.inspector.form.controls["capacitance"]
    user.type_text(field, "4,7 pF", enter=False)
    assert (session.document.cascade(0).blocks[1].values["capacitance"], field.text()) == (4.7e-12, "4,7 pF")
    user.keys(field, "Return")
    user.type_text(field, "3 nH")
    assert "not a value in F" in field.problem
    assert (session.document.cascade(0).blocks[1].values["capacitance"], session.undo_stack.count()) == (
        4.7e-12,
        1,
    )
    user.keys(field, "Ctrl+Z")
    assert (field.text(), field.problem) == ("2 pF", "")


def test_a_slider_drag_is_one_undo_step(window, session):
    from portwise.ui.widgets.sliders import TuningSlider

    slider = window.workspace.editor.inspector.findChildren(TuningSlider)[0]
    user.drag(slider, slider.rect().center(), slider.rect().center() + QPoint(30, 0))
    assert session.document.cascade(0).blocks[1].values["capacitance"] > 4e-12
    assert session.undo_stack.count() == 1


def test_a_length_takes_the_unit_that_is_typed(window, session):
    user.click(window.workspace.editor.schematic, window.workspace.editor.schematic.centre_of(3))
    form = window.workspace.editor.inspector.form
    user.type_text(form.controls["length"], "0.25λ")
    user.type_text(form.controls["length"], "90°x")
    user.keys(form.controls["length"], "Escape")
    assert form.controls["length"].text() == "0.25λ"
    user.choose(form.controls["length_unit"], "m")
    assert session.document.cascade(0).blocks[2].values["length"] == pytest.approx(299_792_458 / 2.44e9 / 4)


def test_sweeps_from_zero_logarithmic_and_of_one_frequency(window, session):
    bar = window.sweep_bar
    user.type_text(bar.fields["start"], "0")
    assert session.network.f[0] == 0
    user.keys(bar.spacing, "Down")
    assert "can't start at 0 Hz" in window.message.label.text()
    user.type_text(bar.fields["start"], "30M")
    user.choose(bar.spacing, "log")
    assert session.network.f[200] == pytest.approx(300e6)
    user.type_text(bar.fields["start"], "5 GHz")
    assert (session.network.f.tolist(), session.view.marker) == ([5e9], 5e9)


def test_the_marker_drags_along_the_trace_and_hover_reads_the_point(window, session):
    smith = user.panel(window, "smith")
    chart, trace = smith.chart, session.network.s[:, 0, 0]
    user.drag(chart, chart.position_of(session.at_marker.s[0, 0, 0]), chart.position_of(trace[40]))
    assert session.view.marker == pytest.approx(1.2e9, abs=1e7)
    assert session.document == FIRST
    user.move(chart, chart.position_of(0.6 - 0.6j))
    assert all(
        word in smith.hover.text() for word in ("1.2", "Z ", "Y ", "Γ 0.8", "VSWR", "Return loss", "Q ", "pF")
    )


@pytest.mark.parametrize("held", [user.PLAIN, Qt.KeyboardModifier.ShiftModifier])
def test_dragging_an_arcs_end_tunes_its_block(window, session, held):
    start(window, "series_r", "series_l", "shunt_c", ("load", {"z": 100}))
    chart = user.panel(window, "smith").chart
    z = impedance(session) - 50
    user.drag(chart, chart.position_of((z - 50) / (z + 50)), chart.position_of(0), held)
    after = impedance(session) - 50
    assert after == pytest.approx(z.real if held == user.PLAIN else 50, abs=1.5)
    assert session.undo_stack.count() == 1


def test_the_response_plots_the_clicked_entries_of_any_form(window, session):
    start(window, ("tee", {}))
    response = user.panel(window, "response")
    choosers = response.choosers
    user.choose(choosers.family, "z")
    user.choose(choosers.variant, "re")
    user.click(choosers.grid, user.cell_centre(choosers.grid, 0, 0))
    user.click(choosers.grid, user.cell_centre(choosers.grid, 1, 1))
    assert [mark.name for mark in response.plot.marks if isinstance(mark, Curve)] == [
        "Z21  120 Ω",
        "Z22  130 Ω",
    ]
    user.click(response.plot, response.plot.position_of(1.5e9 + 125j))
    assert session.view.marker == pytest.approx(1.5e9, abs=1e7)


def test_typing_in_one_form_copies_the_network_and_the_others_follow(window, session):
    start(window, ("series_r", {"resistance": 10}))
    matrix = user.panel(window, "matrix")
    assert "Z doesn't exist" in matrix.cards["z"].reason.text()
    user.type_in_cell(matrix.cards["abcd"].table, 0, 1, "4k7", enter=False)
    assert user.cell_text(matrix.cards["y"].table, 0, 0) == "212.8 µS"
    assert "editing a copy of Circuit" in window.message.label.text()
    assert (session.document.cascade(0).blocks[0].values["resistance"], session.undo_stack.count()) == (10, 1)
    assert matrix.circuits["y"].arms == ["open", "4.7 kΩ", "open"]


def test_a_matrix_is_pasted_copied_resized_and_mixed(window, session):
    user.start(window, circuit())
    user.new(window, "matrix")
    matrix = user.panel(window, "matrix")
    user.paste(matrix.cards["z"].table, "[130 120; 120 130]")
    assert_allclose(session.at_marker.s[0], [[0, 2 / 3], [2 / 3, 0]], atol=1e-14)
    assert [label.text()[0] for label in matrix.properties] == ["✓", "✗", "✓", "✓"]
    matrix.cards["z"].copy("matlab")
    assert QApplication.clipboard().text() == "[130.0, 120.0;\n 120.0, 130.0]"
    user.type_text(matrix.port_count, "3")
    user.type_text(matrix.drives, "I I V")
    assert [user.cell_text(matrix.mixed.table, n, n) for n in (0, 2)] == ["130 Ω", "20 mS"]


def test_adding_impedance_and_renormalising(window, session):
    start(window, ("load", {"z": 50}))
    reference = user.panel(window, "reference")
    user.type_in_cell(reference.table, 0, 0, "25")
    assert session.at_marker.s[0, 0, 0] == pytest.approx(0.2)
    assert [user.cell_text(view.table, 0, 0) for view in (reference.before, reference.after)] == [
        "50 Ω",
        "75 Ω",
    ]
    user.type_text(reference.every_port, "75")
    assert session.at_marker.s[0, 0, 0] == pytest.approx(0)
    user.choose(reference.series, True)
    assert impedance(session) == pytest.approx(25)
    assert len(session.document.items) == 2
    before = session.overlay("smith")[0]
    assert before.name == "Before  S11, redrawn for 75 Ω"
    assert_allclose(before.points, -0.2)


def test_hidden_panels_do_no_work(window, session, monkeypatch):
    waves = user.panel(window, "waves")
    user.panel(window, "response")
    monkeypatch.setattr(
        "portwise.ui.views.waves.view.waves_along", lambda chain: pytest.fail("computed while hidden")
    )
    before = waves.waves
    session.edit("tune", block_edits.set_values(session.document, 0, 1, inductance=1e-9))
    user.wait(window)
    assert waves.waves is before


def test_heavy_work_leaves_the_window_responsive_and_the_latest_edit_wins(window, session):
    session.edit("grow", edits.set_sweep(circuit(*["line"] * 60), 0, points=50_001))
    session.flush()
    assert session.worker.is_busy
    session.edit("shrink", circuit(("series_r", {"resistance": 100})))
    user.wait(window)
    assert_allclose(session.network.s[:, 0, 0], np.full(401, 0.5))


def test_a_fault_in_the_evaluation_clears_the_plots_and_can_be_undone(window, session, monkeypatch):
    faults = []
    with monkeypatch.context() as patch:
        patch.setattr("sys.excepthook", lambda kind, *_: faults.append(kind))
        patch.setattr("portwise.document.evaluation.Evaluator.evaluate", lambda *_: {}["key"])
        session.edit("tune", block_edits.set_values(session.document, 0, 1, inductance=1e-9))
        user.wait(window)
    assert (faults, session.network) == ([KeyError], None)
    user.keys(window, "Ctrl+Z")
    assert "25.66" in window.readout.text()
