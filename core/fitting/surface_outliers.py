"""Testing each control point against the surfaces through the others."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, lengths, root_mean_square
from ..surfaces.screening import screen
from ..transformation import Transformation
from .causes import likely_causes
from .control_points import ControlPoints
from .result import east_north_up
from .surface_trend import Part, Trend


@dataclass(frozen=True, eq=False)
class PointTests:
    """For all points. Of a point's plan and its height, the less likely one gives the figures."""

    suspects: Array
    errors: Array
    values: Array
    p_values: Array

    @staticmethod
    def of(parts: list[Part], count: int, alpha: float) -> PointTests:
        suspects, errors = np.zeros(count, dtype=bool), np.full((count, 3), np.nan)
        values, p_values = np.full((2, count), np.nan)
        for part in parts:
            found, rows, site_of = screen(part.sites, alpha / len(parts)), part.rows, part.site_of
            suspects[rows] |= found.suspects[site_of]
            errors[rows, part.columns] = part.by_point(found.errors)
            worse = np.isnan(p_values[rows]) | (found.p_values[site_of] < p_values[rows])
            values[rows[worse]] = found.test_values[site_of[worse]]
            p_values[rows[worse]] = found.p_values[site_of[worse]]
        return PointTests(suspects, errors, values, p_values)

    def weights(self, control: Array, mode: str) -> Array:
        weights = control.astype(float)
        if mode != "flag":
            lowered = 1 / np.maximum(self.values[self.suspects], 2)
            weights[self.suspects] = 0 if mode == "remove" else lowered
        return weights

    def columns(self) -> dict[str, Array]:
        blunders = east_north_up("blunder", self.errors)
        return {"test_value": self.values, "p_value": self.p_values, **blunders}

    def causes(self, points: ControlPoints, trend: Trend) -> dict[int, str]:
        """Slips are far larger than distortions, so the `trend` of the sound points shows them."""
        rows, sound = np.flatnonzero(self.suspects), points.control & ~self.suspects
        if not len(rows):
            return {}
        noise_m = root_mean_square(lengths(trend.observations.local(trend.left)[sound])) or 0.0
        plain = Transformation(trend.setup.source, trend.setup.target, trend.mapping)
        return likely_causes(plain, points, rows, self.errors[rows], noise_m)
