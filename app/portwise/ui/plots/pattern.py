"""A gain pattern, over rings in dB."""

import math

import numpy as np

from portwise.core.arrays import Complex, Real
from portwise.core.circles import Circle
from portwise.ui.plots.layer import Canvas, Layer
from portwise.ui.plots.marks import Curve, Label, Mark, outline
from portwise.ui.plots.round import RoundChart
from portwise.ui.widgets.theme import theme
from portwise.units import format_real

_RINGS, _DB_PER_RING = 3, 10
_ROUND_TO = 5  # dB


class PatternChart(RoundChart):
    """Its angles run from the axis on the right to the one on top."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.axes = "x", "y"
        self.rim_db = 0.0
        self.box.addItem(Layer(self, self._paint_grid), ignoreBounds=True)

    def reach(self) -> float:
        return 1.16

    def hold(self, highest_db: float) -> None:
        self.rim_db = _ROUND_TO * math.ceil(highest_db / _ROUND_TO) if math.isfinite(highest_db) else 0

    def points(self, angles: Real, levels_db: Real) -> Complex:
        """What is below the innermost ring lies at the centre."""
        return np.asarray(
            np.maximum(1 + (levels_db - self.rim_db) / (_RINGS * _DB_PER_RING), 0) * np.exp(1j * angles)
        )

    def _paint_grid(self, canvas: Canvas) -> None:
        colours = theme()
        radii = [ring / _RINGS for ring in range(1, _RINGS + 1)]
        marks: list[Mark] = [Curve(outline(Circle(0, radius)), colours.grid, 1) for radius in radii]
        for end in np.exp(1j * np.radians(np.arange(0, 180, 30))):
            marks.append(Curve(np.array([-end, end]), colours.grid, 1))
        for radius in radii:
            level = format_real(self.rim_db - (1 - radius) * _RINGS * _DB_PER_RING, digits=3)
            marks.append(
                Label(
                    radius * np.exp(0.35j * np.pi),
                    f"{level} dBi" if radius == 1 else level,
                    colours.muted,
                    1 - 1j,
                )
            )
        right, top = self.axes
        for text, side in ((right, 1), (top, 1j), (f"−{right}", -1), (f"−{top}", -1j)):
            marks.append(Label(side, text, colours.ink, 3 * complex(side).conjugate()))
        canvas.draw(marks)
