"""Traces: formulas such as db(S21), which read a network against frequency or time."""
