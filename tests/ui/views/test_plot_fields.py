import pytest
from PySide6.QtCore import QPointF

from core.samples import channel
from document.circuits import circuit, with_file, with_networks
from document.resonators import reactance, resonator
from portwise import Network
from portwise.document import edits
from portwise.document.view import Axis, PlotSetting
from portwise.units import parse_real
from ui import screen, user
from ui.cases import plotting

PAD = circuit(
    ("attenuator", {"loss": 6}), ("series_r", {"resistance": 50}), start=with_file(Network([1e9, 3e9], 0.1))
)


def test_typed_formulas_are_plotted_also_across_networks(window, session):
    response = user.response_for(window, PAD)
    user.type_text(response.choosers.formulas, 'db(S(2,2))-db("増幅器 µ.s2p".S11), 0,5+db(S21);')
    assert session.view.plot.traces == ("db(S22)-db(#1.S11)", "0,5+db(S21)")
    assert screen.legend(response.plot) == [
        'db(S22)-db("増幅器 μ.s2p".S11)  10.46 dB',
        "0,5+db(S21)  −9.022 dB",
    ]
    assert response.choosers.family.currentText() == "Formula"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("db(S31)", "no S31"),
        ("tdr(S11)", "under Time domain"),
        ("K; S21", "polar"),
        ("vswr(S21)", "needs a reflection"),
    ],
)
def test_a_formula_that_cannot_be_plotted_is_refused_and_the_plot_stays(window, session, text, cause):
    response = user.response_for(window, PAD, plotting(PlotSetting(y=Axis(-30, 0))))
    user.type_text(response.choosers.formulas, text)
    assert cause in response.choosers.formulas.problem
    assert session.view.plot == PlotSetting(y=Axis(-30, 0))


def test_escape_brings_back_the_plot_with_its_limits(window, session):
    response = user.response_for(window, PAD, plotting(PlotSetting(y=Axis(-30, 0))))
    user.type_text(response.choosers.formulas, "phase(S21)", enter=False)
    assert session.view.plot == PlotSetting(("phase(S21)",))
    user.keys(response.choosers.formulas, "Escape")
    assert session.view.plot == PlotSetting(y=Axis(-30, 0))


@pytest.fixture
def response(window):
    made = user.response_for(window, resonator(), plotting("abs(Zseries)"))
    user.click(made.shows_axes)
    return made


def test_typed_limits_stand_exactly_and_an_emptied_field_is_automatic_again(session, response):
    automatic = response.plot.limits()
    assert parse_real(response.y_fields.high.placeholderText(), "Ω") == automatic[1]
    for field, text in (
        (response.y_fields.low, "17"),
        (response.y_fields.high, "333 Ω"),
        (response.x_fields.high, "2.5G"),
    ):
        user.type_text(field, text)
    assert (response.plot.limits(), response.plot.visible_span()) == ((17, 333), (1e9, 2.5e9))
    for field in (response.y_fields.low, response.y_fields.high):
        user.type_text(field, " ")
    assert (session.view.plot.y, response.plot.limits()) == (Axis(), automatic)


def test_the_vertical_axis_fits_the_span_that_is_typed(response):
    user.type_text(response.x_fields.low, "1.85G")
    user.type_text(response.x_fields.high, "1.95G")
    assert abs(reactance(1.85e9)) < response.plot.limits()[1] <= 100


def test_both_axes_can_be_logarithmic(session, response):
    for fields in (response.x_fields, response.y_fields):
        user.click(fields.is_log, QPointF(8, 8))
    plot = response.plot
    assert plot.limits() == (1, 1e4)
    xs, ys = (
        [plot.position_of(point) for point in points]
        for points in ([1e9, 1.7e9, 2.89e9], [2e9 + 1j, 2e9 + 10j, 2e9 + 100j])
    )
    assert xs[1].x() == pytest.approx((xs[0].x() + xs[2].x()) / 2, abs=1.5)
    assert ys[1].y() == pytest.approx((ys[0].y() + ys[2].y()) / 2, abs=1.5)
    user.type_text(response.y_fields.low, "0")
    assert "above zero" in response.y_fields.low.problem


def test_limits_the_wrong_way_round_are_refused_and_limits_that_hide_everything_say_so(session, response):
    user.type_text(response.y_fields.low, "5k")
    assert "outside the limits" in response.plot.message
    user.type_text(response.y_fields.high, "4k")
    assert ("must be below" in response.y_fields.high.problem, session.view.plot.y) == (True, Axis(low=5e3))


def test_the_pairs_are_shown_with_mixed_traces_and_can_be_typed_and_undone(window, session):
    response = user.response_for(
        window, with_networks(channel(0)), plotting("db(S21)", selected=1, marker=1e9)
    )
    assert not response.pairs.isVisible()
    user.type_text(response.choosers.formulas, "re(Sdd21)")
    pairs = response.pairs
    assert (pairs.field.text(), pairs.remark.text()) == (
        "1,3 2,4",
        "Suggested. Differential 100 Ω, common 25 Ω.",
    )
    assert screen.legend(response.plot) == ["Sdd21  −1"]  # two and a half wavelengths
    user.type_text(pairs.field, "1,3 4,2")
    assert (screen.legend(response.plot), pairs.remark.text()[:4]) == (["Sdd21  1"], "Diff")
    user.type_text(pairs.field, "1,9")
    assert "from 1 to 4" in pairs.field.problem
    user.keys(pairs.field, "Ctrl+Z")
    assert (session.item.pairs, pairs.field.text()) == ((), "1,3 2,4")


def test_a_trace_against_time_must_be_real(window, session):
    user.start(window, resonator())
    field = user.panel(window, "time_domain").choosers.formulas
    user.type_text(field, "1j*step(S11)")
    assert (field.problem, session.view.time.traces) == ("It must be real.", ())


def test_without_a_network_there_are_no_formulas_to_edit(window):
    response = user.response_for(window, resonator(), plotting("db(S21)"))
    assert response.choosers.formulas.text() == "db(S21)"
    response.choosers.formulas.show_traces(["db(S21)"], None)
    assert (response.choosers.formulas.text(), response.choosers.formulas.isEnabled()) == ("", False)


def test_pairs_of_ports_that_the_network_no_longer_has_are_shown_to_be_put_right(window, session):
    document = edits.change_item(with_networks(channel(0)), 1, pairs=((4, 5),))
    pairs = user.response_for(window, document, plotting("db(Sdd11)", selected=1)).pairs
    assert (pairs.field.text(), pairs.remark.text()) == ("5,6", "Differential 100 Ω, common 25 Ω.")


def test_limits_that_lie_under_the_traces_say_so_and_limits_that_cut_them_do_not(response):
    user.type_text(response.y_fields.low, "-20 Ω")
    user.type_text(response.y_fields.high, "100 Ω")
    assert response.plot.message == ""
    user.type_text(response.y_fields.high, "-10 Ω")
    assert "outside the limits" in response.plot.message


def test_an_arrow_key_steps_an_automatic_limit_from_where_it_is(session, response):
    user.keys(response.x_fields.high, "Down")
    assert session.view.x.high == pytest.approx(3e9 * 0.98, rel=0.005)


@pytest.mark.parametrize(
    ("plot", "may_switch"),
    [("abs(S21)", True), ("db(S21)", False), (PlotSetting(("db(S21)",), Axis(is_log=True)), True)],
)
def test_decibels_are_offered_no_logarithmic_axis_but_can_leave_one(window, plot, may_switch):
    response = user.response_for(window, resonator(), plotting(plot))
    user.click(response.shows_axes)
    assert response.y_fields.is_log.isEnabled() == may_switch


def test_the_fields_of_a_polar_plot_show_its_rim_in_its_unit(window):
    setting = PlotSetting(("Z11",), Axis(high=80))
    response = user.response_for(window, circuit(("load", {"z": 30 + 40j})), plotting(setting))
    user.click(response.shows_axes)
    assert (response.y_fields.low.placeholderText(), response.y_fields.high.text()) == ("0 Ω", "80 Ω")
