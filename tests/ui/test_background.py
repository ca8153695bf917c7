"""A result that was made in the background lands only in the document that it was made for."""

from functools import partial

import numpy as np
import pytest
from PySide6.QtWidgets import QPushButton

from document.circuits import circuit, with_file
from portwise import Network
from portwise.document import edits, placing
from portwise.document.project import Project, save_project
from portwise.document.recipes import Data, NecDeck
from portwise.document.view import View
from portwise.formats.nec.runner import Solved
from portwise.ui.common import block_commands, network_commands
from portwise.ui.views.response import view as response_view
from portwise.ui.widgets.basics import ProgressRow
from ui import held, screen, user
from ui.samples import LARGE


@pytest.fixture
def reloading(window, session, write):
    """Network 1 is a large file, which is being read again."""
    user.drop(window, [write("large.s1p", LARGE)])
    window.files.is_interactive = False
    window.files.read_again(1)
    assert window.files.worker.is_busy


def test_a_reload_replaces_its_own_network(window, session, reloading):
    before = session.document.recipe(1)
    user.wait(window)
    assert session.document.recipe(1).network is not before.network


def test_a_reload_does_not_land_in_the_next_project(window, session, reloading):
    other = with_file()
    window.files.start(Project(other, View()))
    user.wait(window)
    assert session.document is other


def test_a_reload_does_not_land_in_a_network_that_took_over_its_id(window, session, reloading):
    network_commands.remove(session)
    newcomer = Data(Network(1e9, 0))
    assert session.add_network("newcomer", newcomer) == 1
    user.wait(window)
    assert session.document.recipe(1) is newcomer


def test_files_still_to_be_read_do_not_follow_into_a_new_project(window, session, write):
    window.files.open([write("large.s1p", LARGE)])
    window.files.open([write("small.s2p")])
    window.files.start()
    user.wait(window)
    assert [item.name for item in session.document.items] == ["Circuit"]


def test_behind_a_large_project_a_file_joins_it_but_an_insertion_is_dropped(window, session, write, tmp_path):
    large = with_file(Network(range(30_000), 0.5))
    save_project(Project(large, View()), tmp_path / "large.portwise")
    window.files.open([tmp_path / "large.portwise"])
    window.files.open([write("inserted.s2p")], partial(placing.insert_networks, circuit_id=0))
    window.files.open([write("joined.s2p")])
    user.wait(window)
    assert [item.name for item in session.document.items] == ["Circuit", large[1].name, "joined.s2p"]
    assert session.document.cascade(0).blocks == ()


def test_a_nec_result_does_not_land_in_another_deck(window, session, monkeypatch):
    monkeypatch.setattr(
        "portwise.ui.editors.nec.editor.solve_deck", lambda *_: Solved(Network(1e9, 0), np.zeros((1, 1, 1)))
    )
    user.new(window, "nec").run.click()
    network_commands.remove(session)
    session.add_network("other", NecDeck("CE"))
    user.wait(window)
    assert session.document.recipe(1).network is None


def test_a_slow_evaluation_is_not_shown_for_the_next_project(window, session):
    shown = []
    session.edit("grow", edits.set_sweep(circuit(*["line"] * 60), 0, points=50_001))
    session.flush()
    assert session.worker.is_busy
    session.changed.connect(lambda: shown.append(session.result.document))
    user.start(window, other := circuit("series_r"))
    assert {id(document) for document in shown} == {id(other)}


@pytest.mark.parametrize("key", ["response", "time_domain"])
def test_slow_traces_can_be_cancelled(window, session, key):
    user.start(window, Project(with_file(Network(np.linspace(1e6, 1e9, 1000), 0.5)), View(selected=1)))
    panel = user.panel(window, key)
    session.set_recipe(1, Data(Network(np.arange(1.0, 600_000), 0.5)), None)
    session.settle()
    (row,) = [each for each in panel.findChildren(ProgressRow) if each._worker is panel.traces]
    row.findChild(QPushButton).click()
    user.wait(window)
    assert "cancelled" in panel.plot.message


@pytest.fixture
def given_up(window, session):
    """Network 0 is a long circuit whose evaluation was cancelled, and network 1 is a file."""
    ladder = circuit(*["series_l", "shunt_c"] * 10)
    user.start(window, edits.add_item(ladder, "file", Data(Network([1e9, 3e9], [0.5, 0.25]))))
    session.select(0)
    session.edit("", edits.set_sweep(session.document, 0, points=200_001))
    session.flush()
    (row,) = [each for each in window.findChildren(ProgressRow) if each._worker is session.worker]
    row.findChild(QPushButton).click()
    user.wait(window)


def test_a_long_evaluation_is_cancelled_from_the_status_line_and_can_be_started_again(
    window, session, given_up
):
    assert (session.network, session.worker.is_busy) == (None, False)
    assert user.panel(window, "response").plot.message == "Computing was cancelled."
    assert window.sweep_bar.fields["points"].text() == "200001"
    user.press_button(window, "Compute again")
    assert (len(session.network.f), session.notice.text) == (200_001, "")


def test_after_cancelling_a_file_is_still_plotted_and_the_offer_to_go_on_stays(window, session, given_up):
    session.select(1)
    user.wait(window)
    assert session.network.s[:, 0, 0].tolist() == [0.5, 0.25]
    used = []
    network_commands.with_network(session, used.append)
    assert (len(used), 0 in session.result.networks, session.worker.is_busy) == (1, False, False)
    user.press_button(window, "Compute again")
    assert len(session.result.networks[0].f) == 200_001


def test_an_edit_after_cancelling_computes_again_and_withdraws_the_offer(session, given_up):
    session.edit("", edits.set_sweep(session.document, 0, points=200_002))
    session.flush()
    assert (session.worker.is_busy, session.notice.text) == (True, "")


def test_freezing_a_network_whose_evaluation_was_cancelled_computes_it(window, session, given_up):
    network_commands.freeze(session)
    user.wait(window)
    assert len(session.document.items[-1].recipe.network.f) == 200_001


def test_using_a_network_that_has_an_error_computes_nothing_anew(window, session):
    user.start(window, edits.add_item(circuit("series_l"), "deck", NecDeck("")))
    session.select(1)
    session.flush()
    before = session.result
    network_commands.with_network(session, print)
    assert (session.network, session.result is before) == (None, True)


def test_a_long_trace_stays_while_it_is_tuned_but_not_for_another_formula(window, session, monkeypatch):
    user.start(window, edits.set_sweep(circuit("series_l"), 0, points=700_001))
    response = user.panel(window, "response")
    before, go = screen.legend(response.plot), held.hold(monkeypatch, response_view, "ready_to_draw")
    block_commands.step(session, session.cascade.blocks[0], 5)
    session.settle()
    assert response.traces.is_busy
    assert (screen.legend(response.plot), response.plot.message) == (before, "")
    session.change_plot(traces=("phase(S21)",))
    session.flush()
    assert (screen.legend(response.plot), response.plot.message) == ([], "Computing…")
    go.set()
    user.wait(window)
