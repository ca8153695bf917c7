"""What can be done to the list of networks, for the menus, the list and the editors alike."""

from collections.abc import Callable
from functools import partial

from portwise.document import edits, placing, starters
from portwise.document.model import Document
from portwise.i18n import tr
from portwise.ui.state.session import Session

# Where a new network's result is best seen.
_FIRST_VIEWS = {
    "matrix": "matrix",
    "excitations": "matrix",
    "lumped_ports": "matrix",
    "measurement": "construction",
    "stripline": "modes",
}


def _add(session: Session, change: Callable[[Document], Document]) -> None:
    """Make an edit that adds a network, and select that."""
    try:
        session.add(change(session.document))
    except ValueError as error:
        session.tell(str(error), is_error=True)


def add_new(session: Session, kind: str) -> None:
    """`kind` is a key of STARTERS."""
    _add(session, partial(starters.add_new, kind=kind, f=session.view.marker))
    session.panel_wanted.emit(_FIRST_VIEWS.get(kind, "response"))
    if kind in ("matrix", "measurement", "nec"):  # they wait for what is typed or pasted
        session.editor_wanted.emit()


def duplicate(session: Session) -> None:
    if item := session.item:
        _add(session, partial(edits.duplicate_item, network_id=item.id))


def put_in_new_circuit(session: Session) -> None:
    if item := session.item:
        name = tr("Circuit with {name}").format(name=session.document.name_of(item.id))
        _add(session, partial(placing.circuit_around, network_id=item.id, name=name))


def freeze(session: Session) -> None:
    """Keep today's trace as a network of its own, overlaid for comparison."""
    session.settle()
    if network := session.network:
        copy = partial(edits.add_frozen_copy, network_id=session.view.selected, network=network)
        if session.attempt(tr("Freeze a copy to compare with"), copy):
            session.look(overlaid=(*session.view.overlaid, session.document.items[-1].id))


def remove(session: Session) -> None:
    if item := session.item:
        text = tr("Delete {name}").format(name=session.document.name_of(item.id))
        session.attempt(text, partial(edits.remove_item, network_id=item.id))
