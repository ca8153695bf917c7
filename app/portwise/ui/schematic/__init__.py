"""The drawn circuit and its palette."""
