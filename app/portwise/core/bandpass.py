"""The time domain of a band as it is, without any value at 0 Hz: an envelope, and a gate."""

from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Real
from portwise.core.network import Network
from portwise.core.timedomain import entry_to_transform, folding_warning, harmonic_grid, is_even, lead_time
from portwise.core.windows import WINDOWS
from portwise.i18n import tr
from portwise.units import format_real

_OVERSAMPLED_POINTS = 320_000
_MOST_OVERSAMPLING = 16
_SIGNIFICANT = 0.02  # of the largest echo
_LEAST_ECHO = 1e-3
_MOST_GAP = 2.5  # steps; data that starts within these of 0 Hz is extrapolated to there
_GATE_BETA = 6  # of the Kaiser window that keeps other echoes' side lobes out of a gate
_EDGE_CELLS = 2  # the width of each edge of a gate, in units of 1/bandwidth


class Envelope(NamedTuple):
    t: Real
    size: Real  # 1 for a full reflection
    notes: list[str]
    warnings: list[str]


def _step_of(f: Real) -> float:
    if not is_even(f):
        raise ValueError(tr("Band-pass mode and the gate need evenly spaced frequencies."))
    return float(f[-1] - f[0]) / (len(f) - 1)


def _sample_count(points: int) -> int:
    return points * min(max(_OVERSAMPLED_POINTS // points, 2), _MOST_OVERSAMPLING)


def _sizes(values: Complex, window: str) -> Real:
    _, shape = WINDOWS[window]
    weights = shape(len(values))
    count = _sample_count(len(values))
    return np.asarray(np.abs(np.fft.ifft(values * weights, count)) * count / weights.sum())


def envelope(network: Network, row: int, column: int, window: str = "hamming") -> Envelope:
    """|h(t)| = |Σ w(f) S(f) exp(j2πft)| / Σ w(f), over the band's own frequencies. It repeats after 1/Δf."""
    entry = entry_to_transform(network, row, column)
    values = entry.s[:, 0, 0]
    step = _step_of(entry.f)
    count = _sample_count(len(values))
    seconds_per_sample = 1 / (count * step)
    before_zero = round(lead_time(entry.f[-1] - entry.f[0], step) / seconds_per_sample)
    # The check uses a window whose side lobes can't pass for echoes.
    smooth = np.roll(_sizes(values, "blackman"), before_zero)
    is_still = smooth[-count // 10 :].max() <= max(_SIGNIFICANT * smooth.max(), _LEAST_ECHO)
    return Envelope(
        t=(np.arange(count, dtype=np.float64) - before_zero) * seconds_per_sample,
        size=np.roll(_sizes(values, window), before_zero),
        notes=list(entry.notes),
        warnings=[] if is_still else [folding_warning(step)],
    )


def narrowest_gate(f: Real) -> float:
    """In seconds. A narrower one would be all edges."""
    return _EDGE_CELLS / float(f[-1] - f[0])


def check_gate(f: Real, start: float, stop: float) -> None:
    if len(f) < 4:
        raise ValueError(tr("The time domain needs at least four frequencies."))
    least = narrowest_gate(f)
    most = 1 / _step_of(f) - least
    if not least * (1 - 1e-9) <= stop - start <= most:
        text = tr("With these frequencies, a gate must be from {least} to {most} wide.")
        raise ValueError(text.format(least=format_real(least, "s", 3), most=format_real(most, "s", 3)))


def _gated_around_zero(values: Complex, step: float, width: float, edge: float) -> Complex:
    count = _sample_count(len(values))
    inside = (width / 2 - np.abs(np.fft.fftfreq(count, step))) / edge
    gate = (1 + np.sin(np.pi * np.clip(inside, -0.5, 0.5))) / 2
    window = np.kaiser(len(values), _GATE_BETA)
    top, bottom = (
        np.fft.fft(gate * np.fft.ifft(each, count))[: len(values)] for each in (window * values, window)
    )
    return np.asarray(top / bottom, dtype=np.complex128)


def gated(f: Real, values: Complex, start: float, stop: float) -> Complex:
    """The part of a response that arrives between two times, in seconds.

    With the transform F to time, a window w and the gate g(t), it is F⁻¹ g F (w S) / F⁻¹ g F w, where time
    counts from the gate's centre. The divisor undoes the window, so that an echo at the centre comes
    back exactly, even at the ends of the band. The gate is ½ at `start` and `stop`, with cosine edges.
    """
    check_gate(f, start, stop)
    if not np.isfinite(values).all():
        raise ValueError(tr("S has no value at some frequencies, so it can't be transformed."))
    step = _step_of(f)
    band = f
    if f[0] <= _MOST_GAP * step:
        # With S(−f) = S(f)*, 0 Hz is no end of the band, where the levels of a step response would suffer.
        grid = harmonic_grid(Network(f, values))
        band = np.concatenate([-grid.f[:0:-1], grid.f])
        values = np.concatenate([grid.values[:0:-1].conj(), grid.values])
        step = float(grid.f[1])
    centre = (start + stop) / 2
    advanced = values * np.exp(2j * np.pi * band * centre)
    inside = _gated_around_zero(advanced, step, stop - start, narrowest_gate(f))
    return np.asarray(np.interp(f, band, inside) * np.exp(-2j * np.pi * f * centre))
