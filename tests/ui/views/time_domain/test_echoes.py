import numpy as np
import pytest

from portwise.core.traces.trace import Trace
from portwise.document.plotting.gathering import NOTHING
from portwise.document.recipes import Work
from portwise.ui.views.time_domain import echoes
from portwise.ui.views.time_domain.echoes import ready_with_spans, span_of_echoes

T = np.arange(-500.0, 2000)


def with_echoes(sizes):
    """`sizes` are by the time in picoseconds."""
    y = np.zeros(len(T))
    y[np.searchsorted(T, list(sizes))] = list(sizes.values())
    return Trace(T * 1e-12, np.cumsum(y), "", echoes=Trace(T * 1e-12, y, ""))


@pytest.mark.parametrize(
    ("sizes", "span"),
    [
        ({100: 0.5, 500: -0.02, 900: 0.01}, (-56, 700)),  # the last is too faint to count
        ({-200: 1, 10: 1}, (-200, 100)),  # at least a hundred samples
        ({1900: 1}, (-0.08 * 1999, 1999)),  # no further than the data
    ],
)
def test_the_view_reaches_from_just_before_zero_to_past_the_last_echo(sizes, span):
    assert np.multiply(span_of_echoes(with_echoes(sizes)), 1e12) == pytest.approx(span)


def test_the_span_is_worked_out_with_the_trace():
    trace = with_echoes({100: 1})
    ready_with_spans(lambda work: NOTHING._replace(traces={(0, "step(S11)"): trace}), Work())
    assert trace in echoes._spans
