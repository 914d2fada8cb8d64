"""Combining geodetic solutions into one frame (Dong 2019, section 4.2)."""
