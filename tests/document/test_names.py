import re

from japanese import in_japanese
from portwise.document import edits, starters
from portwise.document.model import Document
from portwise.document.names import DEFAULT_NAMES, present_sentence
from portwise.shipped import RESOURCES


def test_a_default_name_follows_the_language_whichever_it_was_made_in():
    document = starters.add_new(Document(), "circuit", 1e9)
    with in_japanese() as tr:
        document = edits.duplicate_item(starters.add_new(document, "circuit", 1e9), 1)
        assert [document.name_of(each) for each in (1, 2, 3)] == ["回路", "回路 (2)", "回路 (3)"]
        added = tr("Add {name}").format(name="回路 (2)")
    assert [document.name_of(each) for each in (1, 2, 3)] == ["Circuit", "Circuit (2)", "Circuit (3)"]
    assert present_sentence(added) == "Add Circuit (2)"


def test_every_name_that_the_program_gives_is_listed():
    source = "".join(path.read_text("utf-8") for path in (RESOURCES.parent / "app").rglob("*.py"))
    derived = set(re.findall(r'NAME = N_\("([^"]+)"\)', source))
    assert len(derived) >= 3
    assert derived | {starter.name for starter in starters.STARTERS.values()} <= DEFAULT_NAMES
