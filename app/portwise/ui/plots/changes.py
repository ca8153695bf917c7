"""Finds the parts of a chart that new marks change, so that only those are painted again."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetrics

from portwise.ui.plots.figures import figure_of
from portwise.ui.plots.marks import LONG, Curve, Label, Mark, Rule, Trail, key_of
from portwise.ui.plots.paints import Figure
from portwise.ui.plots.projection import Projection


class _Shown(NamedTuple):
    mark: Mark  # so that its identity and its memory aren't used for another
    figure: Figure | None  # a long curve's is made when it is painted, and may be anywhere
    place: int  # in the order of painting


def _appearance(mark: Mark) -> object:
    """Equal for marks that paint the same. A name is the legend's business."""
    if isinstance(mark, (Label, Rule)):
        return mark
    if isinstance(mark, Trail):
        return id(mark)
    style = (mark.colour, mark.width, mark.dashed, mark.has_arrow) if isinstance(mark, Curve) else mark[1:4]
    if isinstance(mark.points, complex):
        return style, mark.points
    points = np.asarray(mark.points)
    return style, (points.dtype.char, points.tobytes()) if points.size < LONG else key_of(points) or object()


class Changes:
    """Keeps the figures of the marks that it last saw."""

    def __init__(self) -> None:
        self._mapping: Hashable = None
        self._shown: dict[object, _Shown] = {}
        self._by_identity: dict[int, Figure | None] = {}

    def made_for(self, projection: Projection) -> dict[int, Figure | None]:
        """By the identity of their marks."""
        return self._by_identity if projection.mapping == self._mapping else {}

    def bring(self, marks: Sequence[Mark], projection: Projection, metrics: QFontMetrics) -> list[QRectF]:
        """Gives the rectangles in which these marks differ from the last."""
        is_alike = projection.mapping == self._mapping
        before = self._shown if is_alike else {}
        now: dict[object, _Shown] = {}
        figures: dict[int, Figure | None] = {}
        changed, old_places = [], []
        with np.errstate(all="ignore"):
            for place, mark in enumerate(marks):
                key = _appearance(mark)
                while key in now:  # a second of the same, which shows if it is tinted
                    key = key, place
                if kept := before.pop(key, None):
                    figure = kept.figure
                    old_places.append(kept.place)
                else:
                    is_long = isinstance(mark, Curve) and len(mark.points) >= LONG
                    figure = None if is_long else figure_of(mark, projection, metrics)
                    changed.append(figure)
                now[key] = _Shown(mark, figure, place)
                figures[id(mark)] = figure
        self._mapping, self._shown, self._by_identity = projection.mapping, now, figures
        if not (is_alike and old_places == sorted(old_places)):
            return [projection.box]
        changed += [gone.figure for gone in before.values()]
        return [figure.bounds if figure else projection.box for figure in changed]
