"""The seven parameters of `+towgs84`: position vector, and the small-angle matrix."""

from __future__ import annotations

import re

import numpy as np

from ..arrays import Array
from ..geodesy import pipeline, proj
from ..geodesy.rotation import ARC_SECOND, cross_matrix
from ..geodesy.space import CartesianSpace
from ..transformation import Transformation
from .probes import Probes

_HELMERT_STEP = re.compile(r"\+proj=(helmert|molobadekas|set \+v_4)\b")
_BASELINE_M = 1e6
_ROUNDING = 1e-12  # of a matrix's entries: 6 µm at the earth's radius


def _geocentric_steps(transformation: Transformation) -> pipeline.Steps:
    """The linear heart of a datum shift; no steps if it has none."""
    source, target = transformation.source, transformation.target
    steps = transformation.mapping.proj_steps() or ()
    if isinstance(source, CartesianSpace) and isinstance(target, CartesianSpace):
        whole = pipeline.joined(
            pipeline.inverted(source.crs.geocentric_steps()),
            source.steps,
            steps,
            pipeline.inverted(target.steps),
            target.crs.geocentric_steps(),
        )
        return whole or ("+proj=noop",)
    return tuple(text for text in steps if _HELMERT_STEP.search(text))


def _is_similarity(matrix: Array) -> bool:
    """With an exact rotation or a small-angle one, or the inverse of the latter."""
    inverse = np.linalg.pinv(matrix)
    return np.linalg.det(matrix) > 0 and any(
        np.abs(form - np.trace(form) / 3 * np.eye(3)).max() < _ROUNDING
        for form in (matrix @ matrix.T, matrix + matrix.T, inverse + inverse.T)
    )


def seven_parameters(transformation: Transformation, backward: bool) -> Array | None:
    """tx, ty, tz in metres, rx, ry, rz in arc seconds and s in ppm; None for another model.

    A small-angle matrix is no rotation, so an exact rotation's own angles would miss by
    centimetres. These are the parameters that come closest over the area of validity.
    """
    steps = _geocentric_steps(transformation)
    if not steps:
        return None
    corners = proj.run(steps, np.vstack([np.zeros(3), _BASELINE_M * np.eye(3)]))
    matrix, offset = (corners[1:] - corners[0]).T / _BASELINE_M, corners[0]
    if not (np.isfinite(corners).all() and _is_similarity(matrix)):
        return None
    probes = Probes.over(transformation)
    if backward:
        matrix, probes = np.linalg.inv(matrix), probes.reversed()
        offset = -matrix @ offset
    return _closest(matrix, offset, proj.run(probes.source_crs.geocentric_steps(), probes.sources))


def _closest(matrix: Array, offset: Array, points: Array) -> Array:
    # The matrix (1 + s)(I + [r]×) is linear in s and in (1 + s) r.
    centre = points.mean(axis=0)
    arms, change = points - centre, matrix - np.eye(3)
    forms = np.array([*map(cross_matrix, np.eye(3)), np.eye(3)])
    design = np.einsum("kij,nj->nik", forms, arms).reshape(-1, 4)
    solution = np.linalg.lstsq(design, (arms @ change.T).ravel(), rcond=None)[0]
    scale_ppm = round(solution[3] * 1e6, 8)
    angles = (solution[:3] / (1 + solution[3]) / ARC_SECOND).round(8)
    written = (1 + scale_ppm / 1e6) * (np.eye(3) + cross_matrix(angles * ARC_SECOND))
    return np.array([*(offset + (matrix - written) @ centre).round(6), *angles, scale_ppm]) + 0.0
