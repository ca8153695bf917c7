"""Finds the values of the ticked parameters that meet the goals. It never makes a design worse."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Progress, Real, no_progress
from portwise.design.goals import Judge, Verdict
from portwise.design.tunings import tunings_of, value_of, with_values
from portwise.document.model import Document, Tuning
from portwise.document.parameters import rounded
from portwise.document.recipes import Work
from portwise.i18n import tr
from portwise.units import format_real

_AIM = 0.02  # of each limit: the search aims this far inside, so that it lands inside
_POPULATION, _GENERATIONS = 12, 60
_LOCAL_STEPS = 60  # a guess, for the progress bar


class Optimum(NamedTuple):
    document: Document  # the one given, unless a better one was found
    verdicts: list[Verdict]
    is_changed: bool

    @property
    def is_met(self) -> bool:
        return self.worst.is_met

    @property
    def worst(self) -> Verdict:
        return min(self.verdicts, key=lambda verdict: verdict.weighted)

    def verdict(self) -> str:
        if self.is_met and self.is_changed:
            return tr("Every goal is met.")
        if self.is_met:
            return tr("Every goal was already met, so nothing was changed.")
        if self.is_changed:
            text = tr("Missed: the best found is {miss} short of goal {number}.")
        else:
            text = tr("Missed: nothing better was found within the bounds. Goal {number} is {miss} short.")
        worst = self.worst
        return text.format(
            miss=format_real(-worst.margin, worst.unit, 2), number=self.verdicts.index(worst) + 1
        )


class _Box:
    """The bounds as a box from 1 to 2 on every axis, logarithmic where both are positive.

    It doesn't start at 0, since SciPy's first trust radius is the starting point's distance from there.
    """

    LOW, HIGH = 1, 2

    def __init__(self, tunings: Sequence[Tuning]) -> None:
        self._low = np.array([tuning.low for tuning in tunings], dtype=float)
        self._high = np.array([tuning.high for tuning in tunings], dtype=float)
        if not ((self._low < self._high) & np.isfinite(self._high - self._low)).all():
            raise ValueError(tr("Each lower bound must be below its upper bound."))
        self._is_log = self._low > 0
        self._origin = self._on_axis(self._low)
        self._span = self._on_axis(self._high) - self._origin

    def _on_axis(self, values: Real) -> Real:
        return np.log(values, out=values.copy(), where=self._is_log)

    def clipped(self, values: Sequence[float] | Real) -> Real:
        return np.clip(values, self._low, self._high)

    def point_of(self, values: Sequence[float]) -> Real:
        share = (self._on_axis(self.clipped(values)) - self._origin) / self._span
        return self.LOW + np.clip(share, 1e-9, 1 - 1e-9)

    def values_at(self, point: Real) -> Real:
        on_axis = self._origin + (point - self.LOW) * self._span
        return self.clipped(np.exp(on_axis, out=on_axis.copy(), where=self._is_log))


def optimised(
    document: Document, network_id: int, *, globally: bool = False, progress: Progress = no_progress
) -> Optimum:
    """Least squares on the dB by which each point misses its goal; `globally`, after a seeded evolution."""
    from scipy import optimize

    tunings = [tuning for tuning in tunings_of(document, network_id) if tuning.optimised]
    goals = document[network_id].goals
    if not tunings or not goals:
        raise ValueError(tr("Tick at least one parameter, and add at least one goal."))
    box, judge = _Box(tunings), Judge(document, network_id, Work(progress=progress))
    as_given = Optimum(document, judge.verdicts(judge.as_given), is_changed=False)
    if as_given.is_met:
        return as_given
    steps = _LOCAL_STEPS + (_POPULATION * _GENERATIONS if globally else 0)
    # A limit of zero has no share to aim at, so it takes that of one weighted dB.
    aims = [_AIM * (abs(goal.limit) * weight or 1) for goal, weight in zip(goals, judge.weights, strict=True)]
    calls = 0

    def misses(point: Real) -> Real:
        nonlocal calls
        calls += 1
        progress(min(calls / (steps * len(tunings)), 0.99))
        try:
            margins = judge.trial(with_values(document, network_id, tunings, box.values_at(point))).margins
        except (ValueError, ArithmeticError):
            margins = judge.hopeless_margins()
        # Each goal weighs the same, however many points its band has.
        return np.concatenate(
            [
                np.maximum(aim - margin, 0) / math.sqrt(len(margin))
                for aim, margin in zip(aims, margins, strict=True)
            ]
        )

    best = box.point_of([value_of(document, network_id, tuning) for tuning in tunings])
    if globally:
        best = optimize.differential_evolution(
            lambda point: float(np.sum(misses(point) ** 2)),
            [(box.LOW, box.HIGH)] * len(tunings),
            popsize=_POPULATION,
            maxiter=_GENERATIONS,
            x0=best,
            seed=1,
            polish=False,
        ).x
    if misses(best).any():
        with np.errstate(all="ignore"):
            best = optimize.least_squares(
                misses, best, bounds=(box.LOW, box.HIGH), gtol=1e-12, max_nfev=400
            ).x
    # Short numbers are nicer to read, but a narrow notch may need every digit.
    found = as_given
    for digits in (5, 15):
        values = box.clipped([rounded(value, digits) for value in box.values_at(best)])
        try:
            variant = with_values(document, network_id, tunings, values)
            candidate = Optimum(variant, judge.verdicts(judge.trial(variant)), is_changed=True)
        except ValueError:
            continue
        if _is_better(candidate, found):
            found = candidate
    return found


def _is_better(new: Optimum, old: Optimum) -> bool:
    """By the goal that is missed most, and by more than a hundredth of a dB unless that meets it."""
    return not old.is_met and (new.is_met or new.worst.weighted > old.worst.weighted + 0.01)
