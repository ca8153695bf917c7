"""The Waves view."""
