"""Impulse and step response through scikit-rf, on a grid made fit for the transform."""

from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Real
from portwise.core.interpolate import interpolated
from portwise.core.network import Network
from portwise.core.windows import WINDOWS, fastest_rise, gaussian, sigma_for_rise
from portwise.i18n import tr
from portwise.units import format_real

_MOST_ADDED_POINTS = 20_000  # of the even grid, unless the data itself has more
_OVERSAMPLED_POINTS = 160_000
_MOST_OVERSAMPLING = 8
# The time before 0 that holds an edge's rise, in periods of the highest frequency. At the extra quarter,
# the ringing of an unwindowed step passes through its mean.
_LEAD_PERIODS = 8.25
_LEAD_RISES = 2  # a slower edge needs this many of its rise times instead
_MOST_LEAD = 1 / 8  # of the whole period
_SIGNIFICANT = 0.02  # of the largest value
_LEAST_REFLECTION = 1e-3  # about 0.1 Ω in 50 Ω; anything smaller is no echo
_MOST_GAP_TURNS = 0.1  # that the latest echo may turn by, between 0 Hz and the first point
_EDGE_SLACK = 1e-9  # relative; the first frequency may differ from the grid's in its last digits
_ON_GRID = 1e-4  # of a step: a frequency this near to the grid needs no interpolation
_EVEN = 0.01  # steps that differ by less than this share are even


class TimeResponse(NamedTuple):
    t: Real
    impulse: Real  # scaled so that a full reflection peaks at 1
    step: Real
    z0: float
    rise_time: float  # of the incident step, from 10 % to 90 %
    notes: list[str]  # on what was done to the data
    warnings: list[str]  # on why the result may be wrong

    @property
    def impedance(self) -> Real:
        """What a reflectometer shows, Z = Z0 (1 + ρ)/(1 − ρ): each echo taken as if it were the first."""
        with np.errstate(all="ignore"):
            return np.where(np.abs(self.step) < 1, self.z0 * (1 + self.step) / (1 - self.step), np.nan)


def entry_to_transform(network: Network, row: int, column: int) -> Network:
    """One entry as a one-port, against the driven port's reference, which must be real and constant."""
    if len(network.f) < 4:
        raise ValueError(tr("The time domain needs at least four frequencies."))
    notes = []
    if network.z0.imag.any() or (network.z0 != network.z0[0]).any():
        network = network.renormalized(50)
        notes.append(tr("The network was renormalised to 50 Ω."))
    entry = Network(network.f, network.s[:, row, column], network.z0[0, column], notes=notes)
    if not np.isfinite(entry.s).all():
        raise ValueError(tr("S has no value at some frequencies, so it can't be transformed."))
    return entry


def is_even(f: Real) -> bool:
    steps = np.diff(f)
    return bool(np.ptp(steps) <= _EVEN * steps.mean())


def time_response(
    network: Network, row: int, column: int, window: str = "hamming", rise_time: float = 0
) -> TimeResponse:
    """h(t) = Δf Σ w(f) S(f) exp(j2πft) over f = 0, ±Δf, ±2Δf, …, and its integral.

    h repeats after 1/Δf. A network is causal, so nearly all of that period is taken to follow t = 0.
    A Gaussian filter slows the edge to `rise_time`, in seconds, if the band allows a faster one.
    """
    entry = entry_to_transform(network, row, column)
    grid = harmonic_grid(entry)
    if rise_time > (slowest := _MOST_LEAD / (_LEAD_RISES * grid.f[1])):
        text = tr("With these frequency steps, the rise time can be at most {limit}.")
        raise ValueError(text.format(limit=format_real(slowest, "s", 3)))
    t, impulse, step = _transform(grid, window, rise_time)
    # The checks use a window whose side lobes can't pass for echoes.
    least = _LEAST_REFLECTION if row == column else _LEAST_REFLECTION * np.abs(grid.values).max()
    smooth = _transform(grid, "blackman")
    warnings = _doubt_the_gap(entry.f[0], smooth, least)
    # A gap of several steps rings through the whole period itself, and closer points wouldn't cure that.
    if not (warnings and entry.f[0] > 2 * grid.f[1]):
        warnings += _doubt_the_end(grid, smooth, least)
    warnings += _doubt_the_interpolation(grid, least)
    return TimeResponse(
        t=t,
        impulse=impulse,
        step=step,
        z0=entry.z0[0, 0].real,
        rise_time=max(rise_time, fastest_rise(window, grid.f[-1])),
        notes=[*entry.notes, *grid.notes],
        warnings=warnings,
    )


class Grid(NamedTuple):
    """An entry at 0, Δf, 2Δf, …"""

    f: Real
    values: Complex
    notes: list[str]
    interpolation_error: float


class _Waveforms(NamedTuple):
    t: Real
    impulse: Real
    step: Real


def lead_time(highest: float, step: float, rise_time: float = 0) -> float:
    """The seconds before t = 0 that are shown."""
    return min(max(_LEAD_PERIODS / highest, _LEAD_RISES * rise_time), _MOST_LEAD / step)


def _transform(grid: Grid, window: str, rise_time: float = 0) -> _Waveforms:
    _, shape = WINDOWS[window]
    points = len(grid.f)
    oversampling = min(max(_OVERSAMPLED_POINTS // points, 1), _MOST_OVERSAMPLING)
    count = 2 * oversampling * points + 1
    slowing = gaussian(grid.f, sigma_for_rise(window, grid.f[-1], rise_time))
    spectrum = Network(grid.f, grid.values * slowing).to_skrf()
    _, centred = spectrum.impulse_response(window=lambda n: shape(n + 1)[:-1], n=count, bandpass=False)
    # scikit-rf puts t = 0 in the middle.
    seconds_per_sample = 1 / (count * grid.f[1])
    before_zero = round(lead_time(grid.f[-1], grid.f[1], rise_time) / seconds_per_sample)
    samples = np.roll(centred, before_zero - count // 2)
    full_reflection = (2 * (shape(2 * points + 1)[points:-1] * slowing).sum() - 1) / count
    return _Waveforms(
        t=(np.arange(count) - before_zero) * seconds_per_sample,
        impulse=samples / full_reflection,
        step=np.cumsum(samples) - samples / 2,
    )


def harmonic_grid(entry: Network) -> Grid:
    """The entry on multiples of its own median step, which a low-pass transform needs."""
    known = entry.f
    notes = []
    intervals = round(known[-1] / np.median(np.diff(known)))
    intervals = min(intervals, max(_MOST_ADDED_POINTS, 2 * len(known)))
    f = np.linspace(0, known[-1], intervals + 1)
    is_measured = f >= known[0] * (1 - _EDGE_SLACK)
    # An echo later than half the period turns by over 180° a step, which would be followed the wrong way
    # round. So the strongest echo's delay is taken out, and put back at the end.
    delay = _strongest_delay(entry)
    slow = Network(known, entry.s[:, 0, 0] * np.exp(2j * np.pi * known * delay))
    values = np.empty(len(f), dtype=np.complex128)
    values[is_measured] = interpolated(slow, f[is_measured]).s[:, 0, 0]
    error = 0.0
    has_as_many = is_measured.sum() == len(known)
    if not (has_as_many and np.allclose(f[is_measured], known, rtol=0, atol=f[1] * _ON_GRID)):
        text = tr("The data was interpolated onto even steps of {step}.")
        notes.append(text.format(step=format_real(f[1], "Hz")))
        error = _interpolation_error(slow, f[is_measured])
    if known[0] == 0:
        notes.append(tr("The data includes 0 Hz."))
    else:
        values[~is_measured] = _extrapolated(slow, f[~is_measured])
        text = tr("Below {start}, the data was extrapolated to a real value at 0 Hz.")
        notes.append(text.format(start=format_real(known[0], "Hz")))
    return Grid(f, values * np.exp(-2j * np.pi * f * delay), notes, error)


def _strongest_delay(entry: Network) -> float:
    """Of evenly spaced data, in seconds; otherwise 0."""
    if not is_even(entry.f):
        return 0.0
    step = float(np.diff(entry.f).mean())
    sizes = np.abs(np.fft.ifft(entry.s[:, 0, 0] * np.hamming(len(entry.f))))
    delay = int(sizes.argmax()) / (len(sizes) * step)
    period = 1 / step
    is_before_zero = delay > period - lead_time(entry.f[-1], step)
    return delay - period if is_before_zero else delay


def _extrapolated(entry: Network, f: Real) -> Complex:
    """Magnitude and phase run on straight below the first point, and the phase is bent to end real."""
    known = entry.f
    # The slopes are taken over a quarter of the points in the first octave.
    in_first_octave = int((known <= 2 * known[0]).sum())
    first = entry.s[: max(2, in_first_octave // 4), 0, 0]
    size = np.abs(first)
    phase = np.unwrap(np.angle(first))
    reach = known[0] / (known[len(first) - 1] - known[0])
    size_at_dc = np.clip(size[0] - reach * (size[-1] - size[0]), 0, max(1, size[0]))
    phase_at_dc = np.pi * np.round((phase[0] - reach * (phase[-1] - phase[0])) / np.pi)
    ends = [0, known[0]]
    sizes = np.interp(f, ends, [size_at_dc, size[0]])
    return np.asarray(sizes * np.exp(1j * np.interp(f, ends, [phase_at_dc, phase[0]])))


def _interpolation_error(entry: Network, f: Real) -> float:
    """An estimate, as an rms over `f`.

    Interpolating from every second point shows the error midway along a double step. That of a single
    step is a quarter of it, and goes as 4a(1 − a) at the fraction a of the way.
    """
    known = entry.f[: len(entry.f) // 2 * 2 - 1]
    values = entry.s[: len(known), 0, 0]
    guessed = interpolated(Network(known[::2], values[::2]), known[1::2]).s[:, 0, 0]
    at_double_step = np.interp(f, known[1::2], np.abs(guessed - values[1::2]))
    fraction = np.interp(f, entry.f, np.arange(len(entry.f))) % 1
    return float(np.sqrt(np.mean((at_double_step * fraction * (1 - fraction)) ** 2)))


def _doubt_the_gap(first: float, waveforms: _Waveforms, least: float) -> list[str]:
    """An echo after τ turns by f τ cycles below the first point f, where the data can't follow it."""
    sizes = np.abs(waveforms.impulse)
    echoes = waveforms.t[sizes >= max(_SIGNIFICANT * sizes.max(), least)]
    if not len(echoes) or first * np.abs(echoes).max() <= _MOST_GAP_TURNS:
        return []
    text = tr(
        "The levels can't be trusted: the response is too long for data that starts only at {start}. "
        "Sweep from a lower frequency."
    )
    return [text.format(start=format_real(first, "Hz"))]


def _doubt_the_end(grid: Grid, waveforms: _Waveforms, least: float) -> list[str]:
    """What comes after the period's end shows at its start, so its last tenth should be still."""
    last = slice(-len(waveforms.t) // 10, None)
    has_echo = np.abs(waveforms.impulse[last]).max() > max(
        _SIGNIFICANT * np.abs(waveforms.impulse).max(), least
    )
    is_drifting = np.ptp(waveforms.step[last]) > max(_SIGNIFICANT / 2 * np.ptp(waveforms.step), least)
    return [folding_warning(grid.f[1])] if has_echo or is_drifting else []


def folding_warning(step: float) -> str:
    text = tr(
        "The response hasn't died away by 1/Δf = {period}, so later echoes may fold back onto its start. "
        "Use closer frequencies."
    )
    return text.format(period=format_real(1 / step, "s", 3))


def _doubt_the_interpolation(grid: Grid, least: float) -> list[str]:
    if grid.interpolation_error <= max(_SIGNIFICANT * np.abs(grid.values).max(), least):
        return []
    return [tr("The levels can't be trusted: the frequencies are too far apart to interpolate between.")]
