"""Monte Carlo: what a network does when its values stray within their tolerances."""

from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Mask, Progress, Real, decibels, no_progress
from portwise.design.goals import Judge
from portwise.design.tunings import tunings_of, value_of, with_values
from portwise.document.evaluation import Evaluation
from portwise.document.model import Document
from portwise.document.recipes import Work
from portwise.i18n import tr

_ENVELOPE_POINTS = 400


class Spread(NamedTuple):
    cloud: Complex  # each trial's S11 at the marker
    passed: Mask  # whether it met every goal
    f: Real
    lowest: Real  # the envelopes of column 1 of S in dB, shaped (frequency, port)
    highest: Real


def monte_carlo(
    document: Document,
    network_id: int,
    marker: float,
    trials: int,
    seed: int,
    progress: Progress = no_progress,
) -> Spread:
    """Each toleranced value is drawn uniformly within its ± per cent.

    All that follow a variable move with it.
    """
    tunings = [tuning for tuning in tunings_of(document, network_id) if tuning.tolerance > 0]
    if not tunings:
        raise ValueError(tr("Give at least one parameter a tolerance."))
    work = Work(progress=progress)
    swept = Evaluation(document, work).natural(network_id).f
    judge = Judge(document, network_id, work, [marker, *swept[:: len(swept) // _ENVELOPE_POINTS + 1]])
    nominal = np.array([value_of(document, network_id, tuning) for tuning in tunings])
    reach = np.minimum([tuning.tolerance / 100 for tuning in tunings], 1)
    draws = nominal * (1 + reach * np.random.default_rng(seed).uniform(-1, 1, (trials, len(tunings))))

    cloud, passed = np.empty(trials, complex), np.empty(trials, bool)
    lowest, highest = np.array(np.inf), np.array(-np.inf)
    for trial, values in enumerate(draws):
        progress(trial / trials)
        outcome = judge.trial(with_values(document, network_id, tunings, values))
        network = outcome.network
        cloud[trial] = network.s[np.searchsorted(judge.f, marker), 0, 0]
        passed[trial] = all(verdict.is_met for verdict in judge.verdicts(outcome))
        levels = decibels(network.s[:, :, 0])
        lowest, highest = np.fmin(lowest, levels), np.fmax(highest, levels)
    return Spread(cloud, passed, judge.f, lowest, highest)
