from formats.nec.running import needs_nec2c
from portwise.document.recipes import NecDeck
from ui import screen, user
from ui.cases import with_recipe

DECK = "GW 1 3 0 0 -0.03 0 0 0.03 1e-4\nGW 7 5 0.06 0 -0.03 0.06 0 0.03 1e-4\n"
DECK += "GE\nFR 0 1 0 0 2450 0\nEX 0 0 2 0 1 0\nEN\n"


def table_for(window, deck):
    user.start(window, with_recipe(NecDeck(deck)))
    return window.workspace.editor.segments


@needs_nec2c
def test_a_click_makes_a_segment_a_port_and_runs_the_deck_and_another_takes_it_back(window, session):
    table = table_for(window, DECK)
    assert screen.table_rows(table) == {
        "Wire 1": ["1", "P1", "3", "", ""],
        "Wire 2": ["1", "2", "3", "4", "5"],
    }
    assert table.cells.cell(table.cells.index(1, 3)).exact == "Tag 7, segment 4, at (60 mm, 0 m, 12 mm)"
    user.click(table, user.cell_centre(table, 0, 4))
    assert session.item.recipe.deck == DECK
    user.click(table, user.cell_centre(table, 1, 3))
    assert (user.cell_text(table, 1, 3), session.network.ports, session.network.notes) == ("P2", 2, ())
    user.click(table, user.cell_centre(table, 0, 1))
    assert session.item.recipe.deck == DECK.replace("EX 0 0 2", "EX 0 7 4")
    assert (user.cell_text(table, 1, 3), session.network.ports) == ("P1", 1)
    user.click(table, user.cell_centre(table, 1, 3))
    assert ("EX" in session.item.recipe.deck, window.workspace.editor.problem.isVisible()) == (False, False)


def test_a_card_that_cannot_be_read_is_named_in_place_of_the_wires(window):
    table = table_for(window, DECK.replace("GW 7 5", "GW 7 x"))
    assert (screen.row_headings(table), "line 2" in table.when_empty.lower()) == ([], True)
