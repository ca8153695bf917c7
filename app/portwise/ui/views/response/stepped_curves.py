"""The curves of a plot that steps a value, which are worked out in the background if they take long."""

from collections.abc import Callable
from functools import partial

from portwise.core.traces.trace import Trace
from portwise.document.plotting import stepping
from portwise.document.plotting.stepping import Stepped
from portwise.i18n import tr
from portwise.ui.plots.marks import Curve, Mark
from portwise.ui.state.computation import Computation
from portwise.ui.views.curves import points_of
from portwise.ui.views.response.sheet import Plan, Sheet
from portwise.ui.widgets.theme import theme


class SteppedCurves(Computation):
    @property
    def message(self) -> str:
        return self.problem or (tr("Computing…") if self.value is None else "")

    def _ask(
        self, sheet: Sheet, plan: Plan, step: Stepped, task: Callable[..., object], *more: float
    ) -> list[str]:
        """Gives the formulas that were asked for."""
        formulas = [formula for formula in plan.formulas if sheet.trace(formula)]
        document, selected = sheet.document, sheet.view.selected
        key = stepping.without_value(document, step), selected, formulas, step.stepping, more
        self.request(key, partial(task, document, selected, sheet.subject, formulas, step, *more))
        return formulas

    def against_value(self, sheet: Sheet, plan: Plan, step: Stepped) -> dict[str, Trace]:
        formulas = self._ask(sheet, plan, step, stepping.against_value, sheet.view.marker)
        return dict(zip(formulas, self.value or (), strict=False))

    def family(self, sheet: Sheet, plan: Plan, step: Stepped) -> tuple[list[Mark], list[tuple[str, Trace]]]:
        """Its marks, with a colour for each value; and its traces with their formulas."""
        formulas = self._ask(sheet, plan, step, stepping.family)
        marks: list[Mark] = []
        traces: list[tuple[str, Trace]] = []
        for index, (number, curves) in enumerate((self.value or {}).items()):
            name = (
                step.value.text_of(number) if index else f"{step.value.label} = {step.value.text_of(number)}"
            )
            for position, trace in enumerate(curves):
                marks.append(
                    Curve(
                        points_of(trace), theme().colour(index), 1.2, position > 0, "" if position else name
                    )
                )
            traces += zip(formulas, curves, strict=True)
        return marks, traces
