"""Transformations in the forms that other programs read, each checked through PROJ."""
