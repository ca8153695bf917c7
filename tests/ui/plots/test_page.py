import itertools
from unittest import mock

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from portwise.ui.plots.cartesian import CartesianPlot
from portwise.ui.plots.page import Content, Page

TABLE = [
    ["Marker", "Frequency", "A heading that is wider than the charts"],
    ["M1", "2.45 GHz", "−3 dB"],
    ["M2", "5.8 GHz", "−6 dB"],
]


@pytest.fixture
def painted(qtbot):
    """The picture's box, each chart's box in it, and the box that each text covers."""
    owner = QWidget()
    qtbot.addWidget(owner)
    charts = [CartesianPlot("upper"), CartesianPlot("lower")]
    for chart, top in zip(charts, (40, 190), strict=True):
        chart.setParent(owner)
        chart.setGeometry(30, top, 200, 150)
    page = Page("page", owner, lambda: Content("Title", charts, TABLE, ["It passes."]))
    chart_boxes, texts = [], {}

    def record_chart(chart, painter):
        chart_boxes.append(QRectF(painter.transform().map(QPointF()), chart.size()))

    def record_text(painter, box, flags, text):
        texts[text] = painter.boundingRect(box, flags, text)

    image = QImage(page.picture_size(), QImage.Format.Format_RGB32)
    image.setDotsPerMeterX(round(page.logicalDpiX() / 0.0254))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    with (
        mock.patch.object(CartesianPlot, "paint_picture", record_chart),
        mock.patch.object(QPainter, "drawText", record_text),
        QPainter(image) as painter,
    ):
        page.paint_picture(painter)
    return QRectF(image.rect()), chart_boxes, texts


def test_everything_lies_inside_the_picture_and_nothing_covers_anything_else(painted):
    picture, charts, texts = painted
    boxes = [*charts, *texts.values()]
    assert list(texts) == ["Title", *itertools.chain(*TABLE), "It passes."]
    assert all(picture.contains(box) for box in boxes)
    assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))


def test_the_title_the_charts_the_rows_and_the_sentences_follow_each_other_down_the_page(painted):
    _, (upper, lower), texts = painted
    assert (upper.left(), upper.top()) == (0, pytest.approx(texts["Title"].bottom(), abs=2))
    assert lower.topLeft() == upper.bottomLeft()
    tops = [lower.top(), *(texts[text].top() for text in ("Marker", "M1", "M2", "It passes."))]
    assert min(np.diff(tops)) > 0
    assert texts["2.45 GHz"].topLeft() == QPointF(texts["Frequency"].left(), texts["M1"].top())
