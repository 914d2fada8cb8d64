"""Time between epochs. Velocities and relaxation times count years of 365.25 days."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Array

DAYS_PER_YEAR = 365.25


def _new_year(year: Array) -> Array:
    past = year - 1
    return 365 * past + past // 4 - past // 100 + past // 400


def _days(epoch: Any) -> Array:
    year = np.floor(epoch)
    return _new_year(year) + (epoch - year) * (_new_year(year + 1) - _new_year(year))


def years_between(start: Any, end: Any) -> Array:
    """From decimal years, or arrays of them, whose own years have 365 or 366 days."""
    return (_days(end) - _days(start)) / DAYS_PER_YEAR
