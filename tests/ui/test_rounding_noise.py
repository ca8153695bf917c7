"""No panel shows rounding error as if it were a result."""

import re

import pytest
from PySide6.QtWidgets import QLabel, QLineEdit, QWidget

from document.circuits import circuit
from portwise.ui.plots.plot import Plot
from portwise.ui.widgets.equivalent import EquivalentCircuit
from portwise.ui.widgets.table import Table
from ui import user

NOISE = re.compile(r"e[−-](1[3-9]|[23]\d)|\d ?[fa](Ω|S|V|A|W|H)|\d ?[TP]Ω|e1[3-9]|[23]\d\d(\.\d+)? dB")


def line(degrees, z0=50):
    return "line", {"length": degrees, "length_unit": "°", "f0": 2e9, "z0": z0}


def texts_in(window):
    for widget in window.centralWidget().findChildren(QWidget):
        if not widget.isVisible():
            continue
        if isinstance(widget, QLabel | QLineEdit):
            yield widget.text()
        elif isinstance(widget, EquivalentCircuit):
            yield from widget.arms
        elif isinstance(widget, Plot):
            yield from (getattr(mark, "name", "") for mark in widget.marks)
        elif isinstance(widget, Table):
            for row in range(min(len(widget.cells.rows), 8)):
                yield from (user.cell_text(widget, row, n) for n in range(len(widget.cells.columns)))


@pytest.mark.parametrize(
    "blocks",
    [
        [line(540, 75), "short"],
        [line(270, 75), "short"],
        [line(90, 100), ("load", {"z": 200})],
        [line(90, 100)],
        [line(180, 70), ("attenuator", {"loss": 20})],
        ["tee"],
    ],
    ids=["a short", "an open", "a match", "a quarter wave", "a pad", "a T"],
)
def test_exact_results_read_as_exact(window, blocks):
    user.start(window, circuit(*blocks))
    for key in ("response", "deschamps", "matrix", "reference", "waves", "match", "amplifier", "loads"):
        user.panel(window, key)
        assert [text for text in texts_in(window) if NOISE.search(text)] == [], key


def test_exact_readings_have_no_residuals(window):
    editor = user.simulated_measurement(window)
    user.choose(editor.truth_source, 0)
    user.type_text(editor.simulation.controls["noise"], "0")
    user.press_button(editor, "Simulate a measurement")
    steps = user.panel(window, "construction").steps
    assert steps.count() > 1
    for step in range(steps.count()):
        steps.setCurrentRow(step)
        assert [text for text in texts_in(window) if NOISE.search(text)] == []
