"""Interpolation, mixed mode, properties, amplifiers and the time domain."""

from pathlib import Path

import numpy as np
import pytest
import skrf
from numpy.testing import assert_allclose

from portwise import Network, cascade, read
from portwise.core.amplifier import Amplifier, SpotNoise
from portwise.core.interpolate import interpolated
from portwise.core.mixedmode import parse_modes, to_mixed, to_single_ended
from portwise.core.network import Noise
from portwise.core.properties import equivalent_arms, parts_text, properties
from portwise.core.quantities import quantity_of
from portwise.core.timedomain import WINDOWS, time_response
from portwise.units import polar


def line(f, z0, delay):
    turn = np.exp(-2j * np.pi * np.asarray(f) * delay)
    return Network(f, turn[:, None, None] * [[0, 1], [1, 0]], z0).renormalized(50)


def test_interpolation_follows_fast_rotation_and_passes_through_nulls():
    coarse, fine = np.linspace(1e9, 2e9, 11), np.linspace(1e9, 2e9, 77)
    assert_allclose(interpolated(line(coarse, 50, 4.5e-9), fine).s, line(fine, 50, 4.5e-9).s, atol=1e-12)
    notch = Network(coarse, (coarse - 1.53e9) * (1 + 2j) / 1e10)
    assert_allclose(interpolated(notch, fine).s.ravel(), (fine - 1.53e9) * (1 + 2j) / 1e10, atol=1e-12)
    with pytest.raises(ValueError, match=r"no data at 2\.1 GHz: it covers 1 GHz – 2 GHz"):
        interpolated(notch, [1.5e9, 2.1e9])


def test_mixed_mode_agrees_with_scikit_rf():
    network = Network([1e9], np.random.default_rng(0).normal(size=(4, 4, 2)) @ [0.3, 0.3j])
    modes = parse_modes("D1,2 D3,4 C1,2 C3,4", 4)
    other, mixed = network.to_skrf(), to_mixed(network, modes)
    other.se2gmm(2)
    assert_allclose(mixed.s, other.s, atol=1e-12)
    assert_allclose(mixed.z0[0], [100, 100, 25, 25])
    assert_allclose(to_single_ended(mixed.renormalized(50), modes).to("z"), network.to("z"))


def test_properties_belong_to_the_circuit_not_to_its_references():
    def holding(network):
        return {p.name for p in properties(network) if p.holds}

    everything = {"Reciprocal", "Lossless", "Passive", "Symmetric"}
    assert holding(line([1e9], 75, 1e-10).renormalized([20 + 30j, 90], "pseudo")) == everything
    assert holding(Network([1], [[0, 0], [1, 0]])) == {"Passive"}
    assert holding(Network([1], [[0, 2], [2, 0.1]])) == {"Reciprocal"}


def test_equivalent_circuits_recover_the_arms():
    f, z1, z2, z3 = 1e9, 10 + 2j * np.pi, 20, -1j / (2 * np.pi * 1e9 * 2e-12)
    arms = equivalent_arms(Network.from_matrix("z", f, [[z1 + z3, z3], [z3, z2 + z3]]), "z")
    assert [parts_text(arm, f) for arm in arms] == ["10 Ω + 1 nH", "2 pF", "20 Ω"]
    arms = equivalent_arms(Network.from_matrix("y", f, [[0.03, -0.02], [-0.02, 0.02]]), "y")
    assert [parts_text(arm, f, parallel=True) for arm in arms] == ["100 Ω", "50 Ω", "open"]


def test_group_delay_of_a_line():
    f = np.geomspace(1e8, 1e9, 50)
    assert_allclose(quantity_of("delay", f, line(f, 50, 2e-9).s[:, 1, 0]), 2e-9)


STABLE = [[polar(0.38, -158), polar(0.05, 54)], [polar(3.5, 80), polar(0.4, -43)]]
UNSTABLE = [[polar(0.87, -159), polar(0.031, -9)], [polar(4.25, 61), polar(0.51, -117)]]


@pytest.mark.parametrize("s", [STABLE, UNSTABLE])
def test_stability_and_gain_agree_with_scikit_rf(s):
    (s11, s12), (s21, s22) = s
    amplifier, other = Amplifier(s11, s12, s21, s22), Network([1e9], s).to_skrf()
    assert_allclose([amplifier.k, amplifier.max_gain], [other.stability[0], other.max_gain[0]])
    assert amplifier.is_stable == (s is STABLE)
    for port, side in ((1, amplifier), (0, amplifier.reversed())):
        circle, gain = side.unstable_loads(), side.gain_circle(10)
        assert_allclose(abs(other.stability_circle(port)[:, 0] - circle.centre), circle.radius)
        assert_allclose(side.mu, abs(abs(circle.centre) - circle.radius))
        facing = side.s11 + s12 * s21 * circle.centre / (1 - side.s22 * circle.centre)
        assert (abs(facing) > 1) != circle.outside
        loads = gain.points()
        facing = side.s11 + s12 * s21 * loads / (1 - side.s22 * loads)
        assert_allclose(
            abs(s21 / (1 - side.s22 * loads)) ** 2 * (1 - abs(loads) ** 2) / (1 - abs(facing) ** 2), 10
        )


def test_the_simultaneous_match_reflects_nothing_and_has_the_maximum_gain():
    amplifier = Amplifier(*np.ravel(STABLE))
    gammas = np.array([amplifier.reversed().matched_load, amplifier.matched_load])
    s = Network([1e9], STABLE).renormalized(50 * (1 + gammas) / (1 - gammas)).s[0]
    assert_allclose([s[0, 0], s[1, 1], abs(s[1, 0]) ** 2], [0, 0, amplifier.max_gain], atol=1e-12)


def test_noise_circles_have_their_noise_figure():
    data = Noise([1e9], [1.6], [polar(0.62, 100)], [20])
    sources = SpotNoise.at(data, 1e9, 75).circle(2.5).points(7)
    other = Network([1e9], STABLE, noise=data).to_skrf()
    assert_allclose([10 * np.log10(other.nf(75 * (1 + g) / (1 - g))[0]) for g in sources], 2.5)
    assert SpotNoise.at(data, 2e9, 50) is None


@pytest.mark.parametrize("window", [name for name in WINDOWS if name != "none"])
@pytest.mark.parametrize(
    ("f", "said"),
    [
        (np.linspace(0, 20e9, 401), "includes 0 Hz"),
        (np.linspace(20e6, 20e9, 1000), "extrapolated"),
        (np.geomspace(1e7, 20e9, 3000), "interpolated"),
    ],
)
def test_a_75_ohm_section_shows_where_it_is(f, said, window):
    chain = cascade(line(f, 50, 0.5e-9), line(f, 75, 0.4e-9), line(f, 50, 0.5e-9))
    response = time_response(chain, 0, 0, window)
    assert_allclose(np.interp([0.5e-9, 1.4e-9], response.t, response.impedance), [50, 75], rtol=0.01)
    edges = response.t[[response.impulse.argmax(), response.impulse.argmin()]]
    assert_allclose(edges, [1e-9, 1.8e-9], atol=5e-12)
    assert_allclose(response.impulse.max(), 0.2, rtol=0.02)
    assert said in " ".join(response.notes)


TRANSISTOR = Path(__file__).parents[3] / "shared/files/public/scikit-rf+scikit-rf/BFU520_05V0_010mA_NF_SP.s2p"


@pytest.mark.skipif(not TRANSISTOR.exists(), reason="the vendor's file is not beside the checkout")
def test_a_vendors_transistor_agrees_with_scikit_rf():
    network, other = read(TRANSISTOR), skrf.Network()
    other.read_touchstone(str(TRANSISTOR))
    for index, f in enumerate(network.f):
        amplifier, point = Amplifier(*network.s[index].ravel()), other[index]
        assert_allclose([amplifier.k, amplifier.max_gain], [point.stability[0], point.max_gain[0]])
        for port, side in ((1, amplifier), (0, amplifier.reversed())):
            circle = side.unstable_loads()
            assert_allclose(abs(point.stability_circle(port) - circle.centre), circle.radius)
        noise = SpotNoise.at(network.noise, f, 50).circle(2.0)
        assert_allclose(abs(other.nf_circle(2.0)[:, index] - noise.centre), noise.radius, rtol=1e-6)
