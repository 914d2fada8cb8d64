"""Allowing for heights that scatter more than plan positions, where no sigmas say so."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..adjustment.blunders import Screening
from ..adjustment.noise import Noise
from ..arrays import Array, root_mean_square
from ..errors import FitError
from ..language import Note, tr
from .observing import from_local
from .settings import Settings
from .setup import Setup

_NOTABLE_RATIO = 1.3
_BLUNDER = 5.0  # times the median size, or about 3.4 sigmas


def _scatter_m(errors: Array) -> float:
    sizes = np.abs(errors[np.isfinite(errors)])
    if len(sizes) < 5:
        return np.nan
    return root_mean_square(sizes[sizes <= _BLUNDER * np.median(sizes)]) or np.nan


def eased(setup: Setup, screening: Screening, settings: Settings) -> tuple[Screening, list[Note]]:
    """Screen again with the heights' own scatter, if that clears some suspects.

    GNSS heights are two or three times worse than the plan. With equal weights, good ones fail.
    """
    errors, points = screening.discord.errors, screening.points
    ratio = _scatter_m(errors[:, 2]) / _scatter_m(errors[:, :2])
    if not _NOTABLE_RATIO < ratio < 1e4:
        return screening, []

    def stretched(noise: Noise, axes: Array) -> Noise:
        return noise.mapped(from_local(axes) * [1, 1, ratio] @ axes)

    reweighted = replace(
        points,
        target_noise=stretched(points.target_noise, points.target_axes),
        source_noise=points.source_noise and stretched(points.source_noise, points.source_axes),
    )
    try:
        again = setup.screened(reweighted, settings)
    except FitError:
        return screening, []
    if again.clean.sum() <= screening.clean.sum():
        return screening, []
    text = tr(
        "The heights scatter {ratio} times as much as the plan coordinates. The outlier test "
        "allows for that, but the fit weights all equally. Give a larger sigma up to change that.",
        ratio=f"{ratio:.1f}",
    )
    return again, [Note(text)]
