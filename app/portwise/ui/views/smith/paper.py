"""What a student draws on the paper chart with ruler and compasses, and reads off it."""

import cmath
from typing import NamedTuple

import numpy as np

from portwise.core.circles import Circle
from portwise.core.precision import without_noise
from portwise.core.properties import reciprocal
from portwise.core.quantities import toward_load, vswr
from portwise.i18n import tr
from portwise.ui.plots.marks import Curve, Dots, Label, Mark, outline
from portwise.ui.plots.smith_rim import Radial
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real


class Construction(NamedTuple):
    marks: list[Mark]
    radials: list[Radial]
    sentences: list[str]


def _has_angle(gamma: complex) -> bool:
    return cmath.isfinite(gamma) and without_noise(gamma) != 0


def _reading(name: str, gamma: complex, z0: complex) -> str:
    """z = (1 + Γ)/(1 − Γ) and y = 1/z, which is the z of the opposite point. Z = z Z0 for a real Z0."""
    z = without_noise((1 + gamma) * reciprocal(without_noise(1 - gamma))) if gamma != 1 else complex(np.inf)
    in_ohms = f" ({format_complex(z * z0.real, 'Ω')})" if cmath.isfinite(z) and not z0.imag else ""
    parts = [
        f"z = {format_complex(z)}{in_ohms}",
        f"y = {format_complex(reciprocal(z))}",
        f"Γ = {format_complex(without_noise(gamma), '', 'ma')}",
        f"VSWR {format_real(float(vswr(np.array(gamma))))}",
    ]
    return f"{name}: {',  '.join(parts)}"


def construction(at_marker: complex | None, colour: str, load: complex | None, z0: complex) -> Construction:
    """Through the marker, and through a circuit's load if that lies elsewhere."""
    made = Construction([], [], [])
    if at_marker is None or not cmath.isfinite(at_marker):
        return made
    made.sentences.append(_reading(tr("Marker"), at_marker, z0))
    if _has_angle(at_marker):
        made.radials.append(Radial(at_marker, colour))
        made.marks.extend(
            [
                Curve(outline(Circle(0, abs(at_marker))), colour, 1),
                Curve(np.array([0, -at_marker]), colour, 1, dashed=True),
                Dots(-at_marker, colour, 9, "ring"),
                Label(-at_marker, "y", colour),
            ]
        )
    if load is not None and _has_angle(load):
        made.radials.insert(0, Radial(load, theme().muted))
        made.sentences.append(_reading(tr("Load"), load, z0))
        text = tr("On a line of the chart's Z0, the first voltage minimum is {length} from the load.")
        made.sentences.append(text.format(length=format_real(toward_load(load), "λ")))
    return made
