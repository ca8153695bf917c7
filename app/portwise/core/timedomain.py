"""Impulse and step response through scikit-rf, on a grid made fit for the transform."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Real
from portwise.core.interpolate import interpolated
from portwise.core.network import Network
from portwise.i18n import N_, tr
from portwise.units import format_real

WINDOWS: dict[str, tuple[str, Callable[[int], np.ndarray]]] = {
    "hamming": (N_("Hamming"), np.hamming),
    "hann": (N_("Hann"), np.hanning),
    "blackman": (N_("Blackman"), np.blackman),
    "kaiser": (N_("Kaiser (β = 6)"), lambda count: np.kaiser(count, 6)),
    "none": (N_("None (rings)"), np.ones),
}
_MOST_POINTS = 20_000
_OVERSAMPLING = 8


class TimeResponse(NamedTuple):
    t: Real
    impulse: Real  # scaled so that a full reflection peaks at 1
    step: Real
    z0: float
    notes: list[str]

    @property
    def impedance(self) -> Real:
        """What a reflectometer shows: each reflection taken as if it were the first."""
        with np.errstate(all="ignore"):
            return np.where(np.abs(self.step) < 1, self.z0 * (1 + self.step) / (1 - self.step), np.nan)


def time_response(network: Network, row: int, column: int, window: str = "hamming") -> TimeResponse:
    if len(network.f) < 4:
        raise ValueError(tr("The time domain needs at least four frequencies."))
    notes = []
    if network.z0.imag.any() or (network.z0 != network.z0[0]).any():
        network = network.renormalized(50)
        notes.append(tr("The network was renormalised to 50 Ω."))
    entry = Network(network.f, network.s[:, row, column])
    if not np.isfinite(entry.s).all():
        raise ValueError(tr("S has no value at some frequencies, so it can't be transformed."))
    f, values = _harmonic_grid(entry, notes)
    shape = WINDOWS[window][1]
    count = 2 * _OVERSAMPLING * len(f) + 1
    t, impulse = (
        Network(f, values)
        .to_skrf()
        .impulse_response(window=lambda n: shape(n + 1)[:-1], n=count, bandpass=False)
    )
    taper = shape(2 * len(f) + 1)[len(f) : -1]
    step = np.cumsum(impulse) - impulse / 2
    return TimeResponse(t, impulse * count / (2 * taper.sum() - 1), step, network.z0[0, column].real, notes)


def _harmonic_grid(entry: Network, notes: list[str]) -> tuple[Real, Complex]:
    """The entry at 0, Δf, 2Δf, …"""
    known, steps = entry.f, np.diff(entry.f)
    f = np.linspace(0, known[-1], min(round(known[-1] / np.median(steps)), _MOST_POINTS) + 1)
    measured = f >= known[0] * (1 - 1e-9)
    if measured.sum() != len(known) or not np.allclose(f[measured], known, rtol=0, atol=f[1] * 1e-4):
        notes.append(
            tr("The data was interpolated onto even steps of {step}.").format(step=format_real(f[1], "Hz"))
        )
    values = np.empty(len(f), dtype=np.complex128)
    values[measured] = interpolated(entry, f[measured]).s[:, 0, 0]
    if known[0] == 0:
        notes.append(tr("The data includes 0 Hz."))
        return f, values
    # Magnitude and phase run on from the first points, and the phase is bent to end real.
    first = entry.s[: max(2, int((known <= 2 * known[0]).sum()) // 4), 0, 0]
    phase, reach = np.unwrap(np.angle(first)), known[0] / (known[len(first) - 1] - known[0])
    size_at_dc = np.clip(abs(first[0]) - reach * (abs(first[-1]) - abs(first[0])), 0, max(1, abs(first[0])))
    phase_at_dc = np.pi * np.round((phase[0] - reach * (phase[-1] - phase[0])) / np.pi)
    ends = [0, known[0]]
    sizes = np.interp(f[~measured], ends, [size_at_dc, abs(first[0])])
    values[~measured] = sizes * np.exp(1j * np.interp(f[~measured], ends, [phase_at_dc, phase[0]]))
    notes.append(
        tr("Below {start}, the data was extrapolated to a real value at 0 Hz.").format(
            start=format_real(known[0], "Hz")
        )
    )
    if known[0] > 0.05 * known[-1]:
        notes.append(
            tr("That is {share:.0%} of the band, so the levels can't be trusted.").format(
                share=known[0] / known[-1]
            )
        )
    return f, values
