"""The Smith view."""
