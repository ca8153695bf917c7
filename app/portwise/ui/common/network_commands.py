"""What can be done to the list of networks, for the menus, the list and the editors alike."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from portwise.core.network import Network
from portwise.design.losses import Qs
from portwise.document import edits, placing, starters
from portwise.document.drafting import making
from portwise.document.filter_spec import FilterSpec
from portwise.document.model import Document
from portwise.document.plotting.choosing import filter_layout
from portwise.i18n import tr
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import add_action
from portwise.ui.widgets.waiting import Waiting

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
    if kind in (
        "matrix",
        "measurement",
        "nec",
        "drawing",
        "netlist",
    ):  # they wait for what is typed or pasted
        session.editor_wanted.emit()


def add_pasted(session: Session) -> None:
    _add(session, partial(starters.add_pasted, text=QGuiApplication.clipboard().text()))


def add_filter(session: Session) -> None:
    from portwise.design import filters  # not at the top, so that the window starts quickly

    spec = FilterSpec()
    with session.one_step(object()):
        _add(session, partial(filters.with_filter, network_id=None, spec=spec, qs=Qs()))
        session.show(filter_layout().applied(session.view))
    session.move_marker(spec.frequency)
    for panel in ("response", "filter"):
        session.panel_wanted.emit(panel)


def duplicate(session: Session) -> None:
    if item := session.item:
        _add(session, partial(edits.duplicate_item, network_id=item.id))


def put_in_new_circuit(session: Session) -> None:
    if item := session.item:
        name = tr("Circuit with {name}").format(name=session.document.name_of(item.id))
        _add(session, partial(placing.circuit_around, network_id=item.id, name=name))


def put_in_new_drawing(session: Session) -> None:
    if item := session.item:
        _add(session, partial(making.drawing_around, network_id=item.id))


def draw_cascade(session: Session) -> None:
    if session.cascade:
        _add(session, partial(making.add_drawing_of, network_id=session.view.selected))


def offer_joins(session: Session, menu: QMenu) -> None:
    """End to end with itself, or with any other network of as many ports."""
    own, networks = session.view.selected, session.result.networks
    ports = networks[own].ports if own in networks else 0
    fitting = [other for other, network in networks.items() if network.ports == ports and ports % 2 == 0]
    menu.clear()
    for other in sorted(fitting, key=lambda other: other != own):
        text = tr("With a second of itself") if other == own else tr("With {name}")
        join = partial(making.end_to_end, left_id=own, right_id=other)
        add_action(menu, text.format(name=session.document.name_of(other)[:60]), partial(_add, session, join))
    if not fitting:
        menu.addAction(tr("It needs an even number of ports")).setEnabled(False)


def with_network(session: Session, use: Callable[[Network], object]) -> None:
    """Use the selected network as it is now. If that is still being computed, the user waits or gives up."""
    if session.has_given_up and not session.network:
        session.recompute()
    session.flush()
    if session.is_current:
        if session.network:
            use(session.network)
        return
    owner, selected = session.parent(), session.view.selected
    claim = session.claim(selected)
    dialog = Waiting(owner if isinstance(owner, QWidget) else None, tr("Computing…"))

    def look() -> None:
        if not (claim() and session.view.selected == selected):
            dialog.reject()  # a file that was being read has taken its place
        elif session.is_current:
            dialog.accept()
            if session.network:
                use(session.network)

    dialog.follow(session.worker)
    session.changed.connect(look)
    dialog.finished.connect(lambda: session.changed.disconnect(look))
    dialog.open()


def freeze(session: Session) -> None:
    """Keep today's trace as a network of its own, overlaid for comparison."""

    def keep(network: Network) -> None:
        copy = partial(edits.add_frozen_copy, network_id=session.view.selected, network=network)
        if session.attempt(tr("Freeze a copy to compare with"), copy):
            session.look(overlaid=(*session.view.overlaid, session.document.items[-1].id))

    with_network(session, keep)


def remove(session: Session) -> None:
    if item := session.item:
        text = tr("Delete {name}").format(name=session.document.name_of(item.id))
        session.attempt(text, partial(edits.remove_item, network_id=item.id))
