"""Circuits of any shape: solving against scikit-rf's Circuit, tuning, and growth."""

import itertools
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

from numpy.testing import assert_allclose
from PySide6.QtWidgets import QApplication

import portwise
from benchmarks import meshes
from benchmarks.timing import compare, median_seconds, report, side_by_side
from benchmarks.window import Paints, main_window
from portwise.document import block_edits
from portwise.document.evaluation import Evaluator
from portwise.document.project import Project
from portwise.document.view import View
from portwise.formats.spice import cards, statements, values
from ui import user

_TUNED = 7  # a line, in both circuits
_CACHES = [
    function
    for module in (cards, statements, values)
    for function in vars(module).values()
    if hasattr(function, "cache_clear")
]


def _read_afresh(path):
    """Without what the reader remembers of the same lines."""
    for function in _CACHES:
        function.cache_clear()
    return portwise.read(path)


def _reader(mesh, folder):
    path = Path(folder, f"{len(mesh.parts)}.cir")
    path.write_text(meshes.netlist(mesh))
    return partial(_read_afresh, path)


def _check(network, mesh):
    """But for 2 GHz, where the rings of half-wave lines make scikit-rf's matrix singular."""
    is_regular = network.f != 2e9
    assert_allclose(network.s[is_regular], meshes.in_scikit_rf(mesh)[is_regular], atol=1e-8)


def _tuning_step(mesh):
    """The edit, and the network on its sweep and at the marker."""
    evaluator, document, ohms = Evaluator(), meshes.document(mesh), itertools.count(40, 0.01)

    def step():
        return evaluator.evaluate(block_edits.set_values(document, 0, _TUNED, z0=next(ohms)), 1e9)

    changed = [
        part._replace(value=40.02) if place == _TUNED else part for place, part in enumerate(mesh.parts, 1)
    ]
    _check([step() for _ in range(3)][-1].networks[0], mesh._replace(parts=changed))
    return step


def _painted_step(mesh):
    window, turns = main_window(), itertools.cycle([1] * 15 + [-1] * 15)
    window.session.open(Project(meshes.document(mesh), View(selected=0, block=_TUNED)))
    for _ in range(5):
        user.wait(window)
    workspace, canvas = window.workspace, window.workspace.editor.canvas
    at = canvas.position_of(window.session.drawing.placed(_TUNED).at)
    canvas.zoom(1 / canvas.camera.scale, at)
    plots = workspace.show_panel("smith").chart, *workspace.show_panel("response").frames.plots
    paints = Paints([canvas, *(plot.viewport() for plot in plots)])

    def step():
        paints.waiting = set(paints.widgets)
        user.scroll(canvas, at, next(turns))
        while paints.waiting or not window.session.is_current:
            QApplication.processEvents()

    return step


def _peak_bytes(action):
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def run():
    cases = [("A Butler matrix", meshes.butler(), 15), ("A tree of 200 parts", meshes.tree(), 30)]
    with tempfile.TemporaryDirectory() as folder:
        for name, mesh, target in cases:
            ours, theirs = _reader(mesh, folder), partial(meshes.in_scikit_rf, mesh)
            _check(ours(), mesh)
            compare(f"{name}, read and solved at 1,001 points", *side_by_side(ours, theirs, 7), target)
        short, long = (_reader(meshes.ladder(parts), folder) for parts in (500, 5000))
        # Ten in a row, or the median would leave out the full garbage collections that every long one has.
        for_ten, more = side_by_side(lambda: [short() for _ in range(10)], long, 7, 1)
        growth = (
            f"{10 * more / for_ten:.1f}x the time, {_peak_bytes(long) / _peak_bytes(short):.1f}x the memory"
        )
        report("A ladder of 5,000 parts, against 500", f"{more * 1e3:9.0f} ms  {growth}")
    for name, mesh, _ in cases:
        for what, step, limit in (
            ("tuned", _tuning_step, 0.002),
            ("tuned and painted", _painted_step, 1 / 60),
        ):
            seconds = median_seconds(step(mesh), 200)
            report(
                f"{name}, one part {what}",
                f"{seconds * 1e3:9.2f} ms  target {limit * 1e3:.1f} ms",
                seconds < limit,
            )
