import errno

import pytest
from PySide6.QtWidgets import QFileDialog

from portwise.ui.widgets import choosing
from ui.state import bare


@pytest.fixture
def chosen(window, monkeypatch, tmp_path):
    """The path that results when the user types this name, or cancels with None."""

    def choose(name):
        monkeypatch.setattr(QFileDialog, "exec", lambda dialog: name is not None)
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda dialog: [str(tmp_path / name)])
        path = choosing.ask_save_path(window, "Save", {".s2p": "Touchstone", ".ts": "Version 2"}, "a.s2p")
        return path and path.name

    return choose


def test_the_path_ends_in_one_of_the_suffixes(chosen):
    assert [chosen(name) for name in ("a.TS", "v1.2", None)] == ["a.TS", "v1.2.s2p", None]


@pytest.mark.parametrize(("button", "name"), [("Yes", "v1.2.s2p"), ("No", None)])
def test_a_file_that_the_added_suffix_would_replace_is_asked_about(chosen, write, answer, button, name):
    write("v1.2.s2p")
    questions = answer(button)
    assert (chosen("v1.2"), questions) == (name, ["v1.2.s2p exists. Replace it?"])


def test_the_proposed_name_has_no_character_that_a_file_name_cannot_hold(qtbot, monkeypatch):
    proposed = []
    monkeypatch.setattr(QFileDialog, "selectFile", lambda dialog, name: proposed.append(name))
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: False)
    choosing.ask_save_path(bare.owner(qtbot), "Save", {".s2p": "Touchstone"}, "λ/4: in|out?.s2p")
    assert proposed == ["λ_4_ in_out_.s2p"]


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (OSError(errno.ENOSPC, "No space left", "a.tmp"), "No space left"),
        (OSError("It is a folder"), "It is a folder"),
        (KeyError("key"), "KeyError('key')"),
    ],
)
def test_a_failures_cause_is_in_the_systems_own_words(error, cause):
    assert choosing.cause_of(error) == cause
