"""The Deschamps measurement: its readings, fit and construction."""

from portwise.ui.panels.measurement.panel import MeasurementPanel

PANEL = MeasurementPanel
