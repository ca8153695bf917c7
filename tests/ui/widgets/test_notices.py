import pytest

from portwise.ui.state.session import Notice
from portwise.ui.widgets.notices import NoticeBar
from ui import user
from ui.state import bare


def test_once_closed_it_returns_only_with_something_else_to_say(qtbot):
    bar = bare.shown(qtbot, NoticeBar("white"))
    bar.show_if_new(Notice("First"))
    user.press_button(bar, "×")
    bar.show_if_new(Notice("First"))
    assert bar.isHidden()
    bar.show_if_new(Notice("Second"))
    assert (bar.isHidden(), bar.label.text()) == (False, "Second")


def test_a_long_text_is_cut_short_and_goes_on_in_the_tooltip(qtbot):
    bar = bare.shown(qtbot, NoticeBar("white"))
    bar.show_notice(Notice(text := "word " * 300 + "end"))
    assert (bar.label.text()[-1], text.startswith(bar.label.text()[:-1])) == ("…", True)
    assert text in bar.label.toolTip()


@pytest.mark.parametrize("closes", [True, False])
def test_a_button_runs_its_own_action_and_closes_a_bar_that_is_made_so(qtbot, closes):
    bar, ran = bare.shown(qtbot, NoticeBar("white", closes_on_action=closes)), []
    bar.show_notice(Notice("Text", actions=(("A", lambda: ran.append("A")), ("B", lambda: ran.append("B")))))
    user.wait(bar)
    user.press_button(bar, "B")
    assert (ran, bar.isHidden()) == (["B"], closes)
