"""The one place where a file's bytes become lines, whatever the encoding and line ends."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from portwise import limits
from portwise.core.arrays import Progress, no_progress
from portwise.formats.errors import ReadError
from portwise.i18n import tr

SPREADSHEET_ERROR = re.compile(
    r"#(DIV/0|N/A|NV|NAME\?|NULL|NUM|REF|VALUE|WERT|ZAHL)(?![A-Za-z])|####+[\s,;]+[-+.\d]"
)
_CHUNK_BYTES = 2**18
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒ー", "-")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | dict.fromkeys("“”", '"')
    | {"’": "'", "、": ","}
)


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0:2000:2], head[1:2000:2]
    if odd.count(0) > 0.6 * len(odd) and even.count(0) < 0.1 * len(even):
        return "utf-16-le"
    if even.count(0) > 0.6 * len(even) and odd.count(0) < 0.1 * len(odd):
        return "utf-16-be"
    return None


def check_size(path: Path) -> int:
    if path.exists() and not path.is_file():
        raise ReadError(tr("This is a folder or a device, not a file."))
    size = path.stat().st_size
    if size > limits.FILE_BYTES:
        raise ReadError(
            tr("The file is larger than the limit of {limit} GB.").format(limit=limits.FILE_BYTES >> 30)
        )
    return size


def chunks(
    path: Path, progress: Progress = no_progress, longest_line: int = limits.LINE_BYTES
) -> Iterator[bytes]:
    """The file in pieces of whole lines, each ending in LF, in an encoding that extends ASCII."""
    size = check_size(path)
    with path.open("rb") as file:
        raw = file.read(_CHUNK_BYTES)
        encoding = _wide_encoding(raw)
        decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
        if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
            raise ReadError(tr("This is an archive or a workbook. Unpack it, or save the sheet as CSV."))
        if not encoding and b"\0" in raw[:4096].rstrip(b"\0"):
            raise ReadError(tr("This is a binary file, not text."))
        raw = _without_block_header(raw.removeprefix(codecs.BOM_UTF8))
        unfinished: list[bytes] = []
        while raw:
            progress(min(file.tell() / max(size, 1), 1))
            piece = decoder.decode(raw).encode() if decoder else raw
            # A CR at the very end may be half of a CRLF.
            end = max(piece.rfind(b"\n"), piece.rfind(b"\r", 0, len(piece.rstrip(b"\r")))) + 1
            if end:
                yield _with_plain_ends(b"".join([*unfinished, piece[:end]]))
                unfinished.clear()
            unfinished.append(piece[end:])
            if len(unfinished) * _CHUNK_BYTES > longest_line:
                raise ReadError(tr("A line is longer than {limit} MB.").format(limit=longest_line >> 20))
            raw = file.read(_CHUNK_BYTES)
        if last := b"".join(unfinished).rstrip(b"\0"):
            yield _with_plain_ends(last + b"\n")


def _without_block_header(head: bytes) -> bytes:
    """A file fetched from an instrument by SCPI may start with #, a digit n, and n digits of length."""
    match = re.match(rb"#([1-9])([0-9]+)(?=[!#\[])", head)
    return head[match.end() :] if match and int(match[1]) == len(match[2]) else head


def _with_plain_ends(piece: bytes) -> bytes:
    if b"\r" in piece:
        piece = piece.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return piece.replace(b"\x1a", b"")  # DOS ends a file with Ctrl-Z


def decoded(line: bytes) -> str:
    """A line as text, with typographic minus signs, spaces and full-width digits made plain."""
    if line.isascii():
        return line.decode()
    try:
        text = line.decode()
    except UnicodeDecodeError:
        text = line.decode("cp932", "replace")
        if re.search("[\ufffd\uf8f0-\uf8f3]", text) or len(text) == len(line):
            text = line.decode("cp1252", "replace")
    return unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)


def is_comment(text: str) -> bool:
    """A spreadsheet's error value, such as #DIV/0!, stands for a lost number and is no comment."""
    start = text.lstrip('" \t')
    return start.startswith(("!", "#", "%")) and not SPREADSHEET_ERROR.match(start)


def lines(path: Path, progress: Progress = no_progress) -> Iterator[str]:
    for chunk in chunks(path, progress):
        yield from map(decoded, chunk.split(b"\n")[:-1])
