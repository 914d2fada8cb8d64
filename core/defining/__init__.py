"""Transformations from published numbers: parameters, EPSG operations and PROJ pipelines."""
