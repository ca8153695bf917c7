"""Edits of the list of networks. Each takes a document and returns a new one, or raises ValueError."""

import itertools
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from portwise import limits
from portwise.core.network import Network
from portwise.document.model import AnyRecipe, Document, Item, Place, Sweep
from portwise.document.names import present_name
from portwise.document.parameters import Parameter
from portwise.document.places import value_at, with_value
from portwise.document.recipes import Data
from portwise.i18n import N_, tr

FREQUENCY = Parameter("f", N_("Frequency"), 1e9, "Hz", high=1e16)
POINTS = Parameter("points", N_("Points"), 401, type="whole", low=1, high=limits.SWEEP_POINTS)


def add_item(document: Document, name: str, recipe: AnyRecipe, **more: Any) -> Document:
    """The new network is the last of `items`. `more` are its other fields, such as its sweep."""
    if len(document.items) >= limits.NETWORKS:
        raise ValueError(tr("A project holds at most {limit} networks.").format(limit=limits.NETWORKS))
    taken = {each for item in document.items for each in (item.name, document.name_of(item.id))}
    names = itertools.chain([name], (f"{name} ({number})" for number in itertools.count(2)))
    new_id = max((item.id for item in document.items), default=0) + 1
    item = Item(new_id, next(each for each in names if each not in taken), recipe, **more)
    return replace(document, items=(*document.items, item))


def add_frozen_copy(document: Document, network_id: int, network: Network) -> Document:
    name = tr("{name} (frozen)").format(name=document.name_of(network_id))
    return add_item(document, name, Data(network))


def add_copy(document: Document, original: Item) -> Document:
    """Under an unused id and name, as the last of `items`."""
    document = add_item(document, present_name(document.translated(original.name)), original.recipe)
    named = document.items[-1]
    return replace_item(document, replace(original, id=named.id, name=named.name))


def duplicate_item(document: Document, network_id: int) -> Document:
    """The copy has its own sweep, goals and tolerances, and follows the same variables."""
    return add_copy(document, document[network_id])


def replace_item(document: Document, item: Item) -> Document:
    return replace(document, items=tuple(item if old.id == item.id else old for old in document.items))


def change_item(document: Document, network_id: int, **changes: Any) -> Document:
    """A number that this changes or removes no longer follows its formula."""
    old = document.item(network_id)
    if old is None:
        return document
    new = replace(old, **changes)
    kept = tuple(each for each in new.formulas if value_at(new, each.place) == value_at(old, each.place))
    return replace_item(document, replace(new, formulas=kept))


def remove_row(document: Document, network_id: int, table: Place, index: int) -> Document:
    """From a tuple of rows, such as ("recipe", "wires"). The later rows keep their formulas."""
    item, depth = document[network_id], len(table)
    rows: Any = item
    for step in table:
        rows = getattr(rows, str(step))
    formulas = []
    for formula in item.formulas:
        row = int(formula.place[depth]) if formula.place[:depth] == table else -1
        if row > index:
            formulas.append(replace(formula, place=(*table, row - 1, *formula.place[depth + 1 :])))
        elif row < index:
            formulas.append(formula)
    item = with_value(item, table, rows[:index] + rows[index + 1 :])
    return replace_item(document, replace(item, formulas=tuple(formulas)))


def _uses(item: Item, network_id: int) -> bool:
    is_in_goal = item.id != network_id and any(f"#{network_id}." in goal.trace for goal in item.goals)
    return is_in_goal or network_id in item.recipe.sources()


def remove_item(document: Document, network_id: int) -> Document:
    users = [document.name_of(item.id) for item in document.items if _uses(item, network_id)]
    if users:
        text = tr("{name} is used by {users}. Remove it there first.")
        raise ValueError(text.format(name=document.name_of(network_id), users=", ".join(users)))
    items = []
    for item in document.items:
        if item.sweep.network == network_id:
            spacing = "linear" if item.sweep.spacing == "file" else item.sweep.spacing
            item = replace(item, sweep=replace(item.sweep, spacing=spacing, network=None))
        if item.id != network_id:
            items.append(item)
    return replace(document, items=tuple(items))


def checked_sweep(sweep: Sweep) -> Sweep:
    for frequency in (sweep.start, sweep.stop):
        FREQUENCY.checked(frequency)
    if not 1 <= sweep.points <= limits.SWEEP_POINTS:
        raise ValueError(tr("A sweep has from 1 to {limit} points.").format(limit=limits.SWEEP_POINTS))
    if sweep.stop < sweep.start:
        raise ValueError(tr("The sweep must not stop below its start."))
    if sweep.spacing == "log" and sweep.start == 0:
        raise ValueError(tr("A logarithmic sweep can't start at 0 Hz."))
    return sweep


def set_sweep(document: Document, network_id: int, **changes: Any) -> Document:
    sweep = checked_sweep(replace(document[network_id].sweep, **changes))
    return change_item(document, network_id, sweep=sweep)


def replaced_at(rows: Sequence[Any], index: int, row: Any) -> tuple[Any, ...]:
    return (*rows[:index], row, *rows[index + 1 :])
