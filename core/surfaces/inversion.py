"""Undoing a trend plus a surface."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..mappings.affine import AffineMapping
from ..progress import checkpoint
from .base import Surface

_WANTED_M, _ACCEPTED_M = 2e-8, 3e-6  # the second allows for the rounding errors of large sums
_MOST_ROUNDS = 60
_SLOW = 0.05  # the share of a gap that a step may leave, without slopes being worth their cost
_PROBE_M = 1e-3


def inverted(trend: AffineMapping, surface: Surface, images: Array, start: Array) -> Array:
    """The positions with these images, or NaN where none is found.

    A datum's distortions are so gentle that the trend's slopes serve. Where they do not, this
    is Newton's method, with steps halved until they help.
    """
    undone = np.linalg.inv(trend.matrix).T

    def gaps_at(places: Array, rows: Array) -> Array:
        return (images[rows] - trend.forward(places) - surface.values_at(places)) @ undone

    positions, count = start.copy(), len(start)
    gaps = gaps_at(positions, np.arange(count))
    sizes_m, strides, slow = np.hypot(*gaps.T), np.ones(count), np.zeros(count, dtype=bool)
    for _ in range(_MOST_ROUNDS):
        checkpoint()
        rows = np.flatnonzero(sizes_m > np.where(slow, _ACCEPTED_M, _WANTED_M))
        if not len(rows):
            break
        steps, hard = gaps[rows], rows[slow[rows]]
        probed = [gaps_at(positions[hard] + probe, hard) for probe in _PROBE_M * np.eye(2)]
        steps[slow[rows]] = _solved((gaps[hard] - np.array(probed)) / _PROBE_M, gaps[hard])
        trials = positions[rows] + strides[rows, None] * steps
        left = gaps_at(trials, rows)
        left_m = np.hypot(*left.T)
        better = left_m < sizes_m[rows]
        slow[rows] |= left_m > _SLOW * sizes_m[rows]
        strides[rows] = np.where(better, 1, strides[rows] / 2)
        rows = rows[better]
        positions[rows], gaps[rows], sizes_m[rows] = trials[better], left[better], left_m[better]
    positions[sizes_m > _ACCEPTED_M] = np.nan
    return positions


def _solved(slopes: Array, gaps: Array) -> Array:
    """Cramer's rule, for slopes of shape (axis, n, component)."""
    (x_by_x, y_by_x), (x_by_y, y_by_y) = slopes.transpose(0, 2, 1)
    determinants = x_by_x * y_by_y - x_by_y * y_by_x
    determinants[np.abs(determinants) < 1e-9] = 1e-9
    x, y = gaps.T
    return (np.array([x * y_by_y - y * x_by_y, y * x_by_x - x * y_by_x]) / determinants).T
