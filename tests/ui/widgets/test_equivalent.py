import pytest
from PySide6.QtGui import QPainter

from portwise.ui.widgets.equivalent import EquivalentCircuit, Sketch
from ui.state import bare


@pytest.mark.parametrize(("is_tee", "shunt"), [(True, ["middle"]), (False, ["left", "right"])])
def test_a_tees_middle_arm_and_a_pis_outer_ones_go_to_ground(qtbot, monkeypatch, is_tee, shunt):
    places, grounded = {}, set()
    monkeypatch.setattr(Sketch, "words", lambda self, painter, x, y, text, *_, **__: places.update({text: x}))
    monkeypatch.setattr(Sketch, "to_ground", lambda self, painter, x, *_: grounded.add(x))
    sketch = EquivalentCircuit("Circuit", is_tee=is_tee)
    sketch.show_arms(["left", "middle", "right"])
    bare.shown(qtbot, sketch).grab()
    assert 0 < places["left"] < places["middle"] < places["right"] < sketch.width()
    assert [text for text, x in places.items() if x in grounded] == shunt
    assert sketch.accessibleDescription() == "left; middle; right"


def test_without_arms_it_gives_the_reason(qtbot, monkeypatch):
    written = []
    monkeypatch.setattr(QPainter, "drawText", lambda painter, box, flags, text: written.append(text))
    sketch = EquivalentCircuit("T", is_tee=True)
    sketch.show_arms([], "Z doesn't exist.")
    bare.shown(qtbot, sketch).grab()
    assert (written[-1], sketch.accessibleDescription()) == ("Z doesn't exist.",) * 2
