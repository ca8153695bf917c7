"""Complex values of any unit, over rings of their magnitude."""

import math

import numpy as np

from portwise.core.arrays import Complex
from portwise.core.circles import Circle
from portwise.core.traces.ranges import telling_range
from portwise.ui.plots.axis import round_step
from portwise.ui.plots.layer import Canvas, Layer
from portwise.ui.plots.marks import Curve, Label, Mark, outline
from portwise.ui.plots.round import RoundChart
from portwise.ui.plots.still import PerCurve
from portwise.ui.widgets.theme import theme
from portwise.units import format_real

_AROUND = 1.16  # the room around the rim, for the angles


def _largest(points: Complex) -> float:
    found = telling_range(np.abs(points), "abs", "")
    return found[1] if found else 0.0


class PolarChart(RoundChart):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.unit = ""
        self.typed_rim: float | None = None
        self.rim = 1.0
        self._sizes = PerCurve(_largest)
        self.box.addItem(Layer(self, self._paint_grid), ignoreBounds=True)

    def reach(self) -> float:
        largest = max(
            self._sizes.of([mark.points for mark in self.marks if isinstance(mark, Curve)]), default=0
        )
        largest = min(largest, 1e100) if largest > 1e-100 else 1
        step = round_step(largest, 5)
        self.rim = self.typed_rim or math.ceil(largest / step - 1e-6) * step
        return _AROUND * self.rim

    def _paint_grid(self, canvas: Canvas) -> None:
        colours = theme()
        step = round_step(self.rim, 5 if canvas.box.height() > 260 else 2.5)
        radii = [*np.arange(step, self.rim - step / 3, step).tolist(), self.rim]
        marks: list[Mark] = [Curve(outline(Circle(0, radius)), colours.grid, 1) for radius in radii]
        for degrees in range(0, 180, 30):
            end = self.rim * np.exp(1j * np.radians(degrees))
            marks.append(Curve(np.array([-end, end]), colours.grid, 1))
        for radius in radii[-1::-2]:
            point = radius * np.exp(0.25j * np.pi)
            marks.append(Label(point, format_real(radius, self.unit), colours.muted, 1 - 1j))
        for text, side in (("0°", 1), ("90°", 1j), ("180°", -1), ("−90°", -1j)):
            marks.append(Label(self.rim * side, text, colours.muted, 2 * complex(side).conjugate()))
        canvas.draw(marks)
