"""Why a file can't be read."""

from portwise.i18n import tr


class ReadError(ValueError):
    """A file that isn't a readable network. Its text names the file, the line if known, and the cause."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.line = None if line is None else int(line)
        self.path = ""

    def __str__(self) -> str:
        place = [self.path, tr("line {line}").format(line=self.line) if self.line else ""]
        return ": ".join(filter(None, [", ".join(filter(None, place)), self.cause]))


def quoted(text: str) -> str:
    """A piece of a file, short and printable enough for a message."""
    shown = "".join(c if c.isprintable() else " " for c in text.strip()[:60])
    return shown + "…" * (len(text.strip()) > 60)
