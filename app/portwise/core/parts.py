"""The impedance of a two-terminal part, from the way it was connected to the ports."""

import numpy as np

from portwise.core.arrays import Complex, compact
from portwise.core.network import Network
from portwise.core.precision import NOISE, shown_matrices, without_noise

_SAMPLES = 200
_CLEARLY = 0.1  # one fixture's misfit, as a share of the other's


def input_impedances(network: Network, port: int) -> Complex:
    """Z = (Zb + Z0 Γ)/(1 − Γ), with the other ports in their references; infinite for an open.

    Zb is Z0* for power waves, and Z0 for the others.
    """
    gamma = network.s[:, port, port]
    z0 = compact(network.z0)[:, port]
    zb = z0.conj() if network.waves == "power" else z0
    with np.errstate(all="ignore"):
        ohms_per_gamma = np.abs(z0 + zb) / np.abs(1 - gamma) ** 2
        z = without_noise((zb + z0 * gamma) / (1 - gamma), ohms_per_gamma)
    return np.where(np.abs(1 - gamma) <= 2 * NOISE, np.inf, z)


def series_impedances(network: Network) -> Complex:
    """Of a part between two ports: Z = B of the chain matrix, which is −1/Y21. Pads to ground drop out."""
    return shown_matrices(network, "abcd")[:, 0, 1]


def shunt_impedances(network: Network) -> Complex:
    """Of a part from a through line to ground: Z = 1/C of the chain matrix, which is Z21. Leads drop out."""
    admittance = shown_matrices(network, "abcd")[:, 1, 0]
    with np.errstate(all="ignore"):
        return np.where(admittance == 0, np.inf, 1 / admittance)


def suggested_fixture(network: Network) -> str | None:
    """ "series" or "shunt" if a two-port looks like one part connected so.

    Between equal references, a series part has S21 = 1 − S11 and a shunt part S21 = 1 + S11.
    """
    if network.ports != 2:
        return None
    some = slice(None, None, len(network.f) // _SAMPLES + 1)
    sample = Network(network.f[some], network.s[some], network.z0[some], network.waves)
    s = sample.renormalized(abs(network.z0[0, 0])).s
    s = s[np.isfinite(s).all(axis=(1, 2))]
    if not len(s):
        return None
    reflections = s[:, [0, 1], [0, 1]]
    transmissions = s[:, [1, 0], [0, 1]]
    series_misfit = np.median(np.abs(transmissions - 1 + reflections).sum(axis=1))
    shunt_misfit = np.median(np.abs(transmissions - 1 - reflections).sum(axis=1))
    if series_misfit < _CLEARLY * shunt_misfit:
        return "series"
    return "shunt" if shunt_misfit < _CLEARLY * series_misfit else None
