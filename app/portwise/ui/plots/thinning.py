"""Reduces a trace, in pixels, to the points that can be seen, without hiding a narrow resonance."""

import numpy as np

from portwise.core.arrays import Complex

_STEP = 3.0  # pixels along the curve
_MOST_BEND = 0.06  # radians that a run of dropped points may turn by
_LONGEST = 40.0


def by_column(points: Complex, width: float) -> Complex:
    """For rising x: the first, highest, lowest and last point of each pixel column. Gaps stay gaps."""
    columns = np.clip(np.floor(points.real), -1, width + 1)
    starts = np.flatnonzero(np.diff(columns, prepend=-2))
    y = np.ascontiguousarray(points.imag)
    first, last = points[starts], points[np.append(starts[1:], len(points)) - 1]
    low, high = np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)
    kept = np.repeat(first[:, None], 4, axis=1)
    kept[:, 3] = last
    is_rising = last.imag >= first.imag
    kept.imag[:, 1], kept.imag[:, 2] = np.where(is_rising, low, high), np.where(is_rising, high, low)
    # Where an extreme is an end of the column, it stays that end, so that a smooth curve has no stairs.
    kept.real[:, 2] = np.where(kept.imag[:, 2] == last.imag, last.real, first.real)
    kept = kept.ravel()
    return np.asarray(kept[np.append(True, kept[1:] != kept[:-1])])


def by_shape(points: Complex) -> Complex:
    """Keeps a point every few pixels where the curve bends, and fewer where it runs straight."""
    for is_fine in (True, False):
        if len(points) < 16:
            break
        steps = np.diff(points)
        cost = np.abs(steps) / (_STEP / 2 if is_fine else _LONGEST)
        if not is_fine:
            bends = np.abs(np.angle(steps[1:] * steps[:-1].conj())) / _MOST_BEND
            cost[:-1] += bends
            cost[1:] = np.maximum(cost[1:], bends >= 1)
        cost = np.where(cost < 1, cost, 1)
        keep = np.ones(len(points), dtype=bool)
        # Both ends of a long step or a gap stay, so a spike of a single point survives.
        keep[1:-1] = (
            (np.diff(np.floor(np.cumsum(cost)), prepend=0)[:-1] > 0) | (cost[:-1] == 1) | (cost[1:] == 1)
        )
        points = points[keep]
    return points
