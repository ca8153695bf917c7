"""Joins Response's parts: the choosers on top, the frames, and the markers under them."""

from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMenu

from portwise.core.traces.menus import pick_of
from portwise.document.plotting import choosing
from portwise.document.plotting.gathering import NOTHING, formula_label, gathered, gathering_key
from portwise.document.recipes import Data
from portwise.i18n import tr
from portwise.ui.common.marker import check_in_band
from portwise.ui.common.panel import Panel
from portwise.ui.plots.axis import Range
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.page import Content, Page
from portwise.ui.plots.plot import Plot
from portwise.ui.plots.polar import PolarChart
from portwise.ui.state.computation import Computation
from portwise.ui.state.session import Session
from portwise.ui.views.curves import ready_to_draw
from portwise.ui.views.markers.panel import Board, Host, MarkerPanel, Searchable
from portwise.ui.views.plot_fields import AxisFields, PairsRow
from portwise.ui.views.response.choosers import Choosers
from portwise.ui.views.response.frames import Frames
from portwise.ui.views.response.limits import Limits
from portwise.ui.views.response.plots_menu import fill_plots_menu
from portwise.ui.views.response.sheet import Sheet
from portwise.ui.views.response.stepping_row import SteppingRow
from portwise.ui.widgets.basics import (
    Line,
    ProgressRow,
    Text,
    button,
    column,
    holding,
    menu_button,
    row,
    toggle,
)
from portwise.ui.widgets.pictures import add_picture_actions


class ResponsePanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._drawn: object = None  # what the traces on the plots are of
        self.sheet = Sheet(session)
        self.traces = Computation(self, self._traces_arrived)
        self.page = Page(tr("Response"), self, self._picture)
        self.choosers = Choosers(session)
        self.plots_menu = menu_button(tr("Plots"), self._fill_menu, tr("Add, arrange and export plots"))
        self.shows_axes = toggle(tr("Axes"), self.refresh, tr("Type the axes' limits"))
        self.shows_limits = toggle(tr("Limits"), self.refresh, tr("Limit lines, with pass or fail"))
        self.x_fields = AxisFields(session, "x", lambda: session.view.x, lambda axis: session.look(x=axis))
        self.y_fields = AxisFields(
            session, "y", lambda: session.view.plot.y, lambda axis: session.change_plot(y=axis)
        )
        self._axes = holding(row(self.y_fields, self.x_fields))
        self.pairs = PairsRow(session)
        self.stepping = SteppingRow(session)
        self.limits = Limits(session, self.refresh_if_visible, self._add_limit)
        self.editing(self.limits.goals)
        self.suggestion = Line()
        self.accept = button("", self._accept_suggestion)
        self._suggestion_row = holding(row((self.suggestion, 1), self.accept))
        self._suggested: tuple[object, choosing.Suggestion | None] = None, None
        self.remark = Text(wrap=True)
        self.frames = Frames(session, self.limits, self.page, self.refresh_if_visible)
        self.frames.pointer.axis_pressed.connect(self._type_limits)
        host = Host(
            markers=lambda: session.view.markers,
            set_markers=session.set_markers,
            check=partial(check_in_band, session),
            visible_span=self._visible_span,
            least_count=1,
        )
        self.markers = MarkerPanel(session, host)
        self._lay_out()
        session.overlays_changed.connect(self._draw)
        self.traces.cancelled.connect(self.refresh_if_visible)

    def _lay_out(self) -> None:
        choosers = self.choosers
        first = row((choosers.family, 1), (choosers.variant, 1), self.plots_menu)
        progress = ProgressRow(self.traces, tr("Computing…"))
        second = row((choosers.formulas, 1), progress, self.shows_axes, self.shows_limits)
        left = column(first, second, None)
        grid = column(choosers.grid, None)
        rows = self._axes, self.stepping, self.pairs, self.limits, self._suggestion_row, self.remark
        top = column(row(grid, (left, 1)), *rows, margin=3)
        layout = column(top, (self.frames, 1), self.markers)
        for each, spacing in ((first, 3), (second, 3), (left, 3), (top, 3), (layout, 0)):
            each.setSpacing(spacing)
        self.setLayout(layout)

    @property
    def plot(self) -> Plot:
        """The active one."""
        return self.frames.plot_of(self.sheet.view.active_plot)

    def _fill_menu(self, menu: QMenu) -> None:
        if self.sheet.subject:
            fill_plots_menu(menu, self.session, self.sheet.subject)
            menu.addSeparator()
        add_picture_actions(menu, self.page, self)

    def _type_limits(self, axis: str) -> None:
        self.shows_axes.setChecked(True)
        self.refresh()
        field = (self.x_fields if axis == "x" else self.y_fields).low
        field.setFocus()
        field.selectAll()

    def _visible_span(self) -> Range | None:
        x = self.session.view.x
        return self.frames.zoomed_span() or (None if (x.low, x.high) == (None, None) else self.sheet.span)

    def _real_formulas(self, numbers: list[int]) -> list[str]:
        sheet = self.sheet
        formulas = [formula for number in numbers for formula in sheet.plans[number].formulas]
        return [formula for formula in formulas if (trace := sheet.trace(formula)) and not trace.is_complex]

    def _likely_traces(self) -> list[str]:
        """Those of the active plot, or else of any; first the one that a search most likely means."""
        sheet = self.sheet
        everywhere = list(range(len(sheet.plans)))
        formulas = self._real_formulas([sheet.view.active_plot]) or self._real_formulas(everywhere)
        return [choosing.leading_trace(formulas), *formulas] if formulas else []

    def _add_limit(self) -> None:
        for formula in self._likely_traces()[:1]:
            if trace := self.sheet.trace(formula):
                self.limits.add_for(formula, trace, self._visible_span() or self.sheet.span)

    def _accept_suggestion(self) -> None:
        _, suggestion = self._suggested
        if suggestion and self.sheet.subject:
            self.session.show(
                choosing.layouts_for(self.sheet.subject)[suggestion.family].applied(self.session.view)
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.markers.show_board(self.markers.board)  # its table's height follows

    def _traces_arrived(self) -> None:
        self.session.flush()  # searches that track have waited for them

    def show_session(self) -> None:
        sheet = self.sheet = Sheet(self.session)
        asked = sheet.reader, sheet.ids, sheet.wanted_formulas()
        self.traces.request(gathering_key(*asked), partial(ready_to_draw, partial(gathered, *asked, None)))
        sheet.gathered = self.traces.value or NOTHING
        plan = sheet.plans[sheet.view.active_plot]
        self.choosers.show_traces(plan.formulas, sheet.subject)
        self.stepping.show_step(plan.step)
        self.pairs.show_pairs([trace for plot in sheet.view.plots for trace in plot.traces], sheet.subject)
        self.limits.setVisible(self.shows_limits.isChecked())
        self.limits.refresh()
        self.shows_limits.setText(tr("Limits") + self.limits.summary)
        self._show_suggestion()
        remarks = [*sheet.refusals(), *sheet.gathered.remarks, self.limits.goals.verdicts.problem]
        self.remark.show_text(" ".join(filter(None, remarks)), is_error=True)
        self.markers.show_board(self._board())
        self._draw()
        self._show_axes()

    def _board(self) -> Board:
        sheet = self.sheet
        table = sheet.marker_table()
        if sheet.subject is None:
            return Board(table, {})
        searchable = {
            formula: Searchable(formula_label(formula, sheet.subject, sheet.document), trace.unit)
            for formula in [
                *sheet.plotted,
                *(marker.search.trace for marker in table.markers.all if marker.search),
            ]
            if (trace := sheet.trace(formula)) and not trace.is_complex
        }
        quick = choosing.quick_search(sheet.plans[sheet.view.active_plot].formulas, sheet.subject)
        return Board(table, searchable, self._likely_traces(), quick)

    def _draw(self) -> None:
        sheet, session = self.sheet, self.session
        if not (self.isVisible() and sheet.view is session.view and sheet.reader is session.reader):
            return
        subject = self.subject()
        if self.traces.is_busy and self._drawn == (subject, sheet.view):
            return  # as on the Smith chart, a long trace that is being tuned stays until the next is ready
        self._drawn = None if self.traces.value is None else (subject, sheet.view)
        self.frames.show_sheet(sheet, self.markers.board.table, subject, self.traces.why_nothing)

    def _show_axes(self) -> None:
        self._axes.setVisible(self.shows_axes.isChecked())
        if self._axes.isHidden() or not self.isVisible():
            return
        sheet, plot = self.sheet, self.plot
        self.x_fields.show_axis("Hz", sheet.span, is_log=sheet.is_log)
        for widget in (self.y_fields.low, self.y_fields.is_log):
            widget.setEnabled(not isinstance(plot, PolarChart))
        if isinstance(plot, PolarChart):
            self.y_fields.show_axis(plot.unit, (0, plot.rim), is_log=False)
        elif isinstance(plot, CartesianPlot):
            is_second = self.frames.is_second_axis(sheet.view.active_plot)
            axis = plot.second_axis if is_second else plot.y_axis
            self.y_fields.show_axis(axis.unit, plot.limits(second=is_second), is_log=axis.is_log)
            self.y_fields.is_log.setEnabled(axis.is_log or axis.unit not in ("dB", "°"))

    def _show_suggestion(self) -> None:
        """For a file, until a plot shows what it suggests."""
        sheet = self.sheet
        subject = sheet.subject if isinstance(sheet.document.recipe(sheet.view.selected), Data) else None
        if subject is not self._suggested[0]:
            self._suggested = subject, choosing.suggestion_for(subject) if subject else None
        _, suggestion = self._suggested
        families = {pick.family for formula in sheet.plotted if (pick := pick_of(formula))}
        self._suggestion_row.setVisible(suggestion is not None and suggestion.family not in families)
        if subject and suggestion and not self._suggestion_row.isHidden():
            self.suggestion.show_line(suggestion.reason)
            self.accept.setText(
                tr("Show it in mixed mode")
                if suggestion.family == "mixed"
                else tr("Show its |Z|, ESR, C and L")
            )

    def _picture(self) -> Content:
        table = self.markers.board.table
        names = ", ".join(self.sheet.document.name_of(each) for each in self.sheet.ids)
        return Content(names, self.frames.plots, table.as_text(), table.sentences())


PANEL = ResponsePanel
