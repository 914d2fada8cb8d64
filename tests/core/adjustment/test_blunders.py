import numpy as np
import pytest

from datumfit.core import ControlPoints, Settings, fit2d, fit3d
from support.data import assert_close, said
from support.networks import plane_network, spatial_network

REMOVE = Settings(outliers="remove")


def spoiled(seed, source, target):
    """A quarter of the points wrong by 0.3 m to 30 km, on either side."""
    generator, sides = np.random.default_rng(seed + 1000), [source.copy(), target.copy()]
    bad = generator.permutation(len(source)) < len(source) // 4
    for row in np.flatnonzero(bad):
        direction = generator.normal(size=source.shape[1])
        size_m = 0.3 * 10 ** generator.uniform(0, 5)
        sides[generator.integers(2)][row] += size_m * direction / np.linalg.norm(direction)
    return ControlPoints(*sides), bad


@pytest.mark.parametrize(
    ("fit", "model", "count", "estimator"),
    [
        (fit2d, "similarity", 8, "least_squares"),
        (fit2d, "affine", 16, "gauss_helmert"),
        (fit2d, "projective", 24, "least_squares"),
        (fit3d, "helmert7", 12, "converted_total_least_squares"),
        (fit3d, "affine9", 40, "least_squares"),
        (fit3d, "helmert7", 1500, "gauss_helmert"),
    ],
)
def test_a_quarter_of_bad_points_is_found(fit, model, count, estimator):
    missed = taken = 0
    for seed in range(runs := 8 if count < 100 else 2):
        network = plane_network if fit is fit2d else spatial_network
        points, bad = spoiled(seed, *network(seed, count))
        found = fit(points, model, settings=Settings(estimator, "remove")).residuals
        missed, taken = missed + np.sum(found.used & bad), taken + np.sum(~found.used & ~bad)
    assert missed == 0 and taken <= 1 + runs // 8


def test_the_three_modes():
    source, target = plane_network(1, 20)
    points, bad = spoiled(1, source, target)
    flagged, removed, lowered, again = (
        fit2d(points, settings=Settings(outliers=mode))
        for mode in ("flag", "remove", "down_weight", "remove")
    )
    clean = fit2d(ControlPoints(source[~bad], target[~bad])).transformation.forward(source)
    for result in (flagged, removed, lowered):
        assert ((result.residuals.roles == "outlier") == bad).all()
    assert (flagged.points_used, removed.points_used, lowered.points_used) == (20, 15, 20)
    assert flagged.rms > 10
    assert_close(removed.transformation.forward(source), clean, 1e-8)
    assert_close(lowered.transformation.forward(source), clean, 0.002)
    assert_close(again.transformation.forward(source), removed.transformation.forward(source), 0)


def test_down_weighting_withstands_wild_source_points():
    source, target = plane_network(2, 12)
    wild = source.copy()
    wild[0] += 4e6
    result = fit2d(ControlPoints(wild, target), settings=Settings(outliers="down_weight"))
    assert_close(result.transformation.forward(source), target, 0.04)


def test_the_estimated_blunder():
    source, target = plane_network(3)
    target[5] += [0.7, -0.4]
    figures = fit2d(ControlPoints(source, target)).residuals.columns
    assert_close([figures["blunder_e"][5], figures["blunder_n"][5]], [0.7, -0.4], 0.03)


def test_likely_causes():
    source, target = plane_network(4, 24)
    heights = np.linspace(0, 80, 24)
    noise = np.random.default_rng(4).normal(0, 0.01, 24)
    source, target = (
        np.column_stack([source, heights]),
        np.column_stack([target, heights + noise]).round(3),
    )
    target[[13, 14]] = target[[14, 13]]
    source[2, :2] = source[2, 1::-1].copy()
    target[7, 2] += 1.65
    target[19, 1] += 300_000
    target[21, :2] += [2.3, 1.7]
    result = fit2d(ControlPoints(source, target), height="offset", settings=REMOVE)
    causes = result.residuals.causes
    assert (result.outlier_count, set(causes)) == (6, {2, 7, 13, 14, 19})
    assert "Points 14 and 15 look swapped" in causes[13]
    assert "X and Y look swapped in the source of point 3" in causes[2]
    assert "Point 8 is off in height only" in causes[7]
    assert f"target Y would fit as {target[19, 1] - 300_000:.12g}" in causes[19]
    assert causes[7] in said(result)


@pytest.mark.parametrize("estimator", ["least_squares", "gauss_helmert"])
def test_a_loose_common_shift_hides_no_blunder(estimator):
    source, target = plane_network(5)
    target[3, 0] += 0.2
    covariance = 1e-4 * np.eye(24) + 100 * np.tile(np.eye(2), (12, 12))
    loose, plain = (
        fit2d(
            ControlPoints(source, target, source_sigmas=0.01, **given), settings=Settings(estimator)
        ).residuals
        for given in ({"target_covariance": covariance}, {"target_sigmas": 0.01})
    )
    assert list(loose.roles == "outlier") == [row == 3 for row in range(12)]
    assert_close(loose.columns["test_value"], plain.columns["test_value"], 1e-3)
