"""A Deschamps measurement: typed readings at one frequency, or one-port files over many."""

import math
from typing import Literal, NamedTuple

import msgspec
import numpy as np

from portwise.core.arrays import LIGHT_SPEED, Complex, Real
from portwise.core.deschamps import DeschampsFit, continuous_root, fit_deschamps, slotted_line_reflection
from portwise.core.interpolate import interpolated, within
from portwise.core.network import Network
from portwise.core.twoport import TwoPort
from portwise.document.recipes import NotReady, Recipe, Record, Work
from portwise.i18n import tr
from portwise.units import format_real

_LEAST_SPREAD = 0.05  # of the loads; below it, the fit gets a warning


class Reading(Record, frozen=True):
    """The load is the short at `position`, or a known `load`; the input is typed or a file's S11."""

    position: float = 0.0
    reflection: complex = 0j
    load: complex | None = None
    network: int | None = None
    excluded: bool = False
    minimum: float | None = None  # of a slotted line; it then sets the reflection's angle
    is_in_wavelengths: bool = False  # the position, which is otherwise in metres
    # Until both are typed, it isn't used.
    has_size: bool = True
    has_angle: bool = True

    @property
    def is_filled(self) -> bool:
        return self.has_size and self.has_angle

    @property
    def is_used(self) -> bool:
        return self.is_filled and not self.excluded


class Sampled(NamedTuple):
    """Every reading, excluded or not, shaped (frequency, reading)."""

    f: Real
    loads: Complex
    reflections: Complex
    z0: float


class Measurement(Recipe, frozen=True, tag="deschamps"):
    readings: tuple[Reading, ...] = ()
    f: float = 10e9
    guide: Literal["typed", "tem", "waveguide"] = "typed"
    wavelength: float = 0.04
    er: float = 1.0
    cutoff: float = 6.557e9
    short_magnitude: float = 1.0
    flips_s21: bool = False
    z0: float = 50.0
    truth: tuple[complex, complex, complex] | None = None  # of a simulation: S11, S22 and S12·S21

    def sources(self) -> tuple[int, ...]:
        return tuple(reading.network for reading in self.readings if reading.network is not None)

    def beta(self, f: Real) -> Real:
        """In rad/m: β = 2π/λg for a typed wavelength, and otherwise 2π √(εr (f² − fc²))/c."""
        if self.guide == "typed":
            has_shorts = any(reading.load is None for reading in self.readings)
            if len(f) > 1 and has_shorts:
                raise ValueError(
                    tr("A typed wavelength holds at one frequency. Choose a TEM line or a waveguide.")
                )
            if not self.wavelength > 0:
                raise ValueError(tr("The guide wavelength must be above zero."))
            return np.full(len(f), 2 * np.pi / self.wavelength)
        cutoff = self.cutoff if self.guide == "waveguide" else 0
        if f[-1] <= cutoff or not self.er > 0:
            raise ValueError(tr("No wave travels in this guide: the frequency is not above its cut-off."))
        return np.asarray(2 * np.pi * np.sqrt(self.er * np.maximum(f * f - cutoff * cutoff, 0)) / LIGHT_SPEED)

    def wavelength_at(self, f: float) -> float:
        """λg = 2π/β; infinite where no wave travels."""
        try:
            beta = float(self.beta(np.array([f]))[0])
        except ValueError:
            return math.inf
        return 2 * math.pi / beta if beta else math.inf

    def sampled(self, files: list[Network]) -> Sampled:
        """A short of magnitude m at the position x is the load Γ = −m e^(−2jβx)."""
        if not self.readings:
            raise NotReady(tr("There are no readings yet."))
        if 0 < len(files) < len(self.readings):
            raise ValueError(tr("Use either typed readings or files, not both."))
        if files:
            f = _common_frequencies(files)
            z0 = float(abs(files[0].z0[0, 0]))
            columns = [interpolated(file, f).renormalized(z0).s[:, 0, 0] for file in files]
            reflections = np.stack(columns, axis=1)
        else:
            f = np.array([self.f])
            z0 = self.z0
            reflections = np.array([[reading.reflection for reading in self.readings]], dtype=np.complex128)
        beta = self.beta(f)
        positions = np.array([reading.position for reading in self.readings])
        are_in_wavelengths = [reading.is_in_wavelengths for reading in self.readings]
        angles = np.where(are_in_wavelengths, 2 * np.pi * positions, np.outer(beta, positions))
        loads = np.asarray(-self.short_magnitude * np.exp(-2j * angles), complex)
        for index, reading in enumerate(self.readings):
            if reading.minimum is not None and not files:
                magnitude = abs(reading.reflection)
                reflections[0, index] = slotted_line_reflection(magnitude, reading.minimum, float(beta[0]))
            if reading.load is not None:
                loads[:, index] = reading.load
        return Sampled(f, loads, reflections, z0)

    def _used(self) -> list[bool]:
        return [reading.is_used for reading in self.readings]

    def fitted(self, loads: Complex, reflections: Complex) -> DeschampsFit:
        """The two-port for which each reflection is S11 + S12 S21 Γ/(1 − S22 Γ), with its load Γ."""
        used = self._used()
        if sum(used) < 3:
            raise NotReady(tr("It takes at least three readings."))
        return fit_deschamps(loads[..., used], reflections[..., used])

    def evaluate(self, f: Real, inputs: list[Network], work: Work) -> Network:
        """S21 = S12 = ±√(S12 S21)."""
        f, loads, reflections, z0 = self.sampled(inputs)
        work.spend(1e-4 * len(f))
        fit = self.fitted(loads, reflections)
        solved = np.isfinite(fit.s22)
        if not solved.any():
            raise ValueError(
                tr("The reflection doesn't move with the load, so S21 = 0 and S22 can't be seen.")
            )
        notes = [
            tr("Only the product S12·S21 is measured. S21 assumes reciprocity, and its sign is a choice.")
        ]
        if not solved.all():
            text = tr("At {count} frequencies, first {first}, the loads coincide; they were left out.")
            notes.append(text.format(count=(~solved).sum(), first=format_real(f[np.argmin(solved)], "Hz")))
        spread = _spread(loads[solved][:, self._used()])
        if spread.min() < _LEAST_SPREAD:
            text = tr(
                "Near {frequency} the loads nearly coincide, which magnifies any error. Spread them over λ/2."
            )
            notes.append(text.format(frequency=format_real(f[solved][spread.argmin()], "Hz")))
        sign = -1 if self.flips_s21 else 1
        s21 = sign * continuous_root(fit.s12s21)
        s = TwoPort(fit.s11, s21, s21, fit.s22).matrices(len(f))
        return Network(f[solved], s[solved], z0, notes=notes)


def _common_frequencies(files: list[Network]) -> Real:
    """Those of the first file that all the others cover."""
    low = max(file.f[0] for file in files)
    high = min(file.f[-1] for file in files)
    f = files[0].f[within(files[0].f, low, high)]
    if not len(f):
        raise ValueError(tr("The files have no frequencies in common."))
    return f


def _spread(loads: Complex) -> Real:
    """At each frequency, the least singular value of the rows [1, Γ, Γ²]: 0 unless three loads differ."""
    return np.asarray(np.linalg.svd(loads[:, :, None] ** np.arange(3), compute_uv=False)[:, -1])


def simulated(
    two_port: Network, count: int, noise: float, seed: int, short_magnitude: float = 1
) -> Measurement:
    """Shorts evenly spread over λ/2 of air line, with Gaussian noise of this rms on each reflection."""
    f = float(two_port.f[0])
    z0 = float(abs(two_port.z0[0, 0]))
    if not f:
        raise ValueError(tr("A sliding short does nothing at 0 Hz. Move the marker."))
    s = TwoPort.of(two_port.renormalized(np.abs(two_port.z0[0])).s)
    positions = np.arange(count) * LIGHT_SPEED / f / (2 * count)
    truth = (complex(s.s11[0]), complex(s.s22[0]), complex(s.s12[0] * s.s21[0]))
    shorts = tuple(Reading(float(x)) for x in positions)
    setup = Measurement(shorts, f=f, guide="tem", short_magnitude=short_magnitude, z0=z0)
    errors = np.random.default_rng(seed).normal(size=(count, 2)) @ [1, 1j] * noise / math.sqrt(2)
    reflections = s.reflection(setup.sampled([]).loads[0]) + errors
    if not np.isfinite(reflections).all():
        raise ValueError(tr("With the short at one of the positions, this network oscillates."))
    readings = tuple(Reading(float(x), complex(w)) for x, w in zip(positions, reflections, strict=True))
    return msgspec.structs.replace(setup, readings=readings, truth=truth)
