"""Under the plots: the markers' table, their searches, and the bands that those found."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QMenu, QWidget

from portwise.core.traces.trace import Transform
from portwise.document.markers import Markers, Search, SearchKind
from portwise.document.parameters import Parameter
from portwise.document.plotting.gathering import gathering_key
from portwise.document.plotting.marker_table import MarkerTable, outcomes_of
from portwise.document.plotting.searching import BANDS, SEARCHES, moved
from portwise.document.recipes import Work
from portwise.formats.writing import csv_row
from portwise.i18n import N_, tr
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.computation import Computation
from portwise.ui.state.fields import ViewHost
from portwise.ui.state.session import PATIENCE, Session
from portwise.ui.views.markers.search_row import SearchRow
from portwise.ui.widgets.basics import (
    ProgressRow,
    Text,
    add_action,
    button,
    column,
    menu_button,
    popup_menu,
    row,
)
from portwise.ui.widgets.fields import EntryField
from portwise.ui.widgets.table import Cell, Table

_ROWS_IN_VIEW = 6
_ROWS_IF_LOW = 3  # where the view is not this tall:
_TALL = 520
_AGAINST_TIME: tuple[SearchKind, ...] = ("minimum", "maximum", "peak", "dip", "crossing")


class Searchable(NamedTuple):
    label: str
    unit: str


class Board(NamedTuple):
    """What a view hands to its markers' panel."""

    table: MarkerTable
    traces: dict[str, Searchable]  # by their formulas
    likely: Sequence[str] = ()  # those that a new search may mean, the likeliest first
    quick: tuple[str, Search] | None = None  # the search that one click gives, and its title
    transform: Transform | None = None  # for markers in time


class Host(NamedTuple):
    """How the panel reaches the markers that it shows."""

    markers: Callable[[], Markers]
    set_markers: Callable[[Markers], object]
    check: Callable[[float], object]  # raises ValueError for a place where no marker can be
    visible_span: Callable[[], tuple[float, float] | None]  # None if all of the data is in view
    least_count: int


class _Asked(NamedTuple):
    """Of a search that is under way."""

    before: Markers
    network: object  # its life
    after: Markers  # whose active one takes the search


class _Table(Table):
    def __init__(
        self,
        apply: Callable[[int, int, Any], object],
        remove: Callable[[], None],
        fill: Callable[[QMenu], None],
    ) -> None:
        super().__init__(tr("Markers"), apply, narrowest=40)
        self._remove, self._fill = remove, fill
        self.moves_on = False
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setEditTriggers(self.editTriggers() | QAbstractItemView.EditTrigger.DoubleClicked)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 2)
        self.verticalHeader().sectionClicked.connect(self.row_chosen)
        self.clicked.connect(lambda index: self.row_chosen.emit(index.row()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._remove()
        else:
            super().keyPressEvent(event)

    def currentChanged(self, current: Any, previous: Any) -> None:
        """Qt makes the first cell current when the table gets the focus, which chooses nothing."""
        was_blocked = self.blockSignals(not previous.isValid())
        super().currentChanged(current, previous)
        self.blockSignals(was_blocked)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (index := self.indexAt(event.pos())).isValid():
            self.row_chosen.emit(index.row())
        menu = popup_menu(self)
        self._fill(menu)
        menu.popup(event.globalPos())


@with_plain_attributes
class MarkerPanel(QWidget):
    def __init__(self, session: Session, host: Host) -> None:
        super().__init__()
        self._session, self._host = session, host
        self.board = Board(MarkerTable(Markers(), [], {}, ""), {})
        self._shown_search: object = None
        self._asked: _Asked | None = None
        self.moving = Computation(self, self._move)
        self._pending = Computation(self, session.flush)
        self._headings: list[str] = []
        self._scrolled_to = 0  # the number of a marker
        self.quick = button("", self._search_quickly)
        self.quick.setMinimumWidth(60)
        self.searches = menu_button(tr("Find"), self._fill_searches, tr("Move the active marker to…"))
        self.adder = EntryField(Parameter("x", N_("Add a marker at…"), 0.0, low=-math.inf), self._add_typed)
        self.adder.setMaximumWidth(150)
        self.adder.short_placeholder = tr("Add at…")
        self.more = menu_button(tr("Markers"), self._fill_commands)
        self.search = SearchRow(self._change_search, self._go)
        for field in (self.search.level, self.search.low, self.search.high):
            field.join_view(session)
        self.table = _Table(self._type_place, self._remove, self._fill_commands)
        self.table.join(ViewHost(session))
        self.table.finished.connect(session.end_gesture)
        self.table.row_chosen.connect(self._activate)
        self.table.refused.connect(partial(session.tell, is_error=True))
        self.sentences = Text(wrap=True)
        commands = row(self.quick, self.searches, (self.adder, 10), self.more, None)
        progress = ProgressRow(self.moving, tr("Searching…"))
        layout = column(
            self.table, self.sentences, progress, self.search, commands, margin=3
        )  # so the buttons stay put
        layout.setSpacing(3)
        self.setLayout(layout)

    # Markers

    def _set(self, markers: Markers) -> None:
        self._host.set_markers(markers)

    def _activate(self, index: int) -> None:
        markers = self._host.markers()
        if index < len(markers.all):
            self._set(markers.activated(markers.all[index].number))

    def _add_typed(self, shown: float) -> None:
        x = shown / self.board.table.x_scale
        self._host.check(x)
        self._set(self._host.markers().added(x))

    def _type_place(self, index: int, column: int, shown: float) -> None:
        markers = self._host.markers()
        marker = markers.all[index]
        origin = markers.numbered(marker.relative_to)
        x = shown / self.board.table.x_scale + (origin.x if origin else 0)
        self._host.check(x)
        self._set(markers.activated(marker.number).placed(x))

    def _remove(self) -> None:
        markers = self._host.markers()
        if len(markers.all) > self._host.least_count:
            self._set(markers.removed(markers.active.number))

    def _start(self) -> float:
        """Where a new marker begins."""
        markers = self._host.markers()
        return markers.active.x if markers.all else sum(self._host.visible_span() or (0,)) / 2

    def _fill_commands(self, menu: QMenu) -> None:
        markers = self._host.markers()
        add_action(menu, tr("Add a marker"), lambda: self._set(markers.added(self._start())))
        if not markers.all:
            return
        active = markers.active
        delta = markers.added(active.x, relative_to=active.number)
        add_action(
            menu, tr("Add a delta marker to {name}").format(name=active.name), partial(self._set, delta)
        )
        others = [marker for marker in markers.all if marker is not active]
        if others:
            origins = menu.addMenu(tr("Read {name} against").format(name=active.name))
            for number, name in [(None, tr("Nothing")), *((other.number, other.name) for other in others)]:
                changed = markers.changed(active.number, relative_to=number)
                add_action(origins, name, partial(self._set, changed), is_on=number == active.relative_to)
        menu.addSeparator()
        remove = add_action(menu, tr("Remove {name}").format(name=active.name), self._remove)
        remove.setEnabled(len(markers.all) > self._host.least_count)
        alone = Markers((replace(active, relative_to=None),), active.number)
        add_action(menu, tr("Remove the others"), partial(self._set, alone)).setEnabled(bool(others))
        menu.addSeparator()
        add_action(menu, tr("Copy the table"), self._copy)

    def _copy(self) -> None:
        rows = [csv_row(cells, "\t") for cells in self.board.table.as_text()]
        QGuiApplication.clipboard().setText("\n".join(rows))

    # Searches

    def _run(
        self, markers: Markers, search: Search, direction: int = 0, *, needs_level: bool = False
    ) -> None:
        """The active marker takes the search. If that finds nothing, its line under the table says why."""
        session = self._session
        self._asked = _Asked(self._host.markers(), session.life_of(session.view.selected), markers)
        task = partial(
            moved,
            session.reader,
            session.view.selected,
            search,
            markers.active.x,
            direction,
            self.board.transform,
        )
        self.moving.request(object(), partial(task, needs_level=needs_level))
        self._move()

    def _move(self) -> None:
        """Unless the user has done something else with the markers meanwhile."""
        session, move, asked = self._session, self.moving.value, self._asked
        if not (move and asked and asked.network is session.life_of(session.view.selected)):
            return
        if self._host.markers() == asked.before:
            if move.remark:
                session.tell(move.remark)
            self._set(asked.after.changed(asked.after.active.number, x=move.x, search=move.search))

    def _search_quickly(self) -> None:
        if self.board.quick:
            search = replace(self.board.quick[1], visible=self._host.visible_span())
            # A circuit's marker is where it was designed, even if the project came with it.
            is_circuit = self._session.circuit is not None
            markers = self._host.markers().free_for(search, self._start(), may_take_unplaced=not is_circuit)
            self._run(markers, search)

    def _fill_searches(self, menu: QMenu) -> None:
        for kind in _AGAINST_TIME if self.board.transform else SEARCHES:
            add_action(menu, tr(SEARCHES[kind]), partial(self._begin_search, kind))

    def _begin_search(self, kind: SearchKind) -> None:
        """It keeps the span and tracking of the marker's last search, and its trace if that is likely."""
        markers = self._host.markers()
        markers = markers if markers.all else markers.added(self._start())
        old = markers.active.search
        direction = 1 if kind in ("peak", "dip") else 0
        if old is None:
            old = Search(kind, self.board.likely[0])
        elif old.trace not in self.board.likely:
            old = replace(old, trace=self.board.likely[0])
        elif old.kind == kind:
            self._run(markers, replace(old, visible=self._host.visible_span()), direction)
            return
        search = replace(old, kind=kind, visible=self._host.visible_span())
        self._run(markers, search, direction, needs_level=True)

    def _change_search(self, **changes: Any) -> None:
        markers = self._host.markers()
        if markers.all and (old := markers.active.search):
            search = replace(old, **changes)
            has_other_unit = search.kind not in BANDS and self._unit_of(search) != self._unit_of(old)
            self._run(markers, search, needs_level=has_other_unit)

    def _go(self, direction: int) -> None:
        markers = self._host.markers()
        if markers.all and markers.active.search:
            self._run(markers, markers.active.search, direction)

    def _unit_of(self, search: Search) -> str:
        if search.kind in BANDS:
            return "dB"
        return self.board.traces[search.trace].unit if search.trace in self.board.traces else ""

    # Showing

    def show_board(self, board: Board) -> None:
        self.board = board
        table, markers = board.table, board.table.markers
        self.quick.setText(board.quick[0] if board.quick else "")
        self.quick.setVisible(board.quick is not None)
        self.searches.setEnabled(bool(board.likely))
        if self.adder.parameter.unit != table.x_unit:
            self.adder.parameter = Parameter(
                "x", self.adder.parameter.label, 0.0, table.x_unit, low=-math.inf
            )
        search = markers.active.search if markers.all else None
        self._show_search(search)
        # The legend reads a marker that is alone.
        has_table = len(markers.all) > self._host.least_count or any(marker.search for marker in markers.all)
        self.table.setVisible(has_table)
        if has_table:
            self._show_table(table)
        self.sentences.setText("\n".join(table.sentences()))
        self.sentences.setVisible(bool(self.sentences.text()))
        if any(outcome.is_pending for outcome in table.outcomes.values()):
            self._catch_up(markers)

    def _catch_up(self, markers: Markers) -> None:
        """What slow searches find is kept with their traces, where the table then finds it at once."""
        reader, selected, transform = self._session.reader, self._session.view.selected, self.board.transform
        searches = [marker.search for marker in markers.all if marker.search]
        key = gathering_key(reader, [selected], [search.trace for search in searches]), searches, transform

        def search(work: Work) -> object:
            work.spend(2 * PATIENCE)  # it has proved too slow already
            return outcomes_of(markers, reader, selected, work, transform)

        self._pending.request(key, search)

    def _show_search(self, search: Search | None) -> None:
        self.search.setVisible(search is not None)
        board = self.board
        state = (
            search,
            board.traces,
            board.table.markers.active_number,
            board.table.x_unit,
            board.table.x_scale,
        )
        if search and state != self._shown_search:
            labels = {search.trace: search.trace} | {
                trace: each.label for trace, each in board.traces.items()
            }
            name = board.table.markers.active.name
            self.search.show_search(
                name, search, labels, self._unit_of(search), board.table.x_unit, board.table.x_scale
            )
        self._shown_search = state

    def _show_table(self, table: MarkerTable) -> None:
        markers = table.markers
        place = Parameter("x", table.x_heading, 0.0, table.x_unit, low=-math.inf)
        rows = []
        for marker in markers.all:
            is_active = marker is markers.active
            x, *values = table.row(marker)
            first = Cell(x, place, table.shown_x(marker), is_active)
            rows.append([first, *(Cell(value, is_marked=is_active) for value in values)])
        headings = table.headings()
        self.table.fit_rows(_ROWS_IN_VIEW if (self.parentWidget() or self).height() > _TALL else _ROWS_IF_LOW)
        self.table.show_rows(rows, headings, [table.row_name(marker) for marker in markers.all])
        if markers.active_number != self._scrolled_to:
            self._scrolled_to = markers.active_number
            self.table.scrollTo(self.table.model().index(markers.all.index(markers.active), 0))
        if headings != self._headings:
            self._headings = headings
            self._fit_columns(table)

    def _fit_columns(self, table: MarkerTable) -> None:
        """To what such values usually need, so that they stand still while the values change."""
        advance = self.fontMetrics().horizontalAdvance
        samples = ["Δ −888.888 MHz"]
        for each in table.columns:
            is_complex = any(isinstance(value, complex) for value in each.values)
            samples.append("−88.88 + j88.88 mΩ" if is_complex else "Δ −8.888 dB")
        for index, (heading, sample) in enumerate(zip(self._headings, samples, strict=True)):
            self.table.setColumnWidth(index, min(max(advance(heading), advance(sample)), 260) + 10)
