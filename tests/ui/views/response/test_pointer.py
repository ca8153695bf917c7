from PySide6.QtCore import QPointF

from document.resonators import resonator
from portwise.document.view import PlotSetting
from ui import user
from ui.cases import plotting

SECOND = PlotSetting(("phase(S21)",), is_second_axis=True)


def test_a_press_on_a_vertical_axis_chooses_it_and_one_on_the_frequency_axis_does_not(window, session):
    plot = user.response_for(window, resonator(), plotting("db(S21)", SECOND)).plot
    user.click(plot, QPointF(plot.width() - 20, 100))
    assert session.view.active_plot == 1
    user.click(plot, QPointF(300, plot.height() - 20))
    assert session.view.active_plot == 1
    user.click(plot, QPointF(30, 100))
    assert session.view.active_plot == 0


def test_a_press_right_of_a_plot_without_a_second_axis_chooses_that_plot(window, session):
    plot = user.response_for(window, resonator(), plotting("db(S21)", SECOND, "db(S11)")).frames.plots[1]
    user.click(plot, QPointF(plot.width() - 20, 8))
    assert session.view.active_plot == 2


def test_a_press_on_a_plot_that_has_just_been_removed_leaves_an_existing_one_active(window, session):
    removed = user.response_for(window, resonator(), plotting("db(S21)", "db(S11)")).frames.plots[1]
    session.look(plots=session.view.plots[:1])
    removed.pressed.emit()
    assert session.view.active_plot == 0
