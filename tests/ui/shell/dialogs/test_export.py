import pytest
from numpy.testing import assert_allclose

import portwise
from document.circuits import circuit, with_file
from portwise import Network
from portwise.document.view import View
from portwise.ui.shell.dialogs.export import ExportDialog
from portwise.ui.widgets import choosing
from ui import user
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
    assert (dialog.worker.is_busy, dialog.isEnabled()) == (False, True)
