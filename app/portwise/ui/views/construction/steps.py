"""Deschamps' construction in steps: what each draws, and its formula with today's numbers."""

import cmath
from enum import IntEnum

import numpy as np

from portwise.core.circles import Circle
from portwise.core.deschamps import Construction
from portwise.core.precision import without_noise
from portwise.i18n import N_, tr
from portwise.ui.common.readouts import polar_text
from portwise.ui.plots.marks import Curve, Dots, Label, Mark, outline
from portwise.ui.widgets.theme import theme
from portwise.units import format_real

STEPS = (
    N_("Readings and fit"),
    N_("Circle and centre"),
    N_("Chords and crossover"),
    N_("Iconocentre"),
    N_("|S22| and |S12 S21|"),
    N_("Phases"),
)


class Step(IntEnum):
    """In the order of STEPS."""

    FIT = 0
    CIRCLE = 1
    CHORDS = 2
    ICONOCENTRE = 3
    MAGNITUDES = 4
    PHASES = 5


def _segment(start: complex, end: complex, colour: str, width: float = 1, *, dashed: bool = False) -> Curve:
    return Curve(np.array([start, end]), colour, width, dashed)


def _perpendiculars(drawn: Construction) -> list[Mark]:
    """Those to CK at C and at K meet the circle on opposite sides, and their join cuts CK at S11."""
    centre = drawn.centre
    crossover = drawn.crossover
    distance = abs(crossover - centre)
    if distance <= 1e-9:
        return []
    across = 1j * (crossover - centre) / distance
    at_centre = centre + across * drawn.radius
    at_crossover = crossover - across * (drawn.radius**2 - distance**2) ** 0.5
    pink = theme().colour(3)
    return [
        _segment(centre, crossover, theme().colour(2), 1.5),
        *_perpendicular(centre, crossover, at_centre, 0.09 * drawn.radius, pink),
        *_perpendicular(crossover, centre, at_crossover, 0.09 * drawn.radius, pink),
        _segment(at_centre, at_crossover, pink, 1.8),
        *_named(at_centre, "A", centre, pink),
        *_named(at_crossover, "B", centre, pink),
    ]


def _perpendicular(foot: complex, toward: complex, end: complex, side: float, colour: str) -> list[Mark]:
    """Dashed, with a square of this side for its right angle."""
    along, up = (cmath.rect(side, cmath.phase(point - foot)) for point in (toward, end))
    square = foot + np.array([along, along + up, up])
    return [_segment(foot, end, colour, 1.3, dashed=True), Curve(square, colour, 1)]


def _named(point: complex, name: str, centre: complex, colour: str) -> list[Mark]:
    """A point of the circle, with its name outside the readings' numbers."""
    return [Dots(point, colour, 7), Label(point, name, colour, cmath.rect(20, -cmath.phase(point - centre)))]


def _angle_marks(
    drawn: Construction, start: complex, turn: float, share: float, name: str, colour: str
) -> list[Mark]:
    """At C, from the direction `start` on by `turn` radians, at a share of the radius."""
    centre, radius = drawn.centre, drawn.radius
    arc = centre + share * radius * start * np.exp(1j * np.linspace(0, turn, 41))
    outward = cmath.rect(4, -cmath.phase(arc[20] - centre))
    return [
        _segment(centre, centre + radius * start, colour, 1.3, dashed=True),
        Curve(arc, colour, 1.8, has_arrow=True),
        Label(complex(arc[20]), name, colour, outward),
    ]


def _phases(drawn: Construction, rho: float) -> list[Mark]:
    """The chord from w₀ through S11 ends at Q, and both phases are angles at C that end at Q."""
    centre, pink = drawn.centre, theme().colour(3)
    at_short = drawn.s11 - drawn.s12s21 * rho / (1 + drawn.s22 * rho)  # the reading for Γ = −ρ
    real_axis = -1 if abs(drawn.s22) * rho > 1 else 1
    far_end = centre + real_axis * cmath.rect(drawn.radius, cmath.phase(drawn.s12s21))
    marks: list[Mark] = [
        Curve(np.array([drawn.s11, at_short, far_end]), pink, 1.3, dashed=True),
        _segment(centre, far_end, pink, 1.8),
        *_named(at_short, "w₀", centre, pink),
        *_named(far_end, "Q", centre, pink),
        *_angle_marks(drawn, real_axis, cmath.phase(drawn.s12s21), 0.72, "∠S12 S21", theme().colour(0)),
    ]
    if abs(drawn.s11 - centre) > 1e-9:
        beyond = (centre - drawn.s11) / abs(centre - drawn.s11)
        marks.append(_segment(drawn.s11, centre, theme().colour(6), 1.3, dashed=True))
        marks += _angle_marks(drawn, beyond, cmath.phase(drawn.s22), 0.36, "∠S22", theme().colour(6))
    return marks


def step_marks(drawn: Construction, step: int, rho: float) -> list[Mark]:
    """This step, and what it needs of the earlier ones. `rho` is the short's |Γ|."""
    colours = theme()
    blue = colours.colour(0)
    green = colours.colour(2)
    pink = colours.colour(3)
    centre = drawn.centre
    s11 = drawn.s11
    marks: list[Mark] = []
    if step >= Step.CIRCLE:
        marks += [
            Curve(outline(Circle(centre, drawn.radius)), blue, 1.5),
            Dots(centre, blue, 9, "cross"),
            Label(centre, "C", blue, -8 - 8j),
        ]
    if step == Step.CHORDS:
        marks += [_segment(*chord, green) for chord in drawn.chords]
    if Step.CHORDS <= step <= Step.ICONOCENTRE:
        marks += [Dots(drawn.crossover, green), Label(drawn.crossover, "K", green, -7)]
    if step == Step.ICONOCENTRE:
        marks += _perpendiculars(drawn)
    if step == Step.MAGNITUDES:
        marks += [
            _segment(centre, s11, pink, 3),
            _segment(centre, centre + drawn.radius, blue, 1.3, dashed=True),
            Label(centre + drawn.radius * 0.6, "R", blue, -4j),
        ]
    if step == Step.PHASES:
        marks += _phases(drawn, rho)
    if step >= Step.ICONOCENTRE:
        marks += [Dots(s11, colours.ink, 9, "diamond"), Label(s11, "S11", colours.ink, 9)]
    return marks


def _angle(value: complex) -> str:
    return format_real(np.degrees(cmath.phase(without_noise(complex(value)))), "°")


def _step_lines(drawn: Construction, step: int, rho: float) -> list[str]:
    is_active = abs(drawn.s22) * rho > 1  # S11 then lies outside the circle
    match step:
        case Step.CIRCLE:
            return [
                tr("The readings lie on a circle."),
                f"C = {polar_text(drawn.centre)}",
                f"R = {format_real(drawn.radius)}",
            ]
        case Step.CHORDS:
            return [
                tr("Chords between shorts λ/4 apart meet at the crossover K. K is not S11."),
                tr("The two-port bends the diameters between those shorts into arcs, which meet at S11."),
                f"K = {polar_text(drawn.crossover)}",
            ]
        case Step.ICONOCENTRE:
            sign = "−" if is_active else "+"
            return [
                tr(
                    "Dashed: the perpendiculars to CK at C and at K meet the circle at A and B. AB cuts CK "
                    "at the iconocentre, which is S11."
                ),
                f"u = (K − C)/R = {polar_text((drawn.crossover - drawn.centre) / drawn.radius)}",
                f"S11 = C + R u/(1 {sign} √(1 − |u|²))",
                f"= {polar_text(drawn.s11)}",
            ]
        case Step.MAGNITUDES:
            over_rho = "" if rho == 1 else "/ρ"
            rho_squared = "" if rho == 1 else "ρ²"
            return [
                tr("The iconocentre's distance from C, against the dashed radius R, gives the magnitudes."),
                f"|S22| = |S11 − C|/R{over_rho} = {format_real(round(abs(drawn.s22), 12))}",
                f"|S12 S21| = R |1 − {rho_squared}|S22|²|{over_rho} = {format_real(abs(drawn.s12s21))}",
            ]
        case Step.PHASES:
            psi = "ψ + 180°" if is_active else "ψ"
            return [
                tr(
                    "The dashed chord from w₀, the reading at x = 0, through S11 ends at Q. The angle to CQ "
                    "is ∠S12 S21 from the horizontal, and ∠S22 from the line through S11 and C."
                ),
                "ψ = ∠(Q − C)",
                f"∠S12 S21 = {psi} = {_angle(drawn.s12s21)}",
                f"∠S22 = ψ − ∠(C − S11) = {_angle(drawn.s22)}",
            ]
    return []


def step_text(drawn: Construction, step: int, rho: float) -> str:
    return "\n".join(_step_lines(drawn, step, rho))
