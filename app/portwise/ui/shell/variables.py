"""The project's variables: a name, a value or formula, and a slider for each."""

from typing import Any

from PySide6.QtWidgets import QWidget

from portwise import arithmetic
from portwise.document import variable_edits
from portwise.document.model import Variable
from portwise.document.parameters import Parameter
from portwise.i18n import N_, tr
from portwise.ui.common.panel import Panel
from portwise.ui.state.fields import Entry
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Line, clear, column, row, scrolling, section_heading, small_button
from portwise.ui.widgets.fields import ValueField, WordsField
from portwise.ui.widgets.sliders import TuningSlider

_ROWS_IN_VIEW = 4
_NAME_WIDTHS = 56, 104


class _FormulaField(ValueField):
    """What is typed becomes the variable's formula. The wheel and the slider tune a plain value."""

    def __init__(self, session: Session, index: int) -> None:
        super().__init__(Parameter("value", N_("Value or formula"), 1.0), self._tune)
        self._session, self._index = session, index

    @property
    def variable(self) -> Variable:
        return self._session.document.variables[self._index]

    @property
    def is_plain(self) -> bool:
        return not arithmetic.names_in(self.variable.formula)

    def read(self, text: str) -> Entry:
        name = self.variable.name
        return Entry(
            variable_edits.value_of(variable_edits.retype(self._session.document, name, text), name), text
        )

    def put(self, entry: Entry) -> None:
        name = self.variable.name
        document = variable_edits.retype(self._session.document, name, entry.formula)
        self._session.edit(tr("Change {name}").format(name=name), document)

    def parameter_as_typed(self) -> Parameter:
        return variable_edits.parameter_of(self._session.document, self.variable.name)

    def _tune(self, value: complex) -> None:
        name = self.variable.name
        if not self.is_plain:
            raise ValueError(tr("It follows a formula. Tune the variables in that."))
        document = variable_edits.set_plain_values(self._session.document, {name: value})
        self._session.edit(tr("Change {name}").format(name=name), document, ("variable", name))

    def show_value(self, value: Any, text: str | None = None) -> None:
        """Always the document's."""
        document = self._session.document
        if self._index < len(document.variables):
            self.parameter = variable_edits.parameter_of(document, self.variable.name)
            value = variable_edits.value_of(document, self.variable.name)
            super().show_value(value, None if self.is_plain else self.variable.formula)


class _Row(QWidget):
    def __init__(self, panel: Panel, index: int) -> None:
        super().__init__()
        self._session = panel.session
        self.name = panel.editing(WordsField(N_("Name"), self._rename))
        self.field = panel.editing(_FormulaField(panel.session, index))
        self.slider = TuningSlider(self.field)
        self.result = Line(muted=True)
        self.slider.setFixedHeight(self.result.sizeHint().height())
        self.remove = small_button("×", panel.guarded(self._remove), tr("Delete the variable"))
        layout = column(row(self.name, (self.field, 1), self.remove), self.slider, self.result)
        layout.setContentsMargins(6, 0, 2, 0)
        layout.setSpacing(1)
        self.setLayout(layout)
        self.result.hide()

    def _rename(self, name: str) -> None:
        old = self.field.variable.name
        renamed = variable_edits.rename(self._session.document, old, name)
        self._session.edit(tr("Rename {name}").format(name=old), renamed)

    def _remove(self) -> None:
        name = self.field.variable.name
        without = variable_edits.remove(self._session.document, name)
        self._session.edit(tr("Delete {name}").format(name=name), without)

    def show_variable(self) -> None:
        field = self.field
        self.name.show_value(field.variable.name)
        wanted = self.name.fontMetrics().horizontalAdvance(field.variable.name) + 14
        self.name.setFixedWidth(min(max(wanted, _NAME_WIDTHS[0]), _NAME_WIDTHS[1]))
        field.show_value(None)
        field.setAccessibleName(field.variable.name)
        self.slider.setAccessibleName(tr("{name} slider").format(name=field.variable.name))
        self.slider.setToolTip("")
        self.slider.setVisible(field.is_plain)
        self.slider.follow()
        self.result.setVisible(not field.is_plain)
        self.result.show_line(f"= {field.parameter.text(field.value, 6)}")


class VariablesPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.rows: list[_Row] = []
        self._shown: object = None
        self._list = column()
        self._area = scrolling(column(self._list, None))
        self.add_button = small_button(tr("Add"), self.guarded(self._add), tr("Add a variable"))
        self.setToolTip(
            tr("A field can hold a formula such as 2*L0. Type L0 = 30 mm in a field to define one.")
        )
        self.setLayout(column(section_heading(tr("Variables"), self.add_button), self._area))

    def _add(self) -> None:
        session = self.session
        name = variable_edits.unused_name(session.document)
        session.edit(tr("Add {name}").format(name=name), variable_edits.define(session.document, name, "1"))
        self.refresh()
        self._area.ensureWidgetVisible(self.rows[-1])
        self.rows[-1].name.setFocus()
        self.rows[-1].name.selectAll()

    def show_session(self) -> None:
        variables = self.session.document.variables
        if variables == self._shown:
            return
        if len(variables) != len(self.rows):
            self._build(len(variables))
        for each in self.rows:
            each.show_variable()
        self._area.setVisible(bool(variables))
        self._shown = variables

    def _build(self, count: int) -> None:
        clear(self._list)
        self.rows = [_Row(self, index) for index in range(count)]
        for each in self.rows:
            self._list.addWidget(each)
        if self.rows:
            pitch = self.rows[0].sizeHint().height() + self._list.spacing()
            self._area.setFixedHeight(min(count, _ROWS_IN_VIEW) * pitch + 2)
