import numpy as np
import pytest
import skrf
from PySide6.QtCore import QPoint

import portwise
from core.samples import channel
from document.drawings import wilkinson_s
from formats.spice.ngspice import scattering
from jobs import menus
from portwise.document.examples import first_start
from portwise.ui.shell.dialogs.export import ExportDialog
from portwise.units import parse_real
from ui import drafting, screen, user


def test_a_wilkinson_divider_in_seventeen_actions(window, session, save_to, tmp_path):
    session.open(first_start(), is_start=True)
    canvas = menus.new(window, "Drawing").canvas
    user.type_text(window.sweep_bar.marker, "1G")
    for y, typed in ((-2, "z = 70.71"), (2, "z")):
        drafting.drop_part(canvas, "line", 5, y)
        user.type_text(window.workspace.editor.inspector.form.controls["z0"], typed)
    drafting.finish_wilkinson(canvas)
    assert np.allclose(session.network.s, wilkinson_s(session.network.f, 70.71), atol=1e-9)
    assert screen.legend(menus.view(window, "response").plot)[1] == "S21  −3.01 dB"
    user.scroll(window.workspace.variables.rows[0].field, QPoint(5, 5), 1)
    user.wait(window)
    assert np.allclose(session.network.s, wilkinson_s(session.network.f, 72.1), atol=1e-9)
    assert [canvas.scene.figures[line].caption.values[1] for line in (3, 4)] == ["z = 72.1 Ω"] * 2

    user.type_text(window.sweep_bar.fields["stop"], "1.5G")
    menus.from_bar(window, "File", "Export the selected network")
    dialog = window.findChild(ExportDialog)
    menus.choose(dialog.form.controls["type"], "SPICE netlist")
    save_to(tmp_path / "divider.cir")
    dialog.export.click()
    dialog.worker.finish()
    user.wait(window)
    f, s = scattering((tmp_path / "divider.cir").read_text(), tmp_path)
    assert np.allclose(s, wilkinson_s(f, 72.1), atol=1e-8)


def test_two_of_a_channel_are_joined_in_two_more_actions(window, session, tmp_path):
    session.open(first_start(), is_start=True)
    portwise.write(channel(), tmp_path / "channel.s4p")
    user.drop(window, [tmp_path / "channel.s4p"])
    response = menus.view(window, "response")
    user.press_button(response, "Show it in mixed mode")
    menus.from_button(window.workspace.editor.join, "With a second of itself")

    one = channel().to_skrf()
    one.renumber([0, 2, 1, 3], [0, 1, 2, 3])
    two = skrf.network.connect(one, 2, one, 0, num=2)
    assert np.allclose(session.network.s, two.s[:, [0, 2, 1, 3]][:, :, [0, 2, 1, 3]], atol=1e-9)
    two.se2gmm(p=2)
    assert np.allclose(
        10 ** (next(iter(screen.curves(response.plot.marks).values())).imag / 20), abs(two.s[:, 1, 0])
    )
    at_marker = two.s_db[np.argmin(abs(two.f - parse_real(window.sweep_bar.marker.text(), "Hz"))), 1, 0]
    name, level = screen.legend(response.plot)[0].split("  ")
    assert (name, parse_real(level, "dB")) == ("Sdd21", pytest.approx(at_marker, rel=1e-3))


def test_the_first_circuit_becomes_a_drawing_and_goes_into_another(window, session):
    before = session.network
    session.look(block=None)
    user.wait(window)
    user.press_button(window.workspace.editor, "Copy as a drawing")
    assert session.drawing is not None
    menus.new(window, "A drawing around it")
    assert session.document.name_of(session.view.selected) == "Drawing with Circuit, drawn"
    assert np.allclose(session.network.s, before.s)
