import numpy as np
import pytest
import skrf
from numpy.testing import assert_allclose
from PySide6.QtWidgets import QPushButton

import portwise
from document.circuits import circuit, with_file
from portwise import Network
from portwise.document import spice_export
from portwise.document.view import View
from portwise.ui.shell.dialogs import export as export_module
from portwise.ui.shell.dialogs.export import ExportDialog
from portwise.ui.widgets import choosing
from ui import held, user
from ui.state import bare


def dialog_for(window, document):
    user.start(window, document)
    user.keys(window, "Ctrl+E")
    return window.findChild(ExportDialog)


def export(dialog):
    dialog.export.click()
    dialog.worker.finish()


@pytest.mark.parametrize(
    ("choices", "name", "line"),
    [
        ({}, "a.s2p", "# Hz S RI R 50.0"),
        ({"parameter": "y", "format": "db"}, "a.s2p", "# Hz Y DB R 50.0"),
        ({"type": "2"}, "a.s2p", "[Version] 2.0"),
        ({"type": "csv", "parameter": "z", "format": "ma"}, "a.csv", "Frequency (Hz),Z11 mag,Z11 deg,"),
    ],
)
def test_the_file_is_written_as_chosen(window, session, tmp_path, save_to, choices, name, line):
    dialog = dialog_for(window, circuit("tee"))
    for key, value in choices.items():
        user.choose(dialog.form.controls[key], value)
    save_to(tmp_path / name)
    export(dialog)
    assert line in (tmp_path / name).read_text()
    assert_allclose(portwise.read(tmp_path / name).s, session.network.s, atol=1e-12)


def test_unequal_references_propose_version_2_and_are_kept(window, tmp_path, save_to):
    dialog = dialog_for(window, circuit("tee", z0=75))
    save_to(tmp_path / "a.s2p")
    export(dialog)
    assert portwise.read(tmp_path / "a.s2p").z0[0].tolist() == [75, 50]


def test_a_form_that_does_not_exist_cannot_be_exported(window):
    dialog = dialog_for(window, circuit("series_r"))
    user.choose(dialog.form.controls["parameter"], "z")
    assert ("doesn't exist" in dialog.problem.text(), dialog.export.isEnabled()) == (True, False)


def test_a_folder_that_is_not_there_is_told_in_the_dialog(window, tmp_path, save_to):
    dialog = dialog_for(window, circuit("tee"))
    save_to(tmp_path / "absent/a.s2p")
    export(dialog)
    assert ("a.s2p could not be saved" in dialog.problem.text(), dialog.isVisible()) == (True, True)


def bare_dialog(qtbot, network):
    session = bare.session_with(qtbot, with_file(network), View(selected=1))
    return ExportDialog(bare.owner(qtbot), session, network)


@pytest.mark.parametrize(("z0", "version"), [(50, "1"), ([50, 75], "2"), (50 + 5j, "1")])
def test_version_2_is_proposed_only_where_it_alone_can_hold_the_network(qtbot, z0, version):
    assert bare_dialog(qtbot, Network(1e9, [[0, 0.5], [0.5, 0]], z0)).form.values["type"] == version


@pytest.mark.parametrize(("kind", "suffixes"), [("1", [".s1p", ".ts"]), ("csv", [".csv"])])
def test_the_proposed_name_suits_the_type_and_cancelling_writes_nothing(qtbot, monkeypatch, kind, suffixes):
    asked = []
    monkeypatch.setattr(
        choosing, "ask_save_path", lambda _, title, filters, name: asked.append((list(filters), name))
    )
    dialog = bare_dialog(qtbot, Network(1e9, 0.5))
    user.choose(dialog.form.controls["type"], kind)
    dialog.export.click()
    assert asked == [(suffixes, f"増幅器 µ-export{suffixes[0]}")]
    assert (dialog.worker.is_busy, dialog.form.isEnabled()) == (False, True)


@pytest.mark.parametrize("chosen", [None, "1"])
def test_y_is_proposed_in_the_version_that_scikit_rf_reads_rightly(
    window, session, tmp_path, save_to, chosen
):
    dialog = dialog_for(window, circuit("tee"))
    user.choose(dialog.form.controls["parameter"], "y")
    if chosen:
        user.choose(dialog.form.controls["type"], chosen)
        user.choose(dialog.form.controls["format"], "ma")
    assert ("scikit-rf misreads Y" in dialog.advice.text(), dialog.advice.isVisible()) == (True, True)
    save_to(tmp_path / "a.s2p")
    export(dialog)
    theirs = skrf.Network()
    theirs.read_touchstone(str(tmp_path / "a.s2p"))
    assert np.allclose(theirs.s, session.network.s) == (chosen is None)
    assert_allclose(portwise.read(tmp_path / "a.s2p").s, session.network.s, atol=1e-12)


@pytest.mark.parametrize(
    ("steps", "kind", "is_advised"),
    [
        (["z"], "1", False),
        (["y", "s"], "1", False),
        (["2", "y", "s"], "2", False),
        (["y", "1", "2", "z"], "2", False),
        (["y", "1", "s", "y"], "2", True),
        (["csv", "y"], "csv", False),
    ],
)
def test_that_proposal_ends_with_y_and_yields_to_the_user(qtbot, steps, kind, is_advised):
    dialog = bare_dialog(qtbot, Network(1e9, 0.5))
    for step in steps:
        user.choose_at_once(dialog.form.controls["parameter" if step in "szy" else "type"], step)
    assert (dialog.form.values["type"], bool(dialog.advice.text())) == (kind, is_advised)


def test_version_1_can_be_chosen_to_see_why_it_will_not_do(qtbot):
    dialog = bare_dialog(qtbot, Network(1e9, [[0, 0.5], [0.5, 0]], [50, 75]))
    user.choose_at_once(dialog.form.controls["type"], "1")
    assert ("one reference" in dialog.problem.text(), dialog.export.isEnabled()) == (True, False)


def test_a_netlist_is_built_once(window, tmp_path, save_to, monkeypatch):
    built, build = [], spice_export.netlist_of
    monkeypatch.setattr(spice_export, "netlist_of", lambda *given: built.append(build(*given)) or built[-1])
    dialog = dialog_for(window, circuit("series_r"))
    for kind in ("cir", "csv", "cir"):
        user.choose_at_once(dialog.form.controls["type"], kind)
    save_to(tmp_path / "a.cir")
    export(dialog)
    assert built == [(tmp_path / "a.cir").read_text()]


def test_a_large_network_is_checked_in_the_background(qtbot):
    dialog = bare_dialog(qtbot, Network(range(200_000), [[0, 0.5], [0.5, 0]], [50, 75]))
    assert (dialog.problem.text(), dialog.export.isEnabled()) == ("Computing…", False)
    dialog.verdict.finish()
    assert (dialog.form.values["type"], dialog.problem.text(), dialog.export.isEnabled()) == ("2", "", True)


def test_an_export_can_be_cancelled_and_leaves_the_old_file(window, tmp_path, save_to, monkeypatch):
    go, dialog = held.hold(monkeypatch, export_module, "write_watched"), dialog_for(window, circuit("tee"))
    (tmp_path / "out").mkdir()
    (tmp_path / "out/a.s2p").write_text("old")
    save_to(tmp_path / "out/a.s2p")
    dialog.export.click()
    assert (dialog.form.isEnabled(), dialog.export.isEnabled()) == (False, False)
    next(each for each in dialog.findChildren(QPushButton) if each.text() == "Cancel").click()
    go.set()
    dialog.worker.finish()
    assert [path.read_text() for path in (tmp_path / "out").iterdir()] == ["old"]
    assert window.session.notice.text == "The export was cancelled."
