"""Conversion to and from scikit-rf's objects, noise data included."""

from typing import Any

import numpy as np
import skrf

from portwise.core.network import Network, Noise


def to_skrf(network: Network) -> Any:
    other = skrf.Network(
        frequency=skrf.Frequency.from_f(network.f.copy(), unit="Hz"),
        s=np.array(network.s, order="C"),
        z0=np.array(network.z0, order="C"),
        s_def=network.waves,
    )
    if noise := network.noise:
        # scikit-rf keeps the chain correlation matrix, which no reference impedance enters.
        y_opt = (1 - noise.gamma_opt) / (1 + noise.gamma_opt) / noise.z0
        cross = (10 ** (noise.nf_min_db / 10) - 1) / 2 - noise.rn * y_opt.conj()
        matrix = np.array([[noise.rn, cross], [cross.conj(), noise.rn * np.abs(y_opt) ** 2]])
        other.noise = _thermal() * matrix.transpose(2, 0, 1)
        other.noise_freq = skrf.Frequency.from_f(noise.f.copy(), unit="Hz")
    return other


def noise_of(other: Any) -> Noise | None:
    if not other.noisy:
        return None
    matrix = other.noise / _thermal()
    rn, cross = matrix[:, 0, 0].real, matrix[:, 0, 1]
    with np.errstate(all="ignore"):
        b_opt = cross.imag / rn
        y_opt = np.sqrt(matrix[:, 1, 1].real / rn - b_opt**2) + 1j * b_opt
        f_min = 1 + 2 * (cross + rn * y_opt.conj()).real
        return Noise(other.noise_freq.f, 10 * np.log10(f_min), (1 - 50 * y_opt) / (1 + 50 * y_opt), rn)


def _thermal() -> float:
    return float(4 * skrf.constants.K_BOLTZMANN * skrf.constants.T0)
