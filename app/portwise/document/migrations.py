"""Brings the JSON of an older project file up to today's format, one version at a time.

Each format's shape is declared here as far as its migration needs it, and never changes.
"""

from typing import Any

import msgspec

from portwise.i18n import tr

Json = dict[str, Any]


class _Strict(msgspec.Struct, forbid_unknown_fields=True):
    pass


class _Sweep1(_Strict):
    spacing: str = "linear"
    start: float = 1e9
    stop: float = 3e9
    points: int = 401
    network: int = 0


class _Document1(_Strict):
    source: Json | None = None
    blocks: list[Any] = msgspec.field(default_factory=list)
    end: Json | None = None
    sweep: _Sweep1 = msgspec.field(default_factory=_Sweep1)
    items: list[Json] = msgspec.field(default_factory=list)
    goals: list[Any] = msgspec.field(default_factory=list)
    variables: list[Any] = msgspec.field(default_factory=list)
    drives: dict[int, list[Any]] = msgspec.field(default_factory=dict)
    description: str = ""


class _View1(_Strict):
    marker: float = 2e9
    selected: int = 0
    block: int | None = None
    overlaid: tuple[int, ...] = ()
    port: int = 0
    form: str = "s"
    quantity: str = "db"
    entries: tuple[tuple[int, int], ...] = ((0, 0), (1, 0))
    panels: tuple[str, ...] = ()


class _File1(_Strict):
    format: str
    version: int
    document: _Document1
    view: _View1 = msgspec.field(default_factory=_View1)


_PANELS_RENAMED = {"measurement": "construction", "stripline": "modes"}
_LETTERS_1 = {"z": "Z", "y": "Y", "abcd": "F", "t": "T", "t-alt": "Talt", "h": "H", "g": "G"}
_FUNCTIONS_1 = {"magnitude": "abs", "real": "re", "imaginary": "im"} | {
    name: name for name in ("phase", "unwrapped", "vswr", "delay")
}


def _traces_of_format_1(view: _View1) -> list[str]:
    """A form or a quantity that it didn't know stood for S, or for dB."""
    letter = _LETTERS_1.get(view.form, "S")
    function = _FUNCTIONS_1.get(view.quantity, "db")
    return [
        f"{function}({letter}{row + 1}{',' if max(row, column) >= 9 else ''}{column + 1})"
        for row, column in view.entries
        if min(row, column) >= 0
    ]


def _from_format_1(content: Json) -> Json:
    """The document was the one circuit, with id 0, and its sweep served every network that needs one."""
    old = msgspec.convert(content, _File1, strict=False)
    document, view = old.document, old.view
    sweep = msgspec.structs.asdict(document.sweep)
    if document.sweep.spacing != "file" and document.sweep.network == 0:
        sweep["network"] = None  # 0 stood for none
    parts = {"source": document.source, "blocks": document.blocks, "end": document.end}
    circuit = {
        "id": 0,
        "name": tr("Circuit"),
        "recipe": {"type": "cascade"} | {key: part for key, part in parts.items() if part is not None},
        "goals": document.goals,
        "tunings": document.variables,
    }
    items = []
    for item in (circuit, *document.items):
        network_id = item.get("id")
        drives = document.drives.get(network_id, []) if isinstance(network_id, int) else []
        items.append(item | {"sweep": sweep, "drives": drives})
    return {
        "format": old.format,
        "version": 2,
        "document": {"items": items, "description": document.description},
        "view": {
            "selected": view.selected,
            "block": view.block,
            "overlaid": view.overlaid,
            "markers": {"all": [{"x": view.marker}]},
            "plots": [{"traces": _traces_of_format_1(view)}],
            "port": view.port,
            "panels": [_PANELS_RENAMED.get(key, key) for key in view.panels],
        },
    }


_MIGRATIONS = {1: _from_format_1}


def migrated(content: Json, version: int) -> Json:
    """Raises msgspec.ValidationError if the content is not of that version's shape."""
    while version in _MIGRATIONS:
        content = _MIGRATIONS[version](content)
        version += 1
    return content
