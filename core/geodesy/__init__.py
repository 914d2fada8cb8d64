"""Coordinate systems, and the working spaces in which fits are made."""
