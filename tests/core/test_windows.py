import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import sici

from portwise.core.windows import fastest_rise, gaussian, sigma_for_rise


def test_without_a_window_the_edge_is_the_sine_integral():
    at_90_per_cent = brentq(lambda t: 0.5 + sici(2 * np.pi * t)[0] / np.pi - 0.9, 0, 0.5)
    assert fastest_rise("none", 10e9) == pytest.approx(2 * at_90_per_cent / 10e9, rel=1e-3, abs=0)


def test_a_slow_edge_is_the_gaussians_own():
    """From 10 % to 90 % of a normal distribution are 2 × 1.28155 standard deviations."""
    assert sigma_for_rise("hann", 10e9, 1e-7) == pytest.approx(1e-7 / 2.5631, rel=1e-3, abs=0)


def test_no_filter_makes_an_edge_faster():
    assert sigma_for_rise("hamming", 10e9, 1e-11) == 0


def test_the_gaussians_spectrum_is_the_transform_of_its_pulse():
    t = np.linspace(-8, 8, 2001)
    pulse = np.exp(-((t / 0.7) ** 2) / 2)
    expected = (pulse * np.cos(2 * np.pi * 0.3 * t)).sum() / pulse.sum()
    assert gaussian(np.array(0.3), 0.7) == pytest.approx(expected)
