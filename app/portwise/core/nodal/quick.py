"""The quick way to solve a circuit: nodal analysis at all frequencies at once.

A part enters by its admittance Y = −B⁻¹A. One that has none gets an unknown j = i − v for each pair; taking
v out of i leaves its nodes a conductance to pivot on. Currents are scaled to volts by one impedance.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from portwise.core.arrays import NAN, Complex, Mask
from portwise.core.nodal.elimination import MOST_GROWTH, MOST_REDONE, Matrix, eliminate, with_eliminated
from portwise.core.nodal.numbering import Numbering
from portwise.core.nodal.parts import Part, Port
from portwise.core.nodal.tables import inverted, inverted_with_pivoting, largest, product, sweep

_MOST_DENSE = 300  # unknowns that are left for LAPACK
_MOST_SWEPT = 12  # of those, for which all frequencies at once is faster
_CANCELLED = 1e-13  # a difference of two voltages that is this small against them is rounding
_MOST_WITHOUT_Y = 0.02  # of the points
_MOST_REDONE_ENTRIES = 2_000_000

Terminals = list[list[tuple[int, int]]]  # for each port, its unknowns with their signs


class Response(NamedTuple):
    """With every port ended in its reference."""

    impedances: Complex  # (frequency, port, port): the ports' voltages for currents into them, over the scale
    transfers: list[Complex]  # for each part, (port, equation, frequency): those voltages for its n
    is_doubtful: Mask


def row_sizes(part: Part, scale: float) -> Complex:
    """What brings each of a part's equations to the size 1, shaped (equation, 1, 1 or frequency)."""
    sizes = np.maximum(np.abs(part.on_v).max(axis=1), np.abs(part.on_i).max(axis=1) / scale)
    return np.asarray(sizes[:, None])


def _dense(matrix: Matrix, points: int | NDArray[np.intp]) -> Complex:
    """Shaped (row, column, frequency), in the order of `matrix`: at some points, or all of that many."""
    count, chosen = (points, slice(None)) if isinstance(points, int) else (len(points), points)
    place = {unknown: index for index, unknown in enumerate(matrix)}
    dense = np.zeros((len(place), len(place), count), dtype=np.complex128)
    for row, entries in matrix.items():
        for column, entry in entries.items():
            dense[place[row], place[column]] = entry if len(entry) == 1 else entry[chosen]
    return dense


class _System:
    def __init__(self, numbering: Numbering, scale: float, points: int) -> None:
        self.matrix: Matrix = {number: {} for number in range(len(numbering.names))}
        self.is_doubtful = np.zeros(points, dtype=bool)
        self._numbering = numbering
        self._scale = scale
        self._admittances: dict[tuple[int, int], Complex | None] = {}  # by the identity of a part's equations

    def stamp(self, rows: list[tuple[int, int]], columns: list[tuple[int, int]], value: Complex) -> None:
        """Rows and columns are unknowns with their signs."""
        if len(value) == 1 and value[0] == 0:
            return
        signed = {1: value}
        for row, row_sign in rows:
            entries = self.matrix[row]
            for column, column_sign in columns:
                if (sign := row_sign * column_sign) not in signed:
                    signed[sign] = -value
                entries[column] = entries[column] + signed[sign] if column in entries else signed[sign]

    def _admittance(self, part: Part) -> Complex | None:
        """None if it lacks one at too many points. The few others are marked as doubtful."""
        key = id(part.on_v), id(part.on_i)
        if key in self._admittances:
            return self._admittances[key]
        admittance = product(inverted(part.on_i), -self._scale * part.on_v)
        is_too_large = ~(largest(admittance) < MOST_GROWTH / 10)
        is_usable = np.count_nonzero(is_too_large) <= _MOST_WITHOUT_Y * len(is_too_large)
        if is_usable:
            self.is_doubtful |= is_too_large
        if len(part.pairs) > 1:
            self._admittances[key] = admittance if is_usable else None
        return admittance if is_usable else None

    def add(self, part: Part) -> list[int]:
        """Gives the unknowns that it needed, if any."""
        pairs = [self._numbering.signed(pair) for pair in part.pairs]
        if (admittance := self._admittance(part)) is not None:
            for row, values in zip(pairs, admittance, strict=True):
                for column, value in zip(pairs, values, strict=True):
                    self.stamp(row, column, value)
            return []
        first = len(self.matrix)
        own = list(range(first, first + len(pairs)))
        self.matrix |= {unknown: {} for unknown in own}
        sizes = row_sizes(part, self._scale)
        on_j = part.on_i / (self._scale * sizes)
        on_v = part.on_v / sizes + on_j
        for equation, unknown in enumerate(own):
            self.stamp(pairs[equation], [*pairs[equation], (unknown, 1)], np.ones(1, dtype=np.complex128))
            for index, pair in enumerate(pairs):
                self.stamp([(unknown, 1)], pair, on_v[equation, index])
                self.stamp([(unknown, 1)], [(own[index], 1)], on_j[equation, index])
        return own

    def _is_symmetric(self) -> bool:
        matrix = self.matrix
        return all(
            matrix[column].get(row) is entry for row in matrix for column, entry in matrix[row].items()
        )

    def undone(self) -> Complex:
        """The inverse of what is left, shaped (frequency, row, column)."""
        undone = _dense(self.matrix, len(self.is_doubtful))
        if len(undone):
            self.is_doubtful |= ~(largest(undone) < MOST_GROWTH)
            is_poor = ~self.is_doubtful
            if len(undone) <= _MOST_SWEPT:
                is_poor &= sweep(undone, is_symmetric=self._is_symmetric())
            if is_poor.any():
                undone[:, :, is_poor] = inverted_with_pivoting(_dense(self.matrix, np.flatnonzero(is_poor)))
            self.is_doubtful |= ~(largest(undone) < MOST_GROWTH)
        return undone.transpose(2, 0, 1)


def _combined(values: Complex, terms: Terminals, axis: int) -> Complex:
    """Along an axis, the signed sums of some of its places."""
    if all(len(each) == 1 and each[0][1] == 1 for each in terms):
        places = [each[0][0] for each in terms]
        return values if places == list(range(values.shape[axis])) else values.take(places, axis)
    zero, sums = np.zeros_like(values.sum(axis)), []
    for each in terms:
        own = [sign * values.take(at, axis) for at, sign in each]
        total = zero + sum(own)
        sums.append(np.where(np.abs(total) < _CANCELLED * sum(map(np.abs, own)), 0, total))
    return np.stack(sums, axis)


def _redo_with_pivoting(response: Response, stamped: Matrix, terminals: Terminals, is_poor: Mask) -> None:
    """A pivot is zero wherever a lossless corner of the circuit resonates, though the whole is regular."""
    points = np.flatnonzero(is_poor)
    if 0 < len(points) * len(stamped) ** 2 <= _MOST_REDONE_ENTRIES:
        undone = inverted_with_pivoting(_dense(stamped, points))
        read = _combined(undone.transpose(2, 0, 1), terminals, axis=1)
        response.impedances[points] = _combined(read, terminals, axis=2)
        response.is_doubtful[points] = ~(largest(undone) < MOST_GROWTH)


def quick_response(
    parts: Sequence[Part],
    ports: Sequence[Port],
    numbering: Numbering,
    scale: float,
    points: int,
    *,
    with_transfers: bool,
) -> Response:
    """Where it is doubtful, its numbers mean nothing."""
    system = _System(numbering, scale, points)
    terminals = [numbering.signed(port.pair) for port in ports]
    for port, terminal in zip(ports, terminals, strict=True):
        system.stamp(terminal, terminal, np.array([scale / port.ohms], dtype=np.complex128))
    own_unknowns = [system.add(part) for part in parts]
    can_redo = len(system.matrix) <= MOST_REDONE and not with_transfers
    stamped = {row: dict(entries) for row, entries in system.matrix.items()} if can_redo else {}
    is_well_stamped = ~system.is_doubtful
    kept: Matrix = {unknown: {} for terminal in terminals for unknown, _ in terminal}
    steps = [step for step in eliminate(system.matrix, kept, system.is_doubtful) if with_transfers]
    if len(system.matrix) > max(_MOST_DENSE, 2 * len(kept)):
        lost = [np.full((len(ports), len(part.pairs), points), NAN) for part in parts if with_transfers]
        return Response(np.full((points, len(ports), len(ports)), NAN), lost, np.ones(points, dtype=bool))
    system.matrix = kept | system.matrix  # the ports first, so that their rows need no picking
    place = {unknown: index for index, unknown in enumerate(system.matrix)}
    placed = [[(place[unknown], sign) for unknown, sign in terminal] for terminal in terminals]
    read = _combined(system.undone(), placed, axis=1)  # (frequency, port, unknown)
    transfers = []
    if with_transfers:
        zero = np.zeros((len(ports), points), dtype=np.complex128)
        adjoint = with_eliminated(
            {unknown: read[:, :, index].T for unknown, index in place.items()}, steps, zero
        )
        for part, own in zip(parts, own_unknowns, strict=True):
            if own:
                transfers.append(
                    np.stack([adjoint[unknown] for unknown in own], 1) / row_sizes(part, scale)[:, 0]
                )
                continue
            # Its n makes the current B⁻¹n flow through it.
            across = [
                zero + sum(sign * adjoint[at] for at, sign in numbering.signed(pair)) for pair in part.pairs
            ]
            transfers.append(product(np.stack(across, 1), -scale * inverted(part.on_i)))
    response = Response(_combined(read, placed, axis=2), transfers, system.is_doubtful)
    _redo_with_pivoting(response, stamped, terminals, response.is_doubtful & is_well_stamped)
    return response
