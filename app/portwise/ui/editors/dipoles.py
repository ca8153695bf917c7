"""An array of parallel dipoles: its geometry with the currents, and its coupling against spacing."""

import math
from functools import partial

import numpy as np

from portwise.core.arrays import LIGHT_SPEED, Complex
from portwise.design.dipole_spacing import (
    WIDEST,
    Coupling,
    Wires,
    coupling,
    spaced,
    spacing_of,
    with_one_more,
)
from portwise.document import edits
from portwise.document.model import Item
from portwise.document.parameters import Parameter, positive
from portwise.document.recipes import DipoleArray, Work
from portwise.document.starters import half_wave_pair
from portwise.i18n import N_, tr
from portwise.models.dipoles import check_array, currents, nodes, seconds_to_solve
from portwise.ui.common.panel import RecipePanel
from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.marks import Area, Curve, Dots, Label, Mark, Rule, xy
from portwise.ui.state.computation import Computation
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Line, Text, button, column, holding, row
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.sliders import Slider
from portwise.ui.widgets.table import Cell, Table, blank_cell, value_cell
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

_COLUMNS = [
    positive("length", N_("Length"), 0.06, "m"),
    positive("radius", N_("Radius"), 1e-4, "m"),
    *(Parameter(axis, axis, 0.0, "m", low=-math.inf, typical=0.05) for axis in "xyz"),
]
_FUNCTIONS = Parameter("functions", N_("Functions on each wire"), 13, type="whole", low=1, high=401)
_RECEDING = 0.5 + 0.3j  # where a unit of y is drawn


def _wire_currents(recipe: DipoleArray, f: float, work: Work) -> Complex:
    """Shaped (wire, node, driven wire)."""
    check_array(recipe.wires, recipe.functions)
    work.spend(seconds_to_solve(len(recipe.wires), recipe.functions, 1))
    return np.asarray(currents(recipe.wires, recipe.functions, np.array([f]))[0])


def _geometry_marks(recipe: DipoleArray, solved: Complex, fed: int) -> list[Mark]:
    """Seen from the side, with |I| drawn beside each wire. `solved` is shaped (wire, node)."""
    largest = np.nan_to_num(np.abs(solved)).max() or 1
    scale = 0.22 * max(wire.length for wire in recipe.wires) / largest
    marks: list[Mark] = []
    for index, wire in enumerate(recipe.wires):
        colour = theme().colour(index)
        axis = xy(wire.x, nodes(wire, recipe.functions)) + wire.y * _RECEDING
        envelope = axis + scale * np.pad(np.abs(solved[index]), 1)
        feed = complex(wire.x, wire.z) + wire.y * _RECEDING
        at_feed = format_complex(complex(solved[index, recipe.functions // 2]), "A", "ma", 3)
        is_label_above = index % 2 == 1  # neighbours take turns, so that their labels don't meet
        tip = axis[-1] if is_label_above else axis[0]
        offset = -5j if is_label_above else 5j
        marks += [
            Area(envelope, colour, opacity=0.25),
            Curve(envelope, colour, 1.3),
            Curve(axis[[0, -1]], theme().ink, 2.5),
            Dots(feed, colour, 9, "dot" if index == fed else "ring"),
            Label(complex(tip), f"{index + 1}: {at_feed}", colour, offset),
        ]
    return marks


class DipolesEditor(RecipePanel[DipoleArray]):
    RECIPE = DipoleArray

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.table = self.editing(Table(tr("Dipoles"), self._edit, narrowest=66))
        self.table.has_blank_row = True
        self.table.row_chosen.connect(self._drive)
        self.form = self.editing(Form([_FUNCTIONS], self._set_functions))
        self.spacing = self.editing(
            ValueField(positive("spacing", N_("Spacing"), 0.06, "m"), self._set_spacing)
        )
        self.spacing.setFixedWidth(104)
        self.slider = self.editing(Slider(tr("Spacing")))
        self.slider.moved.connect(self._slide)
        self.in_wavelengths = Text()
        self.in_wavelengths.setFixedWidth(58)
        self.geometry_plot = CartesianPlot(tr("Geometry and currents"), "m", "m", same_scale=True)
        self.mutual = CartesianPlot(tr("Z21 of dipoles 1 and 2 against spacing"), "λ", "Ω")
        self.currents = Computation(self, self.refresh)
        self.against_spacing = Computation(self, self.refresh)
        self._life_shown: object = None
        hint = tr(
            "The wires run along z and are fed at their centres. The selected one is driven with 1 "
            "V, and the others are shorted."
        )
        add = button(tr("Add dipole"), self.guarded(self._add))
        remove = button(tr("Remove"), self.guarded(self._remove))
        inputs = column(
            (self.table, 1),
            row(add, remove, (self.form, 1)),
            row(Text(tr("Spacing")), self.spacing, (self.slider, 1), self.in_wavelengths),
            Text(hint, wrap=True, muted=True),
        )
        layout = row(holding(inputs, width=430), margin=6)
        for plot in (self.geometry_plot, self.mutual):
            title = Line(muted=True)
            title.show_line(plot.accessibleName())
            layout.addLayout(column(title, (plot, 1)), 1)
        self.setLayout(layout)
        self.setFocusProxy(self.table)

    @property
    def _wavelength(self) -> float:
        return LIGHT_SPEED / (self.session.view.marker or 2450e6)

    def _drive(self, port: int) -> None:
        if self.item and port < len(self.recipe.wires):
            self.session.look(port=port)

    def _set_wires(self, wires: Wires) -> None:
        check_array(wires, self.recipe.functions)
        self.change_field("wires", wires)

    def _edit(self, index: int, column: int, value: float) -> None:
        wires = self.recipe.wires if index < len(self.recipe.wires) else self._with_one_more()
        changed = wires[index]._replace(**{_COLUMNS[column].key: value})
        self._set_wires(edits.replaced_at(wires, index, changed))

    def _set_functions(self, key: str, count: int) -> None:
        step = count - self.recipe.functions
        if count % 2 == 0 and abs(step) == 1:
            count += step  # the wheel passes over even counts, which have no node at the feed
        check_array(self.recipe.wires, count)
        self.change_field(key, count)

    def _set_spacing(self, spacing: float) -> None:
        self._set_wires(spaced(self.recipe.wires, spacing))

    def _slide(self, position: float) -> None:
        self.spacing.offer(lambda: max(position, 0.01) * WIDEST * self._wavelength)

    def _with_one_more(self) -> Wires:
        wires = self.recipe.wires
        return with_one_more(wires) if wires else half_wave_pair(LIGHT_SPEED / self._wavelength).wires[:1]

    def _add(self) -> None:
        self._set_wires(self._with_one_more())

    def _remove(self) -> None:
        self.remove_row(
            "wires", self.table.row_to_remove(), lambda left: check_array(left.wires, left.functions)
        )

    def show_item(self, item: Item, recipe: DipoleArray) -> None:
        view = self.session.view
        wires = recipe.wires
        offered = self._with_one_more()[-1]

        def cell(index: int, column: int) -> Cell:
            parameter = _COLUMNS[column]
            place = "recipe", "wires", index, parameter.key
            if index == len(wires):
                return blank_cell(parameter, offered[column], place)
            return value_cell(parameter, wires[index][column], 4, place)

        self.table.show_cells(len(wires) + 1, [tr(parameter.label) for parameter in _COLUMNS], cell)
        self.form.show_values({"functions": recipe.functions})
        for control in (self.spacing, self.slider):
            control.setEnabled(len(wires) > 1)
        self.spacing.show_value(spacing_of(wires))
        self.slider.show_position(spacing_of(wires) / self._wavelength / WIDEST)
        self.in_wavelengths.setText(format_real(spacing_of(wires) / self._wavelength, "λ", 3))
        self._show_subject(self.session.life_of(item.id))

        fed = view.port if 0 <= view.port < len(wires) else 0
        self.currents.request((recipe, view.marker), partial(_wire_currents, recipe, view.marker))
        solved = self.currents.value
        marks = [] if solved is None else _geometry_marks(recipe, solved[:, :, fed], fed)
        self.geometry_plot.draw(marks, self.currents.problem)
        self._show_mutual(recipe)

    def _show_subject(self, life: object) -> None:
        """The last curves stay while the next are computed, but never for another network."""
        if life is not self._life_shown:
            self._life_shown = life
            for plot in (self.geometry_plot, self.mutual):
                plot.show_subject(life)
                plot.draw([])

    def _show_mutual(self, recipe: DipoleArray) -> None:
        marker = self.session.view.marker
        if len(recipe.wires) < 2 or not marker or self.currents.problem:
            self.mutual.draw(
                [], self.currents.problem or tr("This needs two dipoles, and a marker above 0 Hz.")
            )
            return
        # The curve doesn't depend on today's spacing, so the slider doesn't recompute it.
        pair = tuple(wire._replace(x=0.0, y=0.0) for wire in recipe.wires[:2])
        asked = pair, recipe.functions, marker
        self.against_spacing.request(asked, partial(coupling, *asked))
        found: Coupling | None = self.against_spacing.value
        if found is None:
            self.mutual.draw(self.mutual.marks, self.against_spacing.problem or tr("Computing…"))
            return
        x = found.spacing / self._wavelength
        colour = theme().colour(1)
        self.mutual.x_range = 0, WIDEST
        self.mutual.draw(
            [
                Rule(spacing_of(recipe.wires) / self._wavelength, theme().muted),
                Curve(xy(x, found.z21.real), colour, name="Re Z21"),
                Curve(xy(x, found.z21.imag), colour, dashed=True, name="Im Z21"),
            ]
        )


PANEL = DipolesEditor
