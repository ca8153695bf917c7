"""The stack of frames. Those against frequency share their horizontal axis, its zoom and the markers."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from portwise.core.traces.menus import pick_of
from portwise.core.traces.trace import Trace
from portwise.document.plotting.families import has_family
from portwise.document.plotting.gathering import axis_title, legend_labels
from portwise.document.plotting.marker_table import MarkerTable
from portwise.i18n import tr
from portwise.ui.plots.axis import Range
from portwise.ui.plots.cartesian import CartesianPlot, Vertical
from portwise.ui.plots.marks import Curve, Label, Mark, Rule
from portwise.ui.plots.plot import Plot
from portwise.ui.plots.polar import PolarChart
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.session import Session
from portwise.ui.views.curves import common_unit, curve_marks, points_of, wanted_range
from portwise.ui.views.markers.on_plot import across_height, band_marks, rule_marks
from portwise.ui.views.response.dataset_curves import DatasetCurves
from portwise.ui.views.response.limits import LimitLine, Limits
from portwise.ui.views.response.pointer import Frame, Pointer
from portwise.ui.views.response.sheet import Kind, Plan, Sheet
from portwise.ui.views.response.stepped_curves import SteppedCurves
from portwise.ui.widgets.basics import column, row
from portwise.ui.widgets.matrix_table import why_missing
from portwise.ui.widgets.pictures import Drawing
from portwise.ui.widgets.theme import theme

_HEIGHTS: dict[Kind, int] = {"frequency": 10, "value": 13, "polar": 18}
_FOR_AXIS = 3  # more height for the frame that carries the frequency axis


class _Side(NamedTuple):
    """What one vertical axis of a frame draws."""

    marks: list[Mark]
    vertical: Vertical
    lines: list[LimitLine]
    message: str


@with_plain_attributes
class Frames(QWidget):
    def __init__(self, session: Session, limits: Limits, page: Drawing, refresh: Callable[[], None]) -> None:
        super().__init__()
        self._session, self._limits, self._page, self._refresh = session, limits, page, refresh
        self.plots: list[Plot] = []
        self._frames: dict[Plot, Frame] = {}
        self._stepped: dict[int, SteppedCurves] = {}
        self._datasets: dict[int, DatasetCurves] = {}
        self.pointer = Pointer(self, session, limits)
        # Those that have an x axis of their own stand beside the stack, if there is room.
        self._stack, self._others = column(), column()
        self._layout = row(self._stack, self._others)
        for layout in (self._stack, self._others, self._layout):
            layout.setSpacing(0)
        self.setLayout(self._layout)
        self._kinds: list[Kind] = []
        self._wanted_span: tuple[object, Range] | None = None  # with the life of the network that it is for
        session.span_wanted.connect(self._want_span)

    def _want_span(self, low: float, high: float) -> None:
        self._wanted_span = self._session.life_of(self._session.view.selected), (low, high)

    def _zoom_as_wanted(self) -> None:
        """Once the traces are there, since the vertical axis stays as it is."""
        wanted, self._wanted_span = self._wanted_span, None
        if wanted and wanted[0] is self._session.life_of(self._session.view.selected):
            for plot in self._against_frequency()[:1]:
                plot.zoom_to(wanted[1])

    def plot_of(self, number: int) -> Plot:
        """The widget that shows this one of the view's plots."""
        return next(
            plot for plot, frame in self._frames.items() if any(p.number == number for p in frame.plans)
        )

    def is_second_axis(self, number: int) -> bool:
        return self._frames[self.plot_of(number)].plans[0].number != number

    def _against_frequency(self) -> list[CartesianPlot]:
        plots = (plot for plot, frame in self._frames.items() if frame.kind == "frequency")
        return [plot for plot in plots if isinstance(plot, CartesianPlot)]

    def zoomed_span(self) -> Range | None:
        return next((plot.visible_span() for plot in self._against_frequency() if plot.is_zoomed), None)

    def _make(self, kind: Kind) -> Plot:
        plot = PolarChart(tr("Polar plot")) if kind == "polar" else CartesianPlot(tr("Response plot"))
        plot.drawing = self._page
        plot.zoom_changed.connect(partial(self._share_zoom, plot))
        self.pointer.serve(plot)
        return plot

    def _share_zoom(self, zoomed: Plot) -> None:
        if self._frames[zoomed].kind == "frequency":
            for plot in self._against_frequency():
                if plot is not zoomed:
                    plot.forget_zoom()
        self._refresh()

    def _arrange(self, kinds: list[Kind]) -> None:
        if kinds == self._kinds:
            return
        self._kinds, spare, self.plots = kinds, self.plots, []
        for plot in spare:
            self._stack.removeWidget(plot)
            self._others.removeWidget(plot)
        last = max((index for index, kind in enumerate(kinds) if kind == "frequency"), default=None)
        for index, kind in enumerate(kinds):
            fitting = [plot for plot in spare if isinstance(plot, PolarChart) == (kind == "polar")]
            plot = spare.pop(spare.index(fitting[0])) if fitting else self._make(kind)
            self.plots.append(plot)
            height = _HEIGHTS[kind] + (_FOR_AXIS if index == last else 0)
            (self._stack if kind == "frequency" else self._others).addWidget(plot, height)
        for plot in spare:
            plot.hide()
            plot.deleteLater()
        self._share_room()

    def _share_room(self) -> None:
        is_wide = self.width() > 1.3 * self.height()
        directions = QBoxLayout.Direction
        self._layout.setDirection(directions.LeftToRight if is_wide else directions.TopToBottom)
        for index, (layout, width) in enumerate(((self._stack, 4), (self._others, 3))):
            height = sum(layout.stretch(place) for place in range(layout.count()))
            self._layout.setStretch(index, width if is_wide and height else height)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_room()

    def show_sheet(self, sheet: Sheet, table: MarkerTable, subject: Hashable, waiting: str) -> None:
        """`subject` is what a zoom belongs to. `waiting` says why there are no traces yet."""
        groups = sheet.frames()
        kinds = [sheet.kind_of(plans[0]) for plans in groups]
        self._arrange(kinds)
        self._frames = {
            plot: Frame(kind, plans, []) for plot, kind, plans in zip(self.plots, kinds, groups, strict=True)
        }
        self.pointer.sheet, self.pointer.frames = sheet, self._frames
        for plot, frame in self._frames.items():
            settings = tuple(
                (plan.formulas, plan.setting.y, plan.step and plan.step.stepping) for plan in frame.plans
            )
            plot.show_subject((subject, settings, sheet.view.x, sheet.is_log))
        span = self.zoomed_span() or sheet.span
        for plot, frame in self._frames.items():
            if isinstance(plot, PolarChart):
                self._draw_polar(plot, sheet, frame.plans[0], waiting)
            elif isinstance(plot, CartesianPlot) and frame.kind == "value":
                self._draw_against_value(plot, sheet, frame.plans[0])
            elif isinstance(plot, CartesianPlot):
                self._draw_against_frequency(plot, sheet, table, span, waiting)
        if self._wanted_span and sheet.subject and not waiting:
            self._zoom_as_wanted()

    def _curves_for(self, plan: Plan) -> SteppedCurves:
        if plan.number not in self._stepped:
            self._stepped[plan.number] = SteppedCurves(self, self._refresh)
        return self._stepped[plan.number]

    def _other_datasets(self, sheet: Sheet, plan: Plan) -> tuple[list[Mark], list[tuple[str, Trace]]]:
        if not (sheet.subject and has_family(sheet.document, sheet.view)):
            return [], []
        if plan.number not in self._datasets:
            self._datasets[plan.number] = DatasetCurves(self, self._refresh)
        return self._datasets[plan.number].family(sheet, plan)

    def _why_empty(self, sheet: Sheet, plan: Plan, waiting: str) -> str:
        if sheet.subject is None:
            return self._session.why_nothing
        if not plan.formulas:
            if plan.setting.traces:
                return tr("The selected network has none of this plot's traces.")
            return tr("Click an entry in the grid above, or type a formula.")
        traces = [trace for formula in plan.formulas if (trace := sheet.trace(formula))]
        if waiting or any(
            not np.isnan(trace.y[len(trace.y) // 2]) or not np.isnan(trace.y).all() for trace in traces
        ):
            return waiting
        pick = pick_of(plan.formulas[0])
        if traces and pick and pick.family in ("z", "y", "abcd", "t", "t-alt", "h", "g"):
            return why_missing(pick.family)
        return tr("This quantity has no value here.")

    def _vertical(
        self, sheet: Sheet, plan: Plan, traces: list[tuple[str, Trace]], span: Range, levels: list[float]
    ) -> Vertical:
        axis = plan.setting.y
        is_log = bool(axis.is_log)
        unit = common_unit([trace for _, trace in traces])
        return Vertical(
            title=axis_title(plan.formulas, unit),
            unit=unit,
            is_log=is_log,
            wanted=wanted_range(traces, span, is_log=is_log, levels=levels),
            typed=(axis.low, axis.high),
            is_highlighted=len(sheet.plans) > 1 and plan.number == sheet.view.active_plot,
        )

    def _side(self, sheet: Sheet, plan: Plan, span: Range, first_style: int, waiting: str) -> _Side:
        shown = sheet.shown(plan, first_style)
        traces = [(each.formula, each.trace) for each in shown]
        message = self._why_empty(sheet, plan, waiting)
        lines = []
        if sheet.subject and self._session.item and self._session.item.goals:
            lines = self._limits.lines_on(
                plan.formulas, legend_labels(plan.formulas, sheet.subject, sheet.document)
            )
        marks = [mark for line in lines for mark in line.marks(is_log_y=bool(plan.setting.y.is_log))]
        for formula, mark in self._session.overlay("response"):
            if pick_of(formula) in map(pick_of, plan.formulas):
                marks.append(mark)
                if isinstance(mark, Curve):
                    traces.append((formula, Trace(mark.points.real, mark.points.imag, "dB")))
        family: list[Mark] = []
        if plan.step and not message:
            family, more = self._curves_for(plan).family(sheet, plan, plan.step)
            traces += more
            message = self._curves_for(plan).message
        own = [mark for each in shown for mark in curve_marks(each, sheet.markers, sheet.active)]
        others, more = self._other_datasets(sheet, plan)
        traces += more
        vertical = self._vertical(sheet, plan, traces, span, [line.limit.limit for line in lines])
        words_on_top = sorted(marks + family + own + others, key=lambda mark: isinstance(mark, Label))
        return _Side(words_on_top, vertical, lines, message or _why_out_of_view(vertical, bool(shown)))

    def _draw_against_frequency(
        self, plot: CartesianPlot, sheet: Sheet, table: MarkerTable, span: Range, waiting: str
    ) -> None:
        frame, stacked = self._frames[plot], self._against_frequency()
        left = self._side(sheet, frame.plans[0], span, 0, waiting)
        right = None
        if len(frame.plans) > 1:
            # Its lines are dashed, or of other hues, so that they can be told from the first axis's.
            right = self._side(sheet, frame.plans[1], span, max(len(frame.plans[0].formulas), 2), waiting)
        frame.lines.extend(side.lines for side in (left, right) if side)
        plot.set_axes(tr("Frequency"), "Hz", left.vertical, right and right.vertical, is_log=sheet.is_log)
        plot.x_axis.setVisible(plot is stacked[-1])
        plot.leaves_room_right = any(len(each.plans) > 1 for each in self._frames.values())
        plot.x_range = span
        plot.second_marks = right.marks if right else []
        is_log_y = left.vertical.is_log
        behind = [across_height(*gap, theme().muted, is_log_y=is_log_y) for gap in sheet.gaps]
        marks = [
            *behind,
            *band_marks(table, is_log_y=is_log_y),
            *rule_marks(table, are_named=plot is stacked[0]),
        ]
        has_second = right is not None and right.vertical.wanted is not None
        plot.draw(marks + left.marks, "" if has_second else left.message)

    def _draw_against_value(self, plot: CartesianPlot, sheet: Sheet, plan: Plan) -> None:
        assert plan.step is not None
        value, stepping = plan.step
        curves = self._curves_for(plan)
        traces = curves.against_value(sheet, plan, plan.step)
        marks: list[Mark] = [Rule(value.now, theme().muted)]
        for shown in sheet.shown(plan):
            if shown.is_selected and shown.formula in traces:
                now = shown._replace(trace=traces[shown.formula], readings=[shown.readings[sheet.active]])
                marks += curve_marks(now, [value.now], 0)
        span = stepping.low, stepping.high
        title = tr("At {frequency}, against {value}").format(frequency=sheet.marker_text, value=value.label)
        plot.set_axes(title, stepping.unit, self._vertical(sheet, plan, list(traces.items()), span, []))
        plot.x_axis.setVisible(True)
        plot.x_range = span
        plot.draw(marks, curves.message)

    def _draw_polar(self, plot: PolarChart, sheet: Sheet, plan: Plan, waiting: str) -> None:
        shown = sheet.shown(plan)
        marks: list[Mark] = []
        message = self._why_empty(sheet, plan, waiting)
        if plan.step and not message:
            marks += self._stepped_on_polar(sheet, plan)
            message = self._curves_for(plan).message
        for each in shown:
            marks += curve_marks(each, sheet.markers, sheet.active)
            if each.is_selected and len(sheet.markers) > 1:
                places = zip(each.readings, sheet.view.markers.all, strict=True)
                marks += [Label(complex(point), marker.name, theme().ink) for point, marker in places]
        marks += self._other_datasets(sheet, plan)[0]
        plot.unit = common_unit([each.trace for each in shown])
        high = plan.setting.y.high
        plot.typed_rim = high if high and high > 0 else None
        plot.draw(marks, message)

    def _stepped_on_polar(self, sheet: Sheet, plan: Plan) -> list[Mark]:
        assert plan.step is not None
        curves = self._curves_for(plan)
        if plan.step.stepping.curves:
            return curves.family(sheet, plan, plan.step)[0]
        name = tr("At {frequency}, against {value}").format(
            frequency=sheet.marker_text, value=plan.step.value.label
        )
        traces = curves.against_value(sheet, plan, plan.step).values()
        return [
            Curve(points_of(trace), theme().colour(index), 1.6, name=name)
            for index, trace in enumerate(traces)
        ]


def _why_out_of_view(vertical: Vertical, has_traces: bool) -> str:
    low, high = vertical.typed
    if vertical.wanted is None:
        return tr("A logarithmic axis has only values above zero.") if has_traces and vertical.is_log else ""
    is_outside = (low is not None and vertical.wanted[1] < low) or (
        high is not None and vertical.wanted[0] > high
    )
    return tr("The traces lie outside the limits that are typed under Axes.") if is_outside else ""
