"""A network's matrix as a table, with each entry's unit and the quantities that it relates."""

from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from portwise import limits
from portwise.core.arrays import Complex
from portwise.core.forms import Form, form, letter_of
from portwise.core.network import Network
from portwise.core.pairs import PortModes
from portwise.core.precision import fragility_remark, shown_matrices
from portwise.document.matrices import with_pasted
from portwise.document.model import Place
from portwise.document.parameters import Parameter
from portwise.formats.matrix_text import parse_matrix
from portwise.i18n import N_, tr
from portwise.ui.widgets.basics import Text, column
from portwise.ui.widgets.table import Cell, Table
from portwise.units import Notation, format_complex

NOTATIONS = {"ri": N_("Real, imaginary"), "ma": N_("Magnitude, angle"), "db": N_("dB, angle")}
ENTRY = Parameter("entry", N_("Matrix entry"), 0j, type="complex", low=-np.inf)
_MOST_PORTS_MEASURED = 6


def _names(quantities: list[tuple[str, int]], modes: PortModes = ()) -> list[str]:
    """Such as V2, or Vd2 if the ports are modes."""

    def index(port: int) -> str:
        return f"{modes[port].letter}{modes[port].port + 1}" if port < len(modes) else str(port + 1)

    return [name.replace("-", "−") + index(port) for name, port in quantities]


def equation(kind: str, ports: int) -> str:
    """The form's definition, such as "[V1; I1] = F [V2; −I2]"."""
    letter = letter_of(kind)
    choice = form(kind, ports)
    if kind in ("s", "z", "y"):
        return f"{choice.outputs[0][0]} = {letter} {choice.inputs[0][0]}"
    left, right = (
        "; ".join(names if len(names := _names(side)) <= 4 else [names[0], "…", names[-1]])
        for side in (choice.outputs, choice.inputs)
    )
    return f"[{left}] = {letter} [{right}]"


def why_missing(kind: str) -> str:
    if kind == "z":
        return tr(
            "Z doesn't exist: the port currents can't be chosen freely, as in a series element, a thru or "
            "an open."
        )
    if kind == "y":
        return tr(
            "Y doesn't exist: the port voltages can't be chosen freely, as in a shunt element, a thru or a "
            "short."
        )
    if kind in ("abcd", "t", "t-alt"):
        return tr(
            "It doesn't exist: S21 is zero (or singular), so the right side says nothing about the left."
        )
    if kind == "s":
        return tr("S doesn't exist: the network would oscillate when ended in its references.")
    return tr(
        "It doesn't exist: the network ties this form's inputs to each other, so they can't be chosen freely."
    )


PORT_COUNT = Parameter("ports", N_("Ports"), 2, type="whole", low=1, high=limits.PORTS)


def parse_in_form(text: str, kind: str) -> Complex:
    """Only in Z and Y do all entries share a unit."""
    return parse_matrix(text, {"z": "Ω", "y": "S"}.get(kind, ""), kind=kind)


def pasted_at(matrix: Complex, pasted: Complex, cell: QModelIndex) -> Complex:
    """With no current cell, at the first."""
    return with_pasted(matrix, pasted, max(cell.row(), 0), max(cell.column(), 0))


class MatrixTable(Table):
    def __init__(self, name: str, apply: Callable[[int, int, complex], object] | None = None) -> None:
        super().__init__(name, apply, narrowest=122)
        self._is_editable = apply is not None
        self.place: Place | None = None  # of the typed matrix, whose entries can then follow formulas
        self.modes: PortModes = ()  # what its ports are, if they are modes
        self.fit_rows(6)

    def show_matrix(
        self, kind: str, matrix: Complex, notation: Notation = "ri", marked: Collection[int] = ()
    ) -> None:
        """`marked` are the ports whose diagonal entries are highlighted."""
        choice: Form = form(kind, len(matrix))
        room = 19 if len(matrix) == 2 else 22  # characters

        def cell(row: int, column: int) -> Cell:
            value, unit = complex(matrix[row, column]), choice.unit(row, column)
            text = format_complex(value, unit, notation)
            return Cell(
                text if len(text) <= room else format_complex(value, unit, notation, 3),
                replace(ENTRY, unit=unit) if self._is_editable else None,
                value,
                row == column and row in marked,
                exact=format_complex(value, unit, notation, 9),
                place=(*self.place, row, column) if self.place else None,
            )

        self.show_cells(_names(choice.outputs, self.modes), _names(choice.inputs, self.modes), cell)
        self.horizontalHeader().setMinimumSectionSize(self._narrowest_column(len(matrix)))

    def _narrowest_column(self, ports: int) -> int:
        """Short entries need no scrolling sideways. A large matrix isn't measured."""
        if ports <= 2:
            return 122
        if ports > _MOST_PORTS_MEASURED:
            return 160
        cells = (self.cells.cell(self.cells.index(*place)) for place in np.ndindex(ports, ports))
        return max(60, *(self.fontMetrics().horizontalAdvance(cell.text) + 12 for cell in cells))


class MatrixView(QWidget):
    """A titled, read-only matrix of a network's first point, or the reason why there is none."""

    def __init__(self, title: str, kind: str = "z") -> None:
        super().__init__()
        self.kind, self.title = kind, Text(title, bold=True)
        self.table, self.reason = MatrixTable(title), Text(wrap=True)
        self.setLayout(column(self.title, self.table, self.reason, None))

    def show_network(
        self,
        network: Network | None,
        why_none: str = "",
        notation: Notation = "ri",
        marked: Collection[int] = (),
        *,
        rests_on_data: bool = False,
    ) -> None:
        matrix = shown_matrices(network, self.kind)[0] if network else None
        exists = matrix is not None and not np.isnan(matrix).any()
        self.table.setVisible(exists)
        if network is None or matrix is None:
            self.reason.show_text(why_none)
        elif not exists:
            self.reason.show_text(why_missing(self.kind))
        else:
            self.reason.show_text(
                fragility_remark(network, self.kind) if rests_on_data else "", is_error=True
            )
            self.table.show_matrix(self.kind, matrix, notation, marked)
