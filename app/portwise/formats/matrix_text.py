"""Matrices and small tables as text for the clipboard: spreadsheets, NumPy, MATLAB, HFSS and LaTeX."""

import cmath
import csv
import re

import numpy as np

from portwise import limits
from portwise.arithmetic import complex_value
from portwise.core.arrays import Complex
from portwise.formats.numbers import NUMBER
from portwise.i18n import N_, tr
from portwise.units import Notation, format_complex, polar

STYLES = {
    "spreadsheet": N_("Spreadsheet"),
    "numpy": N_("NumPy"),
    "matlab": N_("MATLAB"),
    "latex": N_("LaTeX"),
}
_PAIR = re.compile(rf"\(\s*({NUMBER})\s*,\s*({NUMBER})\s*\)")
_COLUMN = re.compile(r"(?<![\w.])([SYZ])(?::\w[\w:]*|\(\w+,\s*\w+\)|\d\d\b)")
_AS_PRINTED = 0.02  # how far from 1 the product of two inverses is, when they have few digits


def split_cells(row: str) -> list[str]:
    """A row's cells, keeping "1 + 2j" and "0.5 ∠ 30" whole."""
    for delimiter in "\t;":
        if delimiter in row.strip():
            return [cell.strip().strip('"') for cell in row.strip().split(delimiter) if cell.strip()]
    row = re.sub(r"\s+([-+−])\s+|\s*([∠<])\s*", lambda match: match[1] or match[2], row.strip())
    # NumPy pads inside a number, as in "1.  +2.j" and "0.+0.j ".
    row = re.sub(r"(?<=[\d.])\s+(?=[-+][\d.]+(?:e[-+]?\d+)?\s*j)", "", row)
    row = re.sub(r"([\d.][-+][\d.]+(?:e[-+]?\d+)?)\s+j\b", r"\1j", row)
    row = re.sub(r"(?<=[\dj])\s+(?=[pnuµmckMG]?(?:Ω|[Oo]hm|[SVAm]\b|dB))", "", row)
    if "," in row and not re.fullmatch(r"[^\s,.]+(,[^\s,.]+)?(\s+[^\s,.]+(,[^\s,.]+)?)+", row):
        return [
            cell.strip() for cell in next(csv.reader([row[:100_000]], skipinitialspace=True)) if cell.strip()
        ]
    return row.split()


def parse_matrix(text: str, unit: str = "", pairs: str = "ri", kind: str = "") -> Complex:
    """A square matrix from pasted text. `pairs` says what "(a, b)" holds: "ri", "ma" or "db".

    Of a simulator's table with several forms side by side, it is that of this `kind`.
    """
    text = text.replace("\r", "\n").replace("\ufeff", "")
    forms, text = _forms_in_heading(text)
    if _PAIR.search(text) and "[" not in text:
        rows = [
            [_pair(float(a), float(b), pairs) for a, b in _PAIR.findall(line)] for line in text.split("\n")
        ]
    else:
        factor = re.match(rf"\s*(?:\w+\s*=\s*)?({NUMBER})\s*\*\s*\n", text)  # as MATLAB prints it
        scale = float(factor[1]) if factor else _factor_around_brackets(text)
        rows = [
            [scale * complex_value(cell, unit) for cell in split_cells(row)]
            for row in _rows(text[factor.end() if factor else 0 :])
        ]
    rows = [row for row in rows if row]
    size = len(rows)
    if size and len(set(map(len, rows))) == 1:
        rows = _of_one_form(rows, forms or _forms_of_inverses(rows), kind)
    if size and all(len(row) == 2 * size and not np.imag(row).any() for row in rows):
        rows = [
            [_pair(a.real, b.real, pairs) for a, b in zip(row[::2], row[1::2], strict=True)] for row in rows
        ]
    if not 0 < size <= limits.PORTS or any(len(row) != size for row in rows):
        raise ValueError(
            tr("That is no square matrix: it has {rows} rows, with {cells} entries.").format(
                rows=size, cells="/".join(dict.fromkeys(str(len(row)) for row in rows)) or 0
            )
        )
    matrix = np.array(rows, dtype=np.complex128)
    if not np.isfinite(matrix).all():
        raise ValueError(tr("Every entry must be finite."))
    return matrix


def _forms_in_heading(text: str) -> tuple[list[str], str]:
    """The form of each column, such as "y" for Y:1, Y(1,2) or Y12; and the text below the heading."""
    heading, _, rest = text.strip().partition("\n")
    if "=" in heading or _PAIR.search(_COLUMN.sub("", heading)):
        return [], text
    columns = [match[0] for match in _COLUMN.finditer(heading)]
    _check_order(columns)
    return ([name[0].lower() for name in columns], rest) if columns else ([], text)


def _check_order(columns: list[str]) -> None:
    """Of headings that differ only in their numbers. Whether the rows are in that order too can't be told."""
    latest: dict[str, list[float]] = {}
    for name in columns:
        pattern, numbers = re.sub(r"\d+", "#", name), [float(digits) for digits in re.findall(r"\d+", name)]
        if numbers < latest.get(pattern, []):
            text = tr("The column {name} is out of order. Sort the table by its ports.")
            raise ValueError(text.format(name=name[:40]))
        latest[pattern] = numbers


def _forms_of_inverses(rows: list[list[complex]]) -> list[str]:
    """Without a heading, two matrices whose product is 1 are Y and Z; the smaller is Y."""
    table, size = np.array(rows, dtype=np.complex128), len(rows)
    if table.shape[1] != 2 * size or not table.imag.any() or not np.isfinite(table).all():
        return []
    left, right = table[:, :size], table[:, size:]
    if np.abs(left @ right - np.eye(size)).max() > _AS_PRINTED:
        return []
    first, second = "yz" if np.abs(left).max() < np.abs(right).max() else "zy"
    return [first] * size + [second] * size


def _of_one_form(rows: list[list[complex]], forms: list[str], kind: str) -> list[list[complex]]:
    if not forms or (not kind and len(set(forms)) == 1):
        return rows
    if kind not in forms:
        names = ", ".join(dict.fromkeys(form.upper() for form in forms))
        raise ValueError(tr("That table holds {forms}. Choose such a form first.").format(forms=names))
    if len(forms) != len(rows[0]):
        if len(set(forms)) > 1:
            raise ValueError(tr("The table's headings don't match its columns."))
        return rows
    return [[value for value, form in zip(row, forms, strict=True) if form == kind] for row in rows]


def _factor_around_brackets(text: str) -> complex:
    """As in 1/√2 * [1 j; j 1], or [1 j; j 1]/sqrt(2)."""
    if "[" not in text or "]" not in text:
        return 1
    before = re.sub(r"^\s*\w+\s*=", "", text[: text.index("[")]).strip()
    after = text[text.rindex("]") + 1 :].strip().rstrip(";")
    if call := re.search(r"(?:\w+\.)?(?:array|matrix)\($", before):
        before, after = before[: call.start()].strip(), after.partition(")")[2]
    if not before and not after.strip():
        return 1
    return complex_value(f"{before.removesuffix('*') or 1} * (1) {after}")


def _pair(first: float, second: float, pairs: str) -> complex:
    if pairs == "ri" or not cmath.isfinite(first + second):
        return complex(first, second)
    return polar(10 ** (min(first, 6000) / 20) if pairs == "db" else first, second)


def _rows(text: str) -> list[str]:
    if "[" not in text:
        return re.sub(r"^\s*\w+\s*=", "", text).split("\n")
    inside = text[text.index("[") + 1 : text.rindex("]") if "]" in text else None]
    if "[" in inside:
        return [" ".join(row.split()) for row in re.findall(r"\[([^\[\]]*)\]", inside)]
    return re.split("[;\n]", re.sub(r"\.\.\.[^\n]*\n", " ", inside))


def _literal(value: complex, unit_letter: str) -> str:
    if not value.imag:
        return repr(value.real)
    return f"{value.real!r}{'+' if value.imag > 0 else '-'}{abs(value.imag)!r}{unit_letter}"


def _latex(value: complex, notation: Notation) -> str:
    text = format_complex(value, "", notation, 5).replace("−", "-")
    text = re.sub(r"e(-?\d+)", r" \\times 10^{\1}", text)
    for plain, marked in {"∠": r" \angle ", "°": r"^\circ", " dB": r"\,\mathrm{dB}", "∞": r"\infty"}.items():
        text = text.replace(plain, marked)
    return text


def format_matrix(matrix: Complex, style: str, notation: Notation = "ri") -> str:
    """In SI units with every digit, except LaTeX, which is as shown."""
    rows = matrix.tolist()
    if style == "latex":
        body = " \\\\\n".join("  " + " & ".join(_latex(value, notation) for value in row) for row in rows)
        return f"\\begin{{bmatrix}}\n{body}\n\\end{{bmatrix}}"
    if style == "spreadsheet":
        # Plain numbers in two columns: a spreadsheet would take "-1+2j" for a formula.
        return "\n".join(
            "\t".join(repr(part) for value in row for part in (value.real, value.imag)) for row in rows
        )
    lines = [", ".join(_literal(value, "j" if style == "numpy" else "i") for value in row) for row in rows]
    return (
        "np.array([[" + "],\n          [".join(lines) + "]])"
        if style == "numpy"
        else "[" + ";\n ".join(lines) + "]"
    )
