"""Paints all of a Smith chart that lies under its traces."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from portwise.core.circles import Circle
from portwise.ui.plots.layer import Canvas
from portwise.ui.plots.marks import Curve, Label, outline
from portwise.ui.plots.smith_grid import grid, q_arcs
from portwise.ui.plots.smith_paper import paper_grid
from portwise.ui.plots.smith_rim import Radial, Rim
from portwise.ui.widgets.theme import theme

_CLOSEST_PAPER = 0.5  # the least height of the view, in Γ, for the paper grid; closer views get finer lines


class GridStyle(NamedTuple):
    ohms: float = 0  # the reference; 0 labels the grid in normalised values
    impedance: bool = True
    admittance: bool = False
    vswr: bool = False
    q: bool = False
    labelled: bool = True
    paper: bool = False  # the printed chart's lines and scales


class _Grid(NamedTuple):
    scale: float  # what the centre's label says
    colour: str
    ink: str
    mirrored: bool


def _grids(style: GridStyle) -> list[_Grid]:
    """Those that are switched on, the lowest first."""
    colours = theme()
    grids = []
    if style.admittance:
        millisiemens = 1000 / style.ohms if style.ohms else 1
        grids.append(_Grid(millisiemens, colours.second_grid, ink=colours.colour(4), mirrored=True))
    if style.impedance:
        grids.append(_Grid(style.ohms or 1, colours.grid, ink=colours.muted, mirrored=False))
    return grids


def use_small_font(canvas: Canvas) -> None:
    font = canvas.painter.font()
    font.setPointSizeF(font.pointSizeF() * 0.9)
    canvas.painter.setFont(font)


def paint_backdrop(
    canvas: Canvas, style: GridStyle, view: QRectF, rim_width: float, least_gap: float
) -> None:
    """`view` is in Γ. `rim_width`, and the `least_gap` between the paper's lines, are in pixels."""
    colours = theme()
    corners = complex(view.left(), view.top()), complex(view.right(), view.bottom())
    pixel = view.width() / max(canvas.box.width(), 1)
    labels: list[Label] = []
    for scale, colour, ink, mirrored in _grids(style):
        if style.paper and view.height() > _CLOSEST_PAPER:
            curves, own = paper_grid(least_gap * pixel, scale, colour, ink, mirrored=mirrored)
        else:
            curves, own = grid(corners, pixel, scale, colour, ink, mirrored=mirrored)
        canvas.draw(curves)
        labels = own + labels
    axis_colour = colours.muted if style.paper else colours.grid
    canvas.draw(
        [Curve(np.array([-1, 1 + 0j]), axis_colour, 1), Curve(outline(Circle(0, 1)), colours.muted, 1)]
    )
    for ratio in (1.5, 2, 3, 5) if style.vswr else ():
        radius = (ratio - 1) / (ratio + 1)
        canvas.draw([Curve(outline(Circle(0, radius)), colours.colour(2), 1, dashed=True)])
        labels.append(Label(radius * np.exp(-0.8j), f"{ratio:g}:1", colours.colour(2), 0))
    for q in (1, 2, 5) if style.q else ():
        canvas.draw(Curve(arc, colours.colour(3), 1, dashed=True) for arc in q_arcs(q))
        labels.append(Label(q_arcs(q)[0][45], f"Q {q}", colours.colour(3), 0))
    canvas.painter.save()
    use_small_font(canvas)
    taken = []
    if style.paper:
        Rim(canvas, rim_width).paint_scales()
        (right,) = canvas.pixels([1]).tolist()
        taken.append(QRectF(right.real + 1, right.imag - rim_width / 2, rim_width, rim_width))  # its 0°
    _paint_labels(canvas, labels if style.labelled else [], taken)
    canvas.painter.restore()


def _paint_labels(canvas: Canvas, labels: list[Label], taken: list[QRectF]) -> None:
    """The earlier ones first, and the rest where there is room."""
    for label in labels:
        box = canvas.label_box(label)
        if box and not any(box.intersects(other) for other in taken):
            taken.append(box)
            canvas.painter.setPen(QColor(label.colour))
            canvas.painter.drawText(box, label.text)


def paint_radials(canvas: Canvas, radials: list[Radial], rim_width: float) -> None:
    canvas.painter.save()
    use_small_font(canvas)
    for radial in radials:
        Rim(canvas, rim_width).paint_radial(radial)
    canvas.painter.restore()
