"""From a drawing to its network, solving as little as an edit allows."""

from collections.abc import Mapping
from functools import partial

from portwise.core.arrays import Real
from portwise.core.circuits import network_of_circuit
from portwise.core.network import Network
from portwise.core.nodal.parts import STANDARD_KELVIN, Pair, Part, Port
from portwise.core.nodal.tuning import Solver
from portwise.document.block import Block
from portwise.document.block_parts import parts_of_block
from portwise.document.circuit import model_values
from portwise.document.drawing import Drawing
from portwise.document.drawn_blocks import CONTROLLED_SOURCES, DRAWN_KINDS
from portwise.document.nets import KeptNets, Nets
from portwise.document.recipes import NotReady, Record, Work
from portwise.i18n import tr

_SECONDS_PER_PART = 3e-5  # to find the nets


class Connected(Record, frozen=True, gc=False):
    """All that a block's parts depend on. It is in no cycle, so the garbage collector may pass it over."""

    block: Block
    nodes: tuple[str, ...]
    network: Network | None = None


def _parts_of(connected: Connected, f: Real, networks: Mapping[int, Network]) -> list[Part]:
    block, nodes = connected.block, connected.nodes
    if (kind := DRAWN_KINDS.get(block.kind)) is None:
        return parts_of_block(block, nodes, f, networks)
    if kind.model is None:
        return []
    try:
        return [kind.model(block.name, kind.pairs(nodes, block.values), f, **model_values(block, networks))]
    except ValueError as error:
        raise ValueError(f"{block.name}: {error}") from None


def terminals_of(drawing: Drawing, nets: Nets) -> list[tuple[Block, Pair]]:
    """Its ports by their numbers, each with its two nodes."""
    found = [
        (part.block, DRAWN_KINDS["port"].pairs(nodes, part.block.values)[0])
        for part, nodes in zip(drawing.parts, nets.nodes, strict=True)
        if part.block.kind == "port"
    ]
    if not found:
        raise NotReady(tr("The drawing has no port yet. Drag one from the palette."))
    return sorted(found, key=lambda each: each[0].values["number"])


def own_temperature(drawing: Drawing) -> float | None:
    """With a controlled source its noise isn't that of a passive network, so it counts as noise data."""
    if drawing.kelvin is None and any(part.block.kind in CONTROLLED_SOURCES for part in drawing.parts):
        return STANDARD_KELVIN
    return drawing.kelvin


class DrawingSolver:
    """For one set of frequencies."""

    def __init__(self, f: Real) -> None:
        self._f = f
        self._solver = Solver(len(f))
        self._nets = KeptNets()

    def network(self, drawing: Drawing, networks: Mapping[int, Network], work: Work) -> Network:
        work.spend(_SECONDS_PER_PART * len(drawing.parts))
        nets = self._nets.of(drawing)
        terminals = terminals_of(drawing, nets)
        work.on_matrices(len(self._f), len(terminals))
        references = [block.values["z0"] for block, _ in terminals]
        ports = [Port(pair, abs(z0)) for (_, pair), z0 in zip(terminals, references, strict=True)]
        connected = [
            Connected(part.block, nodes, networks.get(part.block.values.get("network", -1)))
            for part, nodes in zip(drawing.parts, nets.nodes, strict=True)
        ]
        build = partial(_parts_of, f=self._f, networks=networks)
        solution = self._solver.solve(connected, build, ports, work.spend, work.progress)
        network = network_of_circuit(
            self._f,
            solution,
            self._solver.parts,
            ports,
            own_temperature(drawing),
            sources=list(networks.values()),
        )
        return network.renormalized(references) if any(z0.imag for z0 in references) else network
