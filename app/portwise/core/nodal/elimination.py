"""Gaussian elimination of a sparse matrix whose entries are arrays over frequency.

Unknowns go fewest neighbours first, at all frequencies at once. Rows aren't exchanged, so the points at
which a pivot is poor are only marked, to be solved again. Their number and the cost of each both grow with
the circuit. So in a large one, a slight pivot first lets a neighbour go, which changes it.
"""

import heapq
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from portwise.core.arrays import Complex, Mask, Real

Matrix = dict[int, dict[int, Complex]]  # by row and column; an entry has 1 value, or one for each point

# Entries are in units of the ports' reference. Up to this size or ratio, 11 digits are left.
MOST_GROWTH = 1e5
_SAFE_RATIO = 1e4  # of an entry to its pivot; past this, what a step leaves may spoil the next one
_MOST_NEIGHBOURS = 24  # past this, LAPACK on what is left is faster
_MOST_DOUBTFUL = 0.25  # of the points; otherwise the unknown waits for its neighbours to go
MOST_REDONE = 60  # unknowns, up to which a point is soon solved again with rows exchanged


class Step(NamedTuple):
    unknown: int
    multipliers: dict[int, Complex]  # −M_ik/M_kk, by the row i


def _sizes(pivot: Complex, others: list[Complex]) -> tuple[Real, Real]:
    """Of the pivot, and of the largest entry in its row and column."""
    size = np.abs(pivot)
    largest = size
    for entry in others:
        largest = np.maximum(largest, np.abs(entry))
    return size, largest


def _are_equal(one: Complex, other: Complex) -> bool:
    return one is other or one.tobytes() == other.tobytes()


def eliminate(matrix: Matrix, kept: Collection[int], is_doubtful: Mask) -> Iterator[Step]:
    """Leaves in `matrix` the `kept` unknowns and any that couldn't go, and marks points in `is_doubtful`.

    It goes on as its steps are taken, so that those which aren't wanted use no memory.
    """
    neighbours = {row: set(entries) - {row} for row, entries in matrix.items()}
    for unknown, entries in matrix.items():
        for other in entries.keys() - {unknown}:
            neighbours[other].add(unknown)
            if (
                other < unknown
                and unknown in matrix[other]
                and _are_equal(entries[other], matrix[other][unknown])
            ):
                entries[other] = matrix[other][unknown]
    is_large = len(matrix) > MOST_REDONE
    waiting = [(len(near), False, unknown) for unknown, near in neighbours.items() if unknown not in kept]
    heapq.heapify(waiting)
    while waiting:
        count, has_waited, unknown = heapq.heappop(waiting)
        row = matrix.get(unknown, {})
        if unknown not in row or count != len(neighbours[unknown]) or count > _MOST_NEIGHBOURS:
            continue
        near = neighbours[unknown]
        column = {other: matrix[other][unknown] for other in near if unknown in matrix[other]}
        others = [
            entry for other, entry in row.items() if other != unknown and entry is not column.get(other)
        ]
        size, largest = _sizes(row[unknown], [*column.values(), *others])
        is_poor = ~(largest < MOST_GROWTH * np.minimum(size, 1))
        if np.count_nonzero(is_poor) > _MOST_DOUBTFUL * len(is_poor):
            continue
        if is_large and not has_waited and np.count_nonzero((largest > _SAFE_RATIO * size) & ~is_doubtful):
            heapq.heappush(waiting, (count, True, unknown))  # after the others with as many neighbours
            continue
        is_doubtful |= is_poor
        yield _take_out(matrix, unknown, column)
        for other in near:
            neighbours[other] |= near
            neighbours[other] -= {other, unknown}
            if other not in kept:
                heapq.heappush(waiting, (len(neighbours[other]), False, other))


def _take_out(matrix: Matrix, unknown: int, column: dict[int, Complex]) -> Step:
    """M_ij ← M_ij − M_ik M_kj / M_kk. Where M_ij and M_ji are one array, they are worked out once."""
    row = matrix.pop(unknown)
    reciprocal = -np.reciprocal(row.pop(unknown))
    multipliers = {other: entry * reciprocal for other, entry in column.items()}
    is_symmetric = len(row) == len(column) and all(row.get(other) is entry for other, entry in column.items())
    for other in multipliers:
        del matrix[other][unknown]
    mirrored: set[tuple[int, int]] = set()
    for other, multiplier in multipliers.items():
        target = matrix[other]
        for place, entry in row.items():
            if (other, place) in mirrored:
                continue
            old, change = target.get(place), multiplier * entry
            if old is not None:
                change = np.add(old, change, out=change if len(change) >= len(old) else None)
            target[place] = change
            if is_symmetric and place != other and matrix[place].get(other) is old:
                matrix[place][other] = target[place]
                mirrored.add((place, other))
    return Step(unknown, multipliers)


def with_eliminated(adjoint: dict[int, Complex], steps: list[Step], zero: Complex) -> dict[int, Complex]:
    """Extends a solution y of Mᵀ y = c, in which c is zero at the eliminated unknowns, to those."""
    for unknown, multipliers in reversed(steps):
        adjoint[unknown] = zero + sum(multiplier * adjoint[row] for row, multiplier in multipliers.items())
    return adjoint
