"""Sliding-short readings from pasted text or a CSV file: a position, and then the reflection."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from portwise.core.deschamps import magnitude_for
from portwise.formats.errors import ReadError
from portwise.formats.matrix_text import split_cells
from portwise.formats.text import is_comment
from portwise.i18n import N_, tr
from portwise.units import parse_complex, parse_real, polar

LAYOUTS = {
    "ri": N_("Position, real, imaginary"),
    "ma": N_("Position, magnitude, degrees"),
    "slotted": N_("Position, VSWR, minimum"),
}
MOST_READINGS = 1000
_POSITION = "position pos x short 位置"
_HEADINGS = {
    "ri": ("re real 実部", "im imag imaginary 虚部"),
    "ma": ("mag magnitude abs 振幅", "deg degrees angle phase 位相"),
    "slotted": ("vswr swr", "min minimum"),
}
_LENGTH_UNITS = {"m", "cm", "mm", "in"}


class Row(NamedTuple):
    position: float
    reflection: complex
    minimum: float | None = None


def _length(cell: str, unit: str) -> float:
    length = parse_real(cell + f" {unit}" * cell[-1].isdigit(), "m")
    if not abs(length) < 1e3:
        raise ValueError(tr("“{text}” is not a position on a line.").format(text=cell))
    return length


class _Columns(NamedTuple):
    layout: str
    places: list[int] | None = None  # None takes the cells as they come
    unit: str = "mm"


def _named_columns(headings: list[str]) -> _Columns | None:
    """What a row of headings says, if it names every column of some layout."""
    words = [set(re.findall("[a-z]+|[^\\W\\da-z_]+", heading.lower())) for heading in headings]
    for layout, wanted in _HEADINGS.items():
        found = [
            next((i for i, own in enumerate(words) if own & set(names.split())), -1)
            for names in (_POSITION, *wanted)
        ]
        if min(found) >= 0 and len(set(found)) == 3:
            return _Columns(layout, found, min(words[found[0]] & _LENGTH_UNITS, default="mm"))
    return None


def _row(cells: list[str], columns: _Columns) -> Row:
    layout, places, unit = columns
    if places:
        cells = [cells[place] for place in places if place < len(cells) and cells[place]]
    if len(cells) == 2 and re.search("[ij∠<]", cells[1]):
        return Row(_length(cells[0], unit), parse_complex(cells[1]))
    if len(cells) != 3:
        raise ValueError(tr("A row needs a position and then two numbers, or one complex number."))
    if layout == "slotted":
        return Row(
            _length(cells[0], unit), complex(magnitude_for(parse_real(cells[1]))), _length(cells[2], unit)
        )
    first, second = parse_real(cells[1]), parse_real(cells[2], "°" * (layout == "ma"))
    if not abs(first) + abs(second) < 1e6 or (layout == "ma" and first < 0):
        raise ValueError(tr("These numbers are no reflection. Check what the columns hold."))
    return Row(_length(cells[0], unit), polar(first, second) if layout == "ma" else complex(first, second))


def parse_readings(lines: Iterable[str], layout: str) -> list[Row]:
    """Headings settle the columns and the unit; without them `layout` does, in mm. Raises ReadError."""
    rows: list[Row] = []
    columns, width = _Columns(layout), 0
    for line, text in enumerate(lines, 1):
        cells = split_cells(text[:1000].strip("\ufeff"))
        numbers = sum(bool(re.match(r"[-+−(]?[.,]?\d", cell)) for cell in cells)
        if not cells or is_comment(text) or (not rows and numbers < 2):
            if not rows and (named := _named_columns(cells)):
                columns, width = named, len(cells)
            elif not rows and cells and re.search(r"[(\[_ ](m|cm|in)\b", cells[0]):
                raise ReadError(tr("Positions must be in millimetres, or each carry its unit."), line)
            continue
        try:
            # With a cell missing, the others would slip into the wrong columns.
            rows.append(_row(cells if len(cells) >= width else [], columns))
        except ValueError as error:
            raise ReadError(str(error), line) from None
        if len(rows) > MOST_READINGS:
            raise ReadError(
                tr("A measurement holds at most {limit} readings.").format(limit=MOST_READINGS), line
            )
    if not rows:
        raise ReadError(tr("The text holds no readings."))
    return rows
