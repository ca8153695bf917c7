"""The project's title and lesson text, to read or to write."""

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QPlainTextEdit, QWidget

from portwise.i18n import tr
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Text, button, column, row


class Lesson(QDialog):
    """It can stay open beside the window. What is typed is part of the project at once."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self.setWindowTitle(tr("Lesson"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.title, self.text = QLineEdit(), QPlainTextEdit()
        self.title.setAccessibleName(tr("Title"))
        self.title.setMaxLength(100)
        self.text.setAccessibleName(tr("Lesson"))
        self.text.setTabChangesFocus(True)
        self.text.setPlaceholderText(tr("What the class should do and look at."))
        hint = Text(
            tr("It is saved with the project, and shown above the window when that opens."),
            wrap=True,
            muted=True,
        )
        heading = row(Text(tr("Title")), (self.title, 1))
        self.setLayout(
            column(heading, (self.text, 1), row((hint, 1), button(tr("Close"), self.close)), margin=8)
        )
        self.resize(560, 420)
        self._show_document()
        self.title.textEdited.connect(lambda title: self._change(title=title))
        self.text.textChanged.connect(lambda: self._change(description=self.text.toPlainText()))
        self.finished.connect(session.end_gesture)
        session.changed.connect(self._show_document)

    def _change(self, **changes: str) -> None:
        session = self._session
        session.edit(tr("Change the lesson"), replace(session.document, **changes), "lesson")

    def _show_document(self) -> None:
        document = self._session.document
        if (title := document.translated(document.title)) != self.title.text():
            self.title.setText(title)
        if (text := document.translated(document.description)) != self.text.toPlainText():
            self.text.blockSignals(True)
            self.text.setPlainText(text)
            self.text.blockSignals(False)
