"""Exports the selected network, and offers to renormalise where Touchstone can't hold it."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from portwise.core.arrays import Progress
from portwise.core.network import Network
from portwise.core.noise_paths import is_stated, seconds_for_noise
from portwise.document import spice_export
from portwise.document.parameters import Parameter, choice, positive
from portwise.document.recipes import Work
from portwise.formats.writing import NeedsRenormalizing, check_touchstone, noise_left_out, write_watched
from portwise.i18n import N_, tr
from portwise.ui.state.computation import Computation
from portwise.ui.state.jobs import Worker
from portwise.ui.state.session import Session
from portwise.ui.widgets import choosing
from portwise.ui.widgets.basics import ProgressRow, Text, button, column, row
from portwise.ui.widgets.form import Form
from portwise.ui.widgets.matrix_table import NOTATIONS

_TYPES = {"1": N_("Touchstone 1"), "2": N_("Touchstone 2"), "csv": N_("CSV table")}
_NETLIST = {"cir": N_("SPICE netlist")}
_OF_NUMBERS = "type", tuple(_TYPES)


class _Choices(NamedTuple):
    """Those that decide whether the numbers can be written."""

    type: str
    parameter: str
    z0: float | None


class _Verdict(NamedTuple):
    problem: str = ""
    caveat: str = ""
    writes_noise: bool = False
    needs_version_2: bool = False


def _problem(network: Network, parameter: str, version: int) -> str:
    try:
        check_touchstone(network, parameter, version)
    except NeedsRenormalizing as error:
        return f"{error} " + tr("Tick the box above; the circuit stays the same.")
    except ValueError as error:
        return str(error)
    return ""


def _verdict(network: Network, choices: _Choices, work: Work) -> _Verdict:
    if choices.type == "csv":
        return _Verdict(caveat=noise_left_out(network, is_csv=True))
    work.on_matrices(len(network.f), network.ports, passes=3)
    if is_stated(network):
        work.spend(seconds_for_noise(network))
    written = network if choices.z0 is None else network.renormalized(choices.z0)
    version = int(choices.type)
    problem = _problem(written, choices.parameter, version)
    return _Verdict(
        problem,
        noise_left_out(network, version=version),
        writes_noise=network.noise is not None,
        needs_version_2=bool(problem) and version == 1 and not _problem(written, choices.parameter, 2),
    )


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, network: Network) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.session, self.network = session, network
        self._name = session.document.name_of(session.view.selected)
        self.setWindowTitle(tr("Export {name}").format(name=self._name))
        self._document, self._network_id = session.document, session.view.selected
        is_circuit = isinstance(self._document.recipe(self._network_id), spice_export.CIRCUITS)
        self.form = Form(
            [
                choice("type", N_("File type"), _TYPES | _NETLIST if is_circuit else _TYPES),
                choice(
                    "parameter",
                    N_("Parameter"),
                    {"s": N_("S"), "z": N_("Z"), "y": N_("Y")},
                    shown_if=_OF_NUMBERS,
                ),
                choice("format", N_("Numbers"), NOTATIONS, shown_if=_OF_NUMBERS),
                Parameter(
                    "renormalises", N_("Renormalise every port"), False, type="flag", shown_if=_OF_NUMBERS
                ),
                positive("z0", N_("New reference"), 50.0, "Ω", shown_if=("renormalises", (True,))),
            ]
        )
        self.problem = Text(wrap=True)
        self.advice = Text(wrap=True)
        self.worker = Worker(self)
        self.verdict, self.netlist = Computation(self, self._check), Computation(self, self._check)
        self.export = button(tr("Export…"), self._export)
        self.export.setDefault(True)
        buttons = row(
            ProgressRow(self.worker, tr("Writing…"), can_cancel=False),  # the dialog's own Cancel does that
            None,
            button(tr("Cancel"), self.reject),
            self.export,
        )
        self.setLayout(column(self.form, self.problem, self.advice, None, buttons, margin=12))
        self.resize(400, 250)
        self._seen = self.form.values
        self._is_untouched = True
        self._is_2_for_y = False  # and not by the user's choice
        self.form.edited.connect(self._follow_edit)
        self.worker.failed.connect(self._fail)
        self.rejected.connect(self._give_up)
        self._check()

    def _set(self, **changes: object) -> None:
        self.form.show_values(self.form.values | changes)
        self._seen = self.form.values

    def _follow_edit(self) -> None:
        before, now = self._seen, self.form.values
        self._seen, self._is_untouched = now, False
        if now["type"] != before["type"]:
            self._is_2_for_y = False
        elif now["parameter"] == "y" != before["parameter"] and now["type"] == "1":
            self._is_2_for_y = True
            self._set(type="2")
        elif now["parameter"] != "y" and self._is_2_for_y:
            self._is_2_for_y = False
            self._set(type="1")
        if now["type"] == "cir":
            self._set(renormalises=False)
        self._check()

    @property
    def _choices(self) -> _Choices:
        values = self.form.values
        return _Choices(values["type"], values["parameter"], values["z0"] if values["renormalises"] else None)

    def _judged(self) -> _Verdict | None:
        """None while it is being worked out."""
        choices = self._choices
        if choices.type == "cir":
            self.netlist.request("once", partial(spice_export.netlist_of, self._document, self._network_id))
            problem = self.netlist.problem
            return _Verdict(problem) if problem or self.netlist.value else None
        self.verdict.request(choices, partial(_verdict, self.network, choices))
        verdict: _Verdict | None = self.verdict.value
        return _Verdict(self.verdict.problem) if self.verdict.problem else verdict

    def _check(self) -> None:
        verdict = self._judged()
        if verdict and verdict.needs_version_2 and self._is_untouched:
            self._set(type="2")
            verdict = self._judged()
        self.export.setEnabled(verdict is not None and not verdict.problem and not self.worker.is_busy)
        if verdict is None:
            self.problem.show_text(tr("Computing…"))
        elif warning := verdict.problem or verdict.caveat:
            self.problem.show_text(warning, is_error=True)
        else:
            self.problem.show_text(
                tr("Its noise parameters are written too.") if verdict.writes_noise else ""
            )
        self._advise()

    def _advise(self) -> None:
        kind, parameter, _ = self._choices
        text = tr("Version 2 is proposed for Y, because scikit-rf misreads Y in a file of version 1.")
        self.advice.show_text(text if parameter == "y" and kind.isdigit() else "", is_error=kind == "1")

    def _allow_choices(self, is_allowed: bool) -> None:
        self.form.setEnabled(is_allowed)
        self.export.setEnabled(is_allowed)

    def _fail(self, text: str) -> None:
        self._allow_choices(True)
        self.problem.show_text(text, is_error=True)

    def _export(self) -> None:
        values, network = self.form.values, self.network
        suffixes = [f".s{network.ports}p", ".ts"] if values["type"].isdigit() else [f".{values['type']}"]
        filters = dict.fromkeys(suffixes, tr((_TYPES | _NETLIST)[values["type"]]))
        # Never the name of the file that it came from.
        path = choosing.ask_save_path(
            self, self.windowTitle(), filters, f"{self._name.split('.')[0]}-export{suffixes[0]}"
        )
        if path is None:
            return
        kind, parameter, z0 = self._choices
        netlist, version = self.netlist.value, int(kind) if kind.isdigit() else None

        def task(progress: Progress, target: Path = path) -> Path:
            try:
                if kind == "cir":
                    spice_export.write_netlist(netlist, target)
                else:
                    write_watched(
                        network,
                        target,
                        progress,
                        parameter=parameter,
                        format=values["format"],
                        version=version,
                        z0=z0,
                    )
            except OSError as error:
                raise ValueError(choosing.save_failure(target, error)) from None
            return target

        self._allow_choices(False)
        self.worker.start(task, self._done)

    def _give_up(self) -> None:
        if self.worker.is_busy:
            self.worker.cancel()
            self.session.tell(tr("The export was cancelled."))

    def _done(self, path: Path) -> None:
        self.session.tell(tr("Exported to {path}.").format(path=path))
        self.accept()
