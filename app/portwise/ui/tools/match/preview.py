"""What a match would do, drawn on the charts."""

import math
from collections.abc import Sequence

import numpy as np

from portwise.core.arrays import Complex, Real, decibels, frozen
from portwise.core.network import Network
from portwise.core.traces.formula import trace_of
from portwise.core.traces.terms import EntryName
from portwise.core.traces.trace import Subject
from portwise.design.matching import Match
from portwise.document.evaluation import Evaluation
from portwise.document.paths import load_to_input
from portwise.document.plotting.marker_table import value_text
from portwise.document.view import PlotSetting
from portwise.i18n import tr
from portwise.ui.common.marks_of import OnTrace, path_marks
from portwise.ui.plots.marks import Curve, Mark, xy
from portwise.ui.widgets.theme import theme

_DEPTH = 40  # dB; the exact null at the marker would flatten the plot
_AMPLIFIER_POINTS = 200
_WIDE_SWEEP, _AROUND = 3, 0.2  # as shares of the match's frequency


def _in_view(match: Match, shown: Network) -> tuple[Real, Complex]:
    is_shown = (match.network.f >= shown.f[0]) & (match.network.f <= shown.f[-1])
    return match.network.f[is_shown], match.network.s[is_shown]


def _dashed(points: Complex, name: str) -> Curve:
    return Curve(points, theme().muted, 1.5, dashed=True, name=name)


def _name_with_reading(matched: Subject, formula: str) -> str:
    """At the frequency of the match, so that it stands beside the network's own reading."""
    try:
        trace = trace_of(formula, matched)
    except ValueError:
        return tr("Preview")
    return f"{tr('Preview')}  {value_text(trace.y[0], trace.unit)}"


def on_smith(match: Match, shown: Network, port: int) -> list[Mark]:
    """That port's reflection, and the arcs of its new parts alone."""
    port = port if match.network.ports == 2 else 0
    marks: list[Mark] = [_dashed(_in_view(match, shown)[1][:, port, port], tr("Preview"))]
    for side, blocks in match.sides.items():
        if side.port == port:
            arcs = load_to_input(match.seen_from(port))[1][-len(blocks) :]
            marks += path_marks(complex(arcs[0].points[0]), arcs, handles=False)
    return marks


def _amplifier_traces(match: Match, circuit_id: int, f: Real, plotted: set[str]) -> dict[str, Complex]:
    """Only those that are plotted, since the noise takes another evaluation."""
    if not (wanted := plotted & {"NF", "mu"}):
        return {}
    f = frozen(f[:: len(f) // _AMPLIFIER_POINTS + 1].copy())
    try:
        subject = Subject(Evaluation(match.document).at(circuit_id, f))
        return {formula: xy(f, trace_of(formula, subject).y) for formula in wanted}
    except ValueError:  # the network's own trace says why it has no noise
        return {}


def on_response(match: Match, circuit_id: int, shown: Network, plots: Sequence[PlotSetting]) -> list[OnTrace]:
    f, s = _in_view(match, shown)
    is_two_port = match.network.ports == 2
    entries = [(side.port, side.port) for side in match.sides] + [(1, 0)] * is_two_port
    curves = {
        f"db({EntryName('s', row, column)})": xy(f, np.maximum(decibels(s[:, row, column]), -_DEPTH))
        for row, column in entries
    }
    if is_two_port:
        curves |= _amplifier_traces(
            match, circuit_id, shown.f, {each for plot in plots for each in plot.traces}
        )
    in_legends = {next((each for each in plot.traces if each in curves), "") for plot in plots}
    matched = Subject(match.at_design_frequency())
    names = {each: _name_with_reading(matched, each) for each in in_legends if each}
    return [OnTrace(each, _dashed(points, names.get(each, ""))) for each, points in curves.items()]


def span_to_show(match: Match, f: Real) -> tuple[float, float] | None:
    """Around a match at one frequency, if it would be a hairline in the whole sweep."""
    centre = float(match.chain.f[0])
    if f[-1] - f[0] < _WIDE_SWEEP * centre or not centre or not math.isnan(match.worst_return_loss):
        return None
    return max(centre * (1 - _AROUND), float(f[0])), min(centre * (1 + _AROUND), float(f[-1]))
