"""Surfaces over the plane that interpolate what a trend leaves."""
