"""The plane projective model."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..language import tr
from ..mappings.projective import ProjectiveMapping, homogeneous, projective_design
from ..parameters import METRE
from .base import Model, Published
from .linear import matrix_rows


def _matrix(unknowns: Array) -> Array:
    return np.append(unknowns, 1).reshape(3, 3)


class ProjectiveModel(Model):
    """The unknowns are the first eight entries of the homography between centred coordinates."""

    dimension, unknown_count, span = 2, 8, 2

    def __init__(self, source_centre: Array, target_centre: Array) -> None:
        self._source_centre, self._target_centre = source_centre, target_centre
        self.title = tr("2D projective, 8 parameters")
        self.formula = (
            "x₂ = tx + (a11 u + a12 v) / (1 + a31 u + a32 v)\n"
            "y₂ = ty + (a21 u + a22 v) / (1 + a31 u + a32 v)\n"
            "u = x₁ − px, v = y₁ − py"
        )

    def start(self, source: Array, target: Array, weights: Array) -> Array:
        # Multiplied by the divisor, the equations are linear.
        source, target = source - self._source_centre, target - self._target_centre
        design = projective_design(np.eye(3), source)
        design[:, :, 6:] = -target[:, :, None] * source[:, None, :]
        roots = np.sqrt(weights)[:, None]
        rows = (design * roots[:, :, None]).reshape(-1, 8)
        norms = np.maximum(np.linalg.norm(rows, axis=0), 1e-300)
        return np.linalg.lstsq(rows / norms, (target * roots).ravel(), rcond=None)[0] / norms

    def predict(self, unknowns: Array, source: Array) -> Array:
        return self._target_centre + homogeneous(_matrix(unknowns), source - self._source_centre)[0]

    def design(self, unknowns: Array, source: Array) -> Array:
        return projective_design(_matrix(unknowns), source - self._source_centre)

    def source_jacobian(self, unknowns: Array, source: Array) -> Array:
        matrix = _matrix(unknowns)
        images, divisors = homogeneous(matrix, source - self._source_centre)
        return (matrix[:2, :2] - images[:, :, None] * matrix[2, :2]) / divisors[:, :, None]

    def published(self, unknowns: Array) -> list[Published]:
        matrix = _matrix(unknowns)
        shift, perspective = matrix[:2, 2], matrix[2, :2]
        return [
            *(Published(n, v, METRE) for n, v in zip(("tx", "ty"), self._target_centre + shift)),
            *matrix_rows(matrix[:2, :2] - np.outer(shift, perspective)),
            *(Published(n, v, "1/m") for n, v in zip(("a31", "a32"), perspective)),
            *(Published(n, v, METRE) for n, v in zip(("px", "py"), self._source_centre)),
        ]

    def mapping(self, unknowns: Array, covariance: Array | None) -> ProjectiveMapping:
        return ProjectiveMapping(
            _matrix(unknowns), self._source_centre, self._target_centre, covariance
        )
