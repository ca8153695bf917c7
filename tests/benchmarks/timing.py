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


def side_by_side(ours, theirs, rounds, ours_per_round=5):
    """Both medians, from alternating rounds, so that a drift of the machine's speed hits both alike."""
    pairs = [(median_seconds(ours, ours_per_round), median_seconds(theirs, 1)) for _ in range(rounds)]
    return tuple(map(statistics.median, zip(*pairs, strict=True)))


def report(case, text, is_met=None):
    print(f"{case:58} {text}{'' if is_met is None else '  met' if is_met else '  MISSED'}", flush=True)


def compare(case, ours, theirs, target):
    text = f"{ours * 1e3:9.2f} ms  against {theirs * 1e3:9.1f} ms  {theirs / ours:6.1f}x"
    report(case, f"{text}  target {target:g}x" if target else text, target and theirs / ours >= target)
