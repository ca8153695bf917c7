"""An axis in engineering units, and the round ranges that it takes."""

import math
from collections.abc import Hashable, Iterable

import pyqtgraph as pg

from portwise.ui.state.attributes import with_plain_attributes
from portwise.ui.widgets.theme import theme
from portwise.units import format_real, prefixed_unit

Range = tuple[float, float]
Limits = tuple[float | None, float | None]


def round_step(span: float, count: float) -> float:
    """The 1, 2 or 5 step that cuts a span into at most about `count` parts."""
    decade = 10.0 ** math.floor(math.log10(span / count))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= span / count * 0.999)


def round_range(low: float, high: float, unit: str, old: Range | None) -> Range:
    """The `old` range stays while it holds the values and they fill enough of it."""
    is_absolute = unit in ("dB", "°")  # a step means the same at any level
    is_flat = high - low <= 1e-9 * max(abs(low), abs(high)) or (is_absolute and high - low < 1e-9)
    if is_flat:
        spare = 1 if is_absolute else abs(high) * 0.1 or 1
        low -= spare
        high += spare
    if old and old[0] <= low and high <= old[1] and high - low > 0.4 * (old[1] - old[0]):
        return old
    step = 90 if unit == "°" and 200 < high - low < 800 else round_step(high - low, 5)
    return math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step


def round_decades(low: float, high: float) -> Range:
    """Of positive values: whole decades, or round values if they span less than one."""
    if high < 5 * low:
        bottom, top = round_range(low, high, "", None)
        return bottom if bottom > 0 else low, top
    return 10.0 ** math.floor(math.log10(low) + 1e-9), 10.0 ** math.ceil(math.log10(high) - 1e-9)


def with_limits(automatic: Range, typed: Limits, *, is_log: bool) -> Range:
    """A typed end stands, and the automatic one makes way for it. A logarithmic axis has no end at 0."""
    low, high = (None if is_log and end is not None and end <= 0 else end for end in typed)
    bottom = automatic[0] if low is None else low
    top = automatic[1] if high is None else high
    if top - bottom > 1e-12 * abs(top):
        return bottom, top
    span = max(automatic[1] - automatic[0], 0.1 * abs(bottom if low is not None else top)) or 1
    if low is None:
        return top / 10 if is_log else top - span, top
    return bottom, bottom * 10 if is_log else bottom + span


def _in_decades(low: float, high: float, factors: Iterable[int], stride: int) -> list[float]:
    decades = range(math.floor(low), math.ceil(high) + 1, stride)
    return [x for decade in decades for k in factors if low <= (x := decade + math.log10(k)) <= high]


@with_plain_attributes
class Axis(pg.AxisItem):
    """With a title, the unit and its prefix stand there, and the ticks are bare numbers."""

    def __init__(self, side: str) -> None:
        super().__init__(side, pen=theme().grid, textPen=theme().muted, maxTickLength=0)
        self.unit = ""
        self.title = ""
        self.is_log = False
        self.is_blank = False
        self.sign = 1  # with −1, a linear axis counts to the left

    @property
    def key(self) -> Hashable:
        """Equal for as long as it looks the same in the same place."""
        return self.unit, self.title, self.is_log, self.is_blank, self.sign, self.isVisible(), *self.range

    def _room(self) -> int:
        """Pixels for each label."""
        if self.orientation != "bottom":
            return 20 if self.is_log else 28
        return 55 if self.title else 85  # with a title the labels are bare numbers, or round ones

    def _spans_decades(self, low: float, high: float) -> bool:
        return self.is_log and 0.7 < high - low < 100

    def lines(self, low: float, high: float, size: float) -> list[float]:
        """Where the grid's are. A logarithmic axis has more of them than labels, to be seen as one."""
        if self.is_blank or not self._spans_decades(low, high) or size / (high - low) < 8:
            return self.values(low, high, size)
        return _in_decades(low, high, range(1, 10) if size / (high - low) > 90 else [1], 1) + self.values(
            low, high, size
        )

    def values(self, low: float, high: float, size: float) -> list[float]:
        """Where the ticks are, between `low` and `high` on `size` pixels. A log axis counts in decades."""
        if self.is_blank or not (math.isfinite(high - low) and high - low > 1e-13 * abs(high)):
            return []
        count = max(size / self._room(), 2)
        if self._spans_decades(low, high):
            factors = [1, 2, 5] if 3 * (high - low) < count else [1]
            return _in_decades(low, high, factors, math.ceil((high - low) / count))
        is_log = self.is_log and abs(high) < 300 and abs(low) < 300
        if is_log:
            low = 10**low
            high = 10**high
        step = round_step(high - low, count)
        if self.unit == "°" and 90 < high - low < 800:
            step = 45 if (high - low) / count < 45 else 90
        ticks = [k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
        return [math.log10(tick) for tick in ticks if tick > 0] if is_log else ticks

    def tickValues(self, minVal: float, maxVal: float, size: float) -> list[tuple[float, list[float]]]:
        return [(1.0, self.values(minVal, maxVal, size))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.is_log:
            return [format_real(10 ** min(value, 300), self.unit, 9) for value in values]
        values = [self.sign * value for value in values]
        if not self.title:
            return [format_real(value, self.unit, 9) for value in values]
        multiple, _ = self._shown_unit()
        return [format_real(value / multiple, digits=9) for value in values]

    def _shown_unit(self) -> tuple[float, str]:
        return (1, self.unit) if self.is_log else prefixed_unit(max(map(abs, self.range)), self.unit)

    @property
    def heading(self) -> str:
        """The title with its unit."""
        if self.is_blank:
            return ""
        return f"{self.title} ({self._shown_unit()[1]})" if self.title and self.unit else self.title

    def describe(self, unit: str, title: str, *, is_log: bool) -> bool:
        """Whether that is a change."""
        if (unit, title, is_log) == (self.unit, self.title, self.is_log):
            return False
        self.unit, self.title, self.is_log = unit, title, is_log
        self.redraw()
        return True

    def redraw(self) -> None:
        self.picture = None
        self.update()
