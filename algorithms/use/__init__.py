"""Applying transformations."""
