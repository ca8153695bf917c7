"""Saves or copies anything that can paint itself, as PNG, SVG or PDF."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QBuffer, QMarginsF, QPoint, QRect, QSize, QSizeF
from PySide6.QtGui import QColor, QGuiApplication, QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QMenu, QWidget

from portwise.document.recipes import Work
from portwise.formats.atomic import replacing
from portwise.i18n import tr
from portwise.ui.widgets import choosing
from portwise.ui.widgets.theme import theme
from portwise.ui.widgets.waiting import carry_out

_PNG_SCALE, _MOST_PIXELS_ACROSS = 2, 30_000
_PNG_QUALITY = 70  # it is lossless at any; the default packs a dense trace too slowly
_PACKING_SECONDS = 3.5e-8  # for each pixel
_VECTOR_SUFFIXES = ".svg", ".pdf"


class Drawing(Protocol):
    def picture_size(self) -> QSize: ...
    def paint_picture(self, painter: QPainter) -> None: ...
    def logicalDpiX(self) -> int: ...
    def accessibleName(self) -> str: ...


def _paint(drawing: Drawing, device: QImage | QSvgGenerator | QPdfWriter) -> None:
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(QRect(QPoint(), drawing.picture_size()), QColor(theme().paper))
        drawing.paint_picture(painter)


def image_of(drawing: Drawing) -> QImage:
    scale = min(_PNG_SCALE, _MOST_PIXELS_ACROSS / drawing.picture_size().width())
    image = QImage(drawing.picture_size() * scale, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(scale)
    _paint(drawing, image)
    return image


def _new_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    return buffer


def _png(image: QImage, work: Work) -> bytes:
    work.spend(_PACKING_SECONDS * image.width() * image.height())
    buffer = _new_buffer()
    image.save(buffer, "PNG", _PNG_QUALITY)  # type: ignore[call-overload]  # the stubs want bytes
    return bytes(buffer.data().data())


def _vectors(drawing: Drawing, suffix: str) -> bytes:
    buffer, size, dpi = _new_buffer(), drawing.picture_size(), drawing.logicalDpiX()
    # At any other resolution than the widget's, text and geometry would scale apart.
    if suffix == ".svg":
        svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        svg.setOutputDevice(buffer)
        svg.setResolution(dpi)
        svg.setSize(size)
        svg.setViewBox(QRect(QPoint(), size))
        _paint(drawing, svg)
    else:
        pdf = QPdfWriter(buffer)
        pdf.setResolution(dpi)
        pdf.setPageSize(
            QPageSize(QSizeF(size) / dpi, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch)
        )
        pdf.setPageMargins(QMarginsF())
        _paint(drawing, pdf)
    return bytes(buffer.data().data())


def _write(content: bytes, path: Path) -> None:
    with replacing(path) as file:
        file.write(content)


def save_picture(drawing: Drawing, path: Path) -> None:
    """The suffix chooses the format. Raises OSError."""
    suffix = path.suffix.lower()
    _write(_vectors(drawing, suffix) if suffix in _VECTOR_SUFFIXES else _png(image_of(drawing), Work()), path)


def copy_picture(drawing: Drawing) -> None:
    QGuiApplication.clipboard().setImage(image_of(drawing))


def _telling_failure(parent: QWidget, save: Callable[[Path], None], path: Path) -> None:
    try:
        save(path)
    except OSError as error:
        choosing.show_failure(parent, path, error)


def ask_and_save(
    parent: QWidget, title: str, filters: dict[str, str], name: str, save: Callable[[Path], None]
) -> None:
    if path := choosing.ask_save_path(parent, title, filters, name):
        _telling_failure(parent, save, path)


def export_picture(drawing: Drawing, parent: QWidget) -> None:
    """A large image is packed in the background."""

    def save(path: Path) -> None:
        if path.suffix.lower() in _VECTOR_SUFFIXES:
            save_picture(drawing, path)
            return
        carry_out(
            parent,
            tr("Writing…"),
            partial(_png, image_of(drawing)),
            lambda content: _telling_failure(parent, partial(_write, content), path),
        )

    ask_and_save(
        parent, tr("Export picture"), {".png": "PNG", ".svg": "SVG", ".pdf": "PDF"}, "picture.png", save
    )


def add_picture_actions(menu: QMenu, drawing: Drawing, parent: QWidget) -> None:
    menu.addAction(tr("Copy picture"), lambda: copy_picture(drawing))
    menu.addAction(tr("Export picture…"), lambda: export_picture(drawing, parent))
