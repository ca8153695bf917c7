"""The load plane beside the input plane: how the selected two-port carries circles to circles."""

import cmath
from functools import cache, partial

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout

from portwise.core.circles import Circle, HalfPlane, Mobius
from portwise.core.network import Network
from portwise.core.precision import without_noise
from portwise.i18n import tr
from portwise.ui.common import network_commands
from portwise.ui.common.panel import Panel
from portwise.ui.plots.marks import Curve, Dots, Label, Mark, outline, shading
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.plots.smith import SmithChart
from portwise.ui.plots.smith_backdrop import GridStyle
from portwise.ui.plots.smith_grid import reactance_arc, resistance_circle
from portwise.ui.state.session import Session
from portwise.ui.widgets.animation import Animation
from portwise.ui.widgets.basics import Text, button, column, row, toggle
from portwise.ui.widgets.sliders import Slider
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

_SLIDING_SHORT = Circle(0j, 1.0)
_TEXT_LINES = 10  # the height of the titles, controls and facts


@cache
def _grid_lines() -> list[np.ndarray]:
    circles = [resistance_circle(r) for r in (0, 0.2, 0.5, 1, 2, 5)]
    return [
        *circles,
        np.linspace(-1, 1 + 0j, 241),
        *(reactance_arc(s * x) for x in (0.2, 0.5, 1, 2, 5) for s in (1, -1)),
    ]


class DeschampsPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.circle = _SLIDING_SHORT
        self.load_plane = SmithChart(tr("Load plane"))
        self.input_plane = SmithChart(tr("Input plane"))
        self.load_plane.grab_at = self._grab
        self.load_plane.hovered.connect(
            lambda point: self.load_plane.show_hand(point is not None and self._grab(point) is not None)
        )
        self.load_plane.setToolTip(tr("Drag the circle by its centre, or resize it by its edge."))
        self.slider = Slider(tr("Position of the short"))
        self.animation = Animation(4)
        self.position = Text()
        self.position.setFixedWidth(self.fontMetrics().horizontalAdvance("x = 0.000λ") + 6)
        self.slider.moved.connect(self._slide)
        self.animation.advanced.connect(self.refresh)
        self.shows_grid = toggle(tr("Grid"), self.refresh, tr("Carry the Smith grid through the two-port"))
        self.facts = Text(wrap=True)
        self.facts.setMinimumHeight(3 * self.fontMetrics().height())
        loads = column(Text(tr("Load plane, Γ"), bold=True), (self.load_plane, 1))
        inputs = column(Text(tr("Input plane, w"), bold=True), (self.input_plane, 1))
        short = button(
            tr("Short"), lambda: self._set_circle(_SLIDING_SHORT), tr("Back to the sliding short, |Γ| = 1")
        )
        measure = button(
            tr("Measure…"),
            partial(network_commands.add_new, session, "measurement"),
            tr("Deschamps measurement"),
        )
        motion = row(self.position, (self.slider, 1), self.animation)
        buttons = row(self.shows_grid, short, None, measure)
        self._planes = row((loads, 1), (inputs, 1))
        self.setLayout(column((self._planes, 1), motion, buttons, self.facts, margin=5))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow, tall panel the planes are larger one above the other."""
        super().resizeEvent(event)
        is_tall = self.height() - _TEXT_LINES * self.fontMetrics().height() > self.width()
        directions = QBoxLayout.Direction
        self._planes.setDirection(directions.TopToBottom if is_tall else directions.LeftToRight)

    def _slide(self, position: float) -> None:
        self.animation.turn = position
        self.refresh()

    def _set_circle(self, circle: Circle) -> None:
        self.circle = circle
        self.refresh()

    @property
    def load(self) -> complex:
        return self.circle.centre - self.circle.radius * cmath.exp(-2j * cmath.pi * self.animation.turn)

    def _grab(self, point: complex) -> Drag | None:
        centre, radius, _ = self.circle
        on_edge = centre + radius * cmath.exp(1j * cmath.phase(point - centre))
        to_load, to_centre, to_edge = self.load_plane.distances([self.load, centre, on_edge], point)
        if to_centre < REACH and to_centre <= to_edge:
            return lambda to, held: self._set_circle(Circle(to, radius))
        if to_load < REACH:
            return lambda to, held: self._slide(-cmath.phase(centre - to) / (2 * cmath.pi) % 1)
        if to_edge < REACH:
            return lambda to, held: self._set_circle(Circle(centre, max(abs(to - centre), 0.02)))
        return None

    def _two_port(self) -> Network | None:
        """Against real references, so that Γ = −1 is a short."""
        pair = self.session.result.two_port_at_marker(self.session.view.selected)
        if pair is None:
            return None
        pair = pair.renormalized(np.abs(pair.z0))
        return pair if np.isfinite(pair.s).all() else None

    def show_session(self) -> None:
        colours = theme()
        pair = self._two_port()
        blue = colours.colour(0)
        orange = colours.colour(1)
        self.slider.show_position(self.animation.turn)
        self.position.setText(f"x = {self.animation.turn / 2:.3f}λ")
        lines = _grid_lines() if self.shows_grid.isChecked() else []
        loads: list[Mark] = [Curve(line, colours.colour(2), 1) for line in lines]
        loads += [
            shading(self.circle, blue),
            Curve(outline(self.circle), blue),
            Dots(self.circle.centre, blue, 15, "ring"),
            Dots(0j, colours.ink, 8, "diamond"),
            Label(0j, "Γ = 0", colours.ink, 9 - 9j),
            Dots(self.load, orange, 11),
        ]
        for port, chart in ((1, self.load_plane), (0, self.input_plane)):
            chart.style_of_grid = GridStyle(
                float(pair.z0[0, port].real) if pair else 0, impedance=not lines, labelled=False
            )
        self.input_plane.show_subject(self.subject())
        self.load_plane.draw(loads)
        if pair is None:
            self.input_plane.draw(
                [],
                tr("Select a two-port or a circuit.") if self.session.at_marker else self.session.why_nothing,
            )
            self.facts.setText("")
            return
        s11, s12, s21, s22 = pair.s[0].ravel().tolist()
        through = Mobius.through(s11, s22, s12 * s21)
        image = through.image(self.circle)
        w = complex(through(self.load))
        is_near = isinstance(image, Circle) and abs(image.centre) + image.radius < 10
        marks: list[Mark] = [Curve(self._broken(through(line)), colours.colour(2), 1) for line in lines]
        marks += [shading(image, blue), Curve(outline(image), blue, 2 if is_near else 1.9)]
        if isinstance(image, Circle) and is_near:
            marks += [
                Curve(np.array([image.centre, w]), blue, 1, dashed=True),
                Dots(image.centre, blue, 8, "cross"),
                Label(image.centre, "C", blue, -6 + 6j),
                Label((image.centre + w) / 2, "R", blue, 0),
            ]
        marks += [Dots(s11, colours.ink, 8, "diamond"), Label(s11, tr("S11, from Γ = 0"), colours.ink)]
        self.input_plane.draw([*marks, Dots(w if is_near or abs(w) < 1.1 else np.nan, orange, 11)])
        values = "Γ = {} → w = {}.   S11 = {}.".format(
            *(format_complex(without_noise(complex(x)), "", "ma", 3) for x in (self.load, w, s11))
        )
        self.facts.setText(f"{values}\n{self._explanation(image)}")

    @staticmethod
    def _broken(points: np.ndarray) -> np.ndarray:
        """A line through the pole leaves by one side and returns by the other."""
        return np.where(np.abs(points) < 30, points, complex(np.nan, np.nan))

    def _explanation(self, image: Circle | HalfPlane) -> str:
        if isinstance(image, HalfPlane):
            return tr(
                "The circle passes through Γ = 1/S22, where w is infinite, so its image is a straight line."
            )
        if image.radius == 0:
            return tr("S12·S21 = 0: port 1 can't see the load, so every load gives the one point S11.")
        text = tr("Centre C = {centre}, radius R = {radius}.").format(
            centre=format_complex(without_noise(complex(image.centre)), "", "ma", 3),
            radius=format_real(image.radius, digits=3),
        )
        if image.outside:
            return f"{text} " + tr("The circle encloses Γ = 1/S22, so its inside lands outside the image.")
        loads_are_passive = abs(self.circle.centre) + self.circle.radius <= 1 + 1e-9
        if loads_are_passive and abs(image.centre) + image.radius > 1 + 1e-6:
            return f"{text} " + tr("Passive loads give |w| > 1: the two-port is active.")
        at = self.session.at_marker
        if at and at.ports == 1:
            return f"{text} " + tr("These are the blocks without the load.")
        if at and at.ports > 2:
            return f"{text} " + tr("These are ports 1 and 2.")
        return text


PANEL = DeschampsPanel
