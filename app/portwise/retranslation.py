"""Puts a text that was made in one language, and then kept, into the present one.

It is matched against the catalogues, so a project's file needs nothing but the text itself.
"""

import functools
import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from portwise.i18n import language
from portwise.shipped import RESOURCES

_PLACEHOLDER = re.compile(r"\{(\w+)(?::[^}]*)?\}")
_NOT_ENGLISH = re.compile("[\u3000-\u9fff\uff00-\uffef]")
_OWN_WORDS = ("cause", "part", "form")  # placeholders that hold a translated text, not a user's
_LONGEST = 2000


class _Template(NamedTuple):
    source: str
    pieces: tuple[str, ...]  # its words in some language, and between them the names of its placeholders

    def values_in(self, text: str) -> dict[str, str] | None:
        words, names = self.pieces[::2], self.pieces[1::2]
        if not all(word in text for word in words):
            return None
        match = re.fullmatch("(.+?)".join(map(re.escape, words)), text, re.DOTALL)
        return dict(zip(names, match.groups(), strict=True)) if match else None


@functools.cache
def _catalogues() -> dict[str, dict[str, str]]:
    """By each language's code."""
    from xml.etree import ElementTree  # not at the top: a start in English never needs it

    return {
        path.stem.removeprefix("portwise_"): {
            message.findtext("source", ""): message.findtext("translation", "")
            for message in ElementTree.parse(path).iter("message")
        }
        for path in (RESOURCES / "translations").glob("portwise_*.ts")
    }


@functools.cache
def _templates(among: frozenset[str] | None) -> list[_Template]:
    """Of some sources, or of all. Those with the most words of their own come first."""
    templates = [
        _Template(source, tuple(_PLACEHOLDER.split(text)))
        for catalogue in _catalogues().values()
        for source, translation in catalogue.items()
        if among is None or source in among
        for text in filter(None, (source, translation))
    ]
    return sorted(templates, key=lambda template: -len("".join(template.pieces[::2])))


def _is_at_home(text: str) -> bool:
    return not text or len(text) > _LONGEST or (language() == "en" and not _NOT_ENGLISH.search(text))


def _matched(text: str, among: Collection[str] | None, inner: Callable[[str, str], str]) -> str | None:
    """`inner` is given each placeholder's name and value."""
    for template in _templates(None if among is None else frozenset(among)):
        if (values := template.values_in(text)) is not None:
            filled = {name: inner(name, value) for name, value in values.items()}
            wording = _catalogues().get(language(), {}).get(template.source) or template.source
            return _filled(wording, filled)
    return None


def _filled(template: str, values: dict[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda match: values[match[1]], template)


def retranslated_name(name: str, defaults: Collection[str]) -> str:
    """Only one that is among the `defaults`, in which {name} is another name. Any other is a user's."""
    if _is_at_home(name):
        return name
    stem = re.split(r" \(\d+\)$| @ ", name)[0]  # without a copy's number or frequency
    found = _matched(stem, defaults, lambda _, value: retranslated_name(value, defaults))
    return name if found is None else found + name[len(stem) :]


def retranslated(text: str, names: Callable[[str], str] = str) -> str:
    """Any sentence of the program's, perhaps after "its subject: ". `names` is for what {name} holds."""
    if _is_at_home(text):
        return text

    def inner(placeholder: str, value: str) -> str:
        if placeholder == "name":
            return names(value)
        return retranslated(value, names) if placeholder in _OWN_WORDS else value

    if (found := _matched(text, None, inner)) is not None:
        return found
    subject, colon, rest = text.partition(": ")
    return subject + colon + retranslated(rest, names) if colon else text
