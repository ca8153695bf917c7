"""Reads CITI files: lists or segments of frequencies, other swept variables, and port impedances."""

import itertools
import math
import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from portwise.core.arrays import Complex, Progress, Real
from portwise.core.network import Network
from portwise.formats.assemble import assemble, matrices_of
from portwise.formats.errors import ReadError, quoted
from portwise.formats.numbers import NUMBER
from portwise.formats.overrides import (
    FREQUENCY_UNITS,
    Overrides,
    check_point_count,
    to_complex,
)
from portwise.formats.scan import Integers, Rows, Scanned, scan
from portwise.formats.text import chunks
from portwise.i18n import tr

_FORMATS = {"RI": "ri", "MAGANGLE": "ma", "MA": "ma", "DBANGLE": "db", "DB": "db"}


@dataclass
class _Package:
    sizes: dict[str, int] = field(default_factory=dict)
    variables: list[Real] = field(default_factory=list)
    formats: dict[str, str] = field(default_factory=dict)
    data: dict[str, Complex] = field(default_factory=dict)
    lines: Integers = field(default_factory=lambda: np.zeros(0, dtype=np.int64))

    @property
    def datasets(self) -> int:
        return math.prod(size for name, size in self.sizes.items() if name != "FREQ")


def read_citi(path: Path, overrides: Overrides, progress: Progress) -> Network:
    packages = _packages(scan(chunks(path, progress), lambda line, comment: None, commas_separate=True))
    total, index = sum(package.datasets for package in packages), overrides.dataset or 0
    if not 0 <= index < total:
        raise ReadError(tr("The file holds {count} networks, numbered from 0.").format(count=total))
    for package in packages:
        if index < package.datasets:
            break
        index -= package.datasets
    if "FREQ" not in package.sizes or len(package.variables) != len(package.sizes):
        raise ReadError(tr("The file doesn't list its frequencies."))
    if missing := [name for name in package.formats if name not in package.data]:
        raise ReadError(tr("The file ends before the data of {name}.").format(name=quoted(missing[0])))
    variables = dict(zip(package.sizes, package.variables, strict=True))
    f = variables.pop("FREQ")
    # The last variable declared changes fastest.
    position = {}
    for name in reversed(variables):
        index, position[name] = divmod(index, package.sizes[name])
    choice = tuple(position.get(name, slice(None)) for name in package.sizes)
    shape = tuple(package.sizes.values())
    data = {name: values.reshape(shape)[choice] for name, values in package.data.items()}
    notes = []
    if total > 1:
        swept = "".join(f", {name} = {values[position[name]]:g}" for name, values in variables.items())
        notes.append(
            tr("The file holds {count} networks. This is dataset {index}{swept}.").format(
                count=total, index=overrides.dataset or 0, swept=swept
            )
        )
    kind, matrices = _matrices(data, notes)
    z0: Complex = np.full(matrices.shape[:2], overrides.z0 or 50, dtype=np.complex128)
    for port in range(z0.shape[1] if overrides.z0 is None else 0):
        z0[:, port] = data.get(f"PORTZ[{port + 1}]", 50)
    lines = package.lines.reshape(shape)[choice]
    return assemble(f * FREQUENCY_UNITS[overrides.unit or "hz"], lines, kind, matrices, z0, notes)


def _packages(scanned: Scanned) -> list[_Package]:
    packages = [_Package()]
    rows, starts = scanned.rows, np.append(scanned.rows.starts(), len(scanned.rows.values))
    segments: list[Real] = []
    for (line, text), (next_line, next_text) in itertools.pairwise([*scanned.texts, (2**62, "END")]):
        package, words = packages[-1], re.sub(r"(?<=\d)[ ,]+(?=\d+\])", ",", text.upper()).split() or [""]
        if words[0] == "CITIFILE" and package.sizes:
            packages.append(_Package())
        elif words[0] == "VAR" and len(words) == 4 and re.fullmatch("[0-9]{1,30}", words[3]):
            package.sizes["FREQ" if words[1].startswith("FREQ") else words[1]] = int(words[3])
            check_point_count(math.prod(package.sizes.values()), line)
            if package.data or not int(words[3]):
                raise _misplaced(text, line)
        elif words[0] == "DATA" and len(words) == 3 and words[2] in _FORMATS:
            package.formats[words[1]] = _FORMATS[words[2]]
        elif words[0] == "SEG" and re.fullmatch(rf"{NUMBER} {NUMBER} [0-9]{{1,30}}", " ".join(words[1:])):
            # A segment costs no bytes for its points, so its count is checked against the data.
            if sum(map(len, segments)) + int(words[3]) > len(rows):
                raise ReadError(tr("The segment has more points than the file has data."), line)
            segments.append(np.linspace(float(words[1]), float(words[2]), int(words[3])))
        elif words[0] == "SEG_LIST_END" and segments:
            _add_variable(package, np.concatenate(segments), line)
            segments = []
        elif words[0] in ("VAR_LIST_BEGIN", "BEGIN"):
            if not next_text.upper().endswith("END"):
                raise ReadError(tr("“{text}” is not a number.").format(text=quoted(next_text)), next_line)
            first, stop = np.searchsorted(rows.lines, [line, next_line])
            block = Rows(
                rows.values[starts[first] : starts[stop]], rows.counts[first:stop], rows.lines[first:stop]
            )
            if words[0] == "BEGIN":
                _add_data(package, block, line)
            else:
                _add_variable(package, block.values, line)
        elif words[0] in ("VAR", "DATA", "SEG"):
            raise _misplaced(text, line)
    return packages


def _misplaced(text: str, line: int) -> ReadError:
    return ReadError(tr("“{text}” is not a valid CITI line here.").format(text=quoted(text)), line)


def _check_count(found: int, declared: int, line: int) -> None:
    if found != declared:
        raise ReadError(
            tr("This list has {found} values, and {declared} were declared.").format(
                found=found, declared=declared
            ),
            line,
        )


def _add_variable(package: _Package, values: Real, line: int) -> None:
    if len(package.variables) >= len(package.sizes):
        raise _misplaced("VAR_LIST_BEGIN", line)
    _check_count(len(values), list(package.sizes.values())[len(package.variables)], line)
    package.variables.append(values)


def _add_data(package: _Package, block: Rows, line: int) -> None:
    if len(package.data) >= len(package.formats):
        raise _misplaced("BEGIN", line)
    if (block.counts != 2).any():
        raise ReadError(
            tr("A line of data must hold two numbers."), block.lines[np.argmax(block.counts != 2)]
        )
    _check_count(len(block), math.prod(package.sizes.values()), line)
    name = next(itertools.islice(package.formats, len(package.data), None))
    package.data[name] = to_complex(block.values[::2], block.values[1::2], package.formats[name])
    package.lines = block.lines


def _matrices(data: dict[str, Complex], notes: list[str]) -> tuple[str, Complex]:
    for kind in "SZY":
        pattern = rf"{kind}(?:\[(\d{{1,9}}),(\d{{1,9}})\]|(\d)(\d))?"
        entries = {}
        for name, values in data.items():
            if match := re.fullmatch(pattern, name):
                row, column = [int(number) for number in match.groups() if number] or (1, 1)
                entries[row - 1, column - 1] = values
        if entries:
            return kind.lower(), matrices_of(kind.lower(), entries, notes)
    raise ReadError(tr("The file holds no S, Z or Y parameters."))
