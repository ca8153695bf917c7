"""With a 170 MB file open: the longest that each kind of action keeps the window from answering."""

import compileall
import os
import shutil
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QEventLoop, QPointF, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog

import portwise
from benchmarks.reading import big_file
from benchmarks.timing import report
from benchmarks.window import main_window
from portwise.core.traces.menus import QUANTITIES, families_for
from portwise.document import edits
from portwise.document.plotting import choosing as plots
from portwise.document.plotting.searching import SEARCHES
from portwise.document.view import PlotSetting
from portwise.ui.common import block_commands, network_commands
from portwise.ui.common.marker import step_marker
from portwise.ui.shell.dialogs.export import ExportDialog
from portwise.ui.shell.panels import TOOLS
from portwise.ui.state.jobs import Worker
from portwise.ui.widgets import choosing, pictures
from ui import user

TARGET = 0.1
PATIENCE = 1.5  # seconds, after which an action that may be cancelled is


class Stall(NamedTuple):
    seconds: float
    own_seconds: float  # of the processor, on the window's thread


def stall_of(window, action, *, cancels=False):
    """The longest time between two ticks of a fast timer, from the action until all its work is done."""
    loop, timer = QEventLoop(), QTimer(interval=2)
    longest, idle_ticks = Stall(0, 0), 0
    begun, last = time.perf_counter(), (time.perf_counter(), time.thread_time())

    def tick():
        nonlocal longest, last, idle_ticks
        now = time.perf_counter(), time.thread_time()
        longest = Stall(max(longest[0], now[0] - last[0]), max(longest[1], now[1] - last[1]))
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        last = now
        workers = [worker for worker in window.findChildren(Worker) if worker.is_busy]
        idle_ticks = 0 if workers else idle_ticks + 1
        if cancels and now[0] - begun > PATIENCE:
            for worker in workers:
                worker.cancel()
        if idle_ticks > 25:  # some actions go on after a pause
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    QTimer.singleShot(0, action)
    loop.exec()
    timer.stop()
    return longest


class Cancelled(partial):
    """An action that would run for long, and is cancelled on the way."""


def press(parent, text):
    (button,) = [b for b in parent.findChildren(QAbstractButton) if b.text() == text and b.isVisible()]
    button.click()


def point_at(plot, kind=QEvent.Type.MouseMove):
    at = QPointF(plot.viewport().rect().center())
    button = user.NO_BUTTON if kind == QEvent.Type.MouseMove else user.LEFT
    event = QMouseEvent(kind, at, plot.mapToGlobal(at), button, user.NO_BUTTON, user.PLAIN)
    QApplication.sendEvent(plot.viewport(), event)


class Actions:
    """Each method yields the steps of one kind. Those after the first start from the file alone."""

    def __init__(self, window, path):
        self.window, self.path = window, path
        self.session, self.files = window.session, window.files
        self.folder = Path(os.environ["PORTWISE_HOME"])
        self.start = None

    def reset(self):
        if self.start:
            self.session.open(self.start)

    def show(self, key):
        return self.window.workspace.open_panel(key)

    def save_to(self, name):
        choosing.ask_save_path = lambda *_: self.folder / name

    def plot(self, *traces):
        return partial(self.session.look, plots=(PlotSetting(traces),), active_plot=0)

    def pointer_on(self, plot):
        yield partial(point_at, plot)
        yield partial(point_at, plot, QEvent.Type.MouseButtonPress)
        yield partial(point_at, plot, QEvent.Type.MouseButtonRelease)

    def open_the_file(self):
        yield self.files.start
        yield partial(self.files.open, [self.path])
        self.start = self.files.project()

    def reload_it(self):
        # The charts are laid out and painted while the reader runs.
        yield lambda: (self.files.read_again(self.file), self.window.workspace.toggle_enlarged())
        yield Cancelled(self.files.ask_settings_for, self.session.view.selected)
        yield self.window.findChild(QDialog).reject

    def save_and_open_the_project(self):
        self.save_to("large.portwise")
        yield self.files.save
        yield partial(self.files.open, [self.folder / "large.portwise"])

    def autosave_and_recover(self):
        recovery = self.window.recovery
        yield partial(self.session.edit, "", edits.change_item(self.session.document, self.file, name="new"))
        yield recovery.autosave
        shutil.move(recovery.path, recovery.path.with_stem("crash"))
        yield recovery.offer
        yield recovery.offered.actions[0][1]
        self.save_to("large.portwise")
        yield self.files.save

    def export_the_network(self):
        for kind, parameter, name in (("1", "s", "a.s2p"), ("2", "y", "a.ts"), ("csv", "z", "a.csv")):
            self.save_to(name)
            yield self.window.export_network
            dialog = self.window.findChild(ExportDialog)
            for key, value in (("parameter", parameter), ("type", kind), ("renormalises", kind == "2")):
                dialog.form.show_values(dialog.form.values | {key: value})
                yield dialog.form.edited.emit
            yield Cancelled(dialog.export.click)
            yield dialog.reject

    def export_pictures_and_traces(self):
        for plot in (self.show("smith").chart, self.show("response").plot):
            yield partial(pictures.copy_picture, plot.drawing)
            for name in ("a.png", "a.svg", "a.pdf"):
                self.save_to(name)
                yield partial(pictures.export_picture, plot.drawing, self.window)
        self.save_to("a.csv")
        yield Cancelled(plot.context_menu().actions()[-1].trigger)
        self.save_to("a.pdf")
        yield partial(self.session.look, smith=("paper",))
        yield self.show("smith").print_button.click

    def freeze_duplicate_rename_delete_and_undo(self):
        session = self.session
        yield partial(network_commands.freeze, session)
        yield partial(network_commands.duplicate, session)
        yield partial(session.edit, "", edits.change_item(session.document, self.file, name="new"))
        yield partial(network_commands.remove, session)
        yield from [session.undo_stack.undo] * 4 + [session.undo_stack.redo]

    def point_zoom_and_move_markers(self):
        for plot in (self.show("smith").chart, self.show("response").plot):
            yield from self.pointer_on(plot)
            yield partial(user.scroll, plot, plot.rect().center(), 3)
            yield plot.reset_view
        yield partial(step_marker, self.session, 1)
        yield partial(self.session.set_markers, self.session.view.markers.added(1.2e9))
        yield from [self.window.workspace.toggle_enlarged] * 2

    def plot_each_quantity(self):
        for quantity in QUANTITIES:
            yield self.plot(f"{quantity}(S11)")
        yield from self.pointer_on(self.show("response").plot)

    def plot_each_family(self):
        subject = self.session.reader.subject(self.file)
        for family in families_for(subject):
            yield self.plot(*plots.with_family(("db(S11)",), family, subject)[:1])
        yield self.plot("re(Z11)", "im(Z11)")
        yield partial(step_marker, self.session, 1)
        yield self.show("response").plots_menu.click
        yield QApplication.activePopupWidget().close
        yield partial(self.session.show, plots.layouts_for(subject)["part"].applied(self.session.view))

    def search(self):
        markers = self.show("response").markers
        yield markers.quick.click
        for kind in SEARCHES:
            yield partial(markers._begin_search, kind)
        yield markers._copy

    def time_domain(self):
        yield partial(self.show, "time_domain")
        panel = self.show("time_domain")
        yield partial(panel.markers._begin_search, "peak")
        yield from self.pointer_on(panel.plot)
        yield panel.add_gate.click
        yield self.session.undo_stack.undo
        yield partial(panel.choosers.choose_quantity, "tdr")

    def the_other_views(self):
        for key in ("deschamps", "matrix", "reference", "working"):
            yield partial(self.show, key)
            yield partial(step_marker, self.session, 1)

    def each_tool(self):
        for key in TOOLS:
            yield partial(self.show, key)
            yield partial(step_marker, self.session, 1)

    def change_ports(self):
        for key, changes in (("planes", {"delays": (1e-10, 0.0)}), ("ports", {"order": (1, 0)})):
            yield partial(self.show, key)
            yield partial(self.show(key).change, **changes)
        yield partial(self.show, "reference")
        yield partial(self.show("reference")._renormalise_all, 75)
        yield partial(self.session.look, overlaid=(self.file,))
        yield partial(self.show, "match")
        yield partial(network_commands.put_in_new_circuit, self.session)

    def use_it_as_a_block(self):
        session = self.session
        yield partial(network_commands.put_in_new_drawing, session)
        yield session.undo_stack.undo
        yield partial(network_commands.put_in_new_circuit, session)
        yield partial(block_commands.insert_kind, session, "series_l")
        yield partial(block_commands.step, session, session.block, 1)
        yield partial(self.show, "waves")
        yield from self.pointer_on(self.show("smith").chart)
        yield lambda: (block_commands.step(session, session.block, 1), network_commands.freeze(session))

    def goals_and_optimising(self):
        yield partial(network_commands.put_in_new_circuit, self.session)
        yield partial(block_commands.insert_kind, self.session, "series_l")
        yield partial(self.show, "optimise")
        yield partial(press, self.show("optimise"), "Add goal")
        yield partial(self.show("optimise")._change_tuning, 0, 0, True)
        yield partial(self.show("optimise")._change_tuning, 0, 4, 5.0)  # a tolerance of 5 %
        for text in ("Optimise", "Monte Carlo"):
            yield Cancelled(press, self.show("optimise"), text)
        yield self.show("response").shows_limits.click
        yield partial(press, self.show("response"), "Add a limit")
        yield self.show("response").shows_limits.click

    def match(self):
        yield partial(self.show, "match")
        panel = self.show("match")
        yield partial(panel.table.selectRow, 1)
        yield panel.as_new.click

    def change_theme_and_language(self):
        for setting, value in (("theme", "dark"), ("language", "ja"), ("language", "en")):
            yield partial(self.window.prefer, setting, value)

    def close(self):
        yield partial(self.session.edit, "", edits.change_item(self.session.document, self.file, name="new"))
        yield lambda: (self.window.recovery.autosave(), self.window.close())

    @property
    def file(self):
        return self.start.view.selected


KINDS = list(vars(Actions))
KINDS = KINDS[KINDS.index("open_the_file") : KINDS.index("close") + 1]


def run():
    compileall.compile_dir(Path(portwise.__file__).parent, quiet=2)  # as pip and the bundle do
    window = main_window()
    actions = Actions(window, big_file(2, 170))
    for kind in KINDS:
        stalls = [stall_of(window, actions.reset)]
        stalls += [
            stall_of(window, step, cancels=isinstance(step, Cancelled)) for step in getattr(actions, kind)()
        ]
        seconds, own = map(max, zip(*stalls, strict=True))
        text = f"{seconds * 1e3:9.0f} ms  {own * 1e3:4.0f} ms its own work  target {TARGET * 1e3:g} ms"
        report(f"Longest stall: {kind.replace('_', ' ')}", text, seconds <= TARGET)
    assert not window.files.failures, window.files.failures
