import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QTransform

from portwise.ui.plots.layer import Canvas
from portwise.ui.plots.legend import Legend
from portwise.ui.plots.marks import Curve, Dots
from ui.plots.painting import written_by


def paint(marks, width, most_rows, indents=(0, 0)):
    """The picture's green channel, the texts, and their font's metrics."""
    image = QImage(width, 100, QImage.Format.Format_RGBA8888)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        metrics = painter.fontMetrics()
        legend = Legend(marks, metrics, width, most_rows, indents)
        canvas = Canvas(painter, QTransform(), QRectF(image.rect()))
        texts = written_by(lambda: legend.paint(canvas, 0, 0))
    return np.array(image.constBits()).reshape(100, width, 4)[..., 1], texts, metrics


@pytest.mark.parametrize("kind", [Curve, Dots])
def test_a_marks_key_stands_just_before_its_own_name(qapp, kind):
    marks = [
        Curve(np.zeros(2), "#00ff00", name="other"),
        kind(np.zeros(2), "#ff0000", name="own"),
    ]
    green, (other, own), metrics = paint(marks, 300, 1)
    rows, columns = np.nonzero(green < 100)
    assert other.x + metrics.horizontalAdvance("other") / 2 < columns.min()
    assert columns.max() < own.x - metrics.horizontalAdvance("own") / 2
    assert (rows.min() + 0.5, rows.max() + 0.5) == pytest.approx((own.y, own.y), abs=4)


@pytest.mark.parametrize("most_rows", [1, 3])
def test_at_any_width_the_names_and_the_count_of_the_rest_keep_to_their_room(qapp, most_rows):
    marks = [Curve(np.zeros(2), "red", name=f"trace {n}") for n in range(99)]
    for width in range(300, 400, 7):
        _, texts, metrics = paint(marks, width, most_rows, (0, 60))
        rows = [int(each.y // metrics.height()) for each in texts]
        assert (set(rows), texts[-1].text) == (set(range(most_rows)), f"+{100 - len(texts)}")
        for each, row in zip(texts, rows, strict=True):
            assert (
                each.x + metrics.horizontalAdvance(each.text) / 2 <= width - (0 if row else 60) + 1
            )  # its box is 2 wider
