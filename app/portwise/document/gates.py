"""The first gate that is laid on an entry."""

from portwise.core.bandpass import check_gate, narrowest_gate
from portwise.core.pairs import modes_of_pairs
from portwise.core.traces.terms import EntryName, place_of
from portwise.core.traces.trace import Subject
from portwise.document.parameters import rounded
from portwise.document.recipes import TimeGate

_FIRST_WIDTH = 4  # times the narrowest, which holds one echo whole


def gate_around(source: int, subject: Subject, entry: EntryName, time: float) -> TimeGate:
    """Raises ValueError if the network's frequencies allow none."""
    f = subject.network.f
    half = _FIRST_WIDTH * narrowest_gate(f) / 2 if len(f) > 1 else 0
    start, stop = rounded(time - half, 4), rounded(time + half, 4)
    check_gate(f, start, stop)
    needs_modes = entry.modes and not subject.modes
    modes = modes_of_pairs(subject.pairs, subject.ports) if needs_modes else []
    return TimeGate(source, *place_of(entry, subject), start, stop, modes=" ".join(map(str, modes)))
