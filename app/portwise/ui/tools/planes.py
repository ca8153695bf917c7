"""Moves each port's reference plane."""

from functools import partial
from typing import NamedTuple

from portwise.core.arrays import LIGHT_SPEED
from portwise.document import edits
from portwise.document.parameters import Parameter, rounded
from portwise.document.recipes import PlaneShift
from portwise.i18n import N_, tr
from portwise.ui.common.panel import DerivingPanel
from portwise.ui.state.session import Session
from portwise.ui.widgets.basics import Text, clear, column, row, scrolling
from portwise.ui.widgets.fields import ValueField
from portwise.ui.widgets.sliders import Slider
from portwise.units import format_real

_DELAY = Parameter("delay", N_("Delay"), 0.0, "s", low=-1, high=1, typical=1e-10)
_REACH_IN_PERIODS = 2  # of the highest frequency, to each side


class _Controls(NamedTuple):
    field: ValueField
    slider: Slider
    length: Text


class PlanesPanel(DerivingPanel[PlaneShift]):
    RECIPE = PlaneShift
    NAME = N_("{name}, planes moved")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.caption = Text(wrap=True, muted=True)
        self._rows = column()
        self.controls: list[_Controls] = []
        self._reach = 1e-9
        self.setLayout(column(scrolling(column(self.caption, self._rows, None, margin=8))))

    def unchanged(self, source: int) -> PlaneShift:
        return PlaneShift(source, ())

    def _delays(self) -> tuple[float, ...]:
        return (self.recipe.delays + (0.0,) * len(self.controls))[: len(self.controls)]

    def _set(self, port: int, delay: float) -> None:
        self.change(delays=edits.replaced_at(self._delays(), port, delay))

    def _slide(self, port: int, position: float) -> None:
        self.controls[port].field.offer(lambda: rounded((2 * position - 1) * self._reach, 4))

    def _build(self, ports: int) -> None:
        clear(self._rows)
        self.controls = []
        for port in range(ports):
            name = tr("Port {port}").format(port=port + 1)
            field = self.editing(ValueField(_DELAY, partial(self._set, port)))
            slider = self.editing(Slider(name))
            length = Text(muted=True)
            field.setFixedWidth(110)
            field.setAccessibleName(name)
            field.place = ("recipe", "delays", port)
            slider.moved.connect(partial(self._slide, port))
            self._rows.addLayout(column(row(Text(name), field, (slider, 1)), length))
            self.controls.append(_Controls(field, slider, length))

    def show_session(self) -> None:
        source = self.session.result.networks.get(self.source)
        marker = self.session.view.marker
        if (ports := source.ports if source else 0) != len(self.controls):
            self._build(ports)
        caption = tr("A positive delay moves the plane toward {name}, removing that much matched line.")
        self.caption.setText(
            caption.format(name=self.session.document.name_of(self.source)[:100])
            if source
            else self.session.why_nothing
        )
        if source and not any(each.slider.isSliderDown() for each in self.controls):
            periods = _REACH_IN_PERIODS / (source.f[-1] or 1e9)
            longest = max(abs(delay) for delay in self._delays())
            self._reach = min(max(periods, 1.5 * longest), _DELAY.high)
        for (field, slider, length), delay in zip(self.controls, self._delays(), strict=True):
            field.show_value(delay)
            slider.show_position((delay / self._reach + 1) / 2)
            length.setText(
                tr("{length} of air, {angle} at the marker").format(
                    length=format_real(delay * LIGHT_SPEED, "m"), angle=format_real(360 * delay * marker, "°")
                )
            )


PANEL = PlanesPanel
