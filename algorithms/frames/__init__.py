"""Terrestrial reference frames."""
