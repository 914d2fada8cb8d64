"""Warping rasters through GDAL."""
