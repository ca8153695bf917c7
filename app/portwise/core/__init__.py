"""Numerics on arrays. No Qt and no files."""
