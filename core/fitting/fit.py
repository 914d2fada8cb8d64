"""The fit of any parametric model: screen the points, adjust, and gather the evidence."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..adjustment import significance
from ..adjustment.adjustment import Adjustment
from ..adjustment.blunders import Screening, screen_points
from ..adjustment.estimators import ESTIMATORS, least_squares
from ..adjustment.observations import Observations
from ..arrays import Array, lengths, root_mean_square, scattered, times
from ..errors import FitError
from ..height_units import leaving_heights
from ..language import Note, listing, tr
from ..parameters import Parameter
from ..progress import checkpoint
from ..tables import Table
from ..transformation import Transformation
from . import remarks
from .causes import likely_causes
from .control_points import ControlPoints
from .geometry import check_enough, check_spread, shared_places
from .height_scatter import eased
from .heights import has_heights, height_notes, typical_height_m
from .plausibility import check_systems
from .result import FitResult, Residuals, east_north_up, roles_of
from .settings import Settings
from .setup import Recipe, Setup

_POOR_FIT = 1e-3  # of the network's size


def fit(points: ControlPoints, recipe: Recipe, settings: Settings | None = None) -> FitResult:
    settings = settings or Settings()
    if not points.control.any():
        raise FitError(
            tr(
                "Too few points: none is left to fit. Give control points, and hold fewer back as "
                "check points or excluded ones."
            )
        )
    notes = check_systems(points) + remarks.sigma_notes(points, settings)
    try:
        result = _Run(points, recipe, settings).result()
    except FitError as error:
        hints = [note.text for note in notes if note.warning]
        raise FitError(" ".join([str(error), *hints])) from error
    return replace(result, notes=(*notes, *result.notes))


@dataclass(eq=False)
class _Run:
    points: ControlPoints
    recipe: Recipe
    settings: Settings

    def _prepared(self, rows: Array) -> tuple[Setup, Observations, list[Note]]:
        """The setup for the points at `rows`, and the observations of all points."""
        setup = self.recipe(self.points.take(rows))
        check_enough(self.points, setup.model.title, setup.model.least_points)
        observations = setup.observe(self.points, self.settings)
        notes = check_spread(setup.model, observations.take(rows), self.points.ids[rows])
        return setup, self._levelled(setup, observations, rows), notes

    def _levelled(self, setup: Setup, observations: Observations, rows: Array) -> Observations:
        """Take missing source heights from the targets, by a fit of the complete points.

        Between tilted systems, a guessed height would move the point in plan.
        """
        model, complete = setup.model, rows & has_heights(self.points)
        source, target = self.points.source.coordinates, self.points.target.coordinates
        lacking = np.isnan(source[:, 2]) & np.isfinite(target[:, 2]) & ~self.points.excluded
        if model.dimension != 3 or not lacking.any() or complete.sum() < model.least_points:
            return observations
        given = replace(observations.take(complete), source_noise=None)
        try:
            unknowns = screen_points(
                model, given, least_squares, self.settings.alpha
            ).solution.unknowns
        except FitError:
            return observations
        sources, up = observations.source.copy(), observations.source_axes[lacking, 2]
        rising = times(model.source_jacobian(unknowns, sources[lacking]), up)
        gaps = observations.target[lacking] - model.predict(unknowns, sources[lacking])
        sources[lacking] += (
            up * (np.sum(gaps * rising, axis=1) / np.sum(rising**2, axis=1))[:, None]
        )
        return replace(observations, source=sources)

    def result(self) -> FitResult:
        points, settings, control = self.points, self.settings, self.points.control
        setup, observations, notes = self._prepared(control)
        checkpoint()
        tested = observations.take(control)
        heightless = setup.model.dimension == 3 and not has_heights(points)[control].any()
        if heightless:  # stand-in heights always agree, and would make sound points look bad
            tested = replace(tested, observed=tested.observed & [True, True, False])
        screening = setup.screened(tested, settings)
        easing: list[Note] = []
        unweighted = points.source.noise is None and points.target.noise is None
        if unweighted and setup.model.dimension == 3 and not screening.clean.all():
            screening, easing = eased(setup, screening, settings)
        checkpoint(0.6)
        suspects = np.zeros(len(points), dtype=bool)
        suspects[control] = ~screening.clean
        weights, causes = control.astype(float), self._causes(setup, screening, suspects)
        if not (suspects.any() or easing or heightless):
            adjustment = Adjustment.of(screening.solution, screening.influence)
        else:
            if settings.outliers != "flag" and suspects.any():
                setup, observations, notes = self._prepared(control & ~suspects)
                removing = settings.outliers == "remove"
                weights[suspects] = 0 if removing else screening.lowered_weights()
            adjustment = self._adjusted(setup, observations, weights, suspects)
        self._check_heights(adjustment, weights > 0)
        adjustment = setup.amended(adjustment, settings)
        checkpoint(0.8)

        residuals = self._residuals(setup, observations, adjustment, screening, weights, suspects)
        result = published(points, settings, setup, adjustment, replace(residuals, causes=causes))
        fitted = points.take(control)
        notes += easing + shared_places(fitted) + remarks.orientation_notes(setup, adjustment)
        notes += remarks.closure_notes(setup.target, fitted)
        if setup.model.dimension > 2:
            notes += height_notes(fitted)
        if self._is_poor(adjustment, result):
            swapped = remarks.swap_notes(points, self.recipe)
            notes += swapped
            if not swapped:
                notes += remarks.mismatch_notes(result)
            else:  # single points are not to blame
                result = replace(result, residuals=replace(result.residuals, causes={}))
        notes += remarks.outlier_notes(result.residuals, settings.outliers)
        return replace(
            result, notes=(*notes, *remarks.evidence_notes(result), *setup.notes, *result.notes)
        )

    def _adjusted(
        self, setup: Setup, observations: Observations, weights: Array, suspects: Array
    ) -> Adjustment:
        used = weights > 0
        fitted = observations.take(used).weighted(weights[used])
        try:
            return Adjustment.of(ESTIMATORS[self.settings.estimator](setup.model, fitted, None))
        except FitError as error:
            text = tr(
                "These points look wrong: {ids}. Exclude them, or set 'Outliers' to 'Remove'.",
                ids=listing(self.points.ids[suspects]),
            )
            raise FitError(f"{error} {text}") from error

    def _check_heights(self, adjustment: Adjustment, used: Array) -> None:
        """Stand-ins for missing heights must not decide anything."""
        if adjustment.model.dimension < 3:
            return
        missing = ~has_heights(self.points)[used] & ~adjustment.observations.observed[:, 2]
        if np.sum(1 - adjustment.redundancy_numbers[missing, 2]) > 0.5:
            raise FitError(
                tr(
                    "Too few points have heights on both sides to fix the height and tilt of "
                    "'{model}': only {ids}. Give three that are not on a line, or fit in 2D.",
                    model=adjustment.model.title,
                    ids=listing(self.points.ids[used][~missing]),
                )
            )

    def _in_three(self, values: Array, rows: Array | None = None) -> Array:
        """East, north, up for all points, with no height where a point has none."""
        result = np.full((len(self.points), 3), np.nan)
        result[slice(None) if rows is None else rows, : values.shape[1]] = values[:, :3]
        result[~has_heights(self.points), 2] = np.nan
        return result

    def _causes(self, setup: Setup, screening: Screening, suspects: Array) -> dict[int, str]:
        if not suspects.any():
            return {}
        errors = self._in_three(screening.discord.errors, self.points.control)
        noise_m = root_mean_square(lengths(errors[self.points.control & ~suspects])) or 0.0
        mapping = setup.model.mapping(screening.solution.unknowns, None)
        clean_fit = Transformation(setup.source, setup.target, mapping)
        rows = np.flatnonzero(suspects)
        return likely_causes(clean_fit, self.points, rows, errors[rows], noise_m)

    def _residuals(
        self,
        setup: Setup,
        observations: Observations,
        adjustment: Adjustment,
        screening: Screening,
        weights: Array,
        suspects: Array,
    ) -> Residuals:
        points, used, control = self.points, weights > 0, self.points.control
        with np.errstate(all="ignore"):
            predicted = adjustment.model.predict(adjustment.unknowns, observations.source)
            vectors = observations.local(observations.target - predicted)
        shares = np.where(adjustment.observations.observed, adjustment.redundancy_numbers, np.nan)
        detectable = scattered(screening.detectable(), control, len(points))
        columns = {
            **east_north_up("r", self._in_three(shares, used)),
            "test_value": scattered(screening.test_values, control, len(points)),
            "p_value": scattered(screening.p_values, control, len(points)),
            **east_north_up("blunder", self._in_three(screening.discord.errors, control)),
            "mdb_h": detectable[:, 0],
            "mdb_u": np.where(has_heights(points), detectable[:, 1], np.nan),
        }
        for side, corrections in zip(("source_v", "target_v"), adjustment.corrections()):
            columns.update(east_north_up(side, self._in_three(corrections, used)))
        return Residuals(
            points.ids,
            roles_of(points, suspects),
            weights,
            self._in_three(vectors),
            self._in_three(adjustment.leave_one_out, used),
            {**columns, **setup.further_columns(vectors)},
        )

    @staticmethod
    def _is_poor(adjustment: Adjustment, result: FitResult) -> bool:
        given = adjustment.observations
        size_m = np.linalg.norm(given.target_axes[0, :2] @ np.ptp(given.target, axis=0))
        return bool(result.redundancy and (result.rms or 0) > _POOR_FIT * size_m)


def published(
    points: ControlPoints,
    settings: Settings,
    setup: Setup,
    adjustment: Adjustment,
    residuals: Residuals,
) -> FitResult:
    model = adjustment.model
    sigmas_given = points.target.noise is not None or (
        settings.errors_on_both_sides and points.source.noise is not None
    )
    sigmas_given &= not points.relative_sigmas
    parameters, cofactors = adjustment.published(sigmas_given)
    transformation = Transformation(
        setup.source,
        setup.target,
        model.mapping(adjustment.unknowns, adjustment.covariance(sigmas_given)),
        setup.area(points.take(residuals.counted)),
        model.title,
        parameters + setup.constants,
    )
    chance = None
    if sigmas_given and adjustment.redundancy > 0:
        squares = adjustment.weighted_squares
        chance = significance.chi_squared_probability(squares, adjustment.redundancy)
    return with_provenance(
        FitResult(
            transformation,
            points,
            residuals,
            sigma0=adjustment.sigma0,
            redundancy=adjustment.redundancy,
            global_p_value=chance,
            formula=model.formula,
            choices={**setup.choices, **settings.described()},
            correlations=_correlations(parameters, cofactors),
            tables=tuple(setup.tables),
            alpha=settings.alpha,
        )
    )


def with_provenance(result: FitResult) -> FitResult:
    """Ready to save: with the headline figures and the settings in the transformation."""
    provenance = {
        "formula": result.formula,
        "settings": result.choices,
        "points_used": result.points_used,
        "outlier_count": result.outlier_count,
        "source_height_m": typical_height_m(result.points),
        "sigma0": result.sigma0,
        "rms_m": result.rms,
        "rms_cv_m": result.rms_cv,
        "rms_check_m": result.rms_check,
    }
    transformation, notes = leaving_heights(replace(result.transformation, provenance=provenance))
    return replace(result, transformation=transformation, notes=(*result.notes, *notes))


def _correlations(parameters: tuple[Parameter, ...], cofactors: Array) -> Table | None:
    rows = np.flatnonzero((np.diag(cofactors) > 0) & (np.diag(cofactors) < 1e150))
    if len(rows) < 2:
        return None
    roots = np.sqrt(np.diag(cofactors)[rows])
    matrix = cofactors[np.ix_(rows, rows)] / np.outer(roots, roots)
    return Table(tr("Correlations"), [parameters[row].name for row in rows], matrix.tolist())
