from core.samples import channel
from document.circuits import circuit, with_networks
from portwise import Network
from portwise.document.recipes import PortSelection
from ui import screen, user
from ui.cases import plotting, with_network


def toggle(choosers, row, column):
    user.click(choosers.grid, user.cell_centre(choosers.grid, row, column))


def test_a_vswr_is_given_for_reflections_alone(window):
    response = user.response_for(window, circuit(("series_r", {"resistance": 22.5})))
    choosers = response.choosers
    user.choose_at_once(choosers.variant, "vswr")
    toggle(choosers, 0, 1)
    assert (screen.legend(response.plot), user.cell_text(choosers.grid, 1, 0)) == (["S11  1.45"], "—")
    user.choose_at_once(choosers.variant, "abs")
    assert choosers.formulas.text() == "abs(S11); abs(S21)"


def test_no_other_form_offers_a_vswr(window):
    response = user.response_for(window, circuit(("load", {"z": 100})), plotting("vswr(S11)"))
    user.choose_at_once(response.choosers.family, "z")
    assert (response.choosers.variant.findText("VSWR"), screen.legend(response.plot)) == (-1, ["Z11  40 dB"])


def test_a_click_in_the_grid_shows_or_hides_that_entry(window):
    user.start(window, with_network(Network([1e9, 3e9], [[0.5, 0.1], [0.01, 0.5]])))
    response = user.panel(window, "response")
    for entry in ((0, 0), (0, 1)):
        toggle(response.choosers, *entry)
    assert screen.legend(response.plot) == ["S21  −40 dB", "S12  −20 dB"]
    marked = [
        response.choosers.grid.cells.source(row, column).is_marked for row in (0, 1) for column in (0, 1)
    ]
    assert marked == [False, True, True, False]
    for entry in ((1, 0), (0, 1)):
        toggle(response.choosers, *entry)
    assert (response.plot.message, response.plot.marks) == (
        "Click an entry in the grid above, or type a formula.",
        [],
    )
    toggle(response.choosers, 1, 1)
    assert screen.legend(response.plot) == ["S22  −6.021 dB"]


def test_a_one_ports_only_entry_can_be_hidden_and_the_traces_that_it_lacks_come_back(window):
    response = user.response_for(
        window, with_networks(Network(2e9, 0.5), start=circuit("series_r")), plotting(selected=1)
    )
    user.choose_at_once(response.choosers.variant, "phase")
    user.select_network(window, 0)
    assert response.choosers.formulas.text() == "phase(S11); phase(S21)"
    user.select_network(window, 1)
    toggle(response.choosers, 0, 0)
    assert screen.legend(response.plot) == []


def test_the_menus_act_on_what_stands_in_for_traces_that_the_network_lacks(window):
    response = user.response_for(window, circuit("open"), plotting("mu"))
    user.choose_at_once(response.choosers.variant, "re")
    assert screen.legend(response.plot) == ["S11  1"]


def test_a_parts_values_and_its_fixture(window):
    response = user.response_for(window, circuit(("shunt_l", {"inductance": 5e-9, "q": 40})))
    choosers = response.choosers
    user.choose_at_once(choosers.family, "part")
    assert (choosers.variant.currentText(), screen.legend(response.plot)) == (
        "In shunt",
        ["|Z|  62.85 Ω", "ESR  1.571 Ω"],
    )
    for cell, legend in (((1, 0), "L  5 nH"), ((1, 2), "Q  40"), ((1, 3), "Q  40")):
        toggle(choosers, *cell)
        assert screen.legend(response.plot) == [legend]
    user.choose_at_once(choosers.variant, "Zin")
    assert choosers.formulas.text() == "Q(Zin)"


def test_stability_has_no_quantity_to_choose(window):
    response = user.response_for(window, circuit(("attenuator", {"loss": 10})))
    user.choose_at_once(response.choosers.family, "stability")
    assert (screen.legend(response.plot), response.choosers.variant.isVisible()) == (
        ["K  5.05", "μ  10"],
        False,
    )


def test_a_network_in_mixed_mode_is_labelled_so_everywhere(window, session):
    user.start(window, with_network(channel(0)))
    user.choose_at_once(user.panel(window, "ports").conversion.controls["conversion"], "mixed")
    assert session.item.recipe.modes == "D1,3 D2,4 C1,3 C2,4"
    response = user.panel(window, "response")
    assert [name[:5] for name in screen.legend(response.plot)] == ["Sdd11", "Sdd21"]
    assert screen.column_texts(response.choosers.grid, 2) == ["Sdc11", "Sdc21", "Scc11", "Scc21"]
    assert screen.legend(user.panel(window, "smith").chart)[0].endswith("Sdd11, 100 Ω")
    assert screen.row_headings(user.panel(window, "matrix").cards["s"].table) == ["bd1", "bd2", "bc1", "bc2"]
    session.add_network("differential", PortSelection(session.view.selected, (0, 1)))
    user.wait(window)
    assert "Sdd21 " in window.readout.text()


def test_a_typed_formula_has_no_quantity_and_choosing_formula_again_keeps_it(window, session):
    choosers = user.response_for(window, circuit("series_r"), plotting("phase(Y11)")).choosers
    assert (choosers.family.key, choosers.variant.isVisible()) == ("y", True)
    user.type_text(choosers.formulas, "db(S21)+1")
    assert (choosers.family.currentText(), choosers.variant.isVisible()) == ("Formula", False)
    user.choose_at_once(choosers.family, choosers.family.key)
    assert session.view.plot.traces == ("db(S21)+1",)


def test_beside_a_typed_formula_the_grid_offers_s_in_decibels(window, session):
    choosers = user.response_for(window, circuit("series_r"), plotting("phase(Y11)")).choosers
    session.change_plot(traces=("db(S21)+1",))
    user.wait(window)
    toggle(choosers, 0, 0)
    assert session.view.plot.traces[-1] == "db(S11)"


def test_an_emptied_plot_keeps_its_form_unless_the_next_network_lacks_that(window, session):
    document = with_networks(Network([1e9, 3e9], 0.5), start=circuit("series_r"))
    choosers = user.response_for(window, document, plotting("db(H11)")).choosers
    toggle(choosers, 0, 0)
    assert (session.view.plot.traces, choosers.family.key) == ((), "h")
    user.select_network(window, 1)
    toggle(choosers, 0, 0)
    assert session.view.plot.traces == ("db(S11)",)


def test_the_grid_of_modes_follows_the_pairs(window):
    response = user.response_for(window, with_networks(channel(0)), plotting("db(Sdd11)", selected=1))
    assert screen.column_texts(response.choosers.grid, 0) == ["Sdd11", "Sdd21", "Scd11", "Scd21"]
    user.type_text(response.pairs.field, "1,3")
    assert sorted(text[:3] for text in screen.column_texts(response.choosers.grid, 0)) == [
        "Scd",
        "Sdd",
        "Ssd",
        "Ssd",
    ]


def test_hiding_the_last_trace_of_stability_keeps_that_form(window):
    response = user.response_for(window, circuit(("attenuator", {"loss": 10})), plotting("K"))
    toggle(response.choosers, 0, 0)
    assert (response.choosers.family.key, screen.legend(response.plot)) == ("stability", [])
