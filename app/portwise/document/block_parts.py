"""A cascade's blocks as parts for the nodal solver, which gives a cascade its noise and a drawing its S."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import msgspec
import numpy as np

from portwise.core.arrays import NAN, Real, as_ratio, compact
from portwise.core.network import Network
from portwise.core.nodal.parts import GROUND, Part, impedance, scattering
from portwise.core.noise import Derived
from portwise.core.noise_paths import Wired, of_circuit, part_of
from portwise.core.watching import tell_watcher
from portwise.document.block import Block
from portwise.document.circuit import SPARE_REFERENCE, Chain, elements_of, joined, load_of
from portwise.models.elements import Element, Series, Shunt


def inner_node(block: Block, place: int) -> str:
    """No net has such a name, since a label can't hold a line break."""
    return f"{block.name}\n({block.id}.{place})"


def _element_part(element: Element, name: str, left: str, right: str) -> Part:
    """A shunt element has one node, which is both."""
    if isinstance(element, Series):
        return impedance(name, (left, right), element.top, element.bottom)
    if isinstance(element, Shunt):
        return impedance(name, (left, GROUND), element.bottom, element.top)
    s = element.two_port(SPARE_REFERENCE)
    matrices = s.matrices(max(map(len, s)))
    return scattering(name, [(left, GROUND), (right, GROUND)], matrices, SPARE_REFERENCE)


def nodes_of_elements(
    block: Block, elements: Sequence[Element], left: str, right: str
) -> list[tuple[str, str]]:
    """The two nodes of each. Those of a shunt element are the same."""
    last_in_line = max(
        (place for place, each in enumerate(elements) if not isinstance(each, Shunt)), default=0
    )
    nodes = [left]
    for place, element in enumerate(elements):
        if isinstance(element, Shunt):
            nodes.append(nodes[-1])
        else:
            nodes.append(right if place == last_in_line else inner_node(block, place))
    return list(pairwise(nodes))


def live_nodes(block: Block, left: str, right: str) -> dict[int, str]:
    """Of a block that stands for a network: the nodes of the ports that it uses, which count from 0."""
    if block.kind == "network":
        return {block.values["left"] - 1: left, block.values["right"] - 1: right}
    return {block.values["port"] - 1: left}


def _network_parts(block: Block, network: Network, left: str, right: str) -> list[Part]:
    """Its other ports are grounded if it is in shunt, and otherwise end in their references."""
    nodes, loads = live_nodes(block, left, right), []
    for port in sorted(set(range(network.ports)) - nodes.keys()):
        if block.kind == "shunt_network":
            nodes[port] = GROUND
        else:
            nodes[port] = inner_node(block, port)
            loads.append(
                impedance(block.name, (nodes[port], GROUND), *as_ratio(compact(network.z0)[:, port]))
            )
    return [part_of(network, block.name, [(nodes[port], GROUND) for port in range(network.ports)]), *loads]


def _undoing(parts: list[Part], block: Block, f: Real, networks: Mapping[int, Network]) -> list[Part]:
    """They have no value where the block has no inverse, as a series capacitor at 0 Hz."""
    inverse = joined([element.two_port(SPARE_REFERENCE) for element in elements_of(block, f, networks)])
    exists = np.where(np.isfinite(inverse.s11), 1, NAN)
    return [replace(part.negated(), on_v=part.on_v * exists) for part in parts]


def parts_of_block(
    block: Block, nodes: Sequence[str], f: Real, networks: Mapping[int, Network]
) -> list[Part]:
    """It has two nodes if it is in series or in line, and otherwise one."""
    left, right = nodes[0], nodes[-1]
    if block.bypassed:
        return [impedance(block.name, (left, right), 0)] if left != right else []
    if block.flipped != block.inverted:
        left, right = right, left
    # Even a network's own are made, since they check its ports.
    if block.declaration.placement == "end":
        elements: Sequence[Element] = [Shunt(*load_of(block, f, networks)[::-1])]
    else:
        elements = elements_of(msgspec.structs.replace(block, flipped=False, inverted=False), f, networks)
    if block.network is not None:
        parts = _network_parts(block, networks[block.network], left, right)
    else:
        ends = nodes_of_elements(block, elements, left, right)
        parts = [_element_part(each, block.name, *own) for each, own in zip(elements, ends, strict=True)]
    return _undoing(parts, block, f, networks) if block.inverted else parts


def _wired(chain: Chain) -> Wired:
    cascade, node, parts = chain.cascade, "in", []
    for block in cascade.blocks:
        tell_watcher(0)  # at a million points, making the parts takes seconds
        nodes = [node] if block.declaration.placement == "shunt" else [node, f"after {block.id}"]
        parts += parts_of_block(block, nodes, chain.f, chain.networks)
        node = nodes[-1]
    if cascade.end.kind == "port2":
        return parts, [("in", GROUND), (node, GROUND)]
    return parts + parts_of_block(cascade.end, [node], chain.f, chain.networks), [("in", GROUND)]


def noise_of_cascade(chain: Chain) -> Derived:
    return of_circuit(
        partial(_wired, chain),
        list(chain.networks.values()),
        parts=len(chain.cascade.blocks) + 1,
        points=len(chain.f),
        kelvin=chain.cascade.kelvin,
    )
