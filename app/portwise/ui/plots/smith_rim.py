"""The scales around the paper chart, and a radial line's readings on them."""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPen

from portwise.core.quantities import toward_generator, toward_load
from portwise.i18n import N_, tr
from portwise.ui.plots.layer import Canvas
from portwise.ui.widgets.theme import theme

_TICK = 3  # pixels


class _Scale(NamedTuple):
    whole: float  # its reading for a full turn
    angle_at: Callable[[float], float]  # of Γ, in radians
    reading: Callable[[complex], float]
    steps: tuple[float, ...]
    form: str
    fine_form: str
    caption: str = ""

    def marks_every(self, pixels: float, radius: float) -> list[float]:
        """The readings of the finest step that is at least this long."""
        pixels_per_unit = 2 * math.pi * radius / self.whole
        step = next((step for step in self.steps if step * pixels_per_unit >= pixels), self.steps[-1])
        return [count * step for count in range(round(self.whole / step))]


_WAVELENGTH_STEPS = 0.002, 0.01, 0.05, 0.125
# From the inside out.
_SCALES = (
    _Scale(
        whole=360,
        angle_at=math.radians,
        reading=lambda gamma: math.degrees(cmath.phase(gamma)),
        steps=(2, 10, 30, 90),
        form="{:.0f}°",
        fine_form="{:.1f}°",
    ),
    _Scale(
        whole=0.5,
        angle_at=lambda length: math.pi + 4 * math.pi * length,
        reading=toward_load,
        steps=_WAVELENGTH_STEPS,
        form="{:.3g}",
        fine_form="{:.3f}λ",
        caption=N_("λ toward load →"),
    ),
    _Scale(
        whole=0.5,
        angle_at=lambda length: math.pi - 4 * math.pi * length,
        reading=toward_generator,
        steps=_WAVELENGTH_STEPS,
        form="{:.3g}",
        fine_form="{:.3f}λ",
        caption=N_("λ toward generator →"),
    ),
)


class Radial(NamedTuple):
    gamma: complex
    colour: str


def rim_width(metrics: QFontMetrics) -> float:
    """In pixels."""
    return len(_SCALES) * (metrics.ascent() + _TICK + 1)


class Rim:
    """Angles are those of Γ, in radians, and radii are in pixels."""

    def __init__(self, canvas: Canvas, width: float) -> None:
        self._painter = canvas.painter
        self._centre, right = canvas.pixels([0, 1]).tolist()
        self._radius = abs(right - self._centre)
        self._ring = width / len(_SCALES)

    def _at(self, radius: float, angle: float) -> QPointF:
        point = self._centre + cmath.rect(radius, -angle)
        return QPointF(point.real, point.imag)

    def _write(
        self, text: str, inner: float, angle: float, colour: str, *, is_upper: bool | None = None
    ) -> None:
        """Along a ring, the right way up."""
        is_upper = math.sin(angle) >= -1e-9 if is_upper is None else is_upper
        painter = self._painter
        painter.save()
        painter.translate(self._at(inner + (self._ring + _TICK) / 2, angle))
        painter.rotate((90 if is_upper else -90) - math.degrees(angle))
        painter.setPen(QColor(colour))
        painter.drawText(QRectF(-50, -20, 100, 40), Qt.AlignmentFlag.AlignCenter, text)
        painter.restore()

    def _write_caption(self, scale: _Scale, inner: float) -> float:
        """From just past 0, the way that the scale runs. Gives the reading at which it ends."""
        metrics = self._painter.fontMetrics()
        per_pixel = scale.whole / (2 * math.pi * (inner + self._ring / 2))
        is_upper = scale.angle_at(scale.whole / 4) < math.pi
        reading = 12 * per_pixel
        for letter in tr(scale.caption):
            half = metrics.horizontalAdvance(letter) * per_pixel / 2
            self._write(letter, inner, scale.angle_at(reading + half), theme().muted, is_upper=is_upper)
            reading += 2 * half
        return reading + 14 * per_pixel

    @property
    def _label_room(self) -> int:
        return self._painter.fontMetrics().horizontalAdvance("−0.88") + 2

    def _fill(self, width: float, inner: float, angle: float, colour: str) -> None:
        """The part of a ring that a number takes."""
        painter, height = self._painter, self._ring - _TICK
        painter.save()
        painter.translate(self._at(inner + (self._ring + _TICK) / 2, angle))
        painter.rotate(90 - math.degrees(angle))
        painter.fillRect(QRectF(-width / 2, -height / 2, width, height), QColor(colour))
        painter.restore()

    def _paint_scale(self, scale: _Scale, inner: float) -> None:
        painter = self._painter
        labelled = scale.marks_every(self._label_room, inner)
        painter.setPen(QPen(QColor(theme().muted), 0.7))
        painter.drawEllipse(self._at(0, 0), inner + self._ring, inner + self._ring)
        for readings, length in ((scale.marks_every(3, inner), _TICK - 1), (labelled, _TICK + 1)):
            for angle in map(scale.angle_at, readings):
                painter.drawLine(QLineF(self._at(inner, angle), self._at(inner + length, angle)))
        caption_end = self._write_caption(scale, inner) if scale.caption else 0
        for reading in labelled:
            if not 0 < reading < caption_end:
                shown = reading - 360 if reading > 180 else reading
                text = scale.form.format(shown).replace("-", "−")
                self._write(text, inner, scale.angle_at(reading), theme().muted)

    def paint_scales(self) -> None:
        for index, scale in enumerate(_SCALES):
            self._paint_scale(scale, self._radius + index * self._ring)

    def paint_radial(self, radial: Radial) -> None:
        """From the centre through the point, with its reading on each scale."""
        painter, angle = self._painter, cmath.phase(radial.gamma)
        painter.setPen(QPen(QColor(radial.colour), 1))
        outer = self._radius + len(_SCALES) * self._ring
        painter.drawLine(QLineF(self._at(0, 0), self._at(outer + _TICK, angle)))
        for index, scale in enumerate(_SCALES):
            inner = self._radius + index * self._ring
            text = scale.fine_form.format(scale.reading(radial.gamma)).replace("-", "−")
            width = painter.fontMetrics().horizontalAdvance(text) + 4
            for other in map(scale.angle_at, scale.marks_every(self._label_room, inner)):
                if abs(math.remainder(other - angle, math.tau)) * inner < (width + self._label_room) / 2 - 4:
                    self._fill(self._label_room - 2, inner, other, theme().paper)  # half a number misleads
            self._fill(width, inner, angle, radial.colour)
            self._write(text, inner, angle, theme().paper)
