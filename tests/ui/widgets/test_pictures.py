import re

import pytest
from PySide6.QtCore import QSize

from portwise.ui.widgets.pictures import image_of, save_picture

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
