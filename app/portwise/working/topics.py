"""Which workings a network has, at the marker."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from portwise.core.network import Network
from portwise.document.drives import drives_for
from portwise.document.evaluation import Result
from portwise.document.model import Item
from portwise.document.recipes import PortSelection, ReferenceChange
from portwise.i18n import tr
from portwise.working import circuits, references
from portwise.working.conversions import conversion
from portwise.working.sheet import Sheet


class Topic(NamedTuple):
    title: str
    write: Callable[[Sheet], None]

    def sheet(self) -> Sheet:
        sheet = Sheet()
        with np.errstate(all="ignore"):
            try:
                self.write(sheet)
            except ValueError as error:
                sheet.say(str(error))
        return sheet


def _loaded(item: Item, point: Network, source: Network | None) -> Callable[[Sheet], None] | None:
    """A two-port's load is that of Loads and power; a one-port may be a two-port with its load."""
    recipe = item.recipe
    if point.ports == 2:
        drives = drives_for(point, item.drives)
        port = 1 if drives[0].kind != "source" and drives[1].kind == "source" else 0
        far = drives[1 - port]
        load = {"open": math.inf, "short": 0}.get(far.kind, far.impedance)
        return partial(circuits.loaded_two_port, point=point, load=load, port=port)
    if isinstance(recipe, PortSelection) and source and (source.ports, point.ports) == (2, 1):
        port = recipe.order[0]
        load = recipe.loads.get(1 - port, complex(source.z0[0, 1 - port]))
        return partial(circuits.loaded_two_port, point=source, load=load, port=port)
    return None


def topics_for(result: Result, network_id: int, forms: tuple[str, str]) -> dict[str, Topic]:
    """The likeliest first. `forms` are those to convert from and to."""
    point, item = result.at_marker.get(network_id), result.document.item(network_id)
    if point is None or item is None:
        return {}
    recipe = item.recipe
    source = (
        result.at_marker.get(recipe.source) if isinstance(recipe, ReferenceChange | PortSelection) else None
    )
    topics = {}
    if chain := result.chains.get(network_id):
        topics["input"] = Topic(tr("Zin, block by block"), partial(circuits.input_impedance, chain=chain))
        topics["product"] = Topic(
            tr("The product of F matrices"), partial(circuits.product, chain=chain, point=point)
        )
    if isinstance(recipe, ReferenceChange) and source:
        write = partial(references.changing_ports, recipe=recipe, before=source, after=point)
        topics["ports"] = Topic(tr("The change of ports"), write)
    write_conversion = partial(conversion, point=point, source=forms[0], target=forms[1])
    topics["conversion"] = Topic(tr("From one form to another"), write_conversion)
    if write_loaded := _loaded(item, point, source):
        topics["loaded"] = Topic(tr("A loaded two-port's Zin"), write_loaded)
    topics["s_from_z"] = Topic(tr("S from Z + diag Z0i"), partial(references.s_from_z, point=point))
    return topics
