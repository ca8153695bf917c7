"""A step's equivalent circuit: a line for each mode, joined by a multi-port ideal transformer."""

import itertools
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QPainter

from portwise.core.arrays import Mask, Real
from portwise.document.recipes import Work
from portwise.i18n import tr
from portwise.models.stripline.geometry import Guide, Strip, apertures, turns_ratios
from portwise.ui.views.stripline.pages import Page, Problem, Truncated, step_options
from portwise.ui.widgets.basics import Choice, Text, column, row
from portwise.ui.widgets.equivalent import Sketch
from portwise.ui.widgets.symbols import pen, wire
from portwise.ui.widgets.table import Cell, Table
from portwise.ui.widgets.theme import theme
from portwise.units import format_complex, format_real

_DRAWN_MODES = 4
_HALF_BOX = 36  # pixels


class _Side(NamedTuple):
    name: str
    propagates: list[bool]  # for each mode order


def _propagates(cutoffs: Real, f: float) -> Mask:
    """The TEM mode does so even at 0 Hz."""
    return np.asarray((cutoffs < f) | (cutoffs == 0))


def _mode_colour(propagates: bool) -> str:
    return theme().colour(0 if propagates else 1)


class _Picture(Sketch):
    """A `sign` of −1 is the left side, and +1 the right."""

    def __init__(self) -> None:
        super().__init__(tr("Equivalent circuit"), 160)
        self.setMinimumWidth(290)
        self.sides: list[_Side] = []
        self.ratios: Real | None = None  # n[left mode, right mode], if one side is the aperture itself

    def _height_of(self, order: int) -> float:
        return 44 + (order + 0.3) * (self.height() - 76) / _DRAWN_MODES

    def sketch(self, painter: QPainter) -> None:
        if not self.sides:
            return
        for sign, side in zip((-1, 1), self.sides, strict=True):
            self._sketch_side(painter, sign, side)
        self._sketch_transformer(painter)
        middle, foot = self.width() / 2, self.height() - 10
        self.words(painter, middle - 8, foot, tr("propagating"), _mode_colour(propagates=True), side=-1)
        self.words(painter, middle + 8, foot, tr("evanescent"), _mode_colour(propagates=False), side=1)

    def _sketch_transformer(self, painter: QPainter) -> None:
        """One box, in which each mode is joined to every mode of the other side, as thickly as its ratio."""
        middle = self.width() / 2
        self.part(painter, middle, self.height() / 2 + 6, 2 * _HALF_BOX, self.height() - 62)
        self.words(painter, middle, 10, tr("One multi-port ideal transformer"))
        self.words(painter, middle, 27, "nL : nR" if self.ratios is None else "n", theme().muted)
        left, right = (range(min(len(side.propagates), _DRAWN_MODES)) for side in self.sides)
        for start, end in itertools.product(left, right):
            ratio = 0.4 if self.ratios is None else abs(self.ratios[start, end])
            if ratio > 1e-9:
                painter.setPen(pen(theme().muted, 0.4 + 2 * ratio))
                wire(
                    painter,
                    middle - _HALF_BOX,
                    self._height_of(start),
                    middle + _HALF_BOX,
                    self._height_of(end),
                )

    def _sketch_side(self, painter: QPainter, sign: int, side: _Side) -> None:
        middle = self.width() / 2
        centre = middle + sign * (middle + _HALF_BOX) / 2
        self.words(painter, centre, 27, side.name, theme().muted)
        for order, propagates in enumerate(side.propagates[:_DRAWN_MODES]):
            y, colour = self._height_of(order), _mode_colour(propagates)
            painter.setPen(pen(theme().ink, 1.2))
            wire(painter, middle, y, middle + sign * (middle - 8), y)
            self.part(painter, centre, y, middle * 0.4, 16, colour)
            self.words(painter, centre, y, "TEM" if order == 0 else str(order), colour)
        if len(side.propagates) > _DRAWN_MODES:
            self.words(painter, centre, self.height() - 28, f"… {len(side.propagates) - 1}", theme().muted)


def _section_name(index: int) -> str:
    return tr("Section {number}").format(number=index + 1)


def _order_names(highest: int) -> list[str]:
    return [f"q = {q}" for q in range(highest + 1)]


class CircuitPage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.step = Choice(tr("Step"), {}, self.redraw)
        self.side = Choice(tr("Section"), {}, self.redraw)
        self.picture = _Picture()
        self.caption = Text(wrap=True, muted=True)
        self.ratios = Table(tr("Turns ratios"), narrowest=74)
        self.modes = Table(tr("Modes"), narrowest=70).fit_rows(_DRAWN_MODES)
        drawing = column(row(self.step, None), (self.picture, 1))
        ratios = column(row(self.side, (self.caption, 1)), (self.ratios, 1))
        self.setLayout(column((row((drawing, 2), (ratios, 3)), 1), self.modes, margin=3))

    @staticmethod
    def compute(problem: Problem, sweep: Real, work: Work) -> Truncated:
        return problem.at_marker(work)

    def redraw(self, *_: object) -> None:
        self.caption.setText(self.message or tr("n[q, p] joins its mode q to the aperture's mode p."))
        if self.value is None:
            self._show_nothing()
            return
        guide, modes = self.value
        self.step.set_options(step_options(guide))
        step = self.step.key
        aperture = apertures(guide.strips)[step]
        wide, narrow = sorted((step, step + 1), key=lambda index: -guide.strips[index].width)
        self.side.set_options({index: _section_name(index) for index in (wide, narrow)})

        self.picture.sides = [self._side(guide, modes, index) for index in (step, step + 1)]
        narrow_is_aperture = np.isclose(aperture.width, guide.strips[narrow].width, atol=0)
        drawn = turns_ratios(guide.strips[wide], aperture, _DRAWN_MODES, _DRAWN_MODES)
        from_left = drawn if wide == step else drawn.T
        self.picture.ratios = from_left if narrow_is_aperture else None
        self.picture.update()

        strip = guide.strips[self.side.key]
        self._show_ratios(guide, modes, strip, aperture)
        self._show_modes(guide, strip, guide.order(strip, modes))

    def _show_nothing(self) -> None:
        self.picture.sides = []
        self.picture.update()
        for table in (self.ratios, self.modes):
            table.show_rows([], [])

    def _side(self, guide: Guide, modes: int, index: int) -> _Side:
        strip = guide.strips[index]
        cutoffs = guide.cutoffs(strip, guide.order(strip, modes))
        return _Side(_section_name(index), _propagates(cutoffs, self.marker).tolist())

    def _show_ratios(self, guide: Guide, modes: int, strip: Strip, aperture: Strip) -> None:
        highest = guide.order(strip, modes)
        ratios = turns_ratios(strip, aperture, highest, guide.order(aperture, modes)).round(12)
        headings = [f"p = {p}" for p in range(ratios.shape[1])]
        self.ratios.show_cells(_order_names(highest), headings, lambda q, p: Cell(format_real(ratios[q, p])))

    def _show_modes(self, guide: Guide, strip: Strip, highest: int) -> None:
        """Mode q's line has Zc = jk Z_TEM / γ_q, where k is the dielectric's wavenumber."""
        f = np.array([self.marker])
        cutoffs = guide.cutoffs(strip, highest)
        propagates = _propagates(cutoffs, self.marker)
        gammas = guide.gammas(strip, highest, f)[0]
        with np.errstate(all="ignore"):
            impedances = 1j * guide.wavenumber(f)[0] * guide.resistance(strip) / gammas

        def state(q: int) -> str:
            if propagates[q]:
                return tr("propagating")
            return tr("evanescent") if gammas[q] else tr("at cut-off")

        def cell(q: int, column: int) -> Cell:
            cells = (
                Cell(format_real(cutoffs[q], "Hz")),
                Cell(format_complex(complex(gammas[q].round(9)), "/m")),
                Cell(format_complex(complex(impedances[q].round(9)), "Ω")),
                Cell(state(q), colour=_mode_colour(propagates[q])),
            )
            return cells[column]

        self.modes.show_cells(_order_names(highest), [tr("Cut-off"), "γ", "Zc", ""], cell)
