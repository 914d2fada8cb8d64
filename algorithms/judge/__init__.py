"""Judging and comparing transformations."""
