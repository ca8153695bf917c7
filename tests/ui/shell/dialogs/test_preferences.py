from PySide6.QtWidgets import QFileDialog

from portwise.ui.shell.dialogs.preferences import PreferencesDialog
from portwise.ui.state.preferences import preference
from ui import user
from ui.state import bare


def test_a_chosen_program_is_remembered_and_cancelling_keeps_it(qtbot, monkeypatch):
    dialog = PreferencesDialog(bare.owner(qtbot))
    dialog.show()
    for chosen in ("/opt/nec2c", ""):
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_, chosen=chosen: (chosen, ""))
        user.press_button(dialog, "Choose…")
        assert preference("nec2c") == "/opt/nec2c"
