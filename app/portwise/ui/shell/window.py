"""The main window, which only joins the session, the files, the menus and the workspace."""

from functools import partial

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QMainWindow, QWidget

from portwise.document.names import present_sentence
from portwise.document.recipes import Data
from portwise.document.subjects import modes_of
from portwise.formats.file_names import shown_name
from portwise.i18n import tr
from portwise.ui.common.drops import dropped_paths
from portwise.ui.common.network_commands import add_pasted, with_network
from portwise.ui.common.readouts import interpolation_remark, magnitudes_text, status_line
from portwise.ui.shell.files import Files
from portwise.ui.shell.following import Follower
from portwise.ui.shell.language import apply_language, language_for
from portwise.ui.shell.menus import Menus, WindowCommands
from portwise.ui.shell.recovery import Recovery
from portwise.ui.shell.sweep_bar import SweepBar
from portwise.ui.shell.workspace import Workspace
from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.state.jobs import Worker, fault_text
from portwise.ui.state.preferences import preference, remember, settings
from portwise.ui.state.session import Action, Notice, Session
from portwise.ui.widgets.basics import ProgressRow, Readout, column, holding, row
from portwise.ui.widgets.notices import NoticeBar
from portwise.ui.widgets.theme import apply_theme, theme, theme_for

_SIZE = QSize(1366, 768)
_LESSON_CHARACTERS, _LESSON_LINES = 500, 3  # in the bar
_TURN_MS = 10


@with_plain_attributes
class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = Session(self)
        self.files = Files(self.session, self, lambda: self.workspace.panels_in_front())
        self.follower = Follower(self.session, self.files)
        self.recovery = Recovery(self.session, self.files.project, self.files.may_discard, self)
        self._after_drag = QTimer(self, singleShot=True, interval=100)
        self._after_drag.timeout.connect(self._refresh)
        self.setAcceptDrops(True)
        self._build()
        room = self.screen().availableSize()
        self.resize(_SIZE.boundedTo(room))
        if room.height() < _SIZE.height() + 60:  # or the title bar would push the status line off the screen
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self._restore_layout()
        self.session.changed.connect(self._refresh)
        self.session.replaced.connect(self._show_project)
        self.session.noticed.connect(self._show_notice)
        self.session.undo_stack.cleanChanged.connect(self._show_title)
        self.files.disk_changed.connect(self._refresh)
        self.recovery.offer_changed.connect(self._show_offer)
        self.files.saver.saved.connect(self._show_title)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _build(self) -> None:
        apply_language(language_for(preference("language", "system")))
        self.session.follow_language()
        apply_theme(theme_for(preference("theme", "system")))
        self.workspace = Workspace(self.session)
        self.sweep_bar = SweepBar(self.session)
        self.description = NoticeBar(theme().selection)
        self.message = NoticeBar(theme().selection, closes_on_action=True)
        self.offer = NoticeBar(theme().note_paper)
        self.notes = NoticeBar(theme().note_paper)
        self.readout = Readout()
        status = holding(
            row(
                (self.readout, 1),
                ProgressRow(self.session.worker, tr("Computing…"), cancel=self.session.give_up),
                ProgressRow(self.files.worker, tr("Reading…")),
                ProgressRow(self.recovery.reader, tr("Reading…")),
                ProgressRow(self.files.saver.worker, tr("Saving…")),
            )
        )
        status.setContentsMargins(8, 0, 8, 0)
        status.setFixedHeight(self.fontMetrics().height() + 12)
        layout = column(
            self.sweep_bar,
            self.offer,
            self.description,
            (self.workspace, 1),
            self.notes,
            self.message,
            status,
        )
        layout.setSpacing(1)
        self._content = holding(layout)
        self.setCentralWidget(self._content)
        commands = WindowCommands(
            export_network=self.export_network,
            show_lesson=self.show_lesson,
            show_manual=self.show_manual,
            show_about=self.show_about,
            show_preferences=self.show_preferences,
            prefer=self.prefer,
        )
        self.setMenuBar(Menus(self, self.files, self.workspace, commands))
        self._show_offer()
        self._show_title()

    def _restore_layout(self) -> None:
        stored = settings()
        if isinstance(geometry := stored.value("layout/window"), QByteArray):
            self.restoreGeometry(geometry)
        for name, splitter in self.workspace.splitters.items():
            if isinstance(state := stored.value(f"layout/{name}"), QByteArray):
                splitter.restoreState(state)

    def _store_layout(self) -> None:
        stored = settings()
        stored.setValue("layout/window", self.saveGeometry())
        for name, splitter in self.workspace.splitters.items():
            stored.setValue(f"layout/{name}", splitter.saveState())

    def prefer(self, setting: str, value: str) -> None:
        remember(setting, value)
        QTimer.singleShot(0, self, self.rebuild)  # once the menu that asked has closed

    def _follow_system(self) -> None:
        if theme_for(preference("theme", "system")) != theme():
            QTimer.singleShot(0, self, self.rebuild)

    def rebuild(self) -> None:
        """Make every widget anew in the chosen language and theme. The project and its undo stay."""
        panels = self.workspace.panels_in_front()
        self._store_layout()
        self.session.panel_wanted.disconnect(self.workspace.open_panel)
        self.session.editor_wanted.disconnect(self.workspace.focus_editor)
        for dialog in self.findChildren(QDialog):
            if dialog.testAttribute(Qt.WidgetAttribute.WA_DeleteOnClose) and not dialog.isModal():
                dialog.close()  # the manual and the lesson are in the old language
        self._build()
        # Making its views and showing them each get a turn, so that the window answers in between.
        self._content.hide()
        QTimer.singleShot(_TURN_MS, self, self._make_views_and_show)
        self._restore_layout()
        self.workspace.show_only(panels)
        self.session.recompute()

    def _make_views_and_show(self) -> None:
        self.workspace.views_in_front()
        QTimer.singleShot(_TURN_MS, self, lambda: self._content.show())

    def _show_project(self) -> None:
        self.message.hide()
        self.description.forget()
        self.notes.forget()
        self.workspace.show_only(self.session.view.panels)
        self.workspace.editor.setFocus()
        self._show_title()

    def _show_title(self) -> None:
        document = self.session.document
        name = document.translated(document.title)[:100] or tr("Untitled")
        if self.session.path:
            name = shown_name(self.session.path)
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Portwise")
        if self.isWindowModified() == self.session.undo_stack.isClean():
            self.setWindowModified(not self.isWindowModified())

    def _show_notice(self, notice: Notice) -> None:
        self.message.show_notice(notice)

    def _show_offer(self) -> None:
        offered = self.recovery.offered
        actions = tuple((present_sentence(text), action) for text, action in offered.actions)
        self.offer.show_notice(offered._replace(text=present_sentence(offered.text), actions=actions))

    def _refresh(self) -> None:
        text = fault_text()  # it stands if the readout fails
        try:
            text = self._readout_text()
        finally:
            self.readout.setText(text)
        self._show_title()
        self.description.show_if_new(self._lesson())
        if QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton:
            self._after_drag.start()  # a note that came or went now would move things under the pointer
        else:
            self.notes.show_if_new(self._notes_on_selected())

    def _lesson(self) -> Notice:
        """Its beginning, if it is long."""
        document = self.session.document
        whole = document.translated(document.description).strip()
        beginning = "\n".join(whole[:_LESSON_CHARACTERS].split("\n")[:_LESSON_LINES]).rstrip()
        if beginning == whole:
            return Notice(whole)
        return Notice(f"{beginning} …", actions=((tr("Read on…"), self.show_lesson),))

    def _readout_text(self) -> str:
        session, view = self.session, self.session.view
        point, network, item = session.at_marker, session.network, session.item
        if point is None:
            magnitudes = session.result.document.magnitudes_of(view.selected)
            return magnitudes_text(magnitudes) if magnitudes else session.why_nothing
        text = status_line(point, view.port, modes_of(session.result.document, view.selected))
        if network and item and item.recipe.grid == "own":
            text = f"{text}      {interpolation_remark(network, view.marker, view.port)}".rstrip()
        return text

    def _notes_on_selected(self) -> Notice:
        session, selected = self.session, self.session.view.selected
        document, recipe = session.document, session.document.recipe(selected)
        error = session.result.errors.get(selected)
        plotted = session.result.plotted(selected)
        sentences = list(map(present_sentence, plotted.notes)) if plotted else []
        is_fault = bool(error) and selected not in session.result.not_ready  # the charts say the others
        if error and is_fault:
            sentences = [error]
        actions: list[Action] = []
        if sentences and isinstance(recipe, Data) and recipe.path:
            actions.append((tr("Read with settings…"), partial(self.files.ask_settings_for, selected)))
        for item in document.items:
            is_behind = item.id not in session.followed and self.files.has_changed(item.recipe)
            if is_behind and document.depends_on(selected, item.id):
                sentences.append(tr("{name} has changed on disk.").format(name=item.name))
                actions.append((tr("Reload"), partial(self.files.read_again, item.id)))
                break
        text = f"{document.name_of(selected)}: {' '.join(sentences)}" if sentences else ""
        return Notice(text, is_fault, tuple(actions))

    def export_network(self) -> None:
        from portwise.ui.shell.dialogs.export import ExportDialog

        with_network(self.session, lambda network: ExportDialog(self, self.session, network).open())

    def show_manual(self) -> None:
        from portwise.ui.shell.dialogs.manual import Manual

        (self.findChild(Manual) or Manual(self)).show()

    def show_lesson(self) -> None:
        from portwise.ui.shell.dialogs.lesson import Lesson

        (self.findChild(Lesson) or Lesson(self, self.session)).show()

    def show_about(self) -> None:
        from portwise.ui.shell.dialogs.manual import show_about

        show_about(self)

    def show_preferences(self) -> None:
        from portwise.ui.shell.dialogs.preferences import PreferencesDialog

        PreferencesDialog(self).open()

    def settle(self) -> None:
        """Wait for files, results and panels' own work, for a screenshot or a test."""
        self._content.show()
        for worker in (self.files.saver.worker, self.recovery.reader, self.files.worker):
            worker.finish()
        self.session.settle()
        for worker in self.workspace.findChildren(Worker):
            worker.finish()
        self.session.settle()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A paste that no field or table wanted. A drawing's is its own, even with nothing to paste."""
        is_in_drawing = self.session.drawing is not None and self.workspace.editor.hasFocus()
        if event.matches(QKeySequence.StandardKey.Paste) and not is_in_drawing:
            add_pasted(self.session)
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_paths(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.files.open(dropped_paths(event.mimeData()))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()  # first, so that an exception leaves the window open
        if not self.files.may_discard():
            return
        event.accept()
        if self.files.is_interactive:
            self._store_layout()
        self.follower.stop()
        self.session.stop()
        for child in self.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            if child.isWindow():
                child.close()
        self.hide()  # the workers may take a while to stop
        workers = self.findChildren(Worker)
        for worker in workers:
            worker.cancel()
        for worker in workers:
            worker.finish()
        self.recovery.close()
