import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPoint

from document.circuits import circuit
from portwise import Network
from portwise.document.model import Document
from ui import user
from ui.cases import with_network


def test_a_plane_slides_through_a_line(window, session):
    user.start(window, circuit(("line", {"length": 0.0299792458}), ("load", {"z": 150})))
    ((field, slider, length),) = user.panel(window, "planes").controls
    user.drag(slider, slider.rect().center(), slider.rect().center() + QPoint(40, 0))
    assert (field.value > 0, session.undo_stack.count()) == (True, 1)

    user.type_text(field, "100 ps")
    assert_allclose(session.network.s, 0.5)
    assert length.text() == "29.98 mm of air, 72° at the marker"


def test_each_port_has_its_own_delay_and_a_slider_that_reaches_it(window, session):
    f = np.array([1e9, 2e9, 4e9])
    user.start(window, with_network(Network(f, [[0.1, 0.2], [0.3, 0.4]])))
    tool = user.panel(window, "planes")
    (first_field, first_slider, _), (second_field, second_slider, second_length) = tool.controls
    assert [first_field.accessibleName(), second_field.accessibleName()] == ["Port 1", "Port 2"]
    assert "toward Part" in tool.caption.text()

    # The slider reaches two periods of 4 GHz to each side, so a twentieth of its travel is 50 ps.
    user.keys(second_slider, "PgDown")
    assert (first_field.text(), second_field.text()) == ("0 ps", "−50 ps")
    assert (first_slider.value(), second_slider.value()) == (500, 450)
    assert second_length.text() == "−14.99 mm of air, −36° at the marker"
    turn = np.exp(-2j * np.pi * 2e9 * 50e-12)
    assert_allclose(session.at_marker.s[0], [[0.1, 0.2 * turn], [0.3 * turn, 0.4 * turn**2]])

    # A longer delay widens the reach to one and a half times itself.
    user.type_text(first_field, "2 ns")
    assert tool.recipe.delays == (2e-9, -50e-12)
    assert first_slider.value() == 833


def test_a_sliders_reach_holds_still_while_it_is_dragged(window):
    user.start(window, with_network(Network([1e9, 2e9, 4e9], 0.5)))
    ((field, slider, _),) = user.panel(window, "planes").controls
    user.drag(slider, slider.rect().center(), slider.rect().center() + QPoint(4 * slider.width(), 0))
    assert field.value == pytest.approx(2 / 4e9)  # two periods of the highest frequency


def test_a_slider_dragged_by_steps_to_its_end_gives_the_reach_that_it_began_with(window):
    user.start(window, with_network(Network([1e9, 2e9, 4e9], 0.5)))
    ((field, slider, _),) = user.panel(window, "planes").controls
    user.drag(slider, slider.rect().center(), slider.rect().center() + QPoint(slider.width() // 2, 0))
    assert field.value == pytest.approx(2 / 4e9)


def test_with_no_network_there_are_no_planes_and_the_reason_is_given(window):
    user.start(window, Document())
    tool = user.panel(window, "planes")
    assert (len(tool.controls), tool.caption.text().startswith("There is no network.")) == (0, True)
