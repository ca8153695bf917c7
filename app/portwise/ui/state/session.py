"""The open project: its document and undo stack, what is being looked at, and the latest result."""

import math
import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace as replace_fields
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace
from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoStack

from portwise.core.arrays import Cancelled, Progress, Real, no_progress
from portwise.core.interpolate import within
from portwise.core.network import Network
from portwise.document import edits
from portwise.document.block import Block
from portwise.document.cascade import Cascade
from portwise.document.circuit import Chain
from portwise.document.drawing import Drawing
from portwise.document.evaluation import Evaluator, Result, TooSlow, budgeted, quick_part_of
from portwise.document.markers import Markers
from portwise.document.model import AnyRecipe, Document, Item
from portwise.document.plotting.reader import Reader
from portwise.document.plotting.searching import tracked
from portwise.document.project import Project
from portwise.document.recipes import Work
from portwise.document.view import NO_NETWORK, View
from portwise.document.wires import Point
from portwise.i18n import tr
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.jobs import Worker, fault_text
from portwise.ui.state.undo import Edit, State

PATIENCE = 0.05  # seconds of work that may run on the window's thread
_STALE_AFTER = 0.7  # a superseded evaluation is dropped once it has run this long
_UNDO_STEPS = 1000
_NO_MARKER = -1.0  # that of a result which is still to be made

Claim = Callable[[], bool]
Action = tuple[str, Callable[[], object]]  # a button's text, and what it does


class Notice(NamedTuple):
    text: str
    is_error: bool = False
    actions: tuple[Action, ...] = ()
    is_lasting: bool = False  # otherwise it goes with the next edit or selection


def quick_work() -> Work:
    """For the window's thread: it raises TooSlow rather than keep the user waiting."""
    return budgeted(PATIENCE, no_progress)


def _evaluated(
    evaluator: Evaluator,
    document: Document,
    marker: float,
    others: tuple[float, ...],
    progress: Progress,
    budget: float = math.inf,
) -> tuple[Result, Exception | None]:
    """After a fault of our own the result is empty: old plots must not stand, nor the fault be retried."""
    try:
        return evaluator.evaluate(document, marker, budget, progress, others), None
    except (TooSlow, Cancelled):
        raise
    except Exception as fault:
        errors = {item.id: fault_text() for item in document.items}
        return Result(document, marker, others, errors=errors, marker_errors=errors), fault


def _gesture_on(network_id: int, gesture: Hashable) -> Hashable:
    """So that the edits of two networks never merge."""
    return None if gesture is None else (network_id, gesture)


@with_plain_attributes
class Session(QObject):
    """Editors follow `document`. Plots follow `result`, which trails it while heavy work runs."""

    changed = Signal()  # once for a burst of edits
    overlays_changed = Signal()
    replaced = Signal()  # by another project
    noticed = Signal(object)
    panel_wanted = Signal(str)
    working_wanted = Signal(str, str)  # a topic, and for a conversion its target
    span_wanted = Signal(float, float)  # Response is to zoom in on these frequencies of the selected network
    editor_wanted = Signal()  # for typing in
    files_wanted = Signal(object, object)  # paths (None to ask), and what to do with the new networks
    read_settings_wanted = Signal(int)
    followed_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document()
        self.view = View()
        self.path: Path | None = None
        self.result = Result(self.document, _NO_MARKER)
        self.notice = Notice("")
        self.overlays: dict[tuple[str, str], list[Any]] = {}  # marks, by chart and owner
        # Files that reload by themselves. This isn't saved, since a project's paths may be someone else's.
        self.followed: set[int] = set()
        self.insertion_point: Point | None = None  # in the selected drawing, if the user has chosen one
        self.undo_stack = QUndoStack(self, undoLimit=_UNDO_STEPS)
        self.worker = Worker(self)
        self.worker.busy_changed.connect(self._resume)

        self._evaluator = Evaluator()
        self._reader = Reader(self.result)
        self._asked: tuple[Document, float, tuple[float, ...]] | None = None  # of the worker
        self._cut_short: Result | None = None
        self._gesture = 0
        self._step: object = None
        self._start: Document | None = None
        self._notice_is_about: tuple[Document, int] | None = None
        # A new object for each project, and each time that a network's id comes into use.
        self._project_life = object()
        self._lives: dict[int, object] = {}
        self._marker_may_move = False
        self._is_newly_selected = False
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self.flush)

    # The project

    def open(self, project: Project, path: Path | None = None, *, is_start: bool = False) -> None:
        """`is_start` marks a project that is only there to begin with, which a file may replace."""
        self.worker.cancel()
        self.undo_stack.clear()
        self.view, self.path = project.view, path
        self.result = Result(project.document, _NO_MARKER)
        self._start = project.document if is_start else None
        self._project_life = object()
        self._lives = {}
        self.followed = set()
        self.insertion_point = None
        self._restore(project.document, project.view.selected)
        self.tell("")
        self.replaced.emit()

    @property
    def is_untouched_start(self) -> bool:
        return self.document is self._start and self.path is None

    def life_of(self, network_id: int | None = None) -> object:
        """Stands for a network, or the project, for as long as it exists. Its id may be used again."""
        return self._project_life if network_id is None else self._lives.get(network_id)

    def claim(self, network_id: int | None = None) -> Claim:
        """Made when background work starts, and asked before its result goes into the document."""
        life = self.life_of(network_id)
        return lambda: self.life_of(network_id) is life

    def _restore(self, document: Document, selected: int, setup: View | None = None) -> None:
        """Make a document current, and keep the view on things that exist."""
        self.document = document
        if setup:
            self.view = self.view.with_setup_of(setup)
        self._lives = {item.id: self._lives.get(item.id) or object() for item in document.items}
        self.followed &= set(self._lives)
        choices = (selected, self.view.selected, *self._lives)
        self.select(next((choice for choice in choices if choice in self._lives), NO_NETWORK))
        overlaid = tuple(other for other in self.view.overlaid if other in self._lives)
        left_at = {other: f for other, f in self.view.left_at.items() if other in self._lives}
        block = self.view.block if self.block else None
        self.view = replace(self.view, block=block, overlaid=overlaid, left_at=left_at)
        self._marker_may_move = True
        self._timer.start()

    # Edits

    def edit(self, text: str, document: Document, gesture: Hashable = None) -> None:
        """One undo step. Edits with an equal `gesture` merge until `end_gesture`."""
        if document != self.document:
            merges_with = self._step or (gesture and (self._gesture, gesture))
            before, after = State(self.document, self.view), State(document, self.view)
            self.undo_stack.push(Edit(text, before, after, merges_with, self._restore))

    def follow_language(self) -> None:
        for index in range(self.undo_stack.count()):
            if isinstance(edit := self.undo_stack.command(index), Edit):
                edit.follow_language()

    def end_gesture(self) -> None:
        self._gesture += 1

    def one_gesture(self) -> AbstractContextManager[None]:
        """What is done within these merges until `end_gesture`."""
        return self.one_step((self._gesture,))

    @contextmanager
    def one_step(self, step: object) -> Iterator[None]:
        """Neighbouring edits that are made under the same `step` are one undo step."""
        self._step = step
        try:
            yield
        finally:
            self._step = None

    def attempt(self, text: str, change: Callable[[Document], Document]) -> bool:
        """An edit from a button or menu, whose refusal is shown as a notice."""
        try:
            self.edit(text, change(self.document))
        except ValueError as error:
            self.tell(str(error), is_error=True)
            return False
        return True

    def add(self, document: Document, gesture: Hashable = None) -> int:
        """An edit that has added a network, which is then selected."""
        added = document.items[-1]
        self.edit(tr("Add {name}").format(name=added.name), document, _gesture_on(added.id, gesture))
        self.select(added.id)
        return added.id

    def add_network(self, name: str, recipe: AnyRecipe, gesture: Hashable = None, **more: Any) -> int:
        """Raises ValueError past the limit."""
        return self.add(edits.add_item(self.document, name, recipe, **more), gesture)

    def set_recipe(self, network_id: int, recipe: AnyRecipe, gesture: Hashable) -> None:
        text = tr("Change {name}").format(name=self.document.name_of(network_id))
        self.edit(
            text,
            edits.change_item(self.document, network_id, recipe=recipe),
            _gesture_on(network_id, gesture),
        )

    def follow(self, network_id: int, is_followed: bool) -> None:
        self.followed = self.followed | {network_id} if is_followed else self.followed - {network_id}
        self.followed_changed.emit()

    # What is looked at

    def show(self, view: View) -> None:
        """A change to the set-up of plots or markers is an undo step, and work that is to be saved."""
        before, self.view = self.view, view
        if view.setup != before.setup:
            is_on_markers = (view.markers.setup, view.time.markers.setup) != (
                before.markers.setup,
                before.time.markers.setup,
            )
            text = tr("Change the markers") if is_on_markers else tr("Change the plots")
            states = State(self.document, before), State(self.document, view)
            self.undo_stack.push(Edit(text, *states, self._step, self._restore))
        elif view != before:
            self._timer.start()

    def select(self, network_id: int) -> None:
        """The marker stays, for comparing, unless it had to leave its frequency on this network."""
        view, leaving = self.view, self.frequencies
        if network_id == view.selected:
            return
        former = view.left_at.get(network_id, math.nan)
        had_to_leave = leaving is not None and not within(np.array(former), leaving[0], leaving[-1])
        if self.document.item(view.selected):
            view = replace(view, left_at=view.left_at | {view.selected: view.marker})
        if had_to_leave and 0 <= former < math.inf:
            view = view.with_marker(former)
        self._is_newly_selected = True
        self.insertion_point = None
        self.show(replace(view, selected=network_id, block=None))

    def look(self, **changes: Any) -> None:
        """Change any other field of the view."""
        self.show(replace(self.view, **changes))

    def move_marker(self, f: float) -> None:
        """The active one, by the user's hand."""
        self.set_markers(self.view.markers.placed(f))

    def set_markers(self, markers: Markers) -> None:
        self._is_newly_selected = False
        self.look(markers=markers)

    def change_plot(self, **changes: Any) -> None:
        """The active one."""
        self.show(self.view.with_plot(**changes))

    @property
    def reader(self) -> Reader:
        """Of the latest result."""
        if self._reader.result is not self.result:
            self._reader = Reader(self.result, self._reader)
        return self._reader

    @property
    def item(self) -> Item | None:
        return self.document.item(self.view.selected)

    @property
    def cascade(self) -> Cascade | None:
        """The selected network's recipe, if it is one; and so for `drawing` and `circuit`."""
        recipe = self.document.recipe(self.view.selected)
        return recipe if isinstance(recipe, Cascade) else None

    @property
    def drawing(self) -> Drawing | None:
        recipe = self.document.recipe(self.view.selected)
        return recipe if isinstance(recipe, Drawing) else None

    @property
    def circuit(self) -> Cascade | Drawing | None:
        return self.cascade or self.drawing

    @property
    def block(self) -> Block | None:
        circuit = self.circuit
        return circuit.block(self.view.block) if circuit else None

    @property
    def network(self) -> Network | None:
        return self.result.networks.get(self.view.selected)

    @property
    def frequencies(self) -> Real | None:
        """Those that the selected network is plotted on. Data without phase has these, but no `network`."""
        plotted = self.result.plotted(self.view.selected)
        return plotted.f if plotted else None

    @property
    def at_marker(self) -> Network | None:
        return self.result.at_marker.get(self.view.selected)

    def point_on_trace(self, network_id: int) -> Network | None:
        """At the marker; but for an overlaid network, only if its trace reaches that far."""
        network = self.result.networks.get(network_id)
        reaches = network is not None and within(np.array(self.view.marker), network.f[0], network.f[-1])
        return self.result.at_marker.get(network_id) if reaches or network_id == self.view.selected else None

    @property
    def chain(self) -> Chain | None:
        return self.result.chains.get(self.view.selected)

    @property
    def why_nothing(self) -> str:
        """Why the selected network, or its value at the marker, is missing."""
        selected = self.view.selected
        if selected == NO_NETWORK:
            return tr("There is no network. Drop a file here, or choose one from the New menu.")
        return self.result.errors.get(selected) or self.result.marker_errors.get(selected) or tr("Computing…")

    # Notices and overlays

    def tell(self, text: str, *actions: Action, is_error: bool = False, is_lasting: bool = False) -> None:
        self.notice = Notice(text, is_error, actions, is_lasting)
        self._notice_is_about = None  # known once the command that tells has ended
        if text:
            self._timer.start()
        self.noticed.emit(self.notice)

    def _expire_notice(self) -> None:
        if not self.notice.text or self.notice.is_lasting:
            return
        if self._notice_is_about is None:
            self._notice_is_about = self.document, self.view.selected
            return
        document, selected = self._notice_is_about
        if document is not self.document or selected != self.view.selected:
            self.tell("")

    def set_overlay(self, chart: str, owner: str, marks: list[Any]) -> None:
        """What a tool wants drawn on the "smith" or "response" chart, its "working" or its "pointer"."""
        if marks or self.overlays.get((chart, owner)):
            self.overlays[chart, owner] = marks
            self.overlays_changed.emit()

    def show_working(self, topic: str, target: str = "") -> None:
        self.panel_wanted.emit("working")
        self.working_wanted.emit(topic, target)

    def overlay(self, chart: str) -> list[Any]:
        return [mark for (on, _), marks in self.overlays.items() if on == chart for mark in marks]

    # Evaluation

    @property
    def is_current(self) -> bool:
        result, view = self.result, self.view
        has_its_markers = (result.marker, result.other_markers) == (view.marker, view.other_markers)
        return result.document is self.document and has_its_markers

    def flush(self) -> None:
        """Bring the result up to date, here if that is quick and otherwise in the background."""
        for _ in range(2):  # the second time, for a marker that the first result moved
            if not self.is_current:
                self._evaluate()
            if self.is_current:
                self._keep_marker_on_data()
                self._track()
        self._expire_notice()
        self._timer.stop()
        self.changed.emit()

    def recompute(self) -> None:
        """Forget what is cached, whose messages may be in another language."""
        self._evaluator = Evaluator()
        self.result = replace_fields(self.result, marker=_NO_MARKER)
        self._timer.start()

    def give_up(self) -> None:
        """Cancel the evaluation. The old result is no longer true, so only what is quick is plotted."""
        if self.is_current:
            return
        self.worker.cancel()
        text, view = tr("Computing was cancelled."), self.view
        self.result = self._cut_short = quick_part_of(
            self.document, view.marker, view.other_markers, PATIENCE / 2, text
        )
        self.tell(text, (tr("Compute again"), self.recompute), is_lasting=True)

    @property
    def has_given_up(self) -> bool:
        return self.result is self._cut_short

    def stop(self) -> None:
        """The window is closing: start no more work, and tell no widget of the stack's end."""
        for source in (self._timer, self.undo_stack, self):
            source.blockSignals(True)

    def settle(self) -> None:
        """Wait for the result, however long it takes."""
        self.flush()
        while self.worker.is_busy:
            self.worker.finish()
            self.flush()

    def _evaluate(self) -> None:
        wanted = self.document, self.view.marker, self.view.other_markers
        if self.worker.is_busy:
            if self.worker.seconds_running > _STALE_AFTER and self._asked != wanted:
                self.worker.cancel()
            return
        if self._cut_short and self.notice.text == tr("Computing was cancelled."):
            self.tell("")
        self._cut_short = None
        task = partial(_evaluated, self._evaluator, *wanted)
        try:
            self._arrived(task(no_progress, PATIENCE))
        except TooSlow:
            self._asked = wanted
            self.worker.start(task, self._arrived)
            QTimer.singleShot(int(1100 * _STALE_AFTER), self, self._drop_if_superseded)

    def _drop_if_superseded(self) -> None:
        if self.worker.is_busy:
            self._evaluate()

    def _arrived(self, outcome: tuple[Result, Exception | None]) -> None:
        self.result, fault = outcome
        if fault:
            sys.excepthook(type(fault), fault, fault.__traceback__)

    def _resume(self, is_busy: bool) -> None:
        if not is_busy:
            self._timer.start()

    def _track(self) -> None:
        if self.frequencies is not None:
            markers = tracked(self.view.markers, self.reader, self.view.selected, quick_work())
            self.view = replace(self.view, markers=markers)

    def _keep_marker_on_data(self) -> None:
        """After an edit it must lie where the network has a value, and after a selection within its plot."""
        is_newly_selected, may_move = self._is_newly_selected, self._marker_may_move
        self._is_newly_selected = self._marker_may_move = False
        points, selected = self.frequencies, self.view.selected
        if points is None or not (is_newly_selected or may_move):
            return
        band = (points[0], points[-1]) if is_newly_selected else self.result.bands[selected]
        middle = float(points[len(points) // 2])
        choices = (self.view.marker, self.view.left_at.get(selected, middle))
        self.view = self.view.with_marker(next((f for f in choices if within(np.array(f), *band)), middle))
