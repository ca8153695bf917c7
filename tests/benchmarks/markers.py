"""Four plots, eight traces and six markers: one step of a marker or of tuning, until all is painted."""

import itertools

import numpy as np
import skrf
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from skrf.mathFunctions import complex_2_db

from benchmarks import circuits
from benchmarks.timing import compare, median_seconds, report, side_by_side
from benchmarks.window import Paints, opened, tuner
from portwise.document.markers import Marker, Markers
from portwise.document.view import PlotSetting
from ui import user


def vswr(gamma):
    return (1 + abs(gamma)) / (1 - abs(gamma))


# Each plot's formulas, and the same from scikit-rf's S, with no more entries worked out than are drawn.
PLOTS = (
    {"db(S11)": lambda s: complex_2_db(s[:, 0, 0]), "db(S21)": lambda s: complex_2_db(s[:, 1, 0])},
    {
        "phase(S11)": lambda s: np.angle(s[:, 0, 0], deg=True),
        "phase(S21)": lambda s: np.angle(s[:, 1, 0], deg=True),
    },
    {"vswr(S11)": lambda s: vswr(s[:, 0, 0]), "vswr(S22)": lambda s: vswr(s[:, 1, 1])},
    {"re(S11)": lambda s: s[:, 0, 0].real, "im(S11)": lambda s: s[:, 0, 0].imag},
)
MARKERS = (1.2e9, 1.5e9, 1.8e9, 2.1e9, 2.4e9, 2.7e9)


def analyser(points):
    window = opened(circuits.document(20, points))
    window.session.look(
        plots=tuple(PlotSetting(tuple(plot)) for plot in PLOTS),
        markers=Markers(tuple(Marker(f, number) for number, f in enumerate(MARKERS, 1))),
    )
    for _ in range(5):
        user.wait(window)
    return window


def marker_stepper(window):
    """A function that presses an arrow key on a plot, and returns once every chart and the table show it."""
    response = window.workspace.show_panel("response")
    keys = itertools.cycle([Qt.Key.Key_Right] * 15 + [Qt.Key.Key_Left] * 15)
    views = [*response.frames.plots, response.markers.table, window.workspace.show_panel("smith").chart]
    paints = Paints([view.viewport() for view in views])

    def step():
        paints.waiting = set(paints.widgets)
        QTest.keyClick(response.plot, next(keys))
        while paints.waiting or not window.session.is_current:
            QApplication.processEvents()

    return step


class MatplotlibAnalyser:
    """The Smith chart, the plots with their legends and markers, and the markers' table."""

    def __init__(self, points):
        from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
        from matplotlib.figure import Figure

        self._air, self._values = circuits.medium(points), itertools.count(1e-9, 1e-12)
        self._parts = circuits.skrf_parts(self._air, 20)
        self._network = skrf.network.cascade_list(self._parts)
        self._places = np.searchsorted(self._network.f, MARKERS)
        self._moves = itertools.cycle([1] * 15 + [-1] * 15)
        self.canvas = FigureCanvasQTAgg(Figure())
        axes = self.canvas.figure.subplot_mosaic([["smith", place] for place in (0, 1, 2, 3, "table")])
        skrf.plotting.smith(ax=axes["smith"], draw_labels=True)
        self._locus, self._locus_dots = axes["smith"].plot([], [], "-", [], [], "o")
        self._plots = [axes[place] for place in range(len(PLOTS))]
        self._lines, self._dots, self._rules, self._legends = {}, {}, [], {}
        self.traces = {}
        self._work_out_traces()
        for plot, formulas in zip(self._plots, PLOTS, strict=True):
            for formula in formulas:
                (self._lines[formula],) = plot.plot(self._network.f, self.traces[formula], label=formula)
                (self._dots[formula],) = plot.plot([], [], "o")
            self._rules.append(plot.axvline(MARKERS[0]))
            for f in MARKERS[1:]:
                plot.axvline(f)
            plot.grid()
            plot.tick_params(labelbottom=plot is self._plots[-1])
            legend = plot.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
            self._legends.update(zip(formulas, legend.get_texts(), strict=True))
        axes["table"].axis("off")
        headings = ["Frequency", *self.traces]
        self._table = axes["table"].table([[""] * len(headings)] * len(MARKERS), colLabels=headings)
        self._table.auto_set_font_size(False)  # which would take most of its time
        self.canvas.resize(1160, 460)
        self.canvas.show()

    def _work_out_traces(self):
        self.traces = {formula: of(self._network.s) for plot in PLOTS for formula, of in plot.items()}
        self._locus.set_data(self.traces["re(S11)"], self.traces["im(S11)"])
        for formula, line in self._lines.items():
            line.set_ydata(self.traces[formula])

    def _draw(self):
        places, f = self._places, self._network.f
        self._locus_dots.set_data(self.traces["re(S11)"][places], self.traces["im(S11)"][places])
        for rule in self._rules:
            rule.set_xdata([f[places[0]]] * 2)
        for formula, trace in self.traces.items():
            self._dots[formula].set_data(f[places], trace[places])
            self._legends[formula].set_text(f"{formula}  {trace[places[0]]:.4g}")
        for column, values in enumerate([f, *self.traces.values()]):
            for row, place in enumerate(places, 1):
                self._table[row, column].get_text().set_text(f"{values[place]:.4g}")
        self.canvas.draw()
        self.canvas.repaint()

    def step_marker(self):
        self._places[0] += next(self._moves)
        self._draw()

    def tune(self, value=None):
        inductor = self._air.inductor(value or next(self._values))
        self._network = skrf.network.cascade_list([*self._parts[:11], inductor, *self._parts[12:]])
        self._work_out_traces()
        self._draw()


def run():
    window, theirs = analyser(10_001), MatplotlibAnalyser(10_001)
    theirs.canvas.move(window.width() + 10, 0)  # a covered window would have less to paint
    for _ in range(5):
        user.wait(window)
    case = "{}, 4 plots, 6 markers, 10,001 points"
    compare(case.format("A marker step"), *side_by_side(marker_stepper(window), theirs.step_marker, 31, 9), 8)
    compare(case.format("A tuning step"), *side_by_side(tuner(window), theirs.tune, 31, 9), 8)
    theirs.tune(window.session.document.cascade(0).blocks[11].values["inductance"])
    sheet = window.workspace.show_panel("response").sheet
    for formula, trace in theirs.traces.items():
        assert_allclose(sheet.trace(formula).y, trace, rtol=1e-4, atol=1e-4)
    theirs.canvas.close()

    seconds = median_seconds(marker_stepper(analyser(1_000_001)), 31)
    report("A marker step, 1,000,001 points", f"{seconds * 1e3:9.2f} ms  target 50 ms", seconds <= 0.05)
