"""Voltage, current and impedance along the circuit or inside a stub, with a cursor."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtGui import QResizeEvent

from portwise.document.circuit import Chain
from portwise.document.parameters import Length, Parameter
from portwise.document.standing_waves import Waves, waves_along
from portwise.document.wave_places import Measure, Probe, Ruler, extremes, probe, way_of
from portwise.i18n import N_, tr
from portwise.ui.common.panel import Panel
from portwise.ui.plots.cartesian import CartesianPlot, Vertical
from portwise.ui.plots.marks import Area, Dots, Label, Mark, Rule, rectangle
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.state.session import Session
from portwise.ui.views.waves.budget import Budget
from portwise.ui.views.waves.curves import MOVING, QUANTITIES, cursor_text, extreme_marks, lanes
from portwise.ui.views.waves.strip import Strip
from portwise.ui.widgets.animation import Animation
from portwise.ui.widgets.basics import Choice, Text, column, row, translated
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.theme import theme

_MEASURES = {"λ": N_("In λ"), "m": N_("In metres"), "blocks": N_("Block by block")}
_CURSOR = Parameter("cursor", N_("Cursor"), 0.0, "λ", typical=0.25, takes_any_length=True)
_MAIN = 0  # stands for the main line among the stubs' ids
_MOST_EXTREMES = 6
_LEAST_HEIGHT_FOR_TABLE = 425  # below it, the plot needs the room
_HEIGHTS = 10, 10, 13  # the lowest plot carries the axis


def _ends(*, is_stub: bool) -> dict[bool, str]:
    """By whether distances begin at the far end."""
    if is_stub:
        return {True: tr("from the stub's end"), False: tr("from the junction")}
    return {True: tr("from the load"), False: tr("from the source")}


class WavesPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.waves: Waves | None = None
        self.ruler: Ruler | None = None
        self._cursor: tuple[float, Measure] = 0.0, "λ"  # its distance, or its place in blocks
        self.plots = [CartesianPlot(tr("Waves along the circuit"), "") for _ in range(3)]
        self.plot = self.plots[0]
        for plot in self.plots:
            plot.grab_at = partial(self._grab, plot)
            plot.clicked.connect(self._move_cursor)
        self.animation = Animation()
        self.view = Choice(tr("Quantity"), translated(QUANTITIES), self._choose)
        self.measure = Choice(tr("Distance"), translated(_MEASURES), lambda _: self.refresh())
        self.from_load = Choice(tr("Where distances begin"), _ends(is_stub=False), lambda _: self.refresh())
        self.along = Choice(tr("Which line"), {}, lambda _: self.refresh())
        self.cursor_field = ValueField(_CURSOR, self._type_cursor, digits=4)
        self.cursor_field.setFixedWidth(84)
        self.reading = Text(wrap=True)
        self.strip = Strip(self.plot)
        self.budget = Budget()
        self.animation.advanced.connect(self._draw)
        self.animation.clicked.connect(self._show_time)
        for chooser in (self.view, self.along):
            chooser.setMinimumWidth(70)
        stack = column(self.strip, *zip(self.plots, _HEIGHTS, strict=True))
        stack.setSpacing(0)
        choices = row(self.view, self.along, None, self.animation)
        cursor = row(Text(tr("Cursor")), self.cursor_field, self.measure, self.from_load, None)
        self.setLayout(column(choices, (stack, 1), cursor, self.reading, self.budget, margin=4))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.budget.table.setVisible(self.height() >= _LEAST_HEIGHT_FOR_TABLE)

    def _choose(self, key: str) -> None:
        self.animation.setChecked(key in MOVING)
        self.refresh()

    def _show_time(self) -> None:
        if self.view.key not in MOVING:
            self.view.show_value("time")
        self.refresh()

    # The cursor

    def _grab(self, plot: CartesianPlot, point: complex) -> Drag | None:
        """Once zoomed, a press beside the cursor pans."""
        if self.ruler is None:
            return None
        place = self.ruler.place_of(self._probe(self.ruler).x)
        is_near = abs(plot.position_of(complex(place, point.imag)).x() - plot.position_of(point).x()) < REACH
        if plot.is_zoomed and not is_near:
            return None
        self._move_cursor(point)
        return self._move_cursor

    def _move_cursor(self, point: complex, held: object = None) -> None:
        if ruler := self.ruler:
            x = ruler.probe_at(point.real).x
            self._cursor = x if ruler.measure == "blocks" else ruler.distance(x, ruler.measure), ruler.measure
            self.refresh()

    def _type_cursor(self, distance: float) -> None:
        unit = distance.unit if isinstance(distance, Length) else self.cursor_field.parameter.unit
        measure: Measure = "m" if unit == "m" else "λ"
        distance = distance / 360 if unit == "°" else float(distance)
        if self.ruler and distance > way_of(self.ruler.profile, measure)[-1] * (1 + 1e-9):
            raise ValueError(tr("The line is not that long."))
        self._cursor = distance, measure
        self.refresh()

    def _probe(self, ruler: Ruler) -> Probe:
        value, measure = self._cursor
        if measure == "blocks":
            return probe(ruler.profile, min(max(value, ruler.profile.x[0]), ruler.profile.x[-1]), measure)
        if not ruler.profile.metres[-1]:
            return probe(ruler.profile, ruler.profile.x[-1 if ruler.from_load else 0], "blocks")
        return ruler.probe_by_distance(value, measure)

    def _show_cursor(self, chain: Chain, ruler: Ruler) -> None:
        """On the Smith chart it is (V − Z0* I)/(V + Z0 I), against port 1's reference."""
        at = self._probe(ruler)
        measure = ruler.unit
        self.cursor_field.parameter = replace(_CURSOR, unit=measure, typical=0.03 if measure == "m" else 0.25)
        self.cursor_field.show_value(ruler.distance(at.x, measure))
        self.reading.setText(cursor_text(ruler, at))
        z0 = chain.cascade.source.values["z0"]
        with np.errstate(all="ignore"):
            gamma = complex(np.divide(at.voltage - np.conj(z0) * at.current, at.voltage + z0 * at.current))
        marks = [
            Dots(gamma, theme().ink, 15, "diamond"),
            Label(gamma, tr("Cursor"), theme().ink, 7 + 7j),
        ]
        self.overlay(marks if self.session.view.port == 0 else [])

    # Drawing

    def show_session(self) -> None:
        chain = self.session.chain
        waves = self.waves = waves_along(chain) if chain else None
        self.ruler = self._ruler(chain, waves) if chain and waves else None
        self.budget.setVisible(waves is not None and self.view.key != "apart")
        self._draw()
        if chain and waves and self.ruler:
            self.budget.show_waves(chain, waves)
            self._show_cursor(chain, self.ruler)
        else:
            self.reading.setText("")
            self.overlay([])

    def _ruler(self, chain: Chain, waves: Waves) -> Ruler:
        """A circuit with no length has only its blocks to go by."""
        stubs = {block.id: block.name[:20] for block in chain.cascade.blocks if block.id in waves.stubs}
        names = {key: tr("Inside {name}").format(name=name) for key, name in stubs.items()}
        self.along.set_options({_MAIN: tr("Main line")} | names)
        self.along.setVisible(bool(stubs))
        self.from_load.set_options(_ends(is_stub=self.along.key != _MAIN))
        profile = waves.stubs.get(self.along.key, waves.main)
        has_length = bool(0 < profile.wavelengths[-1] < math.inf)
        for control in (self.measure, self.from_load, self.cursor_field):
            control.setEnabled(has_length)
        return Ruler(profile, self.measure.key if has_length else "blocks", self.from_load.key)

    def _axis_title(self, ruler: Ruler) -> str:
        if self.along.key != _MAIN:
            return tr("Distance from the stub's end") if ruler.from_load else tr("Distance from the junction")
        return tr("Distance from the load") if ruler.from_load else tr("Distance from the source")

    def _spans(self, chain: Chain, ruler: Ruler) -> dict[int, tuple[float, float]]:
        """Where each block lies on the plot."""
        if self.along.key != _MAIN:
            return {self.along.key: (ruler.place_of(0), ruler.place_of(1))}
        blocks = enumerate(chain.cascade.blocks)
        return {block.id: (ruler.place_of(place), ruler.place_of(place + 1)) for place, block in blocks}

    def _draw(self) -> None:
        ruler, chain, quantity = self.ruler, self.session.chain, self.view.key
        if ruler is None or chain is None:
            self.strip.show_blocks((), {}, self.session.result.document)
            for plot in self.plots:
                plot.setVisible(plot is self.plot)
            self.plot.show_subject(None)
            self.plot.draw([], self.session.why_nothing)
            return
        spans = self._spans(chain, ruler)
        self.strip.show_blocks(chain.cascade.all_blocks(), spans, self.session.result.document)
        behind: list[Mark] = [
            Area(rectangle(*span, -1e100, 1e100), theme().of_block(block_id), opacity=0.07)
            for block_id, span in spans.items()
        ]
        behind.append(Rule(ruler.place_of(self._probe(ruler).x), theme().accent))
        resistance = chain.cascade.source.values["z0"].real
        shown = lanes(ruler, quantity, resistance, self.animation.turn)
        if quantity in ("both", "travelling"):
            shown[0].marks.extend(
                extreme_marks(ruler, extremes(ruler.profile, _MOST_EXTREMES, from_load=ruler.from_load))
            )
        for plot in self.plots[len(shown) :]:
            plot.hide()
        for plot, lane in zip(self.plots, shown, strict=False):
            self._set_axes(plot, ruler, Vertical(lane.title, lane.unit), resistance)
            plot.x_axis.setVisible(lane is shown[-1] and ruler.measure != "blocks")
            plot.show_subject(self.subject(quantity, len(spans), ruler[1:], self.along.key))
            plot.show()
            plot.draw(behind + lane.marks)

    def _set_axes(self, plot: CartesianPlot, ruler: Ruler, vertical: Vertical, resistance: float) -> None:
        is_distance = ruler.measure != "blocks"
        plot.set_axes(
            self._axis_title(ruler) if is_distance else "", ruler.measure if is_distance else "", vertical
        )
        plot.x_axis.sign = -1 if ruler.is_reversed else 1
        first, last = ruler.places[[0, -1]].tolist()
        spare = 0.02 * (last - first) if is_distance else 0.5
        plot.x_range = first - spare, last + spare
        if self.view.key == "apart":  # one scale for the three
            waves = ruler.profile.voltage, ruler.profile.forward, ruler.profile.backward
            top = float(np.nan_to_num(np.abs(waves)).max())
            plot.limit_y = lambda low, high: (-top, top)
        else:
            bound = 20 * resistance if self.view.key == "impedance" else math.inf
            plot.limit_y = lambda low, high: (max(min(low, 0), -bound), min(max(high, 0), bound))


PANEL = WavesPanel
