"""The representations of a network, each a choice of inputs and outputs among its port quantities."""

from collections.abc import Sequence
from typing import NamedTuple

from portwise.i18n import N_, tr

FORMS = {
    "s": N_("S (scattering)"),
    "z": N_("Z (impedance)"),
    "y": N_("Y (admittance)"),
    "abcd": N_("ABCD (F, chain)"),
    "t": N_("T (T22 = 1/S21)"),
    "t-alt": N_("T (T11 = 1/S21)"),
    "h": N_("H (hybrid)"),
    "g": N_("G (inverse hybrid)"),
}
MODE_FORMS = ("s", "z", "y")  # those whose rows and columns are ports, and so can be modes
# The per-port form is "mixed:" and then what drives each port: "mixed:aIV".
MIXED = "mixed:"
RESPONSE_TO = {"a": "b", "I": "V", "V": "I"}
# The unit of an output over an input, where "a" stands for either wave. Any other ratio has none.
_UNITS = {
    ("V", "I"): "Ω",
    ("I", "V"): "S",
    ("a", "V"): "1/√Ω",
    ("a", "I"): "√Ω",
    ("V", "a"): "√Ω",
    ("I", "a"): "1/√Ω",
}
_SAME_UNIT_AS = {"a": "a", "b": "a", "V": "V", "I": "I", "-I": "I"}


class _Chain(NamedTuple):
    """A form that gives two quantities at the left ports from two at the right ports."""

    left: tuple[str, str]
    right: tuple[str, str]


_CHAINS = {
    "abcd": _Chain(left=("V", "I"), right=("V", "-I")),
    "t": _Chain(left=("b", "a"), right=("a", "b")),
    "t-alt": _Chain(left=("a", "b"), right=("b", "a")),
}


class Form(NamedTuple):
    """outputs = M · inputs, each a list of (quantity, port)."""

    inputs: list[tuple[str, int]]
    outputs: list[tuple[str, int]]

    def unit(self, row: int, column: int) -> str:
        output, _ = self.outputs[row]
        given, _ = self.inputs[column]
        return _UNITS.get((_SAME_UNIT_AS[output], _SAME_UNIT_AS[given]), "")


def form(kind: str, ports: int) -> Form:
    """The choice behind a representation. Raises ValueError if it has none for this many ports."""
    if kind in _CHAINS:
        if ports % 2:
            raise ValueError(
                tr("{form} needs an even number of ports, and this network has {ports}.").format(
                    form=tr(FORMS[kind]), ports=ports
                )
            )
        half = ports // 2
        return Form(
            inputs=[(name, port) for name in _CHAINS[kind].right for port in range(half, ports)],
            outputs=[(name, port) for name in _CHAINS[kind].left for port in range(half)],
        )
    if kind in ("h", "g") and ports != 2:
        raise ValueError(
            tr("{form} is for two-ports, and this network has {ports}.").format(
                form=tr(FORMS[kind]), ports=ports
            )
        )
    drives = {"s": "a" * ports, "z": "I" * ports, "y": "V" * ports, "h": "IV", "g": "VI"}.get(kind, "")
    if kind.startswith(MIXED):
        drives = kind.removeprefix(MIXED)
    if len(drives) != ports or not set(drives) <= set(RESPONSE_TO):
        raise ValueError(
            tr("Unknown form “{kind}”; use one of {known}.").format(kind=kind, known=", ".join(FORMS))
        )
    return Form(
        inputs=[(name, port) for port, name in enumerate(drives)],
        outputs=[(RESPONSE_TO[name], port) for port, name in enumerate(drives)],
    )


def forms_for(ports: int) -> list[str]:
    """The keys of FORMS that are defined for this many ports."""
    if ports == 2:
        return list(FORMS)
    if ports % 2 == 0:
        return ["s", "z", "y", *_CHAINS]
    return ["s", "z", "y"]


def letter_of(kind: str) -> str:
    return "M" if kind.startswith(MIXED) else {"abcd": "F", "t-alt": "T"}.get(kind, kind.upper())


def entry_name(kind: str, row: int, column: int, ports: int, modes: Sequence[tuple[str, int]] = ()) -> str:
    """An entry as it is shown, counted from 1: "S21", "S10,2", "B"; or "Sdc21", if the ports are `modes`."""
    if kind == "abcd" and ports == 2:
        return "ABCD"[2 * row + column]
    letters = ""
    if modes and kind in MODE_FORMS:
        (to_mode, row), (from_mode, column) = modes[row], modes[column]
        letters = to_mode + from_mode
        ports = 1 + max(port for _, port in modes)
    separator = "," if ports > 9 else ""
    return f"{letter_of(kind)}{letters}{row + 1}{separator}{column + 1}"
