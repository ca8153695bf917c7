import json
import random
from pathlib import Path
from typing import get_args

import msgspec
import numpy as np
import pytest
from numpy.testing import assert_allclose

from document.circuits import evaluated, everything
from portwise import ReadError
from portwise.document.blocks import KINDS
from portwise.document.model import AnyRecipe, View
from portwise.document.project import Project, load_project, save_project

FORMAT_1 = Path(__file__).with_name("format_1.portwise")


def assert_same_project(loaded, built):
    def plain(document):
        return msgspec.to_builtins(document, enc_hook=lambda v: repr(getattr(v, "notes", v)))

    for name in ("source", "blocks", "end", "sweep", "goals", "variables", "drives", "description"):
        assert getattr(loaded, name) == getattr(built, name)
    assert plain(loaded.items[:-1]) == plain(built.items[:-1])
    ours, theirs = evaluated(loaded), evaluated(built)
    assert ours.errors == {}
    for network_id, network in theirs.networks.items():
        assert_allclose(ours.networks[network_id].s, network.s, atol=1e-9)
    assert ours.networks[1].noise.gamma_opt.tolist() == [0.3j, 0.4j]


def test_a_project_opens_whole(tmp_path):
    view = View(1.5e9, 3, overlaid=(1,), panels=("matrix",))
    save_project(Project(everything(), view), tmp_path / "a.portwise")
    json.loads((tmp_path / "a.portwise").read_bytes(), parse_constant=pytest.fail)
    project = load_project(tmp_path / "a.portwise")
    assert project.view == view
    assert_same_project(project.document, everything())


def test_the_fixture_of_format_1_holds_every_block_and_tool_and_still_opens():
    document = load_project(FORMAT_1).document
    assert {type(item.recipe) for item in document.items} == set(get_args(AnyRecipe))
    assert KINDS.keys() - {block.kind for block in document.all_blocks()} == {
        "port2",
        "load",
        "open",
        "short",
    }
    assert_same_project(document, everything())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_project_saved_again_by_an_editor_opens(tmp_path, encoding):
    (tmp_path / "a").write_text(FORMAT_1.read_text("utf-8"), encoding, newline="\r\n")
    assert load_project(tmp_path / "a").document.description == everything().description


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2, "novelty": 1', "newer Portwise"),
        ('"points": 5', '"points": 1000000000', "from 1 to 1000001 points"),
        ('"options": {', '"options": {"a": ' + "[" * 100_000, "nested too deeply"),
        ('"series_r"', '"magic"', "“magic” is not a kind of block"),
        ('"inductance": 5e-9', '"inductance": -1', "L1: It must be at least 0"),
        ('"source": 1', '"source": 77', "doesn't hold"),
        ('"version": 1,', '"version": 1,,', "line 3: The project is damaged"),
        ('"portwise"', '"other"', "not a Portwise project"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(tmp_path, old, new, cause):
    (tmp_path / "a").write_text(FORMAT_1.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(ReadError, match=cause):
        load_project(tmp_path / "a")


def mutated_projects(path, count):
    """Yields each mutation of the fixture that opens."""
    rng = random.Random(1)
    odd = [
        None,
        True,
        -1,
        0,
        1,
        3,
        1e308,
        10**18,
        1e-320,
        "",
        "x",
        "inf",
        "nan",
        [],
        {},
        [1, 2],
        ["inf", 0],
        [[]],
    ]
    for _ in range(count):
        parent = whole = json.loads(FORMAT_1.read_bytes())
        key = "document"
        if rng.random() < 0.6:
            parent, key = rng.choice(whole["document"]["items"]), "recipe"
        while isinstance(parent[key], dict | list) and parent[key] and rng.random() < 0.95:
            parent = parent[key]
            key = rng.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
        if rng.random() < 0.15:
            del parent[key]
        else:
            parent[key] = rng.choice(odd)
        path.write_text(json.dumps(whole))
        try:
            yield load_project(path)
        except ReadError as error:
            assert path.name in str(error)


def test_mutated_projects_give_a_result_or_a_clear_error(tmp_path):
    opened = 0
    for project in mutated_projects(tmp_path / "a.portwise", 600):
        result = evaluated(project.document)
        assert len(result.networks) + len(result.errors) == len(project.document.items) + 1
        assert all(np.isfinite(network.f).all() for network in result.networks.values())
        opened += 1
    assert 50 < opened < 550
