"""Fitting post-seismic motion to a station's positions over time."""
