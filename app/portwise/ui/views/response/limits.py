"""The selected network's goals as limit lines: drawn with their verdicts, dragged, and typed."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from portwise.core.traces.trace import Trace
from portwise.design.goals import Verdict, first_limit, limit_on
from portwise.document.model import Goal
from portwise.document.parameters import rounded
from portwise.i18n import tr
from portwise.ui.common.goals_table import GoalsTable, verdict_colour
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.marks import Area, Curve, Label, Mark, rectangle, xy
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.state.session import Session
from portwise.ui.views.markers.on_plot import FAR
from portwise.ui.widgets.basics import button, column, row
from portwise.ui.widgets.theme import theme

_ROWS_IN_VIEW = 3


class LimitLine(NamedTuple):
    index_of_goal: int
    limit: Goal  # as it reads on its trace
    label: str
    verdict: Verdict | None

    def marks(self, *, is_log_y: bool) -> list[Mark]:
        limit = self.limit
        colour = verdict_colour(self.verdict) if self.verdict else theme().muted
        lowest = 1 / FAR if is_log_y else -FAR
        forbidden = rectangle(limit.start, limit.stop, limit.limit, FAR if limit.is_upper else lowest)
        verdict = "?"
        if self.verdict:
            verdict = tr("passes") if self.verdict.is_met else tr("fails")
        middle = complex((limit.start + limit.stop) / 2, limit.limit)
        return [
            Area(forbidden, colour, opacity=0.09),
            Curve(xy(sorted({limit.start, limit.stop}), limit.limit), colour, 2),
            # On the forbidden side, where a trace that passes isn't.
            Label(middle, f"{self.label} {verdict}", colour, -3j if limit.is_upper else 3j),
        ]


class Limits(QWidget):
    """The table under the plots. `add` makes the first guess at a new line."""

    def __init__(self, session: Session, on_verdicts: Callable[[], None], add: Callable[[], None]) -> None:
        super().__init__()
        self._session = session
        self.goals = GoalsTable(session, on_verdicts)
        self.goals.fit_rows(_ROWS_IN_VIEW)
        self.goals.when_empty = tr("A limit line is also a goal of the optimiser.")
        self.verdicts: list[Verdict] | None = None
        buttons = column(button(tr("Add a limit"), add), button(tr("Remove"), self.goals.remove), None)
        buttons.setSpacing(1)
        self.setLayout(row((self.goals, 1), buttons))

    def refresh(self) -> None:
        self.verdicts = self.goals.judge()
        if not self.isHidden():
            self.goals.show_goals()

    @property
    def summary(self) -> str:
        """For its button."""
        if not self.verdicts:
            return ""
        return " ✓" if all(verdict.is_met for verdict in self.verdicts) else " ✗"

    def lines_on(self, formulas: Sequence[str], labels: Sequence[str]) -> list[LimitLine]:
        item = self._session.item
        lines = []
        for index, goal in enumerate(item.goals if item else ()):
            verdict = self.verdicts[index] if self.verdicts else None
            for formula, label in zip(formulas, labels, strict=True):
                if limit := limit_on(goal, formula):
                    lines.append(LimitLine(index, limit, label, verdict))
        return lines

    def add_for(self, formula: str, trace: Trace, in_view: tuple[float, float]) -> None:
        session = self._session
        band = session.result.bands[session.view.selected]
        self.goals.add(first_limit(formula, trace, session.view.marker, in_view[1] - in_view[0], band))

    def drag_at(
        self, plot: CartesianPlot, lines: Sequence[LimitLine], point: complex, *, second: bool
    ) -> Drag | None:
        """An end of a line moves along frequency, and the rest of it up and down."""
        at = plot.position_of(point)
        for line in lines:
            limit = line.limit
            left, right = (
                plot.position_of(complex(end, limit.limit), second=second)
                for end in (limit.start, limit.stop)
            )
            if (
                abs(at.y() - left.y()) > REACH / 2
                or not left.x() - REACH / 2 <= at.x() <= right.x() + REACH / 2
            ):
                continue
            has_ends = right.x() - left.x() > 2 * REACH
            ends = {"start": left.x(), "stop": right.x()} if has_ends else {}
            key = next((key for key, x in ends.items() if abs(at.x() - x) <= REACH / 2), "limit")
            return partial(self._drag, plot, line, key, second)
        return None

    def _drag(
        self, plot: CartesianPlot, line: LimitLine, key: str, second: bool, point: complex, held: object
    ) -> None:
        session = self._session
        if session.item is None or line.index_of_goal >= len(session.item.goals):
            return
        goal = session.item.goals[line.index_of_goal]
        if key == "limit":
            level = (plot.on_second_axis(point) if second else point).imag
            is_turned_over = goal.is_upper != line.limit.is_upper
            value = rounded(-level if is_turned_over else level, 3)
        else:
            low, high = session.result.bands[session.view.selected]
            low, high = (low, goal.stop) if key == "start" else (goal.start, high)
            value = min(max(rounded(point.real, 4), low), high)
        self.goals.change(line.index_of_goal, replace(goal, **{key: value}))
