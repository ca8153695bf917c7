"""What a derived network's recipe does to its source, in a line."""

import math

from portwise.core.forms import entry_name
from portwise.core.mixedmode import parse_modes
from portwise.core.pairs import port_modes
from portwise.core.waves import WAVES
from portwise.document.recipes import PlaneShift, PortChange, PortSelection, ReferenceChange, TimeGate
from portwise.i18n import tr
from portwise.units import format_complex, format_real

Step = ReferenceChange | PortSelection | PlaneShift | TimeGate


def _shunt_parts(change: PortChange) -> list[str]:
    parts = [format_complex(change.shunt, "S")] if change.shunt else []
    for value, unit in ((change.resistance, "Ω"), (change.inductance, "H"), (change.capacitance, "F")):
        if 0 < value < math.inf:
            parts.append(format_real(value, unit))
    return parts


def _port_changes(step: ReferenceChange, change: PortChange) -> list[str]:
    """In the order in which they are made."""
    texts = []
    if parts := _shunt_parts(change):
        text = tr("{part} in parallel removed") if step.removes_shunt else tr("{part} in parallel")
        texts.append(text.format(part=" ∥ ".join(parts)))
    if change.series:
        text = tr("{part} in series removed") if step.removes_series else tr("{part} in series")
        texts.append(text.format(part=format_complex(change.series, "Ω")))
    if change.z0:
        texts.append(tr("renormalised to {reference}").format(reference=format_complex(change.z0, "Ω")))
    return texts


def _reference_texts(step: ReferenceChange) -> list[str]:
    changes = {port: _port_changes(step, change) for port, change in enumerate(step.ports, 1)}
    texts = [f"P{port}: {', '.join(own)}" for port, own in changes.items() if own]
    if step.waves in WAVES:
        texts.append(tr(WAVES[step.waves]))
    return texts


def _selection_texts(step: PortSelection) -> list[str]:
    texts = [tr("ports {ports}").format(ports=" ".join(str(port + 1) for port in step.order))]
    for port, load in step.loads.items():
        if port not in step.order:
            texts.append(tr("P{port} ends in {load}").format(port=port + 1, load=format_complex(load, "Ω")))
    if step.conversion == "mixed":
        texts.append(tr("as the modes {modes}").format(modes=step.modes))
    elif step.conversion == "single":
        texts.append(tr("from the modes {modes}").format(modes=step.modes))
    return texts


def _shift_texts(step: PlaneShift) -> list[str]:
    text = tr("P{port}: plane moved by {delay}")
    return [
        text.format(port=port, delay=format_real(delay, "s"))
        for port, delay in enumerate(step.delays, 1)
        if delay
    ]


def _gate_text(step: TimeGate) -> str:
    count = len(step.modes.split())
    try:
        modes = port_modes(parse_modes(step.modes, count)) if count else ()
        names = {
            entry_name("s", *entry, count or max(entry) + 1, modes)
            for entry in ((step.row, step.column), (step.column, step.row))
        }
    except (ValueError, IndexError):  # the network says what is wrong
        names = {"S"}
    if step.removes:
        text = tr("{entries} without what arrives from {start} to {stop}")
    else:
        text = tr("{entries} with only what arrives from {start} to {stop}")
    return text.format(
        entries=", ".join(sorted(names)), start=format_real(step.start, "s"), stop=format_real(step.stop, "s")
    )


def step_text(step: Step) -> str:
    if isinstance(step, ReferenceChange):
        texts = _reference_texts(step)
    elif isinstance(step, PortSelection):
        texts = _selection_texts(step)
    elif isinstance(step, TimeGate):
        texts = [_gate_text(step)]
    else:
        texts = _shift_texts(step)
    return ";  ".join(texts) or tr("unchanged")
