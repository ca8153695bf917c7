"""Japanese without Qt."""

from contextlib import contextmanager

from portwise.i18n import tr, use_translator
from translations import FOLDER, read_catalogue


@contextmanager
def in_japanese():
    catalogue = read_catalogue(FOLDER / "portwise_ja.ts")
    use_translator(lambda text: catalogue.get(text, text), "ja")
    try:
        yield tr
    finally:
        use_translator(str)
