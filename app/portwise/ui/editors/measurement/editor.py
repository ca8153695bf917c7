"""A sliding-short measurement: its set-up, its readings, and their fit."""

from collections.abc import Iterable
from dataclasses import replace as redeclare
from functools import partial
from pathlib import Path

import numpy as np
from msgspec.structs import asdict
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication

from portwise.core.deschamps import DeschampsFit
from portwise.design.deschamps_fit import points_of, with_files, with_readings
from portwise.document import edits
from portwise.document.measurement import Measurement, Reading, simulated
from portwise.document.model import Item
from portwise.document.parameters import Parameter, choice, positive
from portwise.document.starters import sample_two_port
from portwise.document.view import NO_NETWORK
from portwise.document.wavelengths import in_air
from portwise.formats.reading import naming
from portwise.formats.readings import LAYOUTS, parse_readings
from portwise.formats.text import lines
from portwise.i18n import N_, tr
from portwise.ui.common.drops import dropped_paths
from portwise.ui.common.panel import RecipePanel
from portwise.ui.common.readouts import polar_text
from portwise.ui.editors.measurement.readings import ReadingsTable
from portwise.ui.state.session import Session
from portwise.ui.widgets import choosing
from portwise.ui.widgets.basics import Choice, button, column, row, scrolling, translated
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.table import Table
from portwise.units import format_real

_SETUP = [
    redeclare(edits.FREQUENCY, above_low=True),
    choice(
        "guide", N_("Wavelength"), {"typed": N_("Typed"), "tem": N_("TEM line"), "waveguide": N_("Waveguide")}
    ),
    positive("short_magnitude", N_("|Γ| of the short"), 1.0, high=1),
    Parameter("flips_s21", N_("Flip the sign of S21"), False, type="flag"),
    positive("wavelength", N_("λg"), 0.04, "m", shown_if=("guide", ("typed",))),
    Parameter("cutoff", N_("Cut-off"), 6.557e9, "Hz", shown_if=("guide", ("waveguide",))),
    Parameter("er", N_("εr"), 1.0, low=1, shown_if=("guide", ("tem", "waveguide"))),
]


_SIMULATION = [
    Parameter("count", N_("Readings"), 8, type="whole", low=3, high=200),
    Parameter("noise", N_("Noise, rms"), 0.01, high=1),
]


class MeasurementEditor(RecipePanel[Measurement]):
    RECIPE = Measurement

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.setAcceptDrops(True)
        self._seed = 1
        self.setup = self.editing(Form(_SETUP, self.change_field))
        self.setup.place_under("recipe")
        self.table = self.editing(ReadingsTable(lambda: self.recipe, self._set_readings))
        self.table.pasted.connect(self._paste)
        self.pasted_as = Choice(
            tr("What pasted and CSV columns hold; lengths are in mm"), translated(LAYOUTS)
        )
        self.truth_source = Choice(tr("The two-port to measure"), {})
        self.simulation = Form(_SIMULATION, columns=2)
        self.results = Table(tr("Fitted parameters")).fit_rows(4)
        for chooser in (self.pasted_as, self.truth_source):
            chooser.setMinimumWidth(80)

        rows = row(
            button(tr("Remove"), self.guarded(self._remove)),
            button(tr("Clear"), self.guarded(self._clear)),
            None,
        )
        files = button(
            tr("Files…"),
            lambda: self._open(choosing.ask_open_paths(self)),
            tr("A CSV of readings, or a one-port file for each load"),
        )
        paste = button(tr("Paste"), lambda: self._paste(QGuiApplication.clipboard().text()))
        simulate = button(tr("Simulate a measurement"), self.guarded(self._simulate))
        setup = scrolling(column(self.setup, None, self.pasted_as, row(paste, files, None)), width=230)
        fit = scrolling(
            column(self.results, None, self.simulation, row((self.truth_source, 1), simulate)), width=400
        )
        self.setLayout(row(setup, (column((self.table, 1), rows), 1), fit, margin=6))
        self.setFocusProxy(self.table)

    def _set_readings(self, readings: tuple[Reading, ...]) -> None:
        self.change("cell", **asdict(with_readings(self.recipe, readings)))

    def opened(self) -> None:
        """Ready for the next reading."""
        self.session.flush()
        self.table.go_to_blank_row()

    def _clear(self) -> None:
        self.change(readings=(), truth=None)
        self.opened()

    def _remove(self) -> None:
        """The selected rows, or else the last."""
        count = len(self.recipe.readings)
        if not count:
            return
        chosen = {index.row() for index in self.table.selectedIndexes()} - {count} or {count - 1}
        document = self.session.document
        selected = self.session.view.selected
        for index in sorted(chosen, reverse=True):
            document = edits.remove_row(document, selected, ("recipe", "readings"), index)
        self.session.edit(tr("Change {name}").format(name=document.name_of(selected)), document)

    def _take(self, text: Iterable[str]) -> None:
        rows = parse_readings(text, self.pasted_as.key)
        readings = tuple(Reading(each.position, each.reflection, minimum=each.minimum) for each in rows)
        self.change(readings=readings, truth=None)

    def _paste(self, text: str) -> None:
        self.guarded(lambda: self._take(text.splitlines()))()

    def _take_file(self, path: Path) -> None:
        with naming(path):
            self._take(lines(path))

    def _open(self, paths: list[Path]) -> None:
        if len(paths) == 1 and paths[0].suffix.lower() in (".csv", ".tsv", ".txt"):
            self.guarded(partial(self._take_file, paths[0]))()
        elif paths and (item := self.item):
            self.session.files_wanted.emit(paths, partial(with_files, item.id))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        self._open(dropped_paths(event.mimeData()))

    def _simulate(self) -> None:
        values = self.simulation.values
        chosen = self.session.result.two_port_at_marker(self.truth_source.key)
        pair = chosen or sample_two_port(self.session.view.marker)
        self._seed += 1
        made = simulated(pair, values["count"], values["noise"], self._seed, self.recipe.short_magnitude)
        self.change(**asdict(made))

    def show_item(self, item: Item, recipe: Measurement) -> None:
        session = self.session
        result = session.result
        has_files = bool(recipe.sources())
        typed = self.setup.controls["wavelength"]
        typed.parameter = redeclare(typed.parameter, wavelength=in_air(recipe.f))
        self.setup.show_values(asdict(recipe) | ({"f": session.view.marker} if has_files else {}))
        self.setup.controls["f"].setEnabled(not has_files)
        two_ports = {
            other: result.document.name_of(other)
            for other, at in result.at_marker.items()
            if (at.ports >= 2 or other in result.chains) and other != item.id
        }
        self.truth_source.set_options({NO_NETWORK: tr("A sample two-port")} | two_ports)
        points = points_of(recipe, item.id, result)
        self.table.show_readings(recipe, session.document, points)
        self._show_results(recipe, points.fit)

    def _show_results(self, recipe: Measurement, fit: DeschampsFit | None) -> None:
        values = (fit.s11, fit.s22, fit.s12s21) if fit else (np.nan,) * 3
        errors = fit.errors if fit else (np.nan,) * 3
        truths = [polar_text(value) for value in recipe.truth] if recipe.truth else [""] * 3
        rows = [
            [polar_text(value), format_real(round(error, 12), digits=2), truth]
            for value, error, truth in zip(values, errors, truths, strict=True)
        ]
        network = self.session.at_marker if recipe.sources() else self.session.network
        rows.append([polar_text(network.s[0, 1, 0] if network and fit else np.nan), tr("if reciprocal"), ""])
        headings = [tr("Fit"), tr("Standard error"), *([tr("Truth")] if recipe.truth else [])]
        self.results.show_rows(rows, headings, ["S11", "S22", "S12·S21", "S21"])


PANEL = MeasurementEditor
