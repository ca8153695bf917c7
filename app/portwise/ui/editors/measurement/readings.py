"""The table of readings. A reflection and its VSWR and minimum are two ways to type one thing."""

import cmath
from collections.abc import Callable
from dataclasses import replace as redeclare
from typing import Any

import numpy as np
from msgspec.structs import replace

from portwise.core.arrays import NAN
from portwise.core.deschamps import magnitude_for
from portwise.core.precision import without_noise
from portwise.core.quantities import vswr
from portwise.design.deschamps_fit import Points, next_reading
from portwise.document import edits
from portwise.document.measurement import Measurement, Reading
from portwise.document.model import Document
from portwise.document.parameters import Length, Parameter
from portwise.formats.readings import MOST_READINGS
from portwise.i18n import N_, tr
from portwise.ui.widgets.matrix_table import ENTRY
from portwise.ui.widgets.table import Cell, Table, blank_cell, value_cell
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

_USE = Parameter("use", N_("Use"), True, type="flag")
_POSITION = Parameter("position", N_("Position"), 0.0, "m", low=-1e3, high=1e3, typical=0.05)
_VSWR = Parameter("vswr", N_("VSWR"), 1.0, low=1, may_be_infinite=True, typical=100)
_HEADINGS = {
    "use": N_("Use"),
    "position": N_("Position"),
    "load": N_("Load Γ"),
    "reflection": N_("Input w"),
    "vswr": N_("VSWR"),
    "minimum": N_("Minimum"),
    "residual": N_("Residual"),
}
_COLUMNS = list(_HEADINGS)
_STORED = ("position", "load", "reflection", "minimum")  # fields of a Reading, which can follow formulas


def _position_parameter(reading: Reading) -> Parameter:
    """A file has many frequencies, so its short is at a physical length."""
    if reading.is_in_wavelengths:
        return redeclare(_POSITION, unit="λ", typical=0.25, takes_any_length=True)
    return redeclare(_POSITION, takes_any_length=reading.network is None)


def _is_in_wavelengths(reading: Reading, position: float) -> bool:
    """The wheel keeps the unit, and typing sets it."""
    return position.unit != "m" if isinstance(position, Length) else reading.is_in_wavelengths


def _edited(reading: Reading, column: str, value: Any) -> Reading:
    match column:
        case "use":
            return replace(reading, excluded=not value)
        case "position":
            if isinstance(value, Length) and value.unit == "°":
                value = Length.of(value / 360, "λ")
            return replace(
                reading,
                position=float(value),
                is_in_wavelengths=_is_in_wavelengths(reading, value),
                load=None,
            )
        case "load":
            return replace(reading, load=value)
        case "reflection":
            return replace(reading, reflection=value, minimum=None, has_size=True, has_angle=True)
        case "vswr":
            reflection = cmath.rect(magnitude_for(value), cmath.phase(reading.reflection))
            return replace(reading, reflection=reflection, has_size=True)
        case _:
            # The minimum now sets the angle, so a formula for the old reflection no longer holds.
            return replace(
                reading, minimum=value, reflection=complex(abs(reading.reflection)), has_angle=True
            )


def _first_minimum(w: complex, beta: float) -> float:
    """The distance d at which w e^(−2jβd) is real and negative: d = ∠(−w) / 2β."""
    return cmath.phase(-w) % (2 * np.pi) / (2 * beta) if beta else np.nan


def _reflection_cell(value: complex) -> Cell:
    return Cell(format_complex(value, "", "ma", 3), ENTRY, value, exact=format_complex(value, "", "ma", 7))


def _is_known(reading: Reading, column: str) -> bool:
    if column == "vswr":
        return reading.has_size
    if column == "minimum":
        return reading.has_angle
    return reading.is_filled or column in ("position", "load")


def _cell(reading: Reading, column: str, load: complex, w: complex, fitted: complex, beta: float) -> Cell:
    """What only follows from the other cells is grey."""
    match column:
        case "use":
            cell = value_cell(_USE, not reading.excluded)
            is_given = True
        case "position":
            cell = value_cell(_position_parameter(reading), reading.position, 4)
            is_given = reading.load is None
        case "load":
            cell = _reflection_cell(load)
            is_given = reading.load is not None
        case "reflection":
            cell = _reflection_cell(w)
            is_given = reading.network is None and reading.minimum is None
        case "vswr":
            cell = value_cell(_VSWR, float(vswr(np.array(w))), 3)
            is_given = reading.minimum is not None
        case "minimum":
            minimum = _first_minimum(w, beta) if reading.minimum is None else reading.minimum
            cell = value_cell(_POSITION, minimum, 3)
            is_given = reading.minimum is not None
        case _:
            cell = Cell(format_real(round(abs(w - fitted), 12), digits=2))
            is_given = not reading.excluded
    if not _is_known(reading, column):
        return (
            blank_cell(cell.parameter, cell.parameter.default)
            if cell.parameter and column != "use"
            else Cell()
        )
    if reading.network is not None and column in ("reflection", "vswr", "minimum"):
        cell = cell._replace(parameter=None)  # they are the file's
    return cell if is_given else cell._replace(colour=theme().muted)


class ReadingsTable(Table):
    """Typed readings end in a blank row, which offers the next position."""

    def __init__(
        self, recipe: Callable[[], Measurement], apply: Callable[[tuple[Reading, ...]], object]
    ) -> None:
        super().__init__(tr("Readings"), self._edit, narrowest=36)
        self._apply = apply
        self._recipe = recipe

    def _edit(self, index: int, column: int, value: Any) -> None:
        readings = self._recipe().readings
        if index == len(readings):
            readings = _with_blank_row(self._recipe())
        self._apply(edits.replaced_at(readings, index, _edited(readings[index], _COLUMNS[column], value)))

    def go_to_blank_row(self) -> None:
        self.setFocus()
        self.setCurrentIndex(self.cells.index(len(self.cells.rows) - 1, _COLUMNS.index("reflection")))

    def show_readings(self, recipe: Measurement, document: Document, points: Points) -> None:
        readings = _with_blank_row(recipe)
        self.has_blank_row = len(readings) > len(recipe.readings)
        loads, reflections = (np.append(values, NAN) for values in (points.loads, points.reflections))
        fitted = points.fitted(loads)

        def cell(index: int, column: int) -> Cell:
            key = _COLUMNS[column]
            w = without_noise(complex(reflections[index]))
            made = _cell(readings[index], key, complex(loads[index]), w, fitted[index], points.beta)
            if index == len(recipe.readings):
                made = blank_cell(ENTRY, 0j) if key == "load" else made._replace(colour=theme().muted)
            return made._replace(place=("recipe", "readings", index, key)) if key in _STORED else made

        names = [
            str(number) if reading.network is None else f"{number} {document.name_of(reading.network)[-14:]}"
            for number, reading in enumerate(readings, 1)
        ]
        self.show_cells(names, [tr(heading) for heading in _HEADINGS.values()], cell)
        self.fit_columns(*map(_COLUMNS.index, ("use", "load", "reflection")))


def _with_blank_row(recipe: Measurement) -> tuple[Reading, ...]:
    if recipe.sources() or len(recipe.readings) >= MOST_READINGS:
        return recipe.readings
    return *recipe.readings, next_reading(recipe.readings, recipe.wavelength_at(recipe.f))
