"""Fitting transformations."""
