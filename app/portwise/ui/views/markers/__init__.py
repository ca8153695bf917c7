"""Markers, for the views that show them against frequency or time."""
