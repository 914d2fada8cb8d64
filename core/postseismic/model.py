"""The post-seismic terms of fitted trajectories, as a model that solutions can use."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..errors import DatumFitError
from ..frames.postseismic import PostseismicModel, StationMotion, Term
from ..language import listing, tr
from .station import StationFit

_CODE_LENGTH = 4


def postseismic_model(fits: Sequence[StationFit]) -> PostseismicModel:
    """SINEX knows a station by four letters, with which a long name such as AUCK00NZL starts."""
    motions = [_motion(fit) for fit in fits]
    names = [(motion.code, motion.point) for motion in motions]
    if clashing := [fit.series.code for fit, name in zip(fits, names) if names.count(name) > 1]:
        raise DatumFitError(
            tr(
                "A model file has room for codes of four letters, which do not tell these "
                "stations apart: {codes}. Give them other codes.",
                codes=listing(clashing),
            )
        )
    return PostseismicModel(motions)


def _motion(fit: StationFit) -> StationMotion:
    terms: list[Term] = []
    count = 2 * sum(len(one.best.relaxations()) for one in fit.components.values())
    covariance = np.zeros((count, count))
    for axis, selection in fit.components.items():
        estimate, relaxations = selection.best.estimate, selection.best.relaxations()
        rows = [row for _, own in relaxations for row in own]
        place = slice(2 * len(terms), 2 * len(terms) + len(rows))
        covariance[place, place] = estimate.covariance[rows][:, rows]
        terms += [
            Term(
                fit.earthquakes[curve.earthquake], axis, curve.kind, *estimate.values[own].tolist()
            )
            for curve, own in relaxations
        ]
    series = fit.series
    return StationMotion(series.code[:_CODE_LENGTH], series.point, series.domes, terms, covariance)
