"""The stretch of time in which a response has anything to show."""

import weakref
from collections.abc import Callable

import numpy as np

from portwise.core.traces.trace import Trace
from portwise.document.plotting.gathering import Gathered
from portwise.document.recipes import Work
from portwise.ui.plots.axis import Range
from portwise.ui.views.curves import ready_to_draw

_ECHO = 0.03  # of the largest; the view reaches past the last of these
_spans: weakref.WeakKeyDictionary[Trace, Range] = weakref.WeakKeyDictionary()


def span_of_echoes(trace: Trace) -> Range:
    if trace not in _spans:
        t = trace.x
        sizes = np.abs(trace.echoes.y) if trace.echoes else np.ones(len(t))
        active = t[sizes >= _ECHO * sizes.max()]
        last = min(max(1.4 * active[-1], 100 * (t[1] - t[0])), t[-1])
        _spans[trace] = float(max(min(active[0], -0.08 * last), t[0])), float(last)
    return _spans[trace]


def ready_with_spans(gather: Callable[[Work], Gathered], work: Work) -> Gathered:
    """With each trace's points and span made, so that a long one doesn't hold up the window."""
    found = ready_to_draw(gather, work)
    for trace in found.traces.values():
        if not trace.is_complex:
            span_of_echoes(trace)
    return found
