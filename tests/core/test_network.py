import numpy as np
import pytest
from numpy.testing import assert_allclose

from portwise import Network, cascade
from portwise.core.forms import form, forms_for
from portwise.core.network import Noise, subnetwork

F = [1e9, 2e9, 3e9]
DEFINITIONS = ["power", "pseudo", "traveling"]


def noise(rng, *shape):
    return rng.normal(size=shape) + 1j * rng.normal(size=shape)


def references(rng, ports):
    return rng.uniform(10, 120, (3, ports)) + 1j * rng.uniform(-60, 60, (3, ports))


def random_network(seed, ports, waves="power"):
    rng = np.random.default_rng(seed)
    return Network(F, 0.4 * noise(rng, 3, ports, ports), references(rng, ports), waves)


def port_state(network, rng):
    """a, b, V and I for a random drive, solved from the textbook definitions of the waves."""
    z0 = network.z0
    a = noise(rng, *z0.shape)
    b = np.einsum("fij,fj->fi", network.s, a)
    k, zb = {
        "power": (1 / (2 * np.sqrt(z0.real)), z0.conj()),
        "pseudo": (np.sqrt(z0.real) / (2 * abs(z0)), z0),
        "traveling": (1 / (2 * np.sqrt(z0)), z0),
    }[network.waves]
    definition = np.moveaxis(np.array([[k, k * z0], [k, -k * zb]]), (0, 1), (2, 3))
    v, i = np.moveaxis(np.linalg.solve(definition, np.stack([a, b], axis=2)[..., None])[..., 0], 2, 0)
    return a, b, v, i


def series(z, f=F):
    return Network(f, np.array([[z, 100], [100, z]]) / (z + 100))


def shunt(z):
    return Network(F, np.array([[-25, z], [z, -25]]) / (z + 25))


@pytest.mark.parametrize("waves", DEFINITIONS)
@pytest.mark.parametrize("ports", [1, 2, 3, 4, 6])
@pytest.mark.parametrize("seed", range(4))
def test_every_form_satisfies_its_defining_equation(seed, ports, waves):
    network = random_network(seed, ports, waves)
    a, b, v, i = port_state(network, np.random.default_rng(seed + 100))
    left, right = np.s_[:, : ports // 2], np.s_[:, ports // 2 :]
    equations = {
        "s": ([b], [a]),
        "z": ([v], [i]),
        "y": ([i], [v]),
        "abcd": ([v[left], i[left]], [v[right], -i[right]]),
        "t": ([b[left], a[left]], [a[right], b[right]]),
        "t-alt": ([a[left], b[left]], [b[right], a[right]]),
        "h": ([v[left], i[right]], [i[left], v[right]]),
        "g": ([i[left], v[right]], [v[left], i[right]]),
        "mixed:aIV": ([b[:, :1], v[:, 1:2], i[:, 2:]], [a[:, :1], i[:, 1:2], v[:, 2:]]),
    }
    for kind in forms_for(ports) + ["mixed:aIV"] * (ports == 3):
        outputs, inputs = map(np.hstack, equations[kind])
        matrix = network.to(kind)
        assert_allclose(np.einsum("fij,fj->fi", matrix, inputs), outputs, rtol=1e-9, err_msg=kind)
        rebuilt = Network.from_matrix(kind, F, matrix, network.z0, waves)
        assert_allclose(rebuilt.s, network.s, atol=1e-10, err_msg=kind)


@pytest.mark.parametrize(
    ("network", "missing"),
    [
        (series(10), {"z"}),
        (series(1e9), {"z"}),
        (series(3e-4 + 7j), {"z"}),
        (shunt(10), {"y"}),
        (shunt(1e9), {"y"}),
        (series(0), {"z", "y"}),
        (cascade(*[series(1.7 + 3.1j)] * 30), {"z"}),
        (series(10).renormalized([20 + 5j, 300]), {"z"}),
        (Network.from_matrix("abcd", F, [[3, 0], [0, 1 / 3]]), {"z", "y"}),
        (Network(F, [[0.2, 0.1], [0, 0.3]]), {"abcd", "t", "t-alt"}),
        (Network(F, [[0.2, 1e-15], [1e-15, 0.3]]), set()),
    ],
)
def test_only_forms_that_do_not_exist_are_nan(network, missing):
    for kind in forms_for(2):
        matrix = network.to(kind)
        assert np.isnan(matrix).all() if kind in missing else np.isfinite(matrix).all(), kind


def test_existence_is_judged_per_frequency_for_many_ports():
    s = np.zeros((3, 4, 4), complex)
    s[0] = np.eye(4)
    s[1, :2, :2] = series(10).s[0]
    z = Network(F, s).to("z")
    assert np.isnan(z[:2]).all()
    assert_allclose(z[2], 50 * np.eye(4))


def test_a_gigaohm_has_an_impedance():
    assert_allclose(Network.from_matrix("z", F, 1e9).to("z"), 1e9, rtol=1e-8)


def test_the_three_changes_of_a_ports_impedance():
    load = Network(F, 0)
    for changed, z, s in [
        (load.with_series(25), 75, 0.2),
        (load.with_shunt(0.02), 25, -1 / 3),
        (load.renormalized(75), 50, -0.2),
    ]:
        assert_allclose(changed.to("z"), z)
        assert_allclose(changed.s, s)
    assert_allclose(series(10).renormalized(75).s[:, 0, 0], 0.0625, rtol=1e-14)
    assert_allclose(series(10).with_series([5, 15]).s, series(30).s)
    assert_allclose(shunt(10).with_shunt([0.05, 0.05]).s, shunt(5).s)


@pytest.mark.parametrize("waves", DEFINITIONS)
@pytest.mark.parametrize("ports", [1, 2, 5])
def test_changes_act_on_the_diagonal_alone(ports, waves):
    network, rng = random_network(1, ports, waves), np.random.default_rng(2)
    z = references(rng, ports)
    diagonal = z[:, None, :] * np.eye(ports)
    assert_allclose(network.with_series(z).to("z"), network.to("z") + diagonal)
    assert_allclose(network.with_shunt(z / 1e3).to("y"), network.to("y") + diagonal / 1e3)
    for other in DEFINITIONS:
        assert_allclose(network.renormalized(z, other).to("z"), network.to("z"))


def test_infinite_additions_open_and_short_the_port():
    assert_allclose(series(10).with_series([np.inf, 0]).s[0], np.eye(2), atol=1e-14)
    assert_allclose(shunt(10).with_shunt([np.inf, 0]).s[0], -np.eye(2), atol=1e-14)
    assert_allclose(Network(F, 1).with_series(np.inf).s, 1)


@pytest.mark.parametrize("waves", DEFINITIONS)
def test_termination_follows_the_loaded_two_port_formula(waves):
    network = random_network(3, 2, waves)
    (z11, z12), (z21, z22) = network.to("z").transpose(1, 2, 0)
    for load in (0, 20 - 70j, np.array([1, 2j, 3])):
        assert_allclose(network.terminated({1: load}).to("z")[:, 0, 0], z11 - z12 * z21 / (z22 + load))
    assert_allclose(network.terminated({0: np.inf}).to("z")[:, 0, 0], z22)


def test_a_trapped_wave_adds_nothing_and_an_oscillator_has_no_s():
    capacitor = Network([0], np.eye(2))
    assert_allclose(cascade(capacitor, capacitor).s[0], np.eye(2))
    assert_allclose(cascade(capacitor, series(7, [0]), capacitor).s[0], np.eye(2))
    assert_allclose(capacitor.terminated({1: np.inf}).s, 1)
    assert_allclose(cascade(*[Network([0], np.eye(4))] * 2).s[0], np.eye(4))
    assert np.isnan(series(10).terminated({1: -60}).s).all()
    assert np.isnan(cascade(Network(F, [[0, 1], [1, 0.5]]), Network(F, 2)).s).all()


@pytest.mark.parametrize("ports", [2, 4])
def test_a_cascade_is_the_product_of_chain_matrices(ports):
    parts = [random_network(seed, ports, waves) for seed, waves in enumerate(DEFINITIONS)]
    whole = cascade(*parts)
    assert_allclose(whole.to("abcd"), parts[0].to("abcd") @ parts[1].to("abcd") @ parts[2].to("abcd"))
    assert_allclose(whole.z0, np.hstack([parts[0].z0[:, : ports // 2], parts[2].z0[:, ports // 2 :]]))


def test_cascades_agree_with_scikit_rf():
    a, b, load = (random_network(seed, n).renormalized(50) for seed, n in enumerate([2, 2, 1]))
    assert_allclose(cascade(a, b).s, (a.to_skrf() ** b.to_skrf()).s)
    assert_allclose(cascade(a, b, load).s, (a.to_skrf() ** b.to_skrf() ** load.to_skrf()).s)


@pytest.mark.parametrize("waves", DEFINITIONS)
def test_exchange_with_scikit_rf_keeps_the_circuit(waves):
    network = random_network(5, 3, waves)
    assert_allclose(network.to_skrf().z, network.to("z"), rtol=1e-7)
    assert_allclose(Network.from_skrf(network.to_skrf()).to("z"), network.to("z"))


def test_exchange_keeps_noise():
    data = Noise(F, [1, 2, 3], [0.3j, 0.2, -0.1 + 0.4j], [5, 6, 7])
    other = Network(F, [[0.1, 0], [3, 0.2]], noise=data).to_skrf()
    assert_allclose(other.nfmin_db, data.nf_min_db)
    assert_allclose(other.g_opt, data.gamma_opt, atol=1e-12)
    back = Network.from_skrf(other).noise
    assert_allclose([back.nf_min_db, back.gamma_opt, back.rn], [[1, 2, 3], data.gamma_opt, [5, 6, 7]])


def test_a_network_is_immutable_and_owns_its_arrays():
    s = np.zeros((3, 2, 2), complex)
    network = Network(F, s)
    s[:] = 1
    assert not network.s.any()
    with pytest.raises(AttributeError):
        network.waves = "pseudo"
    for array in (network.f, network.s, network.z0):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1


def test_subnetwork_reorders_rows_columns_and_references():
    picked = subnetwork(Network(F, np.arange(9).reshape(3, 3), [10, 20, 30]), [2, 0])
    assert_allclose(picked.s[0], [[8, 6], [2, 0]])
    assert_allclose(picked.z0[0], [30, 10])


def test_units_of_entries():
    units = [form(kind, 2).unit(r, c) for kind in ("abcd", "h") for r in (0, 1) for c in (0, 1)]
    assert units == ["", "Ω", "S", "", "Ω", "", "", "S"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Network([2, 1], 0), "rising"),
        (lambda: Network(F, np.zeros((2, 2, 2))), "shape"),
        (lambda: Network(F, 0, z0=-50), "positive real part"),
        (lambda: Network(F, 0, waves="sound"), "wave definition"),
        (lambda: series(1).renormalized([1, 2, 3]), "one per port"),
        (lambda: series(1).to("q"), "Unknown form"),
        (lambda: Network(F, 0).to("abcd"), "even number"),
        (lambda: series(1).terminated({2: 50}), "no port 2"),
        (lambda: series(1).terminated({0: 1, 1: 1}), "At least one"),
        (lambda: cascade(series(1), series(1, [1, 2, 3])), "same frequencies"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
