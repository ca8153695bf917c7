import threading

import numpy as np
import pytest

from portwise import Network, cascade
from portwise.core.arrays import Cancelled
from portwise.core.watching import tell_watcher, watched_by


def test_a_watcher_hears_of_its_own_thread_alone_and_only_meanwhile():
    heard = []
    with watched_by(heard.append):
        tell_watcher(0.25)
        other = threading.Thread(target=tell_watcher, args=(0.5,))
        other.start()
        other.join()
    tell_watcher(0.75)
    assert heard == [0.25]


def two_pads(points):
    pad = Network(np.arange(1, points + 1), [[0, 0.5], [0.5, 0]])
    return cascade(pad, pad)


def test_noise_that_was_put_off_tells_how_far_it_is():
    heard = []
    with watched_by(heard.append):
        two_pads(4096).noise_figure()
    assert heard == [0, 0.25, 0.5, 0.75]  # the two parts, and then the two chunks of points


def test_noise_that_was_cancelled_can_be_asked_for_again():
    def cancel(fraction):
        raise Cancelled

    pads = two_pads(3)
    with watched_by(cancel), pytest.raises(Cancelled):
        pads.noise_figure()
    assert np.allclose(pads.noise_figure(), 10 * np.log10(16))  # a matched pad's is its loss
