"""Turns one plot's traces into the marks and the vertical axis that show them."""

import weakref
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from portwise.core.arrays import NAN, Complex, frozen
from portwise.core.traces.menus import pick_of
from portwise.core.traces.ranges import pole_steps, telling_range
from portwise.core.traces.trace import Trace
from portwise.document.plotting.gathering import Gathered
from portwise.document.plotting.marker_table import value_text
from portwise.document.recipes import Work
from portwise.ui.common.marks_of import OVERLAID_WIDTH, SELECTED_WIDTH, entry_style
from portwise.ui.plots.axis import Range
from portwise.ui.plots.marks import Curve, Dots, Mark, xy

_SECONDS_PER_POINT = 5e-8
_points: weakref.WeakKeyDictionary[Trace, tuple[float, Complex]] = weakref.WeakKeyDictionary()
_ranges: weakref.WeakKeyDictionary[Trace, tuple[Any, Range | None]] = weakref.WeakKeyDictionary()


class Shown(NamedTuple):
    """One network's trace on one plot."""

    network_id: int
    formula: str
    trace: Trace
    owner: str  # the network's name, if there are several
    label: str
    style: int
    readings: list[Any]  # at each marker
    is_selected: bool


def points_of(trace: Trace, x_scale: float = 1.0) -> Complex:
    """With a break at each pole, which a line would otherwise cross as if through zero."""
    kept = _points.get(trace)
    if kept is None or kept[0] != x_scale:
        points = np.array(trace.y) if trace.is_complex else xy(trace.x * x_scale, trace.y)
        if not trace.is_complex and trace.domain == "frequency" and trace.unit not in ("dB", "°"):
            with np.errstate(all="ignore"):
                points = np.insert(points, pole_steps(trace.y) + 1, NAN)
        kept = _points[trace] = x_scale, frozen(points)
    return kept[1]


def ready_to_draw(gather: Callable[[Work], Gathered], work: Work) -> Gathered:
    """With each trace's points made, which for a long one is too slow for the window's thread."""
    found = gather(work)
    for trace in found.traces.values():
        if trace not in _points:
            work.spend(_SECONDS_PER_POINT * len(trace.x))
            points_of(trace)
    return found


def curve_marks(
    shown: Shown, markers: Sequence[float], active: int | None, x_scale: float = 1.0
) -> list[Mark]:
    """The legend reads the `active` one of the markers."""
    trace = shown.trace
    colour, is_dashed = entry_style(shown.network_id, shown.style)
    name = f"{shown.owner} {shown.label}".lstrip()
    if active is not None:
        name += f"  {value_text(shown.readings[active], trace.unit)}"
    width = SELECTED_WIDTH if shown.is_selected else OVERLAID_WIDTH
    marks: list[Mark] = [Curve(points_of(trace, x_scale), colour, width, is_dashed, name, shown.owner)]
    if len(markers):
        readings = zip(markers, shown.readings, strict=True)
        dots = shown.readings if trace.is_complex else [complex(x * x_scale, y) for x, y in readings]
        # A lone dot is painted sooner from a plain number than from an array.
        marks.append(Dots(complex(dots[0]) if len(dots) == 1 else np.array(dots), colour))
    return marks


def _range_of(trace: Trace, formula: str, span: Range, is_log: bool) -> Range | None:
    kept = _ranges.get(trace)
    if kept is None or kept[0] != (span, is_log):
        first = max(int(np.searchsorted(trace.x, span[0], side="right")) - 1, 0)
        in_view = trace.y[first : int(np.searchsorted(trace.x, span[1])) + 1]
        pick = pick_of(formula)
        found = telling_range(in_view, pick.variant if pick else "", trace.unit, is_log=is_log)
        kept = _ranges[trace] = (span, is_log), found
    return kept[1]


def wanted_range(
    traces: Sequence[tuple[str, Trace]], span: Range, *, is_log: bool, levels: Sequence[float] = ()
) -> Range | None:
    """What shows the shapes of these formulas' traces within a span, and any further levels."""
    ranges = [found for formula, trace in traces if (found := _range_of(trace, formula, span, is_log))]
    ends = [end for found in ranges for end in found] + [level for level in levels if level > 0 or not is_log]
    return (min(ends), max(ends)) if ranges else None


def common_unit(traces: Sequence[Trace]) -> str:
    units = {trace.unit for trace in traces}
    return units.pop() if len(units) == 1 else ""
