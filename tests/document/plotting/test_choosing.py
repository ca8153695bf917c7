import numpy as np
import pytest

from core.samples import channel, line, random_network, series, shunt
from portwise import Network
from portwise.core.traces.menus import pick_of
from portwise.core.traces.trace import Subject
from portwise.document.plotting import choosing
from portwise.document.view import Axis, PlotSetting, View

ONE, TWO, THREE = (Subject(random_network(0, ports)) for ports in (1, 2, 3))
CHANNEL = Subject(channel())
DB = ("db(S11)", "db(S21)")


def viewing(*plots, **more):
    return View(plots=tuple(PlotSetting(plot) if isinstance(plot, tuple) else plot for plot in plots), **more)


def test_a_network_shows_the_traces_that_it_has_and_the_first_plot_never_goes_blank_unasked():
    view = viewing(("mu",), (*DB, "db(S21)+1"), ("K",), ())
    assert choosing.shown_traces(view, ONE) == [("db(S11)",), ("db(S11)", "db(S21)+1"), (), ()]
    assert choosing.shown_traces(viewing(()), ONE) == [()]


@pytest.mark.parametrize(
    ("traces", "family", "subject", "expected"),
    [
        (("phase(S12)",), "z", TWO, ("phase(Z12)",)),
        (("vswr(S22)",), "abcd", TWO, ("db(F22)",)),
        (("mu",), "y", TWO, ("db(Y11)", "db(Y21)")),
        (("delay(S21)",), "mixed", CHANNEL, ("delay(Sdd21)", "delay(Sdd11)", "delay(Scd21)")),
        (("re(Sdd21)",), "s", CHANNEL, ("re(S11)", "re(S21)")),
        (DB, "stability", TWO, ("K", "mu")),
        (DB, "part", ONE, ("abs(Zin)", "ESR(Zin)")),
        (DB, "part", Subject(shunt(5j)), ("abs(Zshunt)", "ESR(Zshunt)")),
        (DB, "part", Subject(series(5j)), ("abs(Zseries)", "ESR(Zseries)")),
    ],
)
def test_another_family_keeps_what_it_can(traces, family, subject, expected):
    assert choosing.with_family(traces, family, subject) == expected


def test_a_baluns_first_traces_are_its_two_modes():
    balun = Subject(Network(1e9, np.array([[0, 1, -1], [1, 0, 0], [-1, 0, 0]]) / np.sqrt(2)))
    assert choosing.with_family(DB, "mixed", balun) == ("db(Sds21)", "db(Scs21)")


def test_another_quantity_keeps_the_entries_and_finds_one_that_has_it():
    assert choosing.with_variant(DB, "s", "vswr", TWO) == ("vswr(S11)", "vswr(S21)")
    assert choosing.with_variant(("db(S21)",), "s", "vswr", TWO) == ("vswr(S21)", "vswr(S11)")
    assert choosing.with_variant(("db(S11)", "1+K"), "s", "il", TWO) == ("il(S11)", "il(S21)")
    assert choosing.with_variant(("Q(Zseries)",), "part", "Zshunt", TWO) == ("Q(Zshunt)",)


@pytest.mark.parametrize(
    ("traces", "formula", "subject", "expected"),
    [
        (DB, "db(S11)", TWO, ("db(S21)",)),
        (("db(S11)", "db(S11)+3"), "db(S12)", TWO, ("db(S11)", "db(S11)+3", "db(S12)")),
        (("abs(Zin)", "re(Zin)"), "C(Zin)", TWO, ("C(Zin)",)),
        (("abs(Zin)",), "im(Zin)", TWO, ("abs(Zin)", "im(Zin)")),
        (("db(Scd21)",), "db(S41)", CHANNEL.mixed, ()),
        (("db(Scd21)",), "db(S41)", CHANNEL, ("db(Scd21)", "db(S41)")),
    ],
)
def test_a_click_shows_or_hides_a_trace_and_replaces_those_of_another_axis(
    traces, formula, subject, expected
):
    assert choosing.toggled(traces, pick_of(formula), subject) == expected


@pytest.mark.parametrize(
    ("new", "is_kept"), [("db(S22)", True), ("db(S21)-3", True), ("abs(S21)", False), ("delay(S21)", False)]
)
def test_typed_limits_go_with_their_quantity(new, is_kept):
    view = choosing.with_traces(viewing(PlotSetting(DB, Axis(-3, 0))), (new,))
    assert view.plot == PlotSetting((new,), Axis(-3, 0) if is_kept else Axis())


def shape(view):
    return [plot.traces[0] + "'" * plot.is_second_axis for plot in view.plots], view.active_plot


def test_plots_are_added_after_the_active_one_and_its_second_axis_up_to_four():
    view = choosing.with_added_plot(viewing(("a",), ("b",)), ("c",), is_second_axis=True)
    assert shape(view) == (["a", "c'", "b"], 1)
    view = choosing.with_added_plot(viewing(*view.plots), ("d",))
    assert shape(view) == (["a", "c'", "d", "b"], 2)
    with pytest.raises(ValueError, match="at most 4"):
        choosing.with_added_plot(view, ("e",))


def test_removing_a_plot_frees_its_second_axis_and_the_last_plot_stays():
    plots = ("a",), ("b",), PlotSetting(("c",), is_second_axis=True)
    assert shape(choosing.without_active_plot(viewing(*plots, active_plot=1))) == (["a", "c"], 0)
    assert shape(choosing.without_active_plot(viewing(*plots, active_plot=2))) == (["a", "b"], 1)
    assert shape(choosing.without_active_plot(viewing(("a",)))) == (["a"], 0)


@pytest.mark.parametrize(
    ("traces", "subject", "kind", "trace", "level"),
    [
        (("vswr(S11)",), ONE, "stop_band", "db(S11)", 10),
        (("re(Z11)",), ONE, "stop_band", "db(S11)", 10),
        (("db(S22)",), TWO, "stop_band", "db(S22)", 10),
        (("db(S11)", "phase(S31)"), THREE, "pass_band", "db(S31)", 3),
        (("Gmax",), TWO, "pass_band", "db(S21)", 3),
        (("mu", "K"), TWO, "crossing", "mu", 1),
        (("C(Zshunt)",), TWO, "resonance", "C(Zshunt)", 0),
    ],
)
def test_the_search_of_one_click(traces, subject, kind, trace, level):
    _, search = choosing.quick_search(traces, subject)
    assert (search.kind, search.trace, search.level, search.tracks) == (kind, trace, level, True)


def test_searches_and_limits_mean_a_transmission_first_and_no_polar_trace():
    assert [choosing.leading_trace(each) for each in (DB, ("K", "db(S11)"))] == ["db(S21)", "K"]
    assert choosing.limitable_traces(viewing(("S21",), DB, DB), TWO) == list(DB)


@pytest.mark.parametrize("subject", [ONE, TWO, THREE, CHANNEL])
def test_every_layout_has_traces_that_the_network_has(subject):
    for layout in choosing.layouts_for(subject).values():
        view = layout.applied(viewing(("a",), ("b",), active_plot=1))
        assert view.active_plot == 0 and all(choosing.usable(plot.traces, subject) for plot in view.plots)


def test_a_part_gets_a_logarithmic_frequency_axis_if_it_spans_a_decade():
    axes = [choosing.layouts_for(Subject(series(1j, f)))["part"].x for f in ([0, 1e6, 1e8], [1e9, 2e9], [0])]
    assert axes == [Axis(is_log=True), Axis(), Axis()]


def test_what_the_data_looks_like():
    subjects = Subject(series(5j)), Subject(shunt(5j)), CHANNEL
    reasons = [
        choosing.suggestion_for(subject).reason.removeprefix("This looks like ") for subject in subjects
    ]
    assert reasons == ["a part in series.", "a part in shunt.", "lines side by side, with the pairs 1,3 2,4."]
    assert [choosing.suggestion_for(subject) for subject in (TWO, CHANNEL.mixed)] == [None, None]


def test_the_first_time_trace_suits_the_data_and_what_is_being_looked_at():
    mixed = viewing(("db(Sdd21)",))
    x_band = Subject(line(np.linspace(8e9, 12e9, 9), 50, 1e-9))
    assert choosing.time_traces_for((), View(), CHANNEL) == ("tdr(S11)",)
    assert choosing.time_traces_for(("db(S11)", "("), mixed, CHANNEL) == ("tdr(Sdd11)",)
    assert choosing.time_traces_for(("step(S41)",), mixed, CHANNEL) == ("step(S41)",)
    assert choosing.time_traces_for(("step(S41)",), mixed, x_band) == ("bandpass(S11)",)


def test_stability_is_offered_for_two_ports_and_mixed_mode_for_more():
    offered = [{"stability", "mixed"} & set(choosing.layouts_for(each)) for each in (ONE, TWO, THREE)]
    assert offered == [set(), {"stability"}, {"mixed"}]
