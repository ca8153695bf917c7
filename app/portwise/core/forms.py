"""The representations of a network, each a choice of inputs and outputs among its port quantities."""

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
# The per-port form is "mixed:" and then what drives each port: "mixed:aIV".
MIXED = "mixed:"
RESPONSE_TO = {"a": "b", "I": "V", "V": "I"}
_CHAINS = {"abcd": ("V", "-I", "V", "I"), "t": ("a", "b", "b", "a"), "t-alt": ("b", "a", "a", "b")}
_UNITS = {"VI": "Ω", "IV": "S", "bV": "1/√Ω", "bI": "√Ω", "Va": "√Ω", "Ia": "1/√Ω"}


class Form(NamedTuple):
    """outputs = M · inputs, each a list of (quantity, port)."""

    inputs: list[tuple[str, int]]
    outputs: list[tuple[str, int]]

    def unit(self, row: int, column: int) -> str:
        output, given = self.outputs[row][0][-1], self.inputs[column][0][-1]
        return _UNITS.get(output.replace("a", "b") + given.replace("b", "a"), "")


def form(kind: str, ports: int) -> Form:
    """The choice behind a representation. Raises ValueError if it has none for this many ports."""
    if kind in _CHAINS:
        if ports % 2:
            raise ValueError(
                tr("{form} needs an even number of ports, and this network has {ports}.").format(
                    form=tr(FORMS[kind]), ports=ports
                )
            )
        left, right = range(ports // 2), range(ports // 2, ports)
        return Form(
            [(name, port) for name in _CHAINS[kind][:2] for port in right],
            [(name, port) for name in _CHAINS[kind][2:] for port in left],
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
        [(name, port) for port, name in enumerate(drives)],
        [(RESPONSE_TO[name], port) for port, name in enumerate(drives)],
    )


def forms_for(ports: int) -> list[str]:
    """The keys of FORMS that are defined for this many ports."""
    return [k for k in FORMS if k in ("s", "z", "y") or ports == 2 or (k in _CHAINS and ports % 2 == 0)]


def letter_of(kind: str) -> str:
    return "M" if kind.startswith(MIXED) else {"abcd": "F", "t-alt": "T"}.get(kind, kind.upper())


def entry_name(kind: str, row: int, column: int, ports: int) -> str:
    """An entry as it is shown, counted from 1: "S21", "S10,2", "B"."""
    if kind == "abcd" and ports == 2:
        return "ABCD"[2 * row + column]
    return f"{letter_of(kind)}{row + 1}{',' if ports > 9 else ''}{column + 1}"
