"""Places along a profile of waves: how far they are, what is there, and where the voltage turns."""

import cmath
import math
from typing import Literal, NamedTuple

import numpy as np

from portwise.core.arrays import NAN, Real
from portwise.core.precision import without_noise
from portwise.document.standing_waves import Profile, Stretch

Measure = Literal["λ", "m", "blocks"]
_SAME_PLACE = 1e-9  # of a line's length
_SAMPLES = 1025  # in each half turn of Γ; one lies where Γ is real


def way_of(profile: Profile, measure: Measure) -> Real:
    """How far each of its points is from the source."""
    return {"λ": profile.wavelengths, "m": profile.metres, "blocks": profile.x}[measure]


def converted(profile: Profile, way: float, measure: Measure, wanted: Measure) -> float:
    return float(np.interp(way, way_of(profile, measure), way_of(profile, wanted)))


class Probe(NamedTuple):
    """What is at one place. The current flows toward the load."""

    x: float  # in blocks
    voltage: complex
    current: complex
    gamma: complex = NAN  # V⁻/V⁺, on a line
    line: Stretch | None = None

    @property
    def impedance(self) -> complex:
        """Toward the load."""
        if self.line:
            scale = abs(self.line.incident_at_start)
            voltage, current = (
                without_noise(self.voltage, scale),
                without_noise(self.current, scale / abs(self.line.zc)),
            )
        else:
            voltage, current = self.voltage, self.current
        if not current:
            return complex(math.inf) if voltage else NAN
        return complex(without_noise(voltage / current, abs(voltage / current)))


def _on(line: Stretch, share: float) -> Probe:
    incident, reflected = complex(line.incident(share)), complex(line.reflected(share))
    gamma = reflected / incident if incident else NAN
    return Probe(line.place + share, incident + reflected, (incident - reflected) / line.zc, gamma, line)


def probe(profile: Profile, way: float, measure: Measure) -> Probe:
    """Where two lines meet, a distance is that of the one nearer to the load."""
    lines = [line for line in profile.lines if line.metres]
    if measure != "blocks" and lines:
        for line in lines:
            length = line.metres if measure == "m" else line.wavelengths
            if way < length * (1 - _SAME_PLACE) or line is lines[-1]:
                return _on(line, min(max(way / length, 0), 1) if length else 0)
            way -= length
    for line in reversed(lines):
        if 0 <= way - line.place <= 1:
            return _on(line, way - line.place)
    nearest = int(np.abs(profile.x - way).argmin())
    return Probe(way, complex(profile.voltage[nearest]), complex(profile.current[nearest]))


class Extreme(NamedTuple):
    is_maximum: bool
    at: Probe


def _extremes_on(line: Stretch, most: int, *, from_load: bool) -> list[Extreme]:
    """With θ = ∠(V⁻/V⁺), |V|² = |V⁺|² + |V⁻|² + 2 |V⁺ V⁻| cos θ, and θ grows as 2βx.

    So it turns where sin θ = (α/2β)(|Γ| − 1/|Γ|). On a lossless line, that is where Γ is real.
    """
    at_end = _on(line, 1).gamma
    turn = 2 * line.angle.imag  # of θ, over the whole length
    if not (turn and cmath.isfinite(at_end) and 1e-9 < abs(at_end) < 1e9):
        return []
    last = cmath.phase(at_end)
    low, high = sorted(((last - turn) / math.pi, last / math.pi))
    half_turns = range(math.floor(low), math.ceil(high) + 1)
    if (turn > 0) == from_load:
        half_turns = half_turns[::-1]
    found = []
    for count in half_turns[: most + 2]:
        theta = (count + np.linspace(-0.5, 0.5, _SAMPLES)) * math.pi
        shares = 1 + (theta - last) / turn
        sizes = abs(at_end) * np.exp(np.clip(2 * line.angle.real * (shares - 1), -200, 200))
        slopes = line.angle.real / turn * (sizes - 1 / sizes) - np.sin(theta)  # of |V|² against θ, in sign
        steps = np.flatnonzero((slopes[:-1] > 0) != (slopes[1:] > 0)).tolist()
        for step in steps[::-1] if (turn > 0) == from_load else steps:
            before, after = slopes[step : step + 2].tolist()
            share = float(shares[step] + (shares[step + 1] - shares[step]) * before / (before - after))
            if -_SAME_PLACE <= share <= 1 + _SAME_PLACE:
                found.append(Extreme(before > 0, _on(line, min(max(share, 0), 1))))
    return found


def extremes(profile: Profile, most: int, *, from_load: bool) -> list[Extreme]:
    """The voltage's maxima and minima on lines: so many, in order from one end."""
    found: list[Extreme] = []
    for line in profile.lines[::-1] if from_load else profile.lines:
        for extreme in _extremes_on(line, most, from_load=from_load):
            if not found or abs(found[-1].at.x - extreme.at.x) > 2 * _SAME_PLACE:
                found.append(extreme)
        if len(found) >= most:
            break
    return found[:most]


class Ruler(NamedTuple):
    """A plot's horizontal axis. The source is always on the left, so from the load it counts backward."""

    profile: Profile
    measure: Measure
    from_load: bool

    @property
    def is_reversed(self) -> bool:
        return self.from_load and self.measure != "blocks"

    @property
    def unit(self) -> Measure:
        """In which distances are told."""
        return "m" if self.measure == "m" else "λ"

    @property
    def shift(self) -> float:
        """From a way to its place on the plot."""
        return -float(way_of(self.profile, self.measure)[-1]) if self.is_reversed else 0.0

    @property
    def places(self) -> Real:
        return way_of(self.profile, self.measure) + self.shift

    def place_of(self, x: float) -> float:
        """Of a point that is given in blocks."""
        return converted(self.profile, x, "blocks", self.measure) + self.shift

    def probe_at(self, place: float) -> Probe:
        places = self.places
        return probe(self.profile, min(max(place, places[0]), places[-1]) - self.shift, self.measure)

    def distance(self, x: float, measure: Measure) -> float:
        """Of a point that is given in blocks, from the chosen end."""
        whole = float(way_of(self.profile, measure)[-1])
        way = converted(self.profile, x, "blocks", measure)
        distance = whole - way if self.from_load else way
        return 0.0 if distance < _SAME_PLACE * whole else distance

    def probe_by_distance(self, distance: float, measure: Measure) -> Probe:
        whole = float(way_of(self.profile, measure)[-1])
        return probe(self.profile, whole - distance if self.from_load else distance, measure)
