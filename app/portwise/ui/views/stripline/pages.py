"""The pages of the Modes view. Each says what it needs computed, and shows the outcome."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from portwise.core.arrays import Complex, Real
from portwise.core.network import Network
from portwise.core.traces.functions import FUNCTIONS
from portwise.core.traces.menus import QUANTITIES
from portwise.document.recipes import MOST_NARROW_MODES, Stripline, Work
from portwise.i18n import tr
from portwise.models.stripline.fields import Fields
from portwise.models.stripline.geometry import MOST_MODES, Guide
from portwise.models.stripline.scattering import ModalMatrices, modal_matrices, seconds_to_solve, tem_network
from portwise.ui.plots.cartesian import CartesianPlot, Vertical
from portwise.ui.plots.marks import Curve, Mark, Rule, xy
from portwise.ui.widgets.basics import Choice, Text, column, row
from portwise.ui.widgets.table import Cell, Table
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

_MOST_POINTS = 401
_MOST_LISTED = 60
_DEEPEST_DB = 80
_CONVERGED = (-1, -1)  # stands for the orders of a run with this tolerance:
_CONVERGED_WITHIN = 3e-5
_ERROR = "error"

Incident = Mapping[tuple[int, int], complex]  # volts, by end (0 is the left) and mode order


class Truncated(NamedTuple):
    """A structure, and the highest mode order that is kept in it."""

    guide: Guide
    modes: int


class Problem(NamedTuple):
    """Plain data, which may go to a worker."""

    recipe: Stripline
    marker: float
    incident: Incident

    def at_marker(self, work: Work) -> Truncated:
        _, modes = self.recipe.solved(np.array([self.marker]), work)
        guide = self.recipe.guide()
        work.spend(2 * seconds_to_solve(guide, modes, 1))
        return Truncated(guide, modes)

    def fields(self, work: Work) -> Fields:
        guide, modes = self.at_marker(work)
        work.spend(2e-5 * modes * len(guide.strips))
        return Fields(guide, self.marker, modes, self.incident)


def step_options(guide: Guide) -> dict[int, str]:
    return {
        n: tr("Step {first}–{second}").format(first=n + 1, second=n + 2) for n in range(len(guide.strips) - 1)
    }


class Page(QWidget):
    """`compute` runs on any thread, so it is static. `redraw` shows `value` and `message`, if any."""

    def __init__(self) -> None:
        super().__init__()
        self.value: Any = None
        self.life: object = None  # of the network that `value` belongs to
        self.message = ""
        self.marker = 0.0

    @staticmethod
    def compute(problem: Problem, sweep: Real, work: Work) -> Any:
        raise NotImplementedError

    def redraw(self, *_: object) -> None:
        raise NotImplementedError


class ConvergencePage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.entry = Choice(tr("Entry"), {0: "S11", 1: "S21"}, self.redraw)
        shown = {key: tr(QUANTITIES[key]) for key in ("abs", "db", "phase", "re", "im")}
        shown = {_ERROR: tr("Distance from the converged value")} | shown
        self.quantity = Choice(tr("Quantity"), shown, self.redraw)
        self.plot = CartesianPlot(tr("Convergence"))
        self.plot.limit_y = self._limit
        self.setLayout(column(row(self.entry, self.quantity, None), (self.plot, 1), margin=3))

    def _limit(self, low: float, high: float) -> tuple[float, float]:
        if self.quantity.key == "db":
            low = max(low, high - _DEEPEST_DB)
        return low, high

    @staticmethod
    def compute(problem: Problem, sweep: Real, work: Work) -> dict[tuple[int, int], Network]:
        """The TEM two-port for a few (P, Q); and last, the converged one."""
        stride = len(sweep) // (_MOST_POINTS + 1) + 1
        f, recipe = sweep[::stride], problem.recipe
        guide = recipe.guide()
        network, modes = recipe.solved(f, work)
        # An automatic count has converged already, so more modes would show nothing new.
        others = {
            "automatic": (modes // 16, modes // 4),
            "fixed": (modes // 4, 2 * modes),
            "apart": (2 * modes, 8 * modes),
        }
        networks = {}
        for count in sorted({0, modes, *others[recipe.counting]}):
            if count == modes:
                networks[guide.orders(count)] = network
            elif count <= MOST_MODES and guide.orders(count)[0] <= MOST_NARROW_MODES:
                work.spend(seconds_to_solve(guide, count, len(f)))
                networks[guide.orders(count)] = tem_network(guide, f, count, work.progress)
        if recipe.counting == "apart":
            in_ratio = replace(recipe, counting="fixed")
            networks[in_ratio.guide().orders(modes)] = in_ratio.solved(f, work)[0]
        networks[_CONVERGED] = replace(recipe, counting="automatic", tolerance=_CONVERGED_WITHIN).solved(
            f, work
        )[0]
        return networks

    def redraw(self, *_: object) -> None:
        is_error = self.quantity.key == _ERROR
        function = FUNCTIONS["abs" if is_error else self.quantity.key]
        marks: list[Mark] = [Rule(self.marker, theme().muted)]
        for index, (orders, network) in enumerate((self.value or {}).items()):
            s = network.s - self.value[_CONVERGED].s if is_error else network.s
            points = xy(network.f, function.of(network.f, s[:, self.entry.key, 0]))
            if orders == _CONVERGED:
                marks += (
                    [] if is_error else [Curve(points, theme().ink, 1.6, dashed=True, name=tr("Converged"))]
                )
            elif any(orders):
                marks.append(Curve(points, theme().colour(index - 1), 1.6, name=f"(P, Q) = {orders}"))
            else:
                name = tr("(0, 0): a plain junction of ideal lines")
                marks.append(Curve(points, theme().muted, 1.6, dashed=True, name=name))
        errors = Vertical(is_log=True, wanted=(_CONVERGED_WITHIN / 3, 1))
        self.plot.set_axes("", "Hz", errors if is_error else Vertical(unit=function.unit or ""))
        self.plot.draw(marks, self.message)


def _side_curves(s: Real, left: Complex, right: Complex, quantity: str) -> list[Mark]:
    """The size of a quantity on both sides of a step, against the position `s` across it."""
    left_name = tr("{quantity}, left side").format(quantity=quantity)
    right_name = tr("{quantity}, right side").format(quantity=quantity)
    return [
        Curve(xy(s, np.abs(left[:, 0])), theme().colour(0), name=left_name),
        Curve(xy(s, np.abs(right[:, 0])), theme().colour(1), dashed=True, name=right_name),
    ]


class AperturePage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.step = Choice(tr("Step"), {}, self.redraw)
        self.mismatch = Text()
        self.voltage = CartesianPlot(tr("Voltage across the step"), "m", "V")
        self.current = CartesianPlot(tr("Current density across the step"), "m", "A/m")
        plots = row((self.voltage, 1), (self.current, 1))
        self.setLayout(column(row(self.step, self.mismatch, None), (plots, 1), margin=3))

    @staticmethod
    def compute(problem: Problem, sweep: Real, work: Work) -> Fields:
        return problem.fields(work)

    def redraw(self, *_: object) -> None:
        fields: Fields | None = self.value
        if fields is None:
            for plot in (self.voltage, self.current):
                plot.draw([], self.message)
            self.mismatch.clear()
            return
        self.step.set_options(step_options(fields.guide))
        s, left, right = fields.at_step(self.step.key)
        self.voltage.draw(_side_curves(s, left.voltage, right.voltage, "|V|"), self.message)
        self.current.draw(_side_curves(s, left.along, right.along, "|Jℓ|"), self.message)
        voltage, current = (format_real(100 * share, "%", 2) for share in fields.mismatch(self.step.key))
        self.mismatch.setText(
            tr("The sides differ by {voltage} in V and {current} in J (rms).").format(
                voltage=voltage, current=current
            )
        )


class MatricesPage(Page):
    def __init__(self) -> None:
        super().__init__()
        kinds = {"power": tr("Power S, propagating modes"), "voltage": tr("Voltage S, evanescent modes too")}
        self.kind = Choice(tr("Form"), kinds, self.redraw)
        self.remark = Text(wrap=True, muted=True)
        self.table = Table(tr("Modal scattering matrix"), narrowest=140)
        self.setLayout(column(row(self.kind, (self.remark, 1)), (self.table, 1), margin=3))

    @staticmethod
    def compute(problem: Problem, sweep: Real, work: Work) -> ModalMatrices:
        guide, modes = problem.at_marker(work)
        return modal_matrices(guide, problem.marker, modes, _MOST_LISTED)

    def redraw(self, *_: object) -> None:
        found: ModalMatrices | None = self.value
        if found is None:
            self.remark.setText(self.message)
            self.table.show_rows([], [])
            return
        is_power = self.kind.key == "power"
        matrix = found.power if is_power else found.voltage
        labels = [
            label
            for label, travels in zip(found.labels, found.propagating, strict=True)
            if travels or not is_power
        ]
        names = [f"{tr('Right') if end else tr('Left')} {order or 'TEM'}" for end, order in labels]
        highest = max(order for _, order in labels)
        remark = tr("A column is the incident mode. Orders up to {order} are listed.").format(order=highest)
        self.remark.setText(self.message or remark)
        self.table.show_cells(
            names, names, lambda i, j: Cell(format_complex(complex(np.round(matrix[i, j], 12))))
        )
