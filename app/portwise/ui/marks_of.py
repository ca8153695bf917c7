"""Marks that several panels put on a Smith chart."""

from portwise.core.forms import entry_name
from portwise.core.network import Network
from portwise.document.paths import Arc
from portwise.ui.plots.marks import Curve, Dots, Mark
from portwise.ui.plots.smith import GridStyle
from portwise.ui.theme import theme
from portwise.units import format_complex


def reference_text(network: Network, port: int) -> str:
    z0 = network.z0[:, port]
    first = format_complex(complex(z0[0]), "Ω")
    return first if z0.strides[0] == 0 or (z0 == z0[0]).all() else first + "…"


def grid_for(network: Network | None, port: int) -> GridStyle:
    """In ohms for one real reference; otherwise no single set of ohms fits, and it is normalised."""
    if network is None:
        return GridStyle()
    z0 = network.z0[:1, port] if network.z0.strides[0] == 0 else network.z0[:, port]
    return GridStyle(float(z0[0].real) if (z0 == z0[0].real).all() else 0)


def reflection_marks(
    network: Network, point: Network | None, port: int, name: str, colour: str, *, dashed: bool
) -> list[Mark]:
    """A port's reflection over frequency, and a dot at the marker. The legend names its reference."""
    label = f"{name}  {entry_name('s', port, port, network.ports)}, {reference_text(network, port)}"
    marks: list[Mark] = [Curve(network.s[:, port, port], colour, dashed=dashed, name=label)]
    return [*marks, Dots(point.s[0, port, port], colour, 7 if dashed else 10)] if point else marks


def path_marks(
    load: complex, arcs: list[Arc], *, selected: int | None = None, handles: bool = True
) -> list[Mark]:
    colours = theme()
    marks: list[Mark] = [
        Curve(
            arc.points,
            colours.of_block(arc.block.id),
            4 if arc.block.id == selected else 2.8,
            not arc.is_true,
        )
        for arc in arcs
    ]
    marks.append(Dots(load, colours.ink, 7, "square"))
    for arc in arcs if handles else ():
        colour, is_selected = colours.of_block(arc.block.id), arc.block.id == selected
        marks.append(Dots(complex(arc.points[-1]), colour, 8))
        if is_selected:
            marks.append(Dots(complex(arc.points[-1]), colour, 17, "ring"))
    return marks
