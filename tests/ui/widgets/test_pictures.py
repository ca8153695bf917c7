import re

import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from portwise.ui.state.jobs import Worker
from portwise.ui.widgets import choosing
from portwise.ui.widgets.pictures import export_picture, image_of, save_picture
from ui import held
from ui.state import bare

pytestmark = pytest.mark.usefixtures("qapp")


class Blank:
    """A drawing at 100 pixels to the inch."""

    def __init__(self, width, height):
        self.size = QSize(width, height)

    def picture_size(self):
        return self.size

    def paint_picture(self, painter):
        pass

    def logicalDpiX(self):
        return 100


@pytest.mark.parametrize(("width", "pixels"), [(400, QSize(800, 20)), (60_000, QSize(30_000, 5))])
def test_an_image_has_twice_the_pixels_unless_that_would_be_too_wide_to_paint(width, pixels):
    assert image_of(Blank(width, 10)).size() == pixels


def test_a_pdfs_page_is_as_large_as_the_drawing_is_on_screen(tmp_path):
    save_picture(Blank(400, 300), tmp_path / "a.pdf")
    box = re.search(rb"/MediaBox \[(.+?)\]", (tmp_path / "a.pdf").read_bytes())[1]
    assert [float(points) / 72 for points in box.split()] == [0, 0, 4, 3]


def exported(drawing, owner, *, gives_up=False):
    export_picture(drawing, owner)
    if gives_up:
        held.waiting().reject()
    for worker in owner.findChildren(Worker):
        worker.finish()


def test_a_small_image_is_written_at_once(qtbot, save_to, tmp_path):
    save_to(tmp_path / "a.png")
    export_picture(Blank(400, 300), bare.owner(qtbot))
    assert QImage(str(tmp_path / "a.png")).size() == QSize(800, 600)


@pytest.mark.parametrize(("gives_up", "size"), [(False, QSize(2000, 1000)), (True, QSize(2, 2))])
def test_a_large_image_is_packed_while_the_user_waits_or_gives_up(qtbot, save_to, tmp_path, gives_up, size):
    save_picture(Blank(1, 1), tmp_path / "a.png")
    save_to(tmp_path / "a.png")
    exported(Blank(1000, 500), bare.owner(qtbot), gives_up=gives_up)
    assert QImage(str(tmp_path / "a.png")).size() == size


@pytest.mark.parametrize("name", ["a.png", "a.svg"])
def test_a_picture_that_cannot_be_written_is_told_of(qtbot, save_to, tmp_path, monkeypatch, name):
    failed = []
    monkeypatch.setattr(choosing, "show_failure", lambda parent, path, error: failed.append(path.name))
    save_to(tmp_path / "missing" / name)
    exported(Blank(1000, 500), bare.owner(qtbot))
    assert failed == [name]


@pytest.mark.parametrize(("name", "start"), [("a.SVG", b"<?xml"), ("a.pdf", b"%PDF"), ("a.png", b"\x89PNG")])
def test_the_suffix_chooses_the_format(qtbot, save_to, tmp_path, name, start):
    save_to(tmp_path / name)
    exported(Blank(40, 30), bare.owner(qtbot))
    assert (tmp_path / name).read_bytes().startswith(start)
