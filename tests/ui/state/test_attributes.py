import pytest
import shiboken6
from PySide6.QtCore import QObject, Signal

from portwise.ui.state.attributes import with_plain_attributes


@with_plain_attributes
class Plain(QObject):
    changed = Signal(int)


class Heir(Plain):
    def event(self, event):
        self.has_had_an_event = True
        return super().event(event)


def test_a_subclass_looks_its_attributes_up_as_python_does():
    assert Heir.__getattribute__ is object.__getattribute__


def test_our_signals_and_qts_own_stay_with_their_objects(qapp):
    one, other, heard = Heir(), Heir(), []
    one.changed.connect(heard.append)
    one.objectNameChanged.connect(heard.append)
    for each, number in ((one, 1), (other, 2)):
        each.changed.emit(number)
        each.setObjectName(str(number))
    assert heard == [1, "1"]


def test_overrides_are_still_called_and_a_deleted_object_still_refuses(qapp):
    heir = Heir()
    QObject(heir)
    assert heir.has_had_an_event
    shiboken6.delete(heir)
    with pytest.raises(RuntimeError, match="already deleted"):
        heir.objectName()
