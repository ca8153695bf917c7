"""The marks of each quantity along a profile, and the words at the cursor."""

import cmath
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Real
from portwise.core.precision import without_noise
from portwise.core.quantities import vswr
from portwise.document.wave_places import Extreme, Probe, Ruler
from portwise.i18n import N_, tr
from portwise.ui.plots.marks import Curve, Dots, Label, Mark, xy
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

QUANTITIES = {
    "both": N_("|V| and |I|"),
    "current": N_("|I| in amperes"),
    "travelling": N_("Incident and reflected waves"),
    "impedance": N_("Impedance"),
    "time": N_("v(z, t)"),
    "apart": N_("v(z, t), each wave apart"),
}
MOVING = ("time", "apart")


class Lane(NamedTuple):
    """One plot's."""

    marks: list[Mark]
    title: str
    unit: str


def _curves(x: Real, traces: Mapping[str, np.ndarray], width: float = 2) -> list[Mark]:
    """The first is the main one."""
    (name, values), *others = traces.items()
    marks: list[Mark] = [Curve(xy(x, values), theme().ink, name=name)]
    for index, (name, values) in enumerate(others, 1):
        marks.append(Curve(xy(x, values), theme().colour(index), width, name=name))
    return marks


def _envelope(x: Real, phasor: np.ndarray) -> list[Mark]:
    return [Curve(xy(x, sign * abs(phasor)), theme().muted, 1, dashed=True) for sign in (1, -1)]


def lanes(ruler: Ruler, quantity: str, resistance: float, turn: float) -> list[Lane]:
    """`resistance` scales the current to volts, and `turn` is the time in periods: v = Re(V e^(jωt))."""
    profile, x = ruler.profile, ruler.places
    voltage, current = abs(profile.voltage), abs(profile.current)
    phasors = {"v": profile.voltage, tr("Incident"): profile.forward, tr("Reflected"): profile.backward}
    now = {name: (phasor * np.exp(2j * np.pi * turn)).real for name, phasor in phasors.items()}
    match quantity:
        case "both":
            traces = {"|V|": voltage, f"|I| × {format_real(resistance, 'Ω')}": current * resistance}
        case "current":
            return [Lane(_curves(x, {"|I|": current}), tr("Current"), "A")]
        case "travelling":
            traces = {
                "|V|": voltage,
                tr("Incident"): abs(profile.forward),
                tr("Reflected"): abs(profile.backward),
            }
        case "impedance":
            with np.errstate(all="ignore"):
                z = profile.voltage / profile.current
            return [Lane(_curves(x, {"R": z.real, "X": z.imag}), tr("Impedance"), "Ω")]
        case "time":
            return [Lane(_envelope(x, profile.voltage) + _curves(x, now, 1.4), tr("Voltage"), "V")]
        case _:
            titles = tr("Incident, to the right"), tr("Reflected, to the left"), tr("Their sum")
            total, incident, reflected = phasors
            colours = theme().colour(1), theme().colour(2), theme().ink
            return [
                Lane([*_envelope(x, phasors[name]), Curve(xy(x, now[name]), colour)], title, "V")
                for name, title, colour in zip((incident, reflected, total), titles, colours, strict=True)
            ]
    return [Lane(_curves(x, traces), tr("Voltage"), "V")]


def distance_text(ruler: Ruler, x: float) -> str:
    return format_real(ruler.distance(x, ruler.unit), ruler.unit)


def extreme_marks(ruler: Ruler, found: list[Extreme]) -> list[Mark]:
    marks: list[Mark] = []
    for is_maximum, at in found:
        point = complex(ruler.place_of(at.x), abs(at.voltage))
        text = (tr("max {distance}") if is_maximum else tr("min {distance}")).format(
            distance=distance_text(ruler, at.x)
        )
        marks += [Dots(point, theme().ink, 6), Label(point, text, theme().ink, -4j if is_maximum else 4j)]
    return marks


def cursor_text(ruler: Ruler, at: Probe) -> str:
    scale = max(abs(at.voltage), abs(at.current * at.line.zc) if at.line else 0)
    voltage = without_noise(at.voltage, scale)
    current = without_noise(at.current, scale / abs(at.line.zc)) if at.line else at.current
    parts = [
        " = ".join(format_real(ruler.distance(at.x, measure), measure) for measure in ("λ", "m")),
        f"V {format_complex(voltage, 'V', 'ma')}",
        f"I {format_complex(current, 'A', 'ma')}",
    ]
    ratios = [f"Z {format_complex(at.impedance, 'Ω')}"]
    if at.line and cmath.isfinite(at.gamma):
        gamma = without_noise(at.gamma)
        ratio = math.inf if abs(abs(gamma) - 1) < 1e-12 else float(vswr(np.array(gamma)))
        ratios.append(
            tr("Γ {gamma} on {line}").format(gamma=format_complex(gamma, "", "ma"), line=at.line.name[:20])
        )
        ratios.append(f"VSWR {format_real(ratio)}")
    return "\n".join(",   ".join(line) for line in (parts, ratios))
