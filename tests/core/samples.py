"""Networks and numbers that several of the core tests share."""

import numpy as np

from portwise import Network, cascade
from portwise.units import polar

F = [1e9, 2e9, 3e9]
DEFINITIONS = ["power", "pseudo", "traveling"]


def random_complex(rng, *shape):
    return rng.normal(size=shape) + 1j * rng.normal(size=shape)


def references(rng, ports):
    return rng.uniform(10, 120, (3, ports)) + 1j * rng.uniform(-60, 60, (3, ports))


def random_network(seed, ports, waves="power"):
    rng = np.random.default_rng(seed)
    return Network(F, 0.4 * random_complex(rng, 3, ports, ports), references(rng, ports), waves)


def port_state(network, rng):
    """a, b, V and I for a random drive, solved from the textbook definitions of the waves."""
    z0 = network.z0
    a = random_complex(rng, *z0.shape)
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


def line(f, z0, delay):
    turn = np.exp(-2j * np.pi * np.asarray(f) * delay)
    return Network(f, turn[:, None, None] * [[0, 1], [1, 0]], z0).renormalized(50)


S11, S22, PRODUCT = polar(0.3, 40), polar(0.5, -70), polar(0.36, 50)
SHORTS = -np.exp(-4j * np.pi * np.arange(8) / 16)


def seen(loads, s22=S22):
    return S11 + PRODUCT * loads / (1 - s22 * loads)


def tee(left, middle, right):
    """At 1 kHz, as a cascade, which keeps small arms exact beside a huge one."""
    across = Network(1e3, np.array([[-25, middle], [middle, -25]]) / (middle + 25))
    return cascade(series(left, 1e3), across, series(right, 1e3))


def channel(skew=10e-12, points=1000):
    """Two lines, 1→2 and 3→4, of 50 Ω for 1 ns, 42 Ω for 0.5 ns and 50 Ω for 1 ns. The second ends later."""
    f = np.linspace(1e7, 1e7 * points, points)
    s = np.zeros((points, 4, 4), complex)
    for ends, more in ((slice(0, 2), 0), (slice(2, 4), skew)):
        s[:, ends, ends] = cascade(line(f, 50, 1e-9), line(f, 42, 0.5e-9), line(f, 50, 1e-9 + more)).s
    return Network(f, s)
