"""From control points to a fit result."""
