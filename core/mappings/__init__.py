"""Finished functions between two working spaces: what a transformation file holds."""
