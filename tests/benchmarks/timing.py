"""Medians, and the rows of the report."""

import statistics
import time


def median_seconds(action, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def middle_round(rounds):
    """The one whose first two times have the median ratio. The machine's speed drifts between rounds."""
    return sorted(rounds, key=lambda times: times[0] / times[1])[len(rounds) // 2]


def side_by_side(ours, theirs, rounds, ours_per_round=5):
    """Both times, from rounds in which they take turns."""
    return middle_round(
        [(median_seconds(ours, ours_per_round), median_seconds(theirs, 1)) for _ in range(rounds)]
    )


def report(case, text, is_met=None):
    print(f"{case:58} {text}{'' if is_met is None else '  met' if is_met else '  MISSED'}", flush=True)


def compare(case, ours, theirs, target):
    text = f"{ours * 1e3:9.2f} ms  against {theirs * 1e3:9.1f} ms  {theirs / ours:6.1f}x"
    report(case, f"{text}  target {target:g}x" if target else text, target and theirs / ours >= target)
