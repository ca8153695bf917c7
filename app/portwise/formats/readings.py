"""Sliding-short readings from pasted text or a CSV file: a position, and then the reflection."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from portwise.core.deschamps import magnitude_for
from portwise.formats.errors import ReadError
from portwise.formats.matrix_text import split_cells
from portwise.i18n import N_, tr
from portwise.units import parse_complex, parse_real, polar

LAYOUTS = {
    "ri": N_("Position, real, imaginary"),
    "ma": N_("Position, magnitude, degrees"),
    "slotted": N_("Position, VSWR, minimum"),
}
MOST_READINGS = 1000


class Row(NamedTuple):
    position: float
    reflection: complex
    minimum: float | None = None


def _length(cell: str) -> float:
    return parse_real(cell + " mm" * cell[-1].isdigit(), "m")


def _row(cells: list[str], layout: str) -> Row:
    if len(cells) == 2 and re.search("[ij∠<]", cells[1]):
        return Row(_length(cells[0]), parse_complex(cells[1]))
    if len(cells) != 3:
        raise ValueError(tr("A row needs a position and then two numbers, or one complex number."))
    if layout == "slotted":
        return Row(_length(cells[0]), complex(magnitude_for(parse_real(cells[1]))), _length(cells[2]))
    first, second = parse_real(cells[1]), parse_real(cells[2], "°" * (layout == "ma"))
    if not abs(first) + abs(second) < 1e6 or (layout == "ma" and first < 0):
        raise ValueError(tr("These numbers are no reflection. Check what the columns hold."))
    return Row(_length(cells[0]), polar(first, second) if layout == "ma" else complex(first, second))


def parse_readings(lines: Iterable[str], layout: str) -> list[Row]:
    """Lengths with no unit are in millimetres. Text above the rows is skipped. Raises ReadError."""
    rows: list[Row] = []
    for line, text in enumerate(lines, 1):
        cells = split_cells(text[:1000].strip("\ufeff"))
        is_number = [bool(re.match(r"[-+−(]?[.,]?\d", cell)) for cell in cells]
        if not cells or cells[0].startswith(("#", "!")) or (not rows and sum(is_number) < 2):
            if re.search(r"[(\[_ ](m|cm|in)\b", cells[0] if cells else ""):
                raise ReadError(tr("Positions must be in millimetres, or each carry its unit."), line)
            continue
        try:
            rows.append(_row(cells, layout))
        except ValueError as error:
            raise ReadError(str(error), line) from None
        if len(rows) > MOST_READINGS:
            raise ReadError(
                tr("A measurement holds at most {limit} readings.").format(limit=MOST_READINGS), line
            )
    if not rows:
        raise ReadError(tr("The text holds no readings."))
    return rows
