"""The editor of a NEC deck."""
