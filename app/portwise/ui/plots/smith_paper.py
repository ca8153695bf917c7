"""The printed Smith chart's normalised lines, as dense as there is room for."""

from typing import Any, NamedTuple

import numpy as np

from portwise.core.arrays import Complex
from portwise.ui.plots.marks import Curve, Label
from portwise.units import format_real


class _Region(NamedTuple):
    """Where the larger of r and |x| is at most `limit`, and above that of the region before."""

    limit: float
    steps: tuple[float, ...]  # between its lines, from the printed chart's to the coarsest


_REGIONS = (
    _Region(0.2, (0.01, 0.02, 0.05, 0.1, 0.2)),
    _Region(0.5, (0.02, 0.05, 0.1, 0.5)),
    _Region(1, (0.05, 0.1, 0.25, 0.5)),
    _Region(2, (0.1, 0.2, 0.5, 1)),
    _Region(5, (0.2, 0.5, 1, 5)),
    _Region(10, (1, 5)),
    _Region(20, (2, 10)),
    _Region(50, (10, 50)),
)
# Each heavy line's value, and the region's limit at which it ends. The first are labelled first.
_HEAVY = (
    (1, 10), (0.5, 1), (2, 20), (0.2, 2), (5, 10), (3, 5), (0.1, 1), (0.3, 1), (0.4, 2), (0.6, 2), (0.8, 2),
    (10, 50), (4, 20), (0.7, 1), (0.9, 1), (1.4, 2), (1.2, 2), (1.6, 2), (1.8, 2), (20, 50), (50, 50),
)  # fmt: skip
_POINTS = 33


def _gamma(z: Any) -> Complex:
    return np.asarray((z - 1) / (z + 1))


def _lines(value: float, start: float, stop: float) -> list[Complex]:
    """r = value and x = ±value, while the other one goes from `start` to `stop`."""
    # Even steps of the angle along a circle, rather than of the coordinate.
    first, last = np.arctan(np.array([start, stop]) / (1 + value))
    along = (1 + value) * np.tan(np.linspace(first, last, _POINTS))
    upper = [_gamma(value + 1j * along), _gamma(along + 1j * value)]
    return [*upper, *(line.conj() for line in upper)]


def fine_lines(least_gap: float) -> list[Complex]:
    """Neighbours are at least `least_gap` apart in Γ, where a step Δz is 2 Δz/|z + 1|² long."""
    lines: list[Complex] = []
    inner = 0.0
    for limit, steps in _REGIONS:
        in_corner = 2 / abs(complex(limit + 1, limit)) ** 2
        step = next((step for step in steps if step * in_corner >= least_gap), steps[-1])
        for count in range(1, round(limit / step) + 1):
            value = count * step
            lines += _lines(value, inner if value <= inner * (1 + 1e-9) else 0, limit)
        inner = limit
    return lines


def paper_grid(
    least_gap: float, scale: float, colour: str, ink: str, *, mirrored: bool
) -> tuple[list[Curve], list[Label]]:
    """Labelled in normalised values × `scale`, inside the rim. Mirrored, it is the Y grid."""
    flip = -1 if mirrored else 1
    has_room = least_gap < 0.02
    heavy = _HEAVY if has_room else _HEAVY[:5]
    curves = [Curve(flip * line, colour, 0.8) for line in fine_lines(least_gap)]
    curves += [Curve(flip * line, ink, 0.5) for value, end in heavy for line in _lines(value, 0, end)]
    labels = []
    for value, _ in _HEAVY:
        text = format_real(value * scale, digits=3)
        labels.append(Label(flip * complex(_gamma(complex(value))), text, ink, flip * (1 - 1j)))
        for sign, lead in ((1, "j"), (-1, "−j")):
            on_rim = flip * complex(_gamma(sign * 1j * value))
            labels.append(Label(on_rim, lead + text, ink, -2 * on_rim.conjugate()))
    return curves, labels
