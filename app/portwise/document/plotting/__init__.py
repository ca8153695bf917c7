"""What plots and markers read from a result, and how their settings change."""
