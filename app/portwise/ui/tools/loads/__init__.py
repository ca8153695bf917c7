"""The Loads and power tool."""
