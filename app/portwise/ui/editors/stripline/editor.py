"""A stripline's sections and material, beside its plan."""

import contextlib
from typing import Any

from msgspec.structs import asdict, replace

from portwise.document import edits
from portwise.document.model import Item
from portwise.document.parameters import Parameter, choice, positive
from portwise.document.recipes import MOST_NARROW_MODES, Stripline
from portwise.document.starters import width_step
from portwise.i18n import N_, tr
from portwise.models.stripline.geometry import MOST_MODES, Strip
from portwise.ui.common import network_commands
from portwise.ui.common.panel import RecipePanel
from portwise.ui.editors.stripline.plan import Plan
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import button, column, holding, row, scrolling
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.table import Cell, Table, blank_cell, value_cell

_COLUMNS = [
    positive("width", N_("Width"), 2e-3, "m", high=1e3),
    Parameter("offset", N_("Offset"), 0.0, "m", low=-1e3, high=1e3, typical=5e-3),
    Parameter("length", N_("Length"), 0.0, "m", high=1e3, typical=5e-3),
]
_SETTINGS = [
    Parameter("er", N_("εr"), 2.62, low=1, high=1e4),
    Parameter("loss_tangent", N_("tan δ"), 0.0, high=1, typical=0.02),
    choice(
        "widths",
        N_("Widths"),
        {"effective": N_("Effective; the height is d"), "physical": N_("Physical; the height is b")},
    ),
    positive("height", N_("Height"), 1.45e-3, "m"),
    choice(
        "counting",
        N_("Modes"),
        {"automatic": N_("Automatic"), "fixed": N_("Fixed"), "apart": N_("P and Q apart")},
    ),
    Parameter(
        "tolerance", N_("Tolerance in S"), 1e-3, low=1e-7, high=0.5, shown_if=("counting", ("automatic",))
    ),
    Parameter(
        "modes", N_("Q, widest"), 12, type="whole", high=MOST_MODES, shown_if=("counting", ("fixed", "apart"))
    ),
    Parameter(
        "narrow_modes",
        N_("P, narrowest"),
        3,
        type="whole",
        high=MOST_NARROW_MODES,
        shown_if=("counting", ("apart",)),
    ),
]


class StriplineEditor(RecipePanel[Stripline]):
    RECIPE = Stripline

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.table = self.editing(Table(tr("Sections"), self._type))
        self.table.has_blank_row = True
        self.form = self.editing(Form(_SETTINGS, self._set))
        self.form.place_under("recipe")
        self.plan = Plan(self._drag)
        self.plan.drag_finished.connect(session.end_gesture)
        buttons = row(
            button(tr("Add section"), self.guarded(self._add)),
            button(tr("Remove"), self.guarded(self._remove)),
            None,
        )
        into_circuit = button(
            tr("Use in a new circuit"), lambda: network_commands.put_in_new_circuit(session)
        )
        sections = holding(column((self.table, 1), buttons), width=280)
        settings = scrolling(column(self.form, None, row(into_circuit, None)), width=300)
        self.setLayout(row(sections, settings, (self.plan, 1), margin=6))
        self.setFocusProxy(self.table)

    def _set(self, key: str, value: Any) -> None:
        replace(self.recipe, **{key: value}).guide()  # it raises if there is no such structure
        self.change_field(key, value)

    def _set_strip(self, index: int, strip: Strip) -> None:
        self._set("strips", edits.replaced_at(self.recipe.strips, index, strip))

    def _type(self, index: int, column: int, value: float) -> None:
        strips = self.recipe.strips if index < len(self.recipe.strips) else self._with_one_more()
        typed = strips[index]._replace(**{_COLUMNS[column].key: value})
        self._set("strips", edits.replaced_at(strips, index, typed))

    def _drag(self, index: int, strip: Strip) -> None:
        with contextlib.suppress(ValueError):  # the drag stops where the strips would part
            self._set_strip(index, strip)

    def _with_one_more(self) -> tuple[Strip, ...]:
        *before, last = self.recipe.strips or width_step().strips
        width = before[-1].width if before else last.width * 2
        added = Strip(width, offset=last.offset + (last.width - width) / 2, length=0.0)
        if before and not last.length:  # it becomes an inner section, which needs one
            last = last._replace(length=last.width / 2)
        return *before, last, added

    def _add(self) -> None:
        self._set("strips", self._with_one_more())

    def _remove(self) -> None:
        self.remove_row("strips", self.table.row_to_remove(), Stripline.guide)

    def show_item(self, item: Item, recipe: Stripline) -> None:
        offered = self._with_one_more()[-1]

        def cell(index: int, column: int) -> Cell:
            parameter = _COLUMNS[column]
            place = ("recipe", "strips", index, parameter.key)
            if index == len(recipe.strips):
                return blank_cell(parameter, offered[column], place)
            return value_cell(parameter, recipe.strips[index][column], place=place)

        self.table.show_cells(len(recipe.strips) + 1, [tr(parameter.label) for parameter in _COLUMNS], cell)
        self.form.show_values(asdict(recipe))
        self.plan.show_subject(self.session.life_of(item.id))
        self.plan.show_strips(recipe.strips, self.session.result.errors.get(item.id, ""))


PANEL = StriplineEditor
