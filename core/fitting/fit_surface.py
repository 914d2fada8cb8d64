"""Fitting a trend plus a surface."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, lengths, root_mean_square
from ..errors import FitError
from ..language import Note, tr
from ..mappings.surface import SurfaceMapping
from ..progress import checkpoint
from ..surfaces.base import Surface
from ..surfaces.screening import screen
from ..surfaces.selection import LEAST_SITES, METHODS, Candidate, Selector
from ..transformation import Transformation
from . import remarks, surface_remarks
from .causes import likely_causes
from .control_points import ControlPoints
from .fit import with_provenance
from .geometry import check_enough
from .heights import has_heights, height_notes
from .plausibility import check_systems
from .result import FitResult, Residuals, east_north_up, roles_of
from .settings import Settings, check_choice
from .surface_trend import HEIGHT, PLAN, TRENDS, Part, Trend, fit_trend

MOST_POINTS = 200_000


def method_labels() -> list[str]:
    return [
        tr("Best by cross-validation"),
        tr("Collocation"),
        tr("Thin-plate spline"),
        tr("Triangulation"),
    ]


def fit_surface(
    points: ControlPoints,
    method: str = "best",
    *,
    trend: str = "affine",
    exact: bool = False,
    height: bool = False,
    settings: Settings | None = None,
) -> FitResult:
    """Fit a linear trend, and a surface through what it leaves.

    `method` is "best" (by cross-validation), "collocation", "spline" or "triangulation".
    `trend`, which alone holds far from the points, is "affine" or "similarity". `exact` makes
    the surface meet every control point. `height` fits a second surface to the heights.
    """
    check_choice("method", method, METHODS)
    check_choice("trend", trend, TRENDS)
    if points.control.sum() > MOST_POINTS:
        raise FitError(
            tr(
                "There are {count} control points, and a surface takes at most {most}. Use a "
                "selection of them.",
                count=int(points.control.sum()),
                most=MOST_POINTS,
            )
        )
    return _Run(points, method, trend, exact, height, settings or Settings()).result()


@dataclass(frozen=True, eq=False)
class _Tests:
    """For all points. Of a point's plan and its height, the less likely one gives the figures."""

    suspects: Array
    errors: Array
    values: Array
    p_values: Array


@dataclass(frozen=True, eq=False)
class _Made:
    part: Part
    selector: Selector
    ranked: list[Candidate]
    chosen: Candidate
    left_out: Array  # by point, with nested settings


@dataclass(frozen=True, eq=False)
class _Run:
    points: ControlPoints
    method: str
    trend_kind: str
    exact: bool
    height: bool
    settings: Settings

    @property
    def _title(self) -> str:
        return (
            method_labels()[METHODS.index(self.method)] if self.method != "best" else tr("Surface")
        )

    @property
    def _sigmas_given(self) -> bool:
        source, target = self.points.source.noise, self.points.target.noise
        return target is not None or (self.settings.errors_on_both_sides and source is not None)

    def result(self) -> FitResult:
        points, mode = self.points, self.settings.outliers
        check_enough(points, self._title, LEAST_SITES[self.method])
        notes = check_systems(points) + remarks.sigma_notes(points, self.settings)
        trend, parts = self._prepared(points.control)
        notes += [
            note for part in parts for note in surface_remarks.duplicate_notes(part, points.ids)
        ]
        tests = self._tested(parts)
        checkpoint(0.4)
        weights = points.control.astype(float)
        if mode != "flag" and tests.suspects.any():
            lowered = 1 / np.maximum(tests.values[tests.suspects], 2)
            weights[tests.suspects] = 0 if mode == "remove" else lowered
            trend, parts = self._prepared(weights == 1)
        made = [self._made(trend, part) for part in parts]
        checkpoint(0.8)
        surfaces = []
        for one in made:
            surface, part = self._with_lowered(trend, one, weights)
            folded = one.selector.folded(surface, part.sites)
            notes += surface_remarks.fold_notes(folded, part, points.ids)
            surfaces.append(surface)
        mapping = SurfaceMapping(trend.mapping, *surfaces)
        result = self._published(
            trend, mapping, made, self._residuals(trend, mapping, made, tests, weights)
        )
        notes += trend.notes + self._remarks(result, made)
        return with_provenance(replace(result, notes=tuple(dict.fromkeys(notes))))

    def _prepared(self, rows: Array) -> tuple[Trend, list[Part]]:
        least = LEAST_SITES[self.method]
        if self.height and (count := int(np.sum(rows & has_heights(self.points)))) < least:
            raise FitError(
                tr(
                    "Too few points have heights on both sides: '{model}' needs at least {least}, "
                    "and there are {count}. Give Z values or fields, or leave the heights alone.",
                    model=self._title,
                    least=least,
                    count=count,
                )
            )
        trend = fit_trend(self.points, rows, self.trend_kind, self.height, self.settings)
        parts = [trend.part(columns, rows) for columns in (PLAN, HEIGHT)[: 1 + self.height]]
        if (count := min(len(part.sites) for part in parts)) < least:
            raise FitError(
                tr(
                    "Too few points: '{model}' needs at least {least} in different places, and "
                    "{count} are left without duplicates and outliers. Add points.",
                    model=self._title,
                    least=least,
                    count=count,
                )
            )
        return trend, parts

    def _tested(self, parts: list[Part]) -> _Tests:
        count = len(self.points)
        suspects, errors = np.zeros(count, dtype=bool), np.full((count, 3), np.nan)
        values, p_values = np.full((2, count), np.nan)
        for part in parts:
            found, rows, site_of = (
                screen(part.sites, self.settings.alpha / len(parts)),
                part.rows,
                part.site_of,
            )
            suspects[rows] |= found.suspects[site_of]
            errors[rows, part.columns] = part.by_point(found.errors)
            worse = np.isnan(p_values[rows]) | (found.p_values[site_of] < p_values[rows])
            values[rows[worse]] = found.test_values[site_of[worse]]
            p_values[rows[worse]] = found.p_values[site_of[worse]]
        return _Tests(suspects, errors, values, p_values)

    def _made(self, trend: Trend, part: Part) -> _Made:
        sigma_alpha = self.settings.alpha if self._sigmas_given else None
        images = trend.images if part.columns == PLAN else None
        selector = Selector(self.method, self.exact, sigma_alpha, images)
        ranked = selector.ranked(part.sites)
        chosen = selector.choice(ranked, part.sites)
        left_out = part.by_point(selector.nested_errors(chosen, part.sites))
        return _Made(part, selector, ranked, chosen, left_out)

    def _with_lowered(self, trend: Trend, made: _Made, weights: Array) -> tuple[Surface, Part]:
        """A down-weighted point pulls the surface towards itself by its weight's share."""
        surface, columns = made.chosen.fitted.surface, made.part.columns
        rows = np.flatnonzero((weights > 0) & (weights < 1))
        if not len(rows):
            return surface, made.part
        values, sound = trend.left.copy(), surface.values_at(trend.observations.source[rows, :2])
        values[rows, columns] = sound + weights[rows, None] * (values[rows, columns] - sound)
        part = trend.part(columns, weights > 0, values)
        return made.selector.repeated(made.chosen, part.sites).surface, part

    def _residuals(
        self,
        trend: Trend,
        mapping: SurfaceMapping,
        made: list[_Made],
        tests: _Tests,
        weights: Array,
    ) -> Residuals:
        points, given = self.points, trend.observations
        vectors, left_out, shares = np.full((3, len(points), 3), np.nan)
        vectors[:, : mapping.dimension] = given.local(given.target - mapping.forward(given.source))
        for one in made:
            part = one.part
            left_out[part.rows, part.columns] = one.left_out
            # Among merged points, each is also checked by the others in its place.
            own = part.sites.variances[part.site_of] / part.points.variances
            redundancies = 1 - own * (1 - one.chosen.fitted.redundancies[part.site_of])
            shares[part.rows, part.columns] = redundancies[:, None]
        columns = {
            **east_north_up("r", shares),
            "test_value": tests.values,
            "p_value": tests.p_values,
            **east_north_up("blunder", tests.errors),
        }
        return Residuals(
            points.ids,
            roles_of(points, tests.suspects),
            weights,
            vectors,
            left_out,
            columns,
            self._causes(tests),
        )

    def _causes(self, tests: _Tests) -> dict[int, str]:
        """Slips are far larger than distortions, so the trend of the sound points shows them."""
        rows, sound = np.flatnonzero(tests.suspects), self.points.control & ~tests.suspects
        if not len(rows):
            return {}
        trend = fit_trend(self.points, sound, self.trend_kind, self.height, self.settings)
        noise_m = root_mean_square(lengths(trend.observations.local(trend.left)[sound])) or 0.0
        plain = Transformation(trend.setup.source, trend.setup.target, trend.mapping)
        return likely_causes(plain, self.points, rows, tests.errors[rows], noise_m)

    def _published(
        self, trend: Trend, mapping: SurfaceMapping, made: list[_Made], residuals: Residuals
    ) -> FitResult:
        setup, names = trend.setup, [surface_remarks.surface_name(one.chosen) for one in made]
        # The trend's own sigmas would take the distortions for independent errors.
        parameters = [
            replace(one, sigma=None, t_value=None, p_value=None)
            for one in trend.adjustment.published(False)[0]
        ]
        for one in made:
            parameters += surface_remarks.surface_parameters(one.chosen, one.part)
        area = setup.area(self.points.take(residuals.counted))
        choices = {tr("Trend"): setup.model.title, **setup.choices}
        choices.update(zip((tr("Surface"), tr("Surface of the heights")), names))
        sigma0, redundancy = _unit_weight(made, residuals)
        return FitResult(
            Transformation(
                setup.source, setup.target, mapping, area, names[0], (*parameters, *setup.constants)
            ),
            self.points,
            residuals,
            sigma0=sigma0,
            redundancy=redundancy,
            formula=setup.model.formula + "\n" + tr("plus the surface at (x₁, y₁)"),
            choices={**choices, **self.settings.described()},
            tables=tuple(
                surface_remarks.candidate_table(one.ranked, one.chosen, one.part)
                for one in made
                if len(one.ranked) > 1
            ),
            alpha=self.settings.alpha,
        )

    def _remarks(self, result: FitResult, made: list[_Made]) -> list[Note]:
        points = self.points
        notes = height_notes(points.take(points.control)) if self.height else []
        notes += remarks.outlier_notes(result.residuals, self.settings.outliers)
        for one in made:
            notes += surface_remarks.exactness_notes(one.chosen, one.part, points.ids)
        if self._sigmas_given:
            notes += surface_remarks.weight_notes(result, self.method, self.exact)
        return notes + surface_remarks.validation_notes(
            result, self.method, len(made[0].part.sites)
        )


def _unit_weight(made: list[_Made], residuals: Residuals) -> tuple[float | None, int | None]:
    """σ₀ and the effective redundancy of the smoothed surfaces."""
    shares = np.column_stack([residuals.columns[f"r_{axis}"] for axis in "enu"])
    squares = redundancy = 0.0
    for part in (one.part for one in made if not one.chosen.exact):
        vectors = residuals.vectors[part.rows, part.columns]
        squares += np.sum(vectors**2 / part.points.variances[:, None])
        redundancy += shares[part.rows, part.columns].sum()
    if redundancy < 1:
        return None, None
    return float(np.sqrt(squares / redundancy)), round(redundancy)
