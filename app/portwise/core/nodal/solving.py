"""A circuit's S against its ports' real references, and the noise that each part sends out of them."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from portwise import limits
from portwise.core.arrays import Complex, Progress, no_progress
from portwise.core.nodal.careful import careful_response
from portwise.core.nodal.numbering import numbered
from portwise.core.nodal.parts import Emission, Part, Port
from portwise.core.nodal.quick import Response, quick_response
from portwise.i18n import tr

_CHUNK_POINTS = 2048  # at a time, so that the entries stay in the processor's cache
_CHUNK_ENTRIES = 4_000_000  # points × ports²
_NOTHING = 1e-14  # what is left of zero after the careful solve's extrapolation


class Solution(NamedTuple):
    s: Complex  # NaN at a point where there is none
    cause: str = ""  # of the first such point


def check_size(parts: int, points: int) -> None:
    if parts > limits.PARTS:
        raise ValueError(tr("A circuit has at most {limit} parts.").format(limit=limits.PARTS))
    if parts * points > limits.PART_POINTS:
        raise ValueError(
            tr("{parts} parts at {points} points are too many numbers.").format(parts=parts, points=points)
        )


def seconds_to_solve(parts: int, ports: int, points: int) -> float:
    return parts * (6e-5 + 8e-8 * points) + points * (1e-7 * ports**2 + 1e-9 * ports**3)


def _scale(ports: Sequence[Port]) -> float:
    """The geometric mean of the references."""
    return math.exp(sum(math.log(port.ohms) for port in ports) / len(ports))


def _responses(
    parts: Sequence[Part], ports: Sequence[Port], points: int, progress: Progress, *, with_transfers: bool
) -> Iterator[tuple[slice, Response, str]]:
    """For each chunk of the points. It is doubtful only where it was solved again."""
    numbering = numbered([*(port.pair for port in ports), *(pair for part in parts for pair in part.pairs)])
    scale = _scale(ports)
    step = min(_CHUNK_POINTS, _CHUNK_ENTRIES // len(ports) ** 2 + 1)
    for start in range(0, points, step):
        progress(start / points)
        chunk, count = slice(start, start + step), min(step, points - start)
        own = parts if count == points else [part.over(chunk) for part in parts]
        response, cause = (
            quick_response(own, ports, numbering, scale, count, with_transfers=with_transfers),
            "",
        )
        if (again := response.is_doubtful).any():
            places = np.flatnonzero(again)
            doubtful = [part.over(places) for part in own]
            careful, cause = careful_response(
                doubtful, ports, numbering, scale, len(places), progress, with_transfers=with_transfers
            )
            response.impedances[again] = careful.impedances
            for transfer, better in zip(response.transfers, careful.transfers, strict=True):
                transfer[:, :, again] = better
        yield chunk, response, cause


def solved(
    parts: Sequence[Part], ports: Sequence[Port], points: int, progress: Progress = no_progress
) -> Solution:
    """S_qp = 2 Z'_qp/√(R_p R_q) − δ_qp, with Z' the impedance matrix while each port p ends in its R_p."""
    roots = np.sqrt([port.ohms for port in ports])
    weights = 2 * _scale(ports) / np.outer(roots, roots).astype(np.complex128)  # not cast at every point
    pieces, first_cause = [], ""
    with np.errstate(all="ignore"):
        for _, response, cause in _responses(parts, ports, points, progress, with_transfers=False):
            s, again = response.impedances, response.is_doubtful
            s *= weights  # in place, since fresh memory costs more than the arithmetic
            s[:, range(len(ports)), range(len(ports))] -= 1
            s[again] = np.where(np.abs(s[again]) < _NOTHING, 0, s[again])
            pieces.append(s)
            first_cause = first_cause or cause
    return Solution(pieces[0] if len(pieces) == 1 else np.concatenate(pieces), first_cause)


def emissions(
    parts: Sequence[Part],
    ports: Sequence[Port],
    points: int,
    kelvin: float,
    progress: Progress = no_progress,
    *,
    by_part: bool,
) -> dict[str, Emission]:
    """The correlation of the waves c that leave the ports: by the names of the parts, or in all under "".

    A part's noise n gives the ports the voltages t n, and c_p = v_p/√R_p.
    """
    roots = np.sqrt([port.ohms for port in ports])
    totals = {"": np.zeros((points, len(ports), len(ports)), dtype=np.complex128)}
    reasons: dict[str, str] = {}
    with np.errstate(all="ignore"):
        sources: list[Emission | None] = []
        for part in parts:  # this takes about half the time
            progress(len(sources) / len(parts) / 2)
            sources.append(part.noise(kelvin) if part.noise else None)
        responses = _responses(
            parts, ports, points, lambda done: progress((1 + done) / 2), with_transfers=True
        )
        for chunk, response, _ in responses:
            for part, source, transfer in zip(parts, sources, response.transfers, strict=True):
                if source is None or not source.correlation.any():
                    continue
                own = source.correlation if len(source.correlation) == 1 else source.correlation[chunk]
                key, waves = part.name if by_part else "", transfer.transpose(2, 0, 1) / roots[:, None]
                if key not in totals:
                    totals[key] = np.zeros_like(totals[""])
                totals[key][chunk] += waves @ own @ waves.conj().mT
                reasons[key] = reasons.get(key) or source.why_unknown
    return {key: Emission(total, reasons.get(key, "")) for key, total in totals.items()}
