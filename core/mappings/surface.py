"""A linear trend, plus surfaces that carry what the trend leaves."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array
from ..formats.records import Record
from ..surfaces.base import Surface
from ..surfaces.inversion import inverted
from ..surfaces.kernel_surface import KernelSurface
from ..surfaces.mesh import Mesh
from ..surfaces.triangulation import TRIANGULATION, Triangulation
from .affine import AffineMapping
from .base import Mapping
from .height_plane import HeightPlaneMapping
from .registry import read_mapping

_FARTHEST_M = 1e12


@dataclass(frozen=True, eq=False)
class SurfaceMapping(Mapping):
    """trend(x) + (plan(x), height(x)), where both surfaces take the source's plan position.

    The trend is an `AffineMapping` in 2D or, with `height`, a `HeightPlaneMapping` of one.
    If `plan` is a `Triangulation`, the mapping is linear in each of `plan.triangles`, whose
    corners are rows of `plan.vertices`, and is the trend outside them.
    """

    kind = "surface"

    trend: Mapping
    plan: Surface
    height: Surface | None = None

    @property
    def dimension(self) -> int:
        return self.trend.dimension

    @property
    def _surfaces(self) -> list[Surface]:
        return [self.plan] if self.height is None else [self.plan, self.height]

    def forward(self, points: Array) -> Array:
        shifts = [_where_finite(surface.values_at, points) for surface in self._surfaces]
        return self.trend.forward(points) + np.hstack(shifts)

    def inverse(self, points: Array) -> Array:
        plan = _where_finite(self._inverse_in_plan, points)
        if self.height is None:
            return plan
        rises = self.forward(np.column_stack([plan, np.zeros(len(plan))]))[:, 2]
        return np.column_stack([plan, points[:, 2] - rises])

    def _inverse_in_plan(self, images: Array) -> Array:
        trend, shifts = plan_part(self.trend), np.zeros(images.shape)
        if isinstance(self.plan, Triangulation):
            shifts = np.nan_to_num(self._image_mesh.interpolated(self.plan.values, images, 0.0))
        return inverted(trend, self.plan, images, trend.inverse(images - shifts))

    @cached_property
    def _image_mesh(self) -> Mesh:
        plan: Any = self.plan
        return Mesh(plan_part(self.trend).forward(plan.vertices) + plan.values, plan.triangles)

    def covariance_at(self, points: Array) -> Array:
        variances = [_where_finite(surface.variances_at, points) for surface in self._surfaces]
        return np.hstack(variances)[:, :, None] * np.eye(self.dimension)

    def to_record(self) -> dict[str, Any]:
        height = None if self.height is None else self.height.to_record()
        return {"trend": self.trend, "plan": self.plan.to_record(), "height": height}

    @classmethod
    def from_record(cls, record: Record) -> SurfaceMapping:
        trend = read_mapping(record.child("trend"))
        height = _surface(record.child("height"), 1) if record.has("height") else None
        with_height = isinstance(trend, HeightPlaneMapping)
        linear = isinstance(plan_part(trend), AffineMapping) and plan_part(trend).dimension == 2
        if not linear or with_height != (height is not None):
            raise record.fault("trend")
        return cls(trend, _surface(record.child("plan"), 2), height)


def plan_part(trend: Mapping) -> Any:
    """The 2D `AffineMapping` of a trend."""
    return trend.plan if isinstance(trend, HeightPlaneMapping) else trend


def _surface(record: Record, components: int) -> Surface:
    if record.text("method") == TRIANGULATION:
        return Triangulation.from_record(record, components)
    return KernelSurface.from_record(record, components)


def _where_finite(function: Callable[[Array], Array], points: Array) -> Array:
    """`function` of the plan positions, with NaN for those that are none."""
    usable = np.abs(points[:, 0]) + np.abs(points[:, 1]) < _FARTHEST_M
    if usable.all():
        return function(points[:, :2])
    found = function(points[usable, :2])
    result = np.full((len(points), found.shape[1]), np.nan)
    result[usable] = found
    return result
