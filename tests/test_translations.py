import ast
import re
import string

import pytest
from PySide6.QtCore import QTranslator

from translations import FOLDER, SOURCE, marked_texts, read_catalogue

JAPANESE = read_catalogue(FOLDER / "portwise_ja.ts")
# Names and symbols that Japanese texts write the same way.
UNCHANGED = {
    "NumPy",
    "MATLAB",
    "LaTeX",
    "NEC",
    "VSWR",
    "Touchstone",
    "tan",
    "CSV",
    "Portwise",
    "NFmin",
    "opt",
    "eff",
}


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name}


def words(text):
    return set(re.findall("[A-Za-z]{3,}", text)) - UNCHANGED


def test_every_text_is_translated_and_keeps_its_placeholders():
    assert set(JAPANESE) == set(marked_texts()), "run: python packaging/run.py translations"
    assert [
        source for source, text in JAPANESE.items() if not text or (text == source and words(source))
    ] == []
    assert [source for source, text in JAPANESE.items() if placeholders(text) != placeholders(source)] == []


def test_the_compiled_file_is_current(qapp):
    translator = QTranslator()
    assert translator.load(str(FOLDER / "portwise_ja.qm"))
    assert {source: translator.translate("portwise", source) for source in JAPANESE} == JAPANESE


@pytest.mark.parametrize("term", ["散乱行列", "縦続行列", "特性インピーダンス", "基準インピーダンス"])
def test_the_fields_own_terms_are_used(term):
    assert any(term in text for text in JAPANESE.values())


SHOWING = {
    *(
        "Text",
        "button",
        "toggle",
        "check_box",
        "Choice",
        "Table",
        "Slider",
        "setText",
        "show_text",
        "setToolTip",
    ),
    *(
        "setAccessibleName",
        "addAction",
        "addMenu",
        "addTab",
        "tell",
        "ValueError",
        "ReadError",
        "NoMatch",
        "Cell",
    ),
}


def test_no_words_reach_the_user_without_tr():
    bare = []
    for path in SOURCE.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))) if path.name != "cli.py" else ():
            if (
                isinstance(call, ast.Call)
                and getattr(call.func, "id", getattr(call.func, "attr", "")) in SHOWING
            ):
                parts = [part for argument in call.args for part in getattr(argument, "values", [argument])]
                bare += [
                    p.value
                    for p in parts
                    if isinstance(p, ast.Constant) and words(str(p.value)) and isinstance(p.value, str)
                ]
    assert bare == []
