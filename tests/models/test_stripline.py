import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise import stripline
from portwise.models.stripline.fields import Fields
from portwise.models.stripline.geometry import Guide, Strip, turns_ratios
from portwise.models.stripline.scattering import modal_matrices

ER, D, MM, C = 2.62, 1.45e-3, 1e-3, 299_792_458


def millimetres(*sections):
    return np.array(sections) * MM


def step(offset):
    return millimetres((2, offset, 0), (8, 0, 0))


CHAINS = [
    step(1),
    step(0)[::-1],
    millimetres((5, 0, 1), (6, 3, 2)),
    millimetres((6, 0, 0), (2, 1, 3), (9, -2, 900), (1, 4, 0), (7, 0, 1)),
]


@pytest.mark.parametrize(
    ("offset", "f", "few", "many"),
    [
        (1, 0, [-0.6, 0.8], [-0.6, 0.8]),
        (3, 6e9, [-0.58124 + 0.17221j, 0.79062 - 0.08611j], [-0.58127 + 0.17209j, 0.79064 - 0.08604j]),
        (3, 15e9, [-0.44243 + 0.47674j, 0.72122 - 0.23837j], [-0.44311 + 0.47583j, 0.72155 - 0.23792j]),
        (0, 6e9, [-0.51374 + 0.36136j, 0.75687 - 0.18068j], [-0.51279 + 0.36322j, 0.75640 - 0.18161j]),
        (0, 15e9, [-0.06037 + 0.11099j, 0.53018 - 0.05549j], [-0.05944 + 0.11295j, 0.52972 - 0.05647j]),
    ],
)
def test_the_reference_step(offset, f, few, many):
    for modes, expected, tolerance in ((12, few, 1e-5), (400, many, 1e-5), (None, many, 1e-3)):
        network = stripline(step(offset), [f], ER, D, modes)
        assert_allclose(network.s[0, :, 0], expected, atol=tolerance, rtol=0)
    assert_allclose(network.z0[0], 376.7303 / np.sqrt(ER) * D / np.array([2e-3, 8e-3]), rtol=1e-6)
    assert ("higher modes" in "".join(network.notes)) == (offset == 0 and f == 15e9)


@pytest.mark.parametrize(
    ("offset", "length", "expected"),
    [(3, 4, [-0.7900 - 0.1427j, 0.1060 - 0.5868j]), (0, 2, [-0.8238 - 0.1844j, 0.1171 - 0.5231j])],
)
def test_close_steps_match_finite_elements(offset, length, expected):
    sections = millimetres((2, offset, 0), (8, 0, length), (2, offset, 0))
    assert_allclose(stripline(sections, [6e9], ER, D, 400).s[0, :, 0], expected, atol=1e-3, rtol=0)


def test_turns_ratios_are_the_overlap_integrals():
    s = (np.arange(20_000) + 0.5) / 20_000 * 2

    def shapes(order, position, width):
        return np.array(
            [np.sqrt(2 - (m == 0)) * np.cos(m * np.pi * position / width) for m in range(order + 1)]
        )

    expected = shapes(12, s + 1.3, 8) @ shapes(3, s, 2).T / len(s)
    assert_allclose(turns_ratios(Strip(8, 0), Strip(2, 1.3), 12, 3), expected, atol=1e-7)


def test_the_voltage_matrix_follows_the_published_blocks():
    omega, n = 2 * np.pi * 15e9, turns_ratios(Strip(8, 0), Strip(2, 1), 12, 3)
    zc1, zc2 = (
        np.diag(
            4e-7j
            * np.pi
            * omega
            * D
            / w
            / np.sqrt((np.arange(m) * np.pi / w) ** 2 - ER * (omega / C) ** 2 + 0j)
        )
        for w, m in ((2e-3, 4), (8e-3, 13))
    )
    yc1, inv = np.linalg.inv(zc1), np.linalg.inv
    z, y = n.T @ zc2 @ n @ yc1, zc2 @ n @ yc1 @ n.T
    s11, s22 = inv(z + np.eye(4)) @ (z - np.eye(4)), inv(np.eye(13) + y) @ (np.eye(13) - y)
    expected = np.block([[s11, n.T @ (np.eye(13) + s22)], [zc2 @ n @ yc1 @ (np.eye(4) - s11), s22]])
    assert_allclose(modal_matrices(Guide.checked(step(1), ER, D), 15e9, 12).voltage, expected, atol=1e-9)


@pytest.mark.parametrize("sections", CHAINS)
@pytest.mark.parametrize("f", [0, 9e9, 50e9, C / (2 * 8e-3 * ER**0.5), C / (2 * 9e-3 * ER**0.5)])
def test_the_power_matrix_is_unitary_and_symmetric(sections, f):
    power = modal_matrices(Guide.checked(sections, ER, D), f, 36).power
    assert len(power) > 2 or f < 50e9
    assert_allclose(power.conj().T @ power, np.eye(len(power)), atol=1e-9)
    assert_allclose(power, power.T, atol=1e-9)


@pytest.mark.parametrize("sections", [step(0), millimetres((2, 0, 0), (8, 0, 3), (2, 5, 0))])
def test_cut_off_is_the_limit_of_its_neighbours(sections):
    s = stripline(sections, C / (2 * 8e-3 * ER**0.5) * np.array([1 - 1e-12, 1, 1 + 1e-12]), ER, D, 24).s
    assert_allclose(s[[0, 2]], s[[1, 1]], atol=1e-5)


@pytest.mark.parametrize("er", [ER, ER * (1 - 0.02j)])
@pytest.mark.parametrize("lengths", [[70], [10, 25, 35], [0, 70, 0, 0]])
def test_equal_widths_are_a_plain_line(er, lengths):
    f = np.array([0, 3e9, C / (2 * 0.07 * ER**0.5) * 5, 40e9])
    network = stripline(millimetres(*((4, 1, length) for length in lengths)), f, er, D)
    assert_allclose(network.s[:, 1, 0], np.exp(-2j * np.pi * f * np.sqrt(er) / C * 0.07), atol=1e-9)
    assert_allclose(network.s[:, 0, 0], 0, atol=1e-9)


@pytest.mark.parametrize("sections", CHAINS[2:])
def test_automatic_modes_meet_their_tolerance(sections):
    f = np.linspace(1e9, 9e9, 5)
    assert_allclose(stripline(sections, f, ER, D).s, stripline(sections, f, ER, D, 900).s, atol=1e-3, rtol=0)


def test_the_aperture_mismatch_falls_as_modes_are_added():
    guide = Guide.checked(step(1), ER, D)
    mismatches = [Fields(guide, 10e9, modes, {(0, 0): 1}).mismatch(0) for modes in (4, 12, 48, 192)]
    assert (np.diff(mismatches, axis=0) < 0).all()


@pytest.mark.parametrize("z", [-1.5e-3, 1.5e-3, 5e-3])
def test_the_current_density_is_the_gradient_of_the_voltage(z):
    guide = Guide.checked(millimetres((4, 1, 0), (9, 0, 3), (6, 0, 0)), ER * (1 - 0.01j), D)
    offsets, f = np.array([-1e-7, 0, 1e-7]), 17e9
    field = Fields(guide, f, 18, {(0, 0): 1, (0, 1): 0.2, (1, 1): 0.5j}).over(z + offsets, 2e-3 + offsets)
    series = 2j * np.pi * f * 4e-7 * np.pi * D
    assert_allclose((field.voltage[1, 0] - field.voltage[1, 2]) / 2e-7, series * field.along[1, 1], rtol=1e-5)
    assert_allclose(
        (field.voltage[0, 1] - field.voltage[2, 1]) / 2e-7, series * field.across[1, 1], rtol=1e-5
    )


@pytest.mark.parametrize(
    ("sections", "cause"),
    [
        ([], "at least one"),
        ([(2, 0, 0), (2, 2, 0)], "don't overlap"),
        ([(2, 0, -1)], "Section 1"),
        ([(0, 0, 0)], "width"),
    ],
)
def test_impossible_geometry(sections, cause):
    with pytest.raises(ValueError, match=cause):
        stripline(sections, [1e9], ER, D)


def test_an_evanescent_incident_wave_is_followed_back_only_a_little_way():
    field = Fields(Guide.checked(step(1), ER, D), 1e9, 12, {(0, 3): 1}).over(
        np.array([-1, -1e-4]), np.array([1e-3])
    )
    assert np.isfinite(field.voltage).tolist() == [[False, True]]
