import pytest

from japanese import in_japanese
from portwise.retranslation import retranslated, retranslated_name

DEFAULTS = ("Circuit", "{name}, matched")


@pytest.mark.parametrize(
    "sentence",
    [
        lambda tr: tr("The ports are segments {segments}.").format(segments="7, 20"),
        lambda tr: tr("These impedances need a Q of at least {q:.3g}.").format(q=1.2345),
        lambda tr: tr("The runs differ in their {part}, so they are not of one network.").format(
            part=tr("wires")
        ),
        lambda tr: "a.s2p: " + tr("The deck has not been run yet."),
        lambda tr: tr("Change the markers"),
        lambda tr: tr("Change {name}").format(name="Load"),
    ],
)
def test_a_sentence_goes_into_either_language_with_its_values(sentence):
    english = sentence(str)
    with in_japanese() as tr:
        japanese = sentence(tr)
        assert retranslated(english) == retranslated(japanese) == japanese != english
    assert retranslated(japanese) == retranslated(english) == english


@pytest.mark.parametrize("text", ["Measured on Tuesday: fine", "火曜日に測定", "{name}", "あ" * 3000, ""])
def test_any_other_text_stays(text):
    with in_japanese():
        assert retranslated(text) == text
    assert retranslated(text) == text


def test_only_a_default_name_is_translated_and_keeps_its_number():
    with in_japanese() as tr:
        matched = tr("{name}, matched")
        assert retranslated_name("Circuit (2)", DEFAULTS) == "回路 (2)"
        assert retranslated_name("Circuit @ 2 GHz", DEFAULTS) == "回路 @ 2 GHz"
        assert retranslated_name("Circuit (2), matched", DEFAULTS) == matched.format(name="回路 (2)")
        assert retranslated_name("Load", DEFAULTS) == "Load" != tr("Load")
    assert retranslated_name(matched.format(name="負荷"), DEFAULTS) == "負荷, matched"
