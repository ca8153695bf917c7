"""Traces against time or distance, with their markers and the gate."""
