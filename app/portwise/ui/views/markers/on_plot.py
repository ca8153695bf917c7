"""Markers on a plot: their lines, and what the pointer does to them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

from portwise.document.markers import Markers
from portwise.document.plotting.marker_table import MarkerTable
from portwise.i18n import tr
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.marks import Area, Mark, Rule, rectangle
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.widgets.basics import add_action
from portwise.ui.widgets.theme import theme

FAR = 1e100  # for what reaches across a whole plot


def across_height(left: float, right: float, colour: str, *, is_log_y: bool, opacity: float = 0.14) -> Area:
    return Area(rectangle(left, right, 1 / FAR if is_log_y else -FAR, FAR), colour, opacity=opacity)


def band_marks(table: MarkerTable, *, is_log_y: bool) -> list[Mark]:
    marks: list[Mark] = []
    for band in (outcome.band for outcome in table.outcomes.values() if outcome.band):
        marks.append(across_height(*band.known_part, theme().accent, is_log_y=is_log_y, opacity=0.08))
    return marks


def rule_marks(table: MarkerTable, *, are_named: bool) -> list[Mark]:
    """The active one's is solid. A marker that is alone needs no name."""
    markers = table.markers
    are_named = are_named and len(markers.all) > 1
    marks: list[Mark] = []
    for marker in markers.all:
        is_active = marker is markers.active
        colour = theme().accent if is_active and len(markers.all) > 1 else theme().muted
        marks.append(Rule(marker.x * table.x_scale, colour, marker.name if are_named else "", not is_active))
    return marks


class MarkerHands:
    """`x_at` turns a place on a plot's horizontal axis into a marker's x, and `shown` does the reverse."""

    def __init__(
        self,
        markers: Callable[[], Markers],
        set_markers: Callable[[Markers], object],
        x_at: Callable[[float], float | None],
        shown: Callable[[float], float] = lambda x: x,
    ) -> None:
        self._markers, self._set_markers = markers, set_markers
        self._x_at, self._shown = x_at, shown

    def _place(self, point: complex, held: object = None) -> None:
        if (x := self._x_at(point.real)) is not None:
            self._set_markers(self._markers().placed(x))

    def _add(self, point: complex) -> None:
        if (x := self._x_at(point.real)) is not None:
            self._set_markers(self._markers().added(x))

    def click(self, point: complex) -> None:
        self._place(point)

    def grab(self, plot: CartesianPlot, point: complex, *, may_place: bool = True) -> Drag | None:
        """A press on a marker's line takes that one, and with Shift adds one.

        Any other press moves the active one; but once zoomed, it pans.
        """
        if plot.held & Qt.KeyboardModifier.ShiftModifier:
            self._add(point)
            return self._place
        markers, column = self._markers(), plot.position_of(point).x()
        distances = {
            marker.number: abs(plot.position_of(complex(self._shown(marker.x), point.imag)).x() - column)
            for marker in markers.all
        }
        within_reach = [number for number, distance in distances.items() if distance <= REACH / 2]
        if within_reach:
            # Of two at one place, the active one is on top.
            nearest = min(
                within_reach, key=lambda number: (distances[number], number != markers.active_number)
            )
            self._set_markers(markers.activated(nearest))
            return self._place
        if plot.is_zoomed or not may_place:
            return None
        self._place(point)
        return self._place

    def add_actions(self, menu: QMenu, point: complex) -> None:
        first = menu.actions()[0]
        menu.insertAction(first, add_action(menu, tr("Add a marker here"), partial(self._add, point)))
        menu.insertSeparator(first)
