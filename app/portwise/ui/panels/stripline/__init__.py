"""The stripline tool: a plan to drag, and pages that explain the result."""

from portwise.ui.panels.stripline.panel import StriplinePanel

PANEL = StriplinePanel
