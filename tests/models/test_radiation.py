import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise.models.radiation import Currents, Ground, intensity

F = 299_792_458  # λ = 1 m
ETA = 376.730313412
THETA = np.radians([20.0, 45, 90])


def element(start, end, amperes=1.0):
    return Currents(np.array([start], float), np.array([end], float), np.array([amperes], complex))


def test_a_short_element_radiates_as_a_hertzian_dipole():
    found = intensity(element((0, 0, 0), (0, 0, 1e-4), 2j), F, THETA, 0 * THETA + 1)
    assert_allclose(found, ETA / 8 * (2 * 1e-4 * np.sin(THETA)) ** 2, rtol=1e-6)


def test_a_half_wave_sinusoid_has_the_textbooks_pattern_whichever_way_it_lies():
    z = np.linspace(-0.25, 0.25, 201)
    amperes = np.cos(np.pi * (z[1:] + z[:-1])) + 0j
    expected = ETA / (8 * np.pi**2) * (np.cos(np.pi / 2 * np.cos(THETA)) / np.sin(THETA)) ** 2
    upright, along_x = np.outer(z, [0, 0, 1]), np.outer(z, [1, 0, 0])
    assert_allclose(
        intensity(Currents(upright[:-1], upright[1:], amperes), F, THETA, 0 * THETA), expected, rtol=1e-4
    )
    flat = intensity(Currents(along_x[:-1], along_x[1:], amperes), F, 0 * THETA + np.pi / 2, THETA)
    assert_allclose(flat, expected, rtol=1e-4)


def test_a_long_uniform_element_has_its_null():
    assert intensity(element((0, 0, 0), (0, 0, 2)), F, np.radians([60.0]), np.zeros(1)) == pytest.approx(
        0, abs=1e-20
    )


def test_perfect_ground_adds_an_image_and_hides_what_is_below():
    theta, phi = np.radians([0.0, 60, 120]), np.full(3, np.pi / 2)
    horizontal = element((0, 0, 0.25), (1e-4, 0, 0.25))
    factor = 4 * np.sin(np.pi / 2 * np.cos(theta)) ** 2 * [1, 1, 0]
    assert_allclose(
        intensity(horizontal, F, theta, phi, Ground()), factor * intensity(horizontal, F, theta, phi)
    )
