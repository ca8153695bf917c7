"""A measurement's readings on the chart, with their fit and Deschamps' construction."""

import cmath

import numpy as np
from msgspec.structs import replace
from PySide6.QtWidgets import QListWidget

from portwise.core.arrays import Complex, Mask
from portwise.core.circles import Circle
from portwise.core.deschamps import DeschampsFit, construct, quarter_wave_pairs
from portwise.design.deschamps_fit import Points, map_of, points_of
from portwise.document import edits
from portwise.document.measurement import Measurement
from portwise.document.model import Item
from portwise.i18n import tr
from portwise.ui.common.panel import RecipePanel
from portwise.ui.plots.marks import Curve, Dots, Label, Mark, outline
from portwise.ui.plots.plot import REACH, Drag
from portwise.ui.plots.smith import SmithChart
from portwise.ui.plots.smith_backdrop import GridStyle
from portwise.ui.state.session import Session
from portwise.ui.views.construction.steps import STEPS, Step, step_marks, step_text
from portwise.ui.widgets.basics import Text, column, row, scrolling
from portwise.ui.widgets.theme import theme

_MOST_NUMBERED = 32


def _fit_marks(recipe: Measurement, points: Points, fit: DeschampsFit) -> list[Mark]:
    colours = theme()
    circle = map_of(fit).image(Circle(0, recipe.short_magnitude))
    marks: list[Mark] = [
        Curve(outline(circle), colours.colour(0), 1.5, name=tr("Fit")),
        Dots(fit.s11, colours.ink, 9, "diamond", "S11"),
    ]
    for reading, *residual in zip(
        recipe.readings, points.reflections, points.fitted(points.loads), strict=True
    ):
        if reading.is_filled:
            marks.append(Curve(np.array(residual), colours.error, 1.5))
    if recipe.truth:
        marks.append(Dots(recipe.truth[0], colours.colour(2), 15, "ring", tr("True S11")))
    return marks


def _construction(
    recipe: Measurement, points: Points, fit: DeschampsFit, step: int
) -> tuple[list[Mark], str]:
    """Its marks and its words. Failing two pairs of shorts λ/4 apart, the fit supplies them."""
    rho = recipe.short_magnitude
    shorts = np.array([reading.load is None and reading.is_used for reading in recipe.readings])
    loads = points.loads[shorts]
    reflections = points.reflections[shorts]
    remarks = []
    if len(quarter_wave_pairs(loads)) < 2:
        loads = np.asarray(-rho * np.exp(-2j * np.pi * np.arange(8) / 8), complex)
        reflections = points.fitted(loads)
        remarks = [tr("No two pairs of shorts lie λ/4 apart, so the chords join points of the fit.")]
    try:
        drawn = construct(loads, reflections, active=abs(fit.s22) * rho > 1)
    except ValueError as error:
        return [], str(error)
    return step_marks(drawn, step, rho), "\n".join([step_text(drawn, step, rho), *remarks])


def _reading_marks(points: Points, used: Mask) -> list[Mark]:
    colours = theme()
    w = points.reflections
    marks: list[Mark] = [Dots(w[used], colours.colour(1), 9), Dots(w[~used], colours.muted, 9, "cross")]
    centre = points.fit.centre if points.fit else 0
    for number, point in enumerate(w.tolist()[:_MOST_NUMBERED], 1):
        outward = cmath.rect(7, -cmath.phase(point - centre))  # the screen's y runs down
        marks.append(Label(point, str(number), colours.colour(1), outward if cmath.isfinite(outward) else 7))
    return marks


class ConstructionView(RecipePanel[Measurement]):
    RECIPE = Measurement

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._reflections: Complex = np.zeros(0, complex)
        self.chart = SmithChart(tr("Deschamps construction"))
        self.chart.style_of_grid = GridStyle(labelled=False)
        self.chart.grab_at = self._click
        self.steps = QListWidget()
        self.steps.setAccessibleName(tr("Steps of the construction"))
        self.steps.addItems([f"{number}  {tr(title)}" for number, title in enumerate(STEPS, 1)])
        self.steps.setFixedHeight(len(STEPS) * self.steps.sizeHintForRow(0) + 6)
        self.steps.setCurrentRow(0)
        self.steps.currentRowChanged.connect(self.refresh)
        self.formula = Text(wrap=True)
        explanation = scrolling(column(self.steps, self.formula, None, margin=4), width=250)
        self.setLayout(row((self.chart, 1), explanation))

    def opened(self) -> None:
        self.steps.setFocus()

    def _click(self, point: complex) -> Drag | None:
        """Exclude a reading, or take it back in."""
        distances = self.chart.distances(self._reflections, point)
        if not len(distances) or distances.min() > REACH:
            return None
        index = int(distances.argmin())
        readings = self.recipe.readings
        toggled = replace(readings[index], excluded=not readings[index].excluded)
        self.guarded(lambda: self.change(readings=edits.replaced_at(readings, index, toggled)))()
        return lambda to, held: None

    def show_item(self, item: Item, recipe: Measurement) -> None:
        points = points_of(recipe, item.id, self.session.result)
        are_filled = [reading.is_filled for reading in recipe.readings]
        self._reflections = np.where(are_filled, points.reflections, np.nan)
        step = max(self.steps.currentRow(), 0)
        marks: list[Mark] = []
        text = tr(
            "Type the readings above, paste them, or drop one-port files on them. Click a point to "
            "exclude it. More than three give standard errors."
        )
        if points.fit and step == Step.FIT:
            marks = _fit_marks(recipe, points, points.fit)
            text = tr(
                "Each numbered point is a reading w, the reflection at the input. The circle is their "
                "least-squares fit. Click a point to exclude it, or go on to the next step."
            )
        elif points.fit:
            marks, text = _construction(recipe, points, points.fit, step)
        used = np.array([reading.is_used for reading in recipe.readings], dtype=bool)
        self.formula.setText(text)
        self.chart.show_subject(self.session.life_of(item.id))
        self.chart.draw(
            marks + _reading_marks(points._replace(reflections=self._reflections), used), points.problem
        )


PANEL = ConstructionView
