"""A solved circuit as a network, with its noise and with notes on where it has no solution."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from portwise.core.arrays import Real
from portwise.core.network import Network, adopt
from portwise.core.nodal.parts import Pair, Part, Port
from portwise.core.nodal.solving import Solution
from portwise.core.noise_paths import Wired, of_circuit
from portwise.i18n import tr
from portwise.units import format_real


def _wired(parts: list[Part], pairs: list[Pair]) -> Wired:
    return parts, pairs


def network_of_circuit(
    f: Real,
    solution: Solution,
    parts: list[Part],
    ports: Sequence[Port],
    kelvin: float | None,
    *,
    sources: Sequence[Network] = (),
    notes: Sequence[str] = (),
) -> Network:
    """`sources` are the networks among its parts. Raises ValueError if it has no solution at all."""
    if solution.cause:
        is_lost = np.isnan(solution.s[:, 0, 0])
        if is_lost.all():
            raise ValueError(tr("The circuit has no solution. {cause}").format(cause=solution.cause))
        text = tr("The circuit has no solution at {frequency}. {cause}")
        notes = [
            *notes,
            text.format(frequency=format_real(f[is_lost.argmax()], "Hz", 6), cause=solution.cause),
        ]
    wire = partial(_wired, parts, [port.pair for port in ports])
    noise = of_circuit(wire, sources, parts=len(parts), points=len(f), kelvin=kelvin)
    ohms = [port.ohms for port in ports]
    return adopt(f, solution.s, ohms if len(set(ohms)) > 1 else ohms[0], notes=notes, noise=noise)
