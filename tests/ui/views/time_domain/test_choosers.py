import numpy as np
import pytest

from core.samples import channel
from portwise import Network
from portwise.units import parse_real
from ui import user
from ui.cases import with_network

F = np.linspace(0, 10e9, 51)


def choosers_for(window, ports):
    user.start(window, with_network(Network(F, np.full((ports, ports), 0.1))))
    choosers = user.panel(window, "time_domain").choosers
    user.choose_at_once(choosers.quantity, "step")
    return choosers


def entries(choosers):
    return [choosers.entry.itemText(index) for index in range(choosers.entry.count())]


@pytest.mark.parametrize(
    ("ports", "expected"),
    [(1, ["S11"]), (2, ["S11", "S21", "S12", "S22", "Sdd11", "Scd11", "Sdc11", "Scc11"])],
)
def test_the_menu_lists_the_entries_and_of_several_ports_the_modes_too(window, ports, expected):
    assert entries(choosers_for(window, ports)) == expected


def test_of_many_ports_it_lists_the_reflections_and_what_leaves_port_1(window):
    plain = [entry for entry in entries(choosers_for(window, 9)) if entry[1].isdigit()]
    assert plain == [f"S{n}1" for n in range(1, 10)] + [f"S{n}{n}" for n in range(2, 10)]


def test_a_network_in_mixed_mode_lists_each_entry_once(window):
    user.start(window, with_network(channel(0, points=50), marker=2e8))
    user.choose_at_once(user.panel(window, "ports").conversion.controls["conversion"], "mixed")
    assert entries(user.panel(window, "time_domain").choosers) == ["Sdd11", "Sdd22", "Scc11", "Scc22"]


def test_the_menu_follows_a_typed_entry(window):
    choosers = choosers_for(window, 2)
    user.type_text(choosers.formulas, "step(S12)")
    assert choosers.entry.currentText() == "S12"


def test_the_rise_time_is_the_fastest_that_the_data_allows_until_one_is_typed(window):
    choosers = choosers_for(window, 1)
    user.choose_at_once(choosers.window, "none")
    # The step of an ideal low-pass, a sine integral, rises from 10 % to 90 % in 0.446 periods of its cut-off.
    assert parse_real(choosers.rise.placeholderText(), "s") * F[-1] == pytest.approx(0.446, rel=0.01)
    assert choosers.rise.text() == ""
    user.type_text(choosers.rise, "200 ps")
    assert choosers.rise.text() == "200 ps"
