"""Circuits and files whose searches have closed answers."""

import numpy as np

from document.circuits import circuit, with_sweep
from portwise.document.evaluation import Evaluator
from portwise.document.plotting.reader import Reader

INDUCTANCE, CAPACITANCE = 100e-9, 0.07e-12
RESONANCE = 1 / (2 * np.pi * np.sqrt(INDUCTANCE * CAPACITANCE))


def reactance(f, inductance=INDUCTANCE):
    return 2 * np.pi * f * inductance - 1 / (2 * np.pi * f * CAPACITANCE)


def where_reactance_is(x):
    """The positive root of ωL − 1/(ωC) = x."""
    return (x + np.sqrt(x**2 + 4 * INDUCTANCE / CAPACITANCE)) / (4 * np.pi * INDUCTANCE)


def band_edges(total_resistance, decibels):
    """Where the current of a series resonator has fallen by this much."""
    x = total_resistance * np.sqrt(10 ** (decibels / 10) - 1)
    return where_reactance_is(-x), where_reactance_is(x)


def match_edges(resistance, decibels):
    """Where |Γ|² = ((R − 50)² + X²)/((R + 50)² + X²) has risen to this return loss."""
    power = 10 ** (-decibels / 10)
    x = np.sqrt((power * (resistance + 50) ** 2 - (resistance - 50) ** 2) / (1 - power))
    return where_reactance_is(-x), where_reactance_is(x)


def resonator(*more, points=101):
    """L and C in series, as the blocks 1 and 2."""
    parts = ("series_l", {"inductance": INDUCTANCE}), ("series_c", {"capacitance": CAPACITANCE})
    return with_sweep(circuit(*parts, *more), points=points)


def reader_of(document, marker=2e9, others=(), earlier=None, evaluator=None):
    return Reader((evaluator or Evaluator()).evaluate(document, marker, other_markers=others), earlier)
