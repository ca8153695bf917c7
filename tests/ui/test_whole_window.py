"""Checks that hold for every panel."""

import random

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QComboBox, QHeaderView, QLineEdit, QSlider

from document.circuits import everything
from document.test_project import mutated_projects
from portwise.document import edits
from portwise.document.blocks import KINDS
from portwise.document.examples import first_start
from portwise.document.project import Project
from portwise.document.view import View
from portwise.ui.common import block_commands as commands
from portwise.ui.plots.plot import Plot
from portwise.ui.shell.panels import TOOLS, VIEWS, is_offered
from portwise.ui.state.preferences import remember
from portwise.ui.widgets import choosing
from portwise.ui.widgets.basics import Choice
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.table import Table
from ui import user


def visible(window, kind):
    return [
        widget
        for widget in window.centralWidget().findChildren(kind)
        if widget.isVisible() and widget.isEnabled()
    ]


@pytest.mark.parametrize(("language", "theme"), [("en", "light"), ("ja", "dark")])
def test_every_panel_fits_a_small_screen_and_names_its_controls(window, session, language, theme):
    remember("language", language)
    remember("theme", theme)
    window.rebuild()
    session.open(Project(everything(), View()))
    shown = [(1, key) for key in (*VIEWS, *TOOLS)] + [(item.id, "") for item in session.document.items]
    for network_id, key in [*shown, (0, "waves"), (10, "modes"), (11, "construction")]:
        session.select(network_id)
        user.panel(window, key or "response")
        needed = window.minimumSizeHint()
        assert (needed.width() <= 1366, needed.height() <= 700) == (True, True), (network_id, key)
        for kind in (QLineEdit, QComboBox, QSlider, QAbstractItemView, Plot):
            unnamed = [
                w for w in visible(window, kind) if not w.accessibleName() and not isinstance(w, QHeaderView)
            ]
            assert unnamed == [], (network_id, key)


TEXTS = [
    "0",
    "1",
    "2",
    "3",
    "0.5",
    "-1",
    "50",
    "25-j40",
    "2p",
    "5n",
    "3 mm",
    "1.5G",
    "inf",
    "90°",
    "x",
    "a = 2",
    "2*a",
    "x1",
    "1e17",
]


def random_action(window, rng):
    session = window.session
    schematic = window.workspace.editor.schematic if session.cascade else None

    def one(kind):
        return rng.choice(visible(window, kind) or [None])

    def somewhere(widget):
        return QPointF(rng.uniform(0, widget.width()), rng.uniform(0, widget.height()))

    action = rng.choice(
        [
            "panel",
            "block",
            "new",
            "select",
            "key",
            "undo",
            "scroll",
            "plot",
            *["field", "cell", "button", "choice"] * 2,
            "slider",
        ]
    )
    if action == "panel":
        user.panel(window, rng.choice([*VIEWS, *TOOLS]))
    elif action == "block":
        commands.insert_kind(
            session, rng.choice([commands.TYPED_MATRIX, *(key for key in KINDS if key != "port1")])
        )
    elif action == "new":
        networks = window.workspace.networks
        rng.choice([*networks.new_commands, networks.commands[0], networks.new_commands[0]]).trigger()
    elif action == "select" and session.document.items:
        networks = window.workspace.networks.list
        user.click(networks, networks.visualItemRect(networks.item(rng.randrange(networks.count()))).center())
        if rng.random() < 0.2:
            user.keys(networks, rng.choice(["Del", "Space"]))
    elif action == "key" and schematic:
        user.click(schematic, somewhere(schematic))
        user.keys(
            schematic, rng.choice(["Del", "Ctrl+D", "Ctrl+B", "Ctrl+F", "Ctrl+I", "Ctrl+Left", "Up", "Right"])
        )
    elif action == "undo":
        for _ in range(rng.randint(1, 3)):
            rng.choice([session.undo_stack.undo, session.undo_stack.redo])()
    elif action == "scroll" and (target := rng.choice([schematic or one(Plot), one(Plot)])):
        user.scroll(target, somewhere(target), rng.randint(-9, 9))
    elif action == "plot" and (plot := one(Plot)):
        user.move(plot, somewhere(plot))
        user.drag(plot, somewhere(plot), somewhere(plot))
    elif action == "field" and (field := one(ValueField)):
        user.type_text(field, rng.choice(TEXTS))
        user.keys(window.focusWidget() or window, "Escape")
    elif action == "cell" and (table := one(Table)) and table.cells.rows and table.cells.columns:
        row, column = (
            rng.randrange(min(len(table.cells.rows), 4)),
            rng.randrange(min(len(table.cells.columns), 7)),
        )
        parameter = table.cells.cell(table.model().index(row, column)).parameter
        if parameter and parameter.type == "choice":
            table.choose(row, column, rng.choice(list(parameter.choices)))
        elif parameter and parameter.type != "flag":
            user.type_in_cell(table, row, column, rng.choice(TEXTS))
            user.keys(window.focusWidget() or window, "Escape")
        else:
            user.click(table, user.cell_centre(table, row, column))
    elif action == "button" and (button := one(QAbstractButton)) and button.text() not in ("⋯", "New…"):
        button.click()
    elif action == "choice" and (choice := one(Choice)):
        user.keys(choice, rng.choice(["Down", "Up", "End"]))
    elif action == "slider" and (slider := one(QSlider)):
        user.keys(slider, rng.choice(["PgUp", "PgDown", "Home", "End"]))
    user.wait(window)


@pytest.mark.parametrize("seed", range(3))
def test_a_random_walk_raises_nothing_and_undoes_completely(window, session, monkeypatch, save_to, seed):
    monkeypatch.setattr(choosing, "ask_open_paths", lambda parent: [])
    save_to(None)
    rng = random.Random(seed)
    session.edit("fewer points", edits.set_sweep(session.document, 0, points=21))
    for _ in range(150):
        random_action(window, rng)
    assert session.undo_stack.count() > 5
    session.undo_stack.setIndex(0)
    user.wait(window)
    assert session.document == first_start().document


def test_panels_show_any_project_that_opens(window, session, tmp_path):
    shown = 0
    for project in mutated_projects(tmp_path / "a.portwise", 120):
        original = everything()
        changed = [
            new.id
            for new, old in zip(project.document.items, original.items, strict=False)
            if repr(new) != repr(old)
        ]
        session.open(project)
        if changed:
            session.select(changed[0])
        for key in ("modes", "construction", "waves", "matrix", "reference"):
            if is_offered(VIEWS[key], session.document.recipe(session.view.selected)):
                user.panel(window, key)
        shown += bool(window.readout.text())
    assert shown > 10
