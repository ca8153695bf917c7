"""The structure from above. Edges set widths, steps set lengths, and a section's middle its offset."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import numpy as np

from portwise.document.parameters import rounded
from portwise.i18n import tr
from portwise.models.stripline.geometry import Strip
from portwise.ui.common.stripline_outline import outline_marks, spans
from portwise.ui.plots.axis import round_step
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.marks import Area, Curve, Dots, Label, Mark, rectangle, xy
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.widgets.theme import theme

_Part = Literal["length", "offset", "low edge", "high edge"]


def _is_drawable(strips: tuple[Strip, ...]) -> bool:
    return bool((np.abs(strips) < 1e6).all()) and any(strip.width > 0 for strip in strips)


def _plus(value: float, change: float) -> float:
    """Without rounding noise. An unchanged value stays exact, and so keeps its formula."""
    return rounded(round(value + change, 12), 7) if change else value


def _moved(strip: Strip, part: _Part, along: float, across: float) -> Strip:
    """`along` is the distance by which the section grows longer."""
    match part:
        case "length":
            return strip._replace(length=max(_plus(strip.length, along), 0.0))
        case "offset":
            return strip._replace(offset=_plus(strip.offset, across))
        case "low edge":
            return strip._replace(width=_plus(strip.width, -across), offset=_plus(strip.offset, across))
        case "high edge":
            return strip._replace(width=_plus(strip.width, across))


class Plan(CartesianPlot):
    """A point's real part runs along the structure, and its imaginary part across it, in metres."""

    def __init__(self, apply: Callable[[int, Strip], object]) -> None:
        super().__init__(tr("Plan view"), "m", "m", same_scale=True)
        self.setToolTip(
            tr("Drag an edge for the width, a square for the length, or a section to move it sideways.")
        )
        self._apply = apply
        self.strips: tuple[Strip, ...] = ()
        self.grab_at = self._grab
        self.hovered.connect(
            lambda point: self.show_hand(point is not None and self._grab(point) is not None)
        )

    def show_strips(self, strips: tuple[Strip, ...], problem: str) -> None:
        if not _is_drawable(strips):
            self.strips = ()
            self.draw([], problem)
            return
        self.strips = strips
        marks = outline_marks(strips)
        for index in range(len(strips)):
            marks += self._section_marks(index)
        self.draw(marks, problem)

    def _section_marks(self, index: int) -> list[Mark]:
        colours = theme()
        strip = self.strips[index]
        left, right = spans(self.strips)[index]
        middle = (left + right) / 2
        low = strip.offset
        high = strip.offset + strip.width
        handle = self._length_handle(index)
        marks: list[Mark] = [
            Area(rectangle(left, right, low, high), colours.colour(4), opacity=0.4 if index % 2 else 0.3),
            Label(complex(middle, (low + high) / 2), str(index + 1), colours.ink, 0),
            Dots(xy(middle, [low, high]), colours.accent, 7),
            Dots(handle, colours.accent, 7, "square"),
        ]
        if index in (0, len(self.strips) - 1):
            reference_plane = xy(handle.real, [low, high])
            marks.append(Curve(reference_plane, colours.muted, 1, dashed=True))
        return marks

    def _length_handle(self, index: int) -> complex:
        """The outer sections' handles are off centre, so that they stay apart at zero length."""
        strip = self.strips[index]
        if index == 0:
            return complex(-strip.length, strip.offset + 0.25 * strip.width)
        left, _ = spans(self.strips)[index]
        share = 0.75 if index == len(self.strips) - 1 else 0.5
        return complex(left + strip.length, strip.offset + share * strip.width)

    def _grab(self, point: complex) -> Drag | None:
        for index, strip in enumerate(self.strips):
            if self.distances(self._length_handle(index), point)[0] < REACH:
                return partial(self._move, index, strip, "length", point)
        for index, strip in enumerate(self.strips):
            if part := self._part_at(index, point):
                return partial(self._move, index, strip, part, point)
        return None

    def _part_at(self, index: int, point: complex) -> _Part | None:
        left, right = spans(self.strips)[index]
        if not left <= point.real <= right:
            return None
        strip = self.strips[index]
        low = strip.offset
        high = strip.offset + strip.width
        to_low, to_high = self.distances(xy(point.real, [low, high]), point)
        is_inside = low < point.imag < high
        # However narrow a section is drawn, its middle half moves it sideways.
        reach = min(REACH, (to_low + to_high) / 4) if is_inside else REACH
        if min(to_low, to_high) < reach:
            return "low edge" if to_low < to_high else "high edge"
        return "offset" if is_inside else None

    def _move(
        self, index: int, strip: Strip, part: _Part, start: complex, point: complex, held: object
    ) -> None:
        grid = round_step(self.box.viewPixelSize()[0], 1)
        along = round((point - start).real / grid) * grid
        across = round((point - start).imag / grid) * grid
        if index == 0:
            along = -along  # the first section grows to the left
        self._apply(index, _moved(strip, part, along, across))
