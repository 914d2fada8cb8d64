"""The parameters of a 3D model, which two algorithms share."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...core.fitting import fit3d
from ...core.fitting.control_points import ControlPoints
from ...core.fitting.result import FitResult
from ...core.geodesy.rotation import CONVENTIONS
from ...core.language import tr
from . import parameters
from .job import Job
from .pair_parameters import read_settings


def convention_parameter() -> parameters.Definition:
    return parameters.choice(
        "CONVENTION",
        tr("Rotation convention"),
        tr(
            "Changes the signs of the published rotations, not the coordinates. Choose what the "
            "program or agency that gets the parameters expects."
        ),
        fit3d.convention_labels(),
    )


def spatial_parameters() -> list[parameters.Definition]:
    model = parameters.choice(
        "MODEL",
        tr("Model"),
        tr("Helmert suits most jobs: it keeps shapes. The affine models add scales and shear."),
        [
            tr("Translation (3 parameters)"),
            tr("Rigid: shift and rotation (6)"),
            tr("Helmert: shift, rotation and scale (7)"),
            tr("Affine: horizontal and vertical scale (8)"),
            tr("Affine: a scale for each axis (9)"),
            tr("Affine: general (12)"),
        ],
        default=2,
    )
    others = parameters.advanced(
        convention_parameter(),
        parameters.choice(
            "PIVOT",
            tr("Pivot"),
            tr("Both give the same coordinates. About the centroid, the shifts are uncorrelated."),
            [tr("Origin (Bursa–Wolf)"), tr("Centroid (Molodensky–Badekas)")],
        ),
        parameters.choice(
            "FRAME",
            tr("Frame"),
            tr(
                "Topocentric is north, east and up about each side's centroid. Choose it for the "
                "8-parameter model, so that its vertical scale is that of heights."
            ),
            [tr("Geocentric"), tr("Topocentric")],
        ),
        parameters.choice(
            "ROTATION",
            tr("Rotation matrix"),
            tr("Exact holds for any angle. Small-angle is what +towgs84 and EPSG methods use."),
            [tr("Exact"), tr("Small-angle")],
        ),
        parameters.text(
            "FIXED",
            tr("Fixed parameters"),
            tr("Parameters to hold, in metres, arc seconds and ppm, such as: rx=0, ry=0, s=0"),
        ),
        parameters.flag(
            "TWO_STEP",
            tr("Two steps: the mean shift first"),
            tr("Fits rotations and scale to what the mean shift leaves, and compares the result."),
        ),
    )
    return [model, *others]


def spatial_fit(job: Job) -> Callable[[ControlPoints], FitResult]:
    return partial(
        fit3d.fit3d,
        model=job.choice("MODEL", fit3d.MODELS),
        convention=job.choice("CONVENTION", CONVENTIONS),
        pivot=job.choice("PIVOT", fit3d.PIVOTS),
        frame=job.choice("FRAME", fit3d.FRAMES),
        rotation=job.choice("ROTATION", fit3d.ROTATIONS),
        fixed=job.text("FIXED"),
        two_step=job.flag("TWO_STEP"),
        settings=read_settings(job),
    )
