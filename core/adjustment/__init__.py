"""Least squares, its diagnostics and the blunder search, for any model."""
