"""The working behind a result of the selected network, typeset."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QMenu, QWidget

from portwise.core.forms import FORMS, forms_for
from portwise.document.recipes import LumpedPorts, TypedMatrix
from portwise.i18n import tr
from portwise.ui.common.panel import Panel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Choice, Line, Text, add_action, column, menu_button, row, scrolling
from portwise.ui.widgets.pictures import add_picture_actions
from portwise.ui.widgets.theme import theme
from portwise.ui.widgets.typesetting import Box, broken
from portwise.units import format_real
from portwise.working.conversions import sources_for
from portwise.working.sheet import Sheet, as_lines
from portwise.working.topics import topics_for

_MARGIN = 8
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft
_SHORT_NAMES = {"abcd": "F (ABCD)", "t": "T (T22 = 1/S21)", "t-alt": "T (T11 = 1/S21)"}


class _Line(NamedTuple):
    area: QRectF
    content: str | Box


class Paper(QWidget):
    """As tall as its sheet, and wider than its view only if some formula can't be broken."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Working"))
        self.sheet = Sheet()
        self.lines: list[_Line] = []

    def show_sheet(self, sheet: Sheet, width: int) -> None:
        self.sheet, self.lines = sheet, []
        em, room, top = self.fontInfo().pixelSize() * 1.15, width - 2 * _MARGIN, float(_MARGIN)
        for step in sheet.steps:
            if isinstance(step, str):
                height = self.fontMetrics().boundingRect(0, 0, room, 0, _WRAPPED, step).height()
                self.lines.append(_Line(QRectF(_MARGIN, top + 3, room, height), step))
                top += height + 8
                continue
            for indent, box in broken(as_lines(step), em, room - em):
                self.lines.append(_Line(QRectF(_MARGIN + em + indent, top, box.width, box.height), box))
                top += box.height + 0.3 * em
            top += 0.3 * em
        right = max((line.area.right() for line in self.lines if isinstance(line.content, Box)), default=0)
        self.setMinimumSize(int(right) + _MARGIN, int(top) + _MARGIN)
        self.update()

    def _paint(self, painter: QPainter, visible: QRectF) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for area, content in self.lines:
            if not area.adjusted(-2, -2, 2, 2).intersects(visible):
                continue
            painter.setPen(QColor(theme().muted if isinstance(content, str) else theme().ink))
            if isinstance(content, str):
                painter.setFont(self.font())
                painter.drawText(area, _WRAPPED, content)
            else:
                content.paint(painter, area.left(), area.top() + content.ascent)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme().paper))
            self._paint(painter, QRectF(event.rect()))

    def picture_size(self) -> QSize:
        return QSize(self.width(), self.minimumHeight())

    def paint_picture(self, painter: QPainter) -> None:
        self._paint(painter, QRectF(self.rect()))


class WorkingPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.topic = Choice(tr("What to work out"), {}, self._choose)
        self.source = Choice(tr("From this form"), {}, lambda kind: self._choose("conversion", source=kind))
        self.target = Choice(tr("To this form"), {}, lambda kind: self._choose("conversion", kind))
        self._arrow = Text("→")
        self._chosen_topic, self._source, self._target = "", "", "z"
        self.caption = Line(muted=True)
        self.paper = Paper()
        self._area = scrolling(self.paper)
        self._area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.copy = menu_button(tr("Copy"), self._fill_menu)
        self.topic.setMinimumWidth(80)
        for chooser in (self.source, self.target):
            chooser.setMinimumWidth(48)
        choices = column(
            row(self.topic, None, self.copy),
            row(self.source, self._arrow, self.target, (self.caption, 1)),
            margin=3,
        )
        self.setLayout(column(choices, (self._area, 1)))
        session.overlays_changed.connect(self._follow_tool)
        session.working_wanted.connect(self._choose)
        self._lent: list[Sheet] = []

    def _choose(self, topic: str, target: str = "", source: str = "") -> None:
        self._chosen_topic = topic
        self._source, self._target = source or self._source, target or self._target
        self.refresh()
        self._area.verticalScrollBar().setValue(0)

    def _follow_tool(self) -> None:
        if self.session.overlay("working") != self._lent:
            self.refresh_if_visible()

    def _fill_menu(self, menu: QMenu) -> None:
        add_action(
            menu, tr("Copy as LaTeX"), lambda: QGuiApplication.clipboard().setText(self.paper.sheet.latex())
        )
        add_picture_actions(menu, self.paper, self)

    def _forms(self) -> tuple[str, str]:
        """It begins with the form that was typed, if any, unless another is chosen."""
        at, recipe = self.session.at_marker, self.session.document.recipe(self.session.view.selected)
        ports = at.ports if at else 1
        typed = recipe.kind if isinstance(recipe, TypedMatrix | LumpedPorts) else ""
        targets = forms_for(ports)
        target = self._target if self._target in targets else "z"
        sources = [kind for kind in sources_for(ports) if kind != target]
        source = next(kind for kind in (self._source, typed, *sources) if kind in sources)
        for chooser, kinds, kind in ((self.source, sources, source), (self.target, targets, target)):
            chooser.set_options({each: _SHORT_NAMES.get(each, FORMS[each][0]) for each in kinds})
            chooser.show_value(kind)
        return source, target

    def show_session(self) -> None:
        session = self.session
        self._lent = session.overlay("working")
        topics = topics_for(session.result, session.view.selected, self._forms())
        titles = {"match": tr("The chosen match")} if self._lent else {}
        titles |= {key: topic.title for key, topic in topics.items()}
        self.topic.set_options(titles)
        key = self._chosen_topic if self._chosen_topic in titles else next(iter(titles), "")
        self.topic.show_value(key)
        for widget in (self.source, self._arrow, self.target):
            widget.setVisible(key == "conversion")
        name = session.document.name_of(session.view.selected)[:100]
        self.caption.show_line(f"{name}, {format_real(session.view.marker, 'Hz', 6)}" if key else "")
        self.copy.setEnabled(bool(key))
        if key:
            sheet = self._lent[0] if key == "match" else topics[key].sheet()
        else:
            sheet = Sheet()
            sheet.say(session.why_nothing)
        self._show(sheet)

    def _show(self, sheet: Sheet) -> None:
        self.paper.show_sheet(sheet, self.width() - self._area.verticalScrollBar().sizeHint().width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show(self.paper.sheet)


PANEL = WorkingPanel
