"""Derivatives to full precision, without a hand-written formula for each."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Array

_STEP = 1e-40


def jacobian(function: Callable[[Array], Array], values: Array) -> Array:
    """By the complex step (Squire and Trapp 1998). The last axis runs over `values`.

    `function` must be analytic in its complex argument: no abs, hypot or np.arctan2.
    """
    if not len(values):
        return np.zeros((*np.shape(function(values)), 0))
    steps = values + 1j * _STEP * np.eye(len(values))
    return np.stack([np.imag(function(step)) for step in steps], axis=-1) / _STEP
