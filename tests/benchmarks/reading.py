"""Reading large Touchstone files."""

import os
import tracemalloc
from pathlib import Path

import numpy as np
import skrf
from numpy.testing import assert_allclose

import portwise
from benchmarks.timing import compare, report, side_by_side


def big_file(ports, megabytes):
    """As an analyser writes it: 13 digits, four pairs to a line."""
    path = Path(os.environ["PORTWISE_HOME"], f"{megabytes}.s{ports}p")
    rng, line = np.random.default_rng(1), " ".join(["%.12e"] * 8) + "\n"
    point = "%.9e " + " ".join([line] * (ports * ports // 4))
    with path.open("w") as file:
        file.write("! Random data\n# Hz S RI R 50\n")
        f = 1e9
        while file.tell() < megabytes * 1e6:
            for values in rng.uniform(-0.2, 0.2, (20, 2 * ports * ports)).tolist():
                file.write(point % (f := f + 1e3, *values))
    return path


def peak_megabytes(action):
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def read_both_ways(ports, megabytes):
    path = big_file(ports, megabytes)

    def ours():
        return portwise.read(path)

    def theirs():
        network = skrf.Network()
        network.read_touchstone(str(path))
        return network

    assert_allclose(ours().s, theirs().s)
    compare(f"Read a {megabytes} MB {ports}-port", *side_by_side(ours, theirs, 5, 1), 2.5)
    peaks = peak_megabytes(ours), peak_megabytes(theirs)
    report(
        "    peak of memory allocated", "{:9.0f} MB  against {:9.0f} MB".format(*peaks), peaks[0] < peaks[1]
    )


def run():
    read_both_ways(2, 17)
    read_both_ways(16, 50)
