"""Rewrites a NEC deck so that it feeds its ports one at a time, which is what fixes the matrix."""

import itertools
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from portwise.formats.errors import ReadError, quoted
from portwise.formats.text import lines
from portwise.i18n import tr

_GEOMETRY = {"GA", "GC", "GH", "GM", "GR", "GS", "GW", "GX", "SP", "SM", "SC"}
_MODEL = {"GN", "GD", "LD", "TL", "NT", "EK", "KH"}
_OUTPUT = {"XQ", "RP", "NE", "NH"}
_IGNORED = {"CM", "CE", "PT", "PQ", "CP", "PL", "WG"}
_BEFORE_GE = _GEOMETRY | {"GE"}
_AFTER_GE = _MODEL | _OUTPUT | {"EX", "FR"}
_VOLTAGE_SOURCES = (0, 5)  # the EX card's types
_MOST_DIGITS = 8


class Deck(NamedTuple):
    text: str
    runs: int  # ports × frequencies


def _fields(card: str) -> list[str]:
    return re.split(r"[\s,]+", card[2:].strip(" \t,"))


class Card(NamedTuple):
    line: int
    name: str
    fields: list[str]
    text: str


def cards_of(deck: str) -> Iterator[Card]:
    """Up to EN, without comments and the cards that only steer the printing."""
    for line, raw in enumerate(deck.splitlines(), 1):
        text = re.split(r"['!#]", raw)[0].strip()
        name = text[:2].upper()
        if name == "EN":
            return
        if text and name not in _IGNORED:
            yield Card(line, name, _fields(text), text)


def feed_cards(deck: str) -> dict[int, tuple[int, int]]:
    """The tag and segment of each EX card that can be read, by its line."""
    feeds = {}
    for line, name, fields, _ in cards_of(deck):
        if name == "EX" and len(fields) >= 3 and all(_is_whole(field) for field in fields[:3]):
            feeds[line] = int(fields[1]), int(fields[2])
    return feeds


def with_feed(deck: str, tag: int, segment: int) -> str:
    """The new card follows the last EX card, or else the last card of the model."""
    cards = list(cards_of(deck))
    before_runs = [card.line for card in itertools.takewhile(lambda card: card.name not in _OUTPUT, cards)]
    line = max(feed_cards(deck), default=max(before_runs, default=0))
    rows = deck.splitlines()
    return "\n".join([*rows[:line], f"EX 0 {tag} {segment} 0 1 0", *rows[line:], ""])


def without_lines(deck: str, lines: Collection[int]) -> str:
    return "\n".join([*(row for line, row in enumerate(deck.splitlines(), 1) if line not in lines), ""])


def _is_whole(field: str) -> bool:
    return field.isascii() and field.isdigit() and len(field) <= _MOST_DIGITS


def _runs(frequency_cards: list[str], feeds: list[tuple[int, int]]) -> list[str]:
    # NEC sweeps only on the first run after an FR card, so each run gets its own.
    cards = []
    for tag, segment in feeds:
        for sweep in frequency_cards:
            cards += [sweep, f"EX 0 {tag} {segment} 0 1 0", "XQ"]
    return [*cards, "EN", ""]


def _check_card(card: str, line: int, *, in_geometry: bool) -> None:
    name = card[:2].upper()
    fields = _fields(card)
    if name == "SY":
        raise ReadError(
            tr("nec2c doesn't know 4nec2's SY variables. Use the .inp file that 4nec2 writes."), line
        )
    allowed = _BEFORE_GE if in_geometry else _AFTER_GE
    if name not in allowed or not re.fullmatch(r"[-+\d.eE ]*", " ".join(fields)):
        raise ReadError(
            tr("“{text}” is not a NEC-2 card that can stand here.").format(text=quoted(card)), line
        )
    if name in ("EX", "FR"):
        whole = [field for field in fields[:3] if _is_whole(field)]
        if len(whole) < 3:
            raise ReadError(tr("This card must start with three whole numbers."), line)


def one_at_a_time(text: str, feeds: list[tuple[int, int]] | None = None) -> Deck:
    """`feeds` are (tag, segment); by default, those of the deck's EX cards in their order."""
    cards = ["CM Each port fed in turn, with the others shorted", "CE"]
    sweeps = []
    found = []
    has_run = False
    in_geometry = True
    for line, name, fields, card in cards_of(text):
        _check_card(card, line, in_geometry=in_geometry)
        card = " ".join([name, *fields])
        if name == "EX":
            source_type, tag, segment = fields[:3]
            if int(source_type) not in _VOLTAGE_SOURCES:
                raise ReadError(tr("Only voltage sources (EX 0 or EX 5) make ports."), line)
            found.append((int(tag), int(segment)))
        elif name == "FR":
            sweeps.append(card)
        elif name in _OUTPUT:
            has_run = True
        elif has_run:
            raise ReadError(tr("The deck changes its model between runs. Keep one model."), line)
        else:
            cards.append(card)
            if name == "GE":
                in_geometry = False
    feeds = feeds or list(dict.fromkeys(found))
    sweeps = list(dict.fromkeys(sweeps))
    if in_geometry or not feeds or not sweeps:
        raise ReadError(tr("The deck needs wires ended by GE, an FR card, and an EX card for each port."))
    # An FR card's second field is its count, in which 0 means 1.
    frequencies = sum(max(int(_fields(sweep)[1]), 1) for sweep in sweeps)
    return Deck(text="\n".join(cards + _runs(sweeps, feeds)), runs=frequencies * len(feeds))


def read_deck(path: Path) -> str:
    return "\n".join(lines(path))


def deck_for_output(output: Path, echoed: list[str], segments: list[int]) -> str:
    """The deck that would fix an output's matrix: whole if its own deck lies beside it."""
    feeds = [(0, segment) for segment in segments]  # tag 0 counts segments over the whole structure
    for suffix in (".inp", ".nec", ".NEC"):
        try:
            return one_at_a_time(read_deck(output.with_suffix(suffix)), feeds).text
        except (OSError, ReadError):
            continue
    sweeps = list(dict.fromkeys(card for card in echoed if card.startswith("FR")))
    advice = [
        "CM Put the geometry cards of your deck after CE, up to and including GE,",
        "CM and then its GN, LD, TL, NT and EK cards.",
        "CE",
    ]
    return "\n".join(advice + _runs(sweeps, feeds))
