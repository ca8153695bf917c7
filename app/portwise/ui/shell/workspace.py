"""The window's areas. The top shows how the selected network is made, and the bottom what it does."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPixmapCache, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from portwise.i18n import tr
from portwise.ui.common.panel import Panel
from portwise.ui.editors.palette import Palette
from portwise.ui.shell.areas import Page, Stack, ToolArea, ViewTabs
from portwise.ui.shell.networks import NetworksPanel
from portwise.ui.shell.panels import TOOLS, VIEWS, Editor, editor_for
from portwise.ui.shell.variables import VariablesPanel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import column, holding, section_heading, toggle

_SIZES = {"columns": [205, 1160], "side": [170, 480], "charts": [520, 640], "tool": [760, 400]}
_LARGE = 8e6  # bytes
_ANY_HEIGHT = 16_777_215  # Qt's own "no maximum"


class Workspace(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        session.changed.connect(self._follow_selection)  # first, so that what it hides draws nothing
        session.changed.connect(self._let_go_of_last_project)
        session.panel_wanted.connect(self.open_panel)
        session.editor_wanted.connect(self.focus_editor)

        self.networks = NetworksPanel(session)
        self.blocks = Palette(session)
        self.variables = VariablesPanel(session)
        self.tabs = {side: ViewTabs(side, session) for side in ("left", "right")}
        self.tool = ToolArea(session)
        self._editors = Stack(session)
        self._editors.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._palette = holding(column(section_heading(tr("Blocks")), (self.blocks, 1)))
        self._editor: Editor | None = None
        self._project, self._was_large = session.life_of(), False
        self._heights: dict[Editor, int] = {}  # to which the user has dragged them

        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        side = _splitter(down, {self.networks: 1, self._palette: 3})
        charts = _splitter(across, {self.tabs["left"]: 1, self.tabs["right"]: 1})
        lower = _splitter(across, {charts: 1, self.tool: 0})
        self._rows = _splitter(down, {self._editors: 0, lower: 1})
        self._rows.splitterMoved.connect(self._note_height)
        columns = _splitter(across, {holding(column((side, 1), self.variables)): 0, self._rows: 1})
        self.splitters = {"columns": columns, "side": side, "charts": charts, "tool": lower}
        self.setLayout(column(columns))
        tip = tr("Give this view the room of the editor and the other view")
        self.enlargers = {
            side: toggle(tr("Enlarge"), partial(self._toggle_enlarged, side), tip) for side in self.tabs
        }
        for key, tabs in self.tabs.items():
            tabs.setCornerWidget(self.enlargers[key])
        self.reset_sizes()
        self.tool.close_tool()

    def sizeHint(self) -> QSize:
        return QSize(1366, 680)

    @property
    def editor(self) -> Panel:
        """The selected network's."""
        return self._editors.show_page(editor_for(self._recipe).module).panel

    @property
    def _recipe(self) -> object:
        return self.session.document.recipe(self.session.view.selected)

    def showEvent(self, event: QShowEvent) -> None:
        self._editor = None  # its height can only be set now
        self._follow_selection()

    def _follow_selection(self) -> None:
        editor = editor_for(self._recipe)
        if editor == self._editor:
            return
        self._editor = editor
        self._palette.setVisible(self.session.circuit is not None)
        self.blocks.follow_selection()
        for tabs in self.tabs.values():
            tabs.offer_views_of(self._recipe)
        focused = self.window().focusWidget()
        had_focus = focused is not None and self._editors.isAncestorOf(focused)
        page = self._editors.show_page(editor.module)
        if had_focus:  # or it would pass to some field, where a stray key does harm
            page.panel.setFocus()
        if editor.height is None:
            height = page.panel.sizeHint().height()
            self._editors.setMaximumHeight(height)
        else:
            height = self._heights.get(editor, editor.height)
            self._editors.setMaximumHeight(_ANY_HEIGHT)
        self._rows.refresh()
        self._rows.setSizes([height, max(sum(self._rows.sizes()) - height, 1)])

    def _let_go_of_last_project(self) -> None:
        """After a small one the hidden panels stay, with their settings."""
        session = self.session
        if self._project is not session.life_of():
            for page in self.findChildren(Page) if self._was_large else ():
                page.forget_if_hidden()
            self._project, self._was_large = session.life_of(), False
            QPixmapCache.clear()  # the style keeps pictures of buttons and icons that no longer exist
        self._was_large |= sum(network.s.nbytes for network in session.result.networks.values()) > _LARGE

    def enlarge(self, side: str = "") -> None:
        """The views of one side; or with none, all is as usual."""
        self._editors.setHidden(bool(side))
        for key, tabs in self.tabs.items():
            self.enlargers[key].setChecked(key == side)
            tabs.setHidden(side not in ("", key))

    def _toggle_enlarged(self, side: str) -> None:
        self.enlarge(side if self.enlargers[side].isChecked() else "")

    def toggle_enlarged(self) -> None:
        """The side that has the focus, or else the right."""
        focused = self.window().focusWidget()
        side = "left" if focused and self.tabs["left"].isAncestorOf(focused) else "right"
        self.enlarge("" if self._editors.isHidden() else side)

    def focus_editor(self) -> None:
        self.enlarge()
        self.session.flush()
        self.editor.setFocus(Qt.FocusReason.ShortcutFocusReason)
        self.editor.opened()

    def _note_height(self) -> None:
        if self._editor:
            self._heights[self._editor] = self._rows.sizes()[0]

    def show_panel(self, key: str) -> Panel:
        """Bring a view or a tool to the front."""
        if key in TOOLS:
            return self.tool.show_tool(key)
        tabs = self.tabs[VIEWS[key].side]
        if tabs.isHidden():
            self.enlarge()
        tabs.offer_views_of(self._recipe, wanted=key)
        return tabs.pages[key].panel

    def open_panel(self, key: str) -> Panel:
        """As the user asks for it by name."""
        panel = self.show_panel(key)
        panel.opened()
        return panel

    def views_in_front(self) -> list[Panel]:
        """They are made if need be."""
        return [tabs.pages[tabs.key].panel for tabs in self.tabs.values()]

    def panels_in_front(self) -> tuple[str, ...]:
        views = tuple(tabs.key for tabs in self.tabs.values())
        return (*views, self.tool.key) if self.tool.key else views

    def show_only(self, keys: tuple[str, ...]) -> None:
        """Close the tool, and bring these panels to the front. Unknown keys are passed over."""
        self.tool.close_tool()
        self.enlarge()
        for tabs in self.tabs.values():
            wanted = next((key for key in keys if key in tabs.keys), tabs.keys[0])
            tabs.offer_views_of(self._recipe, wanted)
        for key in keys:
            if key in TOOLS:
                self.tool.show_tool(key)

    def reset_sizes(self) -> None:
        for name, sizes in _SIZES.items():
            self.splitters[name].setSizes(sizes)
        self._heights, self._editor = {}, None
        if self.isVisible():
            self._follow_selection()

    def reset_layout(self) -> None:
        self.show_only(())
        self.reset_sizes()


def _splitter(orientation: Qt.Orientation, stretches: dict[QWidget, int]) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False)
    for index, (widget, stretch) in enumerate(stretches.items()):
        splitter.addWidget(widget)
        splitter.setStretchFactor(index, stretch)
    return splitter
