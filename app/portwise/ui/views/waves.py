"""Voltage, current, impedance and power along the circuit, under a copy of its schematic."""

import math

import numpy as np
from PySide6.QtGui import QPainter

from portwise.document.circuit import Chain
from portwise.document.standing_waves import Waves, line_facts, waves_along
from portwise.i18n import N_, tr
from portwise.ui.common.block_drawing import draw_block
from portwise.ui.common.panel import Panel
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.marks import Area, Curve, Mark, rectangle, xy
from portwise.ui.state.session import Session
from portwise.ui.widgets.animation import Animation
from portwise.ui.widgets.basics import Choice, Text, column, row, translated
from portwise.ui.widgets.equivalent import Sketch
from portwise.ui.widgets.table import Cell, Table
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

_VIEWS = {
    "both": N_("|V| and |I|"),
    "current": N_("|I| in amperes"),
    "travelling": N_("Forward and backward waves"),
    "impedance": N_("Impedance"),
    "time": N_("v(z, t)"),
}
_LINE_UNITS = ("Ω", "Np/m", "rad/m", "m", "m/s")  # of the table's columns, before the power lost


class _Strip(Sketch):
    """The blocks, each over its stretch of the plot."""

    def __init__(self, panel: "WavesPanel") -> None:
        super().__init__(tr("Schematic"), 64)
        self.panel = panel

    def sketch(self, painter: QPainter) -> None:
        session = self.panel.session
        plot = self.panel.plot
        document = session.result.document
        blocks = session.chain.cascade.all_blocks() if session.chain else ()
        origin = plot.position_of(0).x()
        cell = plot.position_of(1000).x() / 1000 - origin / 1000
        scale = min(0.5, cell / 70)
        for place, block in enumerate(blocks if scale > 0.05 else ()):
            centre = origin + (place - 0.5) * cell
            painter.save()
            painter.translate(centre, 24)
            painter.scale(scale, scale)
            draw_block(painter, block, document, cell / scale / 2)
            painter.restore()
            if block.declaration.line and block.declaration.placement == "inline" and not block.bypassed:
                self.part(painter, centre, 24, cell - 2, 8, theme().of_block(block.id))
            if cell > 30:
                self.words(painter, centre, 8, block.name[:8], theme().of_block(block.id))


class WavesPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.waves: Waves | None = None
        self.plot = CartesianPlot(tr("Waves along the circuit"), "")
        self.animation = Animation()
        self.plot.x_axis.hide()
        self.view = Choice(tr("Quantity"), translated(_VIEWS), self._choose)
        self.strip = _Strip(self)
        self.table = Table(
            tr("Lines and power"),
            narrowest=self.fontMetrics().horizontalAdvance(tr("Phase velocity")) + 10,
        ).fit_rows(3)
        self.budget = Text(wrap=True)
        self.animation.advanced.connect(self._draw)
        self.animation.clicked.connect(self._show_time)
        self.plot.box.sigTransformChanged.connect(lambda: self.strip.update())
        stack = column(self.strip, (self.plot, 1))
        stack.setSpacing(0)
        self.setLayout(
            column(
                row(
                    self.view,
                    self.animation,
                    (Text(tr("The circuit, with 1 V peak incident"), wrap=True, muted=True), 1),
                ),
                (stack, 1),
                self.table,
                self.budget,
                margin=4,
            )
        )

    def _choose(self, key: str) -> None:
        self.animation.setChecked(key == "time")
        self._draw()

    def _show_time(self) -> None:
        self.view.show_value("time")
        self._draw()

    def show_session(self) -> None:
        chain = self.session.chain
        self.waves = waves_along(chain) if chain else None
        self.strip.update()
        self._draw()
        if chain and self.waves:
            self._show_table(chain, self.waves)
        else:
            self.table.show_rows([], [])
            self.budget.setText("")

    def _traces(self, waves: Waves, resistance: float) -> dict[str, np.ndarray]:
        """By their names in the legend. `resistance` scales the current to volts."""
        voltage = abs(waves.voltage)
        current = abs(waves.current)
        match self.view.key:
            case "both":
                return {"|V|": voltage, f"|I| × {format_real(resistance, 'Ω')}": current * resistance}
            case "current":
                return {"|I|": current}
            case "travelling":
                return {
                    "|V|": voltage,
                    tr("Forward"): abs(waves.forward),
                    tr("Backward"): abs(waves.backward),
                }
            case "impedance":
                with np.errstate(all="ignore"):
                    z = waves.voltage / waves.current
                return {"R": z.real, "X": z.imag}
            case _:
                turn = np.exp(2j * np.pi * self.animation.turn)  # v(t) = Re(V e^(jωt))
                phasors = {"v": waves.voltage, tr("Forward"): waves.forward, tr("Backward"): waves.backward}
                return {name: (phasor * turn).real for name, phasor in phasors.items()}

    def _draw(self) -> None:
        waves = self.waves
        chain = self.session.chain
        colours = theme()
        key = self.view.key
        if waves is None or chain is None:
            self.plot.show_subject(None)
            self.plot.draw([], self.session.why_nothing)
            return
        blocks = chain.cascade.blocks
        resistance = chain.cascade.source.values["z0"].real
        marks: list[Mark] = [
            Area(rectangle(place, place + 1, -1e100, 1e100), colours.of_block(block.id), opacity=0.07)
            for place, block in enumerate(blocks)
        ]
        if key == "time":
            marks += [
                Curve(xy(waves.x, sign * abs(waves.voltage)), colours.muted, 1, dashed=True)
                for sign in (1, -1)
            ]
        (name, values), *others = self._traces(waves, resistance).items()
        marks.append(Curve(xy(waves.x, values), colours.ink, name=name))
        for index, (name, values) in enumerate(others, 1):
            marks.append(
                Curve(xy(waves.x, values), colours.colour(index), 1.4 if key == "time" else 2, name=name)
            )
        self.plot.set_units("", {"current": "A", "impedance": "Ω"}.get(key, "V"))
        self.plot.x_range = -0.75, len(blocks) + 0.75
        bound = 20 * resistance if key == "impedance" else math.inf
        self.plot.limit_y = lambda low, high: (max(min(low, 0), -bound), min(max(high, 0), bound))
        self.plot.show_subject(self.subject(key, len(blocks)))
        self.plot.draw(marks)

    def _show_table(self, chain: Chain, waves: Waves) -> None:
        def share(watts: float) -> str:
            return format_real(round(100 * watts / waves.available, 9), "%")

        blocks = [block for block in chain.cascade.blocks if not block.bypassed]

        def cell(index: int, column: int) -> Cell:
            if column == len(_LINE_UNITS):
                return Cell(share(waves.lost[blocks[index].id]))
            facts = line_facts(blocks[index], chain.f)
            if facts is None:
                return Cell()
            if column == 0:
                return Cell(format_complex(facts.z0, _LINE_UNITS[0]))
            return Cell(format_real(facts[column].real, _LINE_UNITS[column]))

        blocks.sort(key=lambda block: block.declaration.line is None)
        self.table.show_cells(
            [block.name for block in blocks],
            ["Z0", "α", "β", "λ", tr("Phase velocity"), tr("Power lost")],
            cell,
        )
        self.table.fit_columns(0)
        self.budget.setText(
            tr("Of {available} available: {reflected} reflected, {lost} lost, {delivered} delivered.").format(
                available=format_real(waves.available, "W"),
                reflected=share(waves.reflected),
                lost=share(sum(waves.lost.values())),
                delivered=share(waves.delivered),
            )
        )


PANEL = WavesPanel
