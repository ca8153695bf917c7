import csv
import itertools
from unittest import mock

import numpy as np
import pytest

from portwise.ui.plots.axis import round_step
from portwise.ui.plots.cartesian import CartesianPlot, Vertical
from portwise.ui.plots.layer import Canvas
from portwise.ui.plots.marks import Area, Curve, Dots, Label, Rule, rectangle, xy
from ui import screen

RED = "#ff0000"


@pytest.fixture
def plot(qtbot):
    made = CartesianPlot("plot", "Hz", "dB")
    qtbot.addWidget(made)
    made.resize(600, 400)
    made.show()
    qtbot.waitExposed(made)
    return made


def labels(axis, low, high, pixels):
    ((_, values),) = axis.tickValues(low, high, pixels)
    return axis.tickStrings(values, 1, 1)


def is_red(plot, point):
    image, at = plot.grab().toImage(), plot.position_of(point).toPoint()
    around = [image.pixelColor(at.x() + dx, at.y() + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
    return any(pixel.red() > 240 and pixel.green() < 90 for pixel in around)


@pytest.mark.parametrize(("span", "step"), [(5, 1), (5.1, 2), (0.011, 0.005), (2.6e9, 1e9)])
def test_a_round_step(span, step):
    assert round_step(span, 5) == pytest.approx(step)


def test_the_axes_labels(plot):
    assert labels(plot.x_axis, 0.9e9, 2.1e9, 300) == ["1 GHz", "1.5 GHz", "2 GHz"]
    plot.set_units("Hz", "°", is_log=True)
    assert labels(plot.x_axis, 5.5, 8.2, 400) == ["1 MHz", "10 MHz", "100 MHz"]
    assert labels(plot.x_axis, 6, 7, 400) == ["1 MHz", "2 MHz", "5 MHz", "10 MHz"]
    assert labels(plot.x_axis, 6, np.log10(2e6), 200) == ["1 MHz", "1.5 MHz", "2 MHz"]
    assert labels(plot.x_axis, -3, np.log10(2e-3), 200) == ["1 mHz", "1.5 mHz", "2 mHz"]
    assert 10 ** np.array(plot.x_axis.lines(0, 1, 100))[:10] == pytest.approx(range(1, 11))
    assert labels(plot.y_axis, -180, 180, 200) == ["−180°", "−90°", "0°", "90°", "180°"]


def test_the_view_holds_every_finite_point_in_round_steps(plot):
    plot.draw([Curve(xy([1e9, 2e9, 3e9], [-23, -np.inf, -4]), RED), Dots(xy(4e9, 3), RED)])
    assert np.ravel(plot.box.viewRange()) == pytest.approx([1e9, 4e9, -30.6, 10.6])


def test_the_view_stays_while_a_trace_moves_a_little_and_follows_when_it_leaves(plot):
    bottoms = []
    for lowest in (-23, -19, -31, -2):
        plot.draw([Curve(xy([1, 2], [lowest, 0]), RED)])
        bottoms.append(round(plot.box.viewRange()[1][0]))
    assert bottoms == [-25, -25, -41, -2]


@pytest.mark.parametrize("is_log", [False, True])
@pytest.mark.parametrize("count", [3, 300, 30_000])
def test_marks_are_painted_where_their_values_are(plot, is_log, count):
    x = np.geomspace(1e6, 1e8, count) if is_log else np.linspace(1e6, 1e8, count)
    plot.set_units("Hz", "dB", is_log=is_log)
    middle = 1e7 if is_log else 50.5e6
    plot.draw(
        [
            Curve(xy(x, np.linspace(-20, 0, count)), RED),
            Dots(complex(middle, -2), RED),
            Rule(80e6, RED),
            Area(rectangle(20e6, 30e6, -19, -17), RED, opacity=1),
        ]
    )
    on = [complex(middle, -10), complex(middle, -2), 80e6 - 15j, 25e6 - 18j]
    assert [is_red(plot, point) for point in on] == [True] * 4
    assert [is_red(plot, point) for point in (complex(middle, -6), 60e6 - 18j)] == [False] * 2
    assert plot.point_at(plot.position_of(25e6 - 18j)) == pytest.approx(25e6 - 18j, rel=0.02)


def test_a_gap_in_a_trace_is_not_bridged(plot):
    plot.draw([Curve(xy(range(7), [0, 1, 2, np.nan, 4, 5, 6]), RED)])
    assert [is_red(plot, point) for point in (1.5 + 1.5j, 3 + 3j, 5 + 5j)] == [True, False, True]


def test_the_named_traces_are_exported_without_their_readings(plot, tmp_path):
    plot.draw([Curve(xy([1, 2], [-3, -4]), RED, name="my  file S21  −3 dB"), Curve(xy([1, 2], 0), RED)])
    plot.save_csv(tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [["x (Hz)", "my  file S21 (dB)"], ["1.0", "-3.0"], ["2.0", "-4.0"]]


def tick_counts(plot):
    return [len(labels(axis, 0, 1, 400)) for axis in (plot.x_axis, plot.y_axis)]


@pytest.mark.parametrize(
    ("marks", "message"),
    [([], ""), ([Rule(0.5, RED)], "Why."), ([Curve(xy([1, 2], np.nan), RED, name="Z11")], "Why.")],
    ids=["nothing", "a marker", "no values"],
)
def test_with_nothing_to_draw_there_are_no_numbers_and_no_grid(plot, marks, message):
    plot.draw([Curve(xy([0, 1], [0, 1]), RED)])
    plot.grab()
    plot.draw(marks, message)
    image = plot.grab().toImage()
    across_the_plot = {image.pixel(x, y) for x in range(70, 595) for y in (15, 100, 390)}
    down_the_axis = {image.pixel(50, y) for y in range(5, 395)}
    assert (tick_counts(plot), len(across_the_plot | down_the_axis)) == ([0, 0], 1)

    plot.draw([Curve(xy([0, 1], [0, 1]), RED)], message)
    assert min(tick_counts(plot)) > 1


def test_a_perfect_match_keeps_its_axes_and_its_reading(plot):
    plot.draw([Curve(xy([1, 2], -np.inf), RED, name="S11  −∞ dB")])
    assert (min(tick_counts(plot)) > 1, screen.painted_words(plot)) == (True, ["S11  −∞ dB"])


@pytest.mark.parametrize(("unit", "level", "reach"), [("dB", -20, 1), ("Ω", 50, 5), ("Ω", 0, 1)])
def test_a_single_point_gets_room_around_it(plot, unit, level, reach):
    plot.set_units("Hz", unit)
    plot.draw([Dots(xy(2e9, level), RED)])
    across, up = plot.box.viewRange()
    assert across == pytest.approx([1.9e9, 2.1e9])
    assert up == pytest.approx([level - reach, level + reach], abs=0.3 * reach)


def test_a_legend_counts_the_names_that_it_has_no_room_for(plot):
    plot.draw([Curve(xy([1, 2], n), RED, name=f"trace {n}") for n in range(99)])
    *names, more = screen.painted_words(plot)
    assert (names[:2], more) == (["trace 0", "trace 1"], f"+{99 - len(names)}")


@pytest.mark.parametrize("width", [200, 600])
def test_the_legend_stands_above_the_data_and_shortens_only_a_networks_name(plot, width):
    owner = "a very long name of a file " * 5
    plot.resize(width, 400)
    plot.draw([Curve(xy([1, 2], n), RED, name=f"{owner} Sdd2{n}  −3 dB", owner=owner) for n in range(3)])
    with mock.patch.object(Canvas, "text") as text:
        plot.grab()
    boxes, names = zip(*(call.args[:2] for call in text.call_args_list), strict=True)
    assert [("…" in name, name[-12:]) for name in names] == [(True, f"Sdd2{n}  −3 dB") for n in range(3)]
    assert max(box.bottom() for box in boxes) <= plot.box.geometry().top()
    assert max(box.right() for box in boxes) <= width
    assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))


def test_with_a_title_the_unit_and_its_prefix_stand_there(plot):
    plot.set_axes("Frequency", "Hz", Vertical("Delay", "s"))
    plot.draw([Curve(xy([1e8, 9e8], [1e-9, 3e-9]), RED)])
    assert (plot.x_axis.heading, plot.y_axis.heading) == ("Frequency (MHz)", "Delay (ns)")
    assert labels(plot.y_axis, 1e-9, 3e-9, 70) == ["1", "2", "3"]


def test_a_label_whose_point_is_out_of_view_is_not_shown(plot):
    plot.draw([Curve(xy([0, 1], [0, 1]), RED), Label(0.5 + 0.5j, "in", RED), Label(2 + 0.5j, "out", RED)])
    assert screen.painted_words(plot) == ["in"]


def test_the_grid_has_lines_at_the_ticks_of_both_axes(plot):
    plot.draw([Dots(xy([0, 10], [0, 10]), RED)])
    image = plot.grab().toImage()

    def is_on_a_line(point):
        at = plot.position_of(point).toPoint()
        return len({image.pixel(at.x() + step, at.y() + step) for step in range(-2, 3)}) > 1

    assert [is_on_a_line(point) for point in (4 + 4.5j, 5 + 4j, 5 + 4.5j)] == [True, True, False]
