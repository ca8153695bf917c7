"""The currents along an antenna's wires and its gain pattern, under the sources and loads on its ports."""

from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout

from portwise.core.arrays import Real
from portwise.document.antennas import Antenna, antenna_of
from portwise.document.drives import drives_for
from portwise.document.model import Drive, Item
from portwise.document.recipes import DipoleArray, NecDeck, Work
from portwise.i18n import N_, tr
from portwise.ui.common.panel import RecipePanel
from portwise.ui.common.readouts import drive_text
from portwise.ui.plots.cartesian import CartesianPlot, Vertical
from portwise.ui.plots.marks import Curve, Dots, Mark, xy
from portwise.ui.plots.pattern import PatternChart
from portwise.ui.state.computation import Computation
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Text, button, column, row, translated
from portwise.ui.widgets.theme import theme
from portwise.units import format_real

_CUTS = {"xy": N_("In the xy plane"), "xz": N_("In the xz plane"), "yz": N_("In the yz plane")}
_QUANTITIES = {"size": N_("Current"), "phase": N_("Phase")}
_ANGLES = np.radians(np.arange(361.0))  # from the plane's first axis toward its second
_MOST_WIRES = 40


class _Found(NamedTuple):
    antenna: Antenna
    gain_db: Real | None
    problem: str = ""


def _found(
    recipe: NecDeck | DipoleArray, f: float, drives: tuple[Drive, ...], cut: str, work: Work
) -> _Found:
    antenna = antenna_of(recipe, f, drives, work)
    upright = np.pi / 2 - _ANGLES
    theta, phi = {"xy": (np.pi / 2, _ANGLES), "xz": (upright, 0), "yz": (upright, np.pi / 2)}[cut]
    try:
        with np.errstate(all="ignore"):
            return _Found(antenna, 10 * np.log10(antenna.gain(theta + 0 * _ANGLES, phi + 0 * _ANGLES, work)))
    except ValueError as error:
        return _Found(antenna, None, str(error))


class AntennaView(RecipePanel[NecDeck | DipoleArray]):
    RECIPE = (NecDeck, DipoleArray)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.quantity = Choice(tr("Quantity"), translated(_QUANTITIES), lambda _: self.refresh())
        self.cut = Choice(tr("Cut of the pattern"), translated(_CUTS), lambda _: self.refresh())
        self.currents = CartesianPlot(tr("Current along the wires"), "m")
        self.currents.limit_y = lambda low, high: (min(low, 0), high)
        self.pattern = PatternChart(tr("Gain pattern"))
        self.caption = Text(wrap=True)
        self.found = Computation(self, self.refresh)
        loads = button(tr("Sources and loads…"), partial(session.panel_wanted.emit, "loads"))
        self._plots = row((self.currents, 1), (self.pattern, 1))
        self.setLayout(
            column(row(self.quantity, self.cut, None, loads), (self._plots, 1), self.caption, margin=4)
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        directions = QBoxLayout.Direction
        self._plots.setDirection(
            directions.LeftToRight if self.width() > 1.3 * self.height() else directions.TopToBottom
        )

    def show_item(self, item: Item, recipe: NecDeck | DipoleArray) -> None:
        asked = recipe, self.session.view.marker, item.drives, self.cut.key
        self.found.request(asked, partial(_found, *asked))
        found: _Found | None = self.found.value
        for plot in (self.currents, self.pattern):
            plot.show_subject(self.subject(self.quantity.key))
        if found is None:
            for plot in (self.currents, self.pattern):
                plot.draw([], self.found.problem or tr("Computing…"))
            self.caption.setText("")
            return
        self._draw_currents(found.antenna)
        self._draw_pattern(found, item)

    def _draw_currents(self, antenna: Antenna) -> None:
        is_size = self.quantity.key == "size"
        marks: list[Mark] = []
        for index, wire in enumerate(antenna.wires[:_MOST_WIRES]):
            distances, amperes = antenna.along(wire)
            values = np.abs(amperes) if is_size else np.angle(amperes, deg=True)
            name = tr("Wire {number}").format(number=index + 1)
            marks.append(Curve(xy(distances, values), theme().colour(index), name=name))
        vertical = Vertical(tr("Current"), "A") if is_size else Vertical(tr("Phase"), "°")
        self.currents.set_axes(tr("Along the wire"), "m", vertical)
        self.currents.draw(marks)

    def _draw_pattern(self, found: _Found, item: Item) -> None:
        chart, gain, network = self.pattern, found.gain_db, self.session.network
        chart.axes = self.cut.key[0], self.cut.key[1]
        drives = drives_for(network, item.drives) if network else ()
        ports = [f"P{port}: {drive_text(drive)}" for port, drive in enumerate(drives[:8], 1)]
        sentences = [f"{format_real(found.antenna.f, 'Hz', 6)}.  {';  '.join(ports)}."]
        marks: list[Mark] = []
        if gain is not None and np.isfinite(gain).any():
            best = int(np.nanargmax(gain.round(6)))
            chart.hold(float(gain[best]))
            points, colour = chart.points(_ANGLES, gain), theme().of_network(item.id)
            marks = [Curve(points, colour), Dots(complex(points[best]), colour)]
            text = tr(
                "The highest gain in this plane is {gain} dBi, at {angle}° from {first} toward {second}."
            )
            first, second = chart.axes
            sentences.append(
                text.format(gain=format_real(round(gain[best], 2)), angle=best, first=first, second=second)
            )
        chart.draw(marks, found.problem)
        self.caption.setText("\n".join(sentences))


PANEL = AntennaView
