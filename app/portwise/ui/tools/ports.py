"""Picks, reorders and terminates an N-port's ports, and converts to and from mixed mode."""

import re
from typing import Any

from portwise.core.mixedmode import parse_modes
from portwise.core.pairs import Pairs, modes_of_pairs
from portwise.document.parameters import choice, impedance
from portwise.document.recipes import PortSelection, check_port_order
from portwise.i18n import N_, tr
from portwise.ui.common.panel import DerivingPanel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Text, column, row
from portwise.ui.widgets.fields import WordsField
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.table import Cell, Table, value_cell
from portwise.ui.widgets.theme import theme

_LOAD = impedance("load", N_("Ends in"), 50)
_CONVERSIONS = {
    "none": N_("None"),
    "mixed": N_("Single-ended to mixed mode"),
    "single": N_("Mixed mode to single-ended"),
}


class PortsPanel(DerivingPanel[PortSelection]):
    RECIPE = PortSelection
    NAME = N_("{name}, ports picked")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.order = self.editing(WordsField(N_("Keep these ports, in this order"), self._set_order))
        self.modes = self.editing(WordsField(N_("Modes"), self._set_modes))
        self.conversion = self.editing(
            Form([choice("conversion", N_("Conversion"), _CONVERSIONS)], self._convert)
        )
        self.table = self.editing(Table(tr("What becomes of each port"), self._terminate))
        self.caption = Text(wrap=True, bold=True)
        hint = tr(
            "Modes count the kept ports. In D1,2 port 2 is the negative terminal. Type an impedance to "
            "terminate a port; 0 is a short and inf an open."
        )
        self.setLayout(
            column(
                self.caption,
                row(Text(self.order.accessibleName()), self.order),
                (self.table, 1),
                self.conversion,
                row(Text(tr("Modes")), self.modes),
                Text(hint, wrap=True, muted=True),
                margin=6,
            )
        )

    def _ports_of(self, source: int) -> int:
        network = self.session.result.networks.get(source)
        return network.ports if network else 0

    def _usual_modes(self, order: tuple[int, ...]) -> str:
        """Of the kept ports: with the pairs that were typed for the source, or that its data suggests."""
        source = self.session.result.networks.get(self.source)
        pairs: Pairs = ()
        if source and source.ports > 1:
            of_source = self.session.reader.subject(self.source).pairs
            pairs = tuple((order.index(p), order.index(n)) for p, n in of_source if p in order and n in order)
        pairs = pairs or tuple((first, first + 1) for first in range(0, len(order) - 1, 2))
        return " ".join(map(str, modes_of_pairs(pairs, len(order))))

    def unchanged(self, source: int) -> PortSelection:
        return PortSelection(source, tuple(range(self._ports_of(source))))

    def _keep(self, order: tuple[int, ...], **changes: Any) -> None:
        check_port_order(order, self._ports_of(self.source))
        recipe = self.recipe
        are_typed = len(order) == len(recipe.order) and recipe.modes not in (
            "",
            self._usual_modes(recipe.order),
        )
        self.change(order=order, modes=recipe.modes if are_typed else self._usual_modes(order), **changes)

    def _set_order(self, text: str) -> None:
        words = re.split(r"[\s,;]+", text.strip(" ,;"))
        self._keep(tuple(int(word) - 1 if word.isdecimal() and len(word) < 6 else -1 for word in words))

    def _terminate(self, port: int, column: int, z: complex) -> None:
        order = tuple(other for other in self.recipe.order if other != port)
        if not order:
            raise ValueError(tr("At least one port must stay unterminated."))
        self._keep(order, loads=self.recipe.loads | {port: z})

    def _convert(self, key: str, conversion: str) -> None:
        self.change(conversion=conversion, modes=self.recipe.modes or self._usual_modes(self.recipe.order))

    def _set_modes(self, text: str) -> None:
        parse_modes(text, len(self.recipe.order))
        self.change(modes=text)

    def show_session(self) -> None:
        recipe = self.recipe
        source = self.session.result.networks.get(self.source)
        name = self.session.document.name_of(self.source)[:100]
        self.caption.setText(tr("Ports of {name}").format(name=name) if source else self.session.why_nothing)
        self.order.setEnabled(source is not None)
        self.conversion.setEnabled(source is not None)
        self.order.show_value(" ".join(str(port + 1) for port in recipe.order))
        self.conversion.show_values({"conversion": recipe.conversion})
        self.modes.show_value(recipe.modes or self._usual_modes(recipe.order))
        self.modes.setEnabled(recipe.conversion != "none")

        def cell(port: int, column: int) -> Cell:
            is_kept = port in recipe.order
            if column == 0 and is_kept:
                return Cell(tr("Port {port}").format(port=recipe.order.index(port) + 1))
            if column == 0:
                return Cell(tr("Terminated"))
            own_reference = complex(source.z0[0, port]) if source else 0j
            load = value_cell(_LOAD, recipe.loads.get(port, own_reference))
            if is_kept:
                return load._replace(text="—", exact=load.text)
            return load if port in recipe.loads else load._replace(colour=theme().muted)

        self.table.show_cells(self._ports_of(self.source), [tr("Becomes"), tr("Ends in")], cell)


PANEL = PortsPanel
