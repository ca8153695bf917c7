"""What weighs a spectrum before it is turned into time: a window, and a filter for a slower edge."""

import functools
from collections.abc import Callable

import numpy as np

from portwise.core.arrays import Real
from portwise.i18n import N_

WINDOWS: dict[str, tuple[str, Callable[[int], np.ndarray]]] = {
    "hamming": (N_("Hamming"), np.hamming),
    "hann": (N_("Hann"), np.hanning),
    "blackman": (N_("Blackman"), np.blackman),
    "kaiser": (N_("Kaiser (β = 6)"), lambda count: np.kaiser(count, 6)),
    "none": (N_("None (rings)"), np.ones),
}
_SAMPLES = 201
_GAUSSIAN_RISE = 2.563  # from 10 % to 90 %, in standard deviations


def gaussian(f: Real, sigma: float) -> Real:
    """exp(−2π²σ²f²), the spectrum of a Gaussian pulse whose standard deviation in time is σ."""
    return np.asarray(np.exp(-2 * (np.pi * sigma * f) ** 2))


def _rise(window: str, sigma: float) -> float:
    """From 10 % to 90 %. Times are in periods of the highest frequency, and frequencies are shares of it.

    An edge whose spectrum is weighed by w(f) is ½ + ∫ w(f) sin(2πft)/(πf) df, and symmetric about t = 0.
    """
    _, shape = WINDOWS[window]
    f = np.linspace(0, 1 / max(sigma, 1), _SAMPLES)
    upper_half = shape(2 * _SAMPLES - 1)[_SAMPLES - 1 :]
    weights = np.interp(f, np.linspace(0, 1, _SAMPLES), upper_half) * gaussian(f, sigma)
    t = np.linspace(0, 1 + 1.5 * sigma, _SAMPLES)[:, None]
    edge = 0.5 + np.trapezoid(weights * 2 * t * np.sinc(2 * f * t), f)
    rising = slice(int((edge >= 0.9).argmax()) + 1)
    return 2 * float(np.interp(0.9, edge[rising], t[rising, 0]))


@functools.lru_cache(maxsize=16)
def fastest_rise(window: str, highest: float) -> float:
    """The seconds from 10 % to 90 % of the edge that data up to this frequency allows."""
    return _rise(window, 0) / highest


@functools.lru_cache(maxsize=16)
def sigma_for_rise(window: str, highest: float, rise_time: float) -> float:
    """The σ in seconds of the Gaussian that, together with the window, gives this rise; 0 if none can."""
    if rise_time <= fastest_rise(window, highest):
        return 0.0
    from scipy.optimize import brentq  # not at the top: it is slow to import

    periods = rise_time * highest
    # Without a window, ringing can make the edge a little faster than the Gaussian's own.
    most = 1.5 * periods / _GAUSSIAN_RISE
    return float(brentq(lambda sigma: _rise(window, sigma) - periods, 0, most, rtol=1e-4)) / highest
