"""What every fit gives."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from ...core.fitting.heights import stand_in_heights
from ...core.fitting.result import FitResult, east_north_up
from ...core.fitting.verdict import verdict
from ...core.language import listing, tr
from ...core.parameters import Parameter
from ...core.report.arrows import Arrows
from ...core.report.fit_report import fit_report
from ...core.report.markup import Html
from ...core.transformation import Transformation
from . import parameters
from .arrow_layer import exaggeration_parameter, write_arrows
from .job import Job
from .pairs import Pairs
from .transformation_files import transformation_output, write_transformation
from .values import qgis_crs, storable
from .writing import (
    carried_fields,
    point_geometries,
    point_type,
    with_new_fields,
    write_features,
    write_table,
)

SIGMA_FIELDS = {"sigma_e": float, "sigma_n": float, "sigma_u": float}
_PARAMETER_FIELDS = {
    "name": str,
    "value": float,
    "sigma": float,
    "unit": str,
    "t_value": float,
    "p_value": float,
}
_MOST_LOGGED = 30


def residuals_output() -> parameters.Definition:
    return parameters.output_layer(
        "RESIDUALS",
        tr("Residuals"),
        tr("An arrow at each target point: target less transformed source, in metres."),
        parameters.LINES,
    )


def parameters_output() -> parameters.Definition:
    return parameters.output_layer(
        "PARAMETERS", tr("Parameters"), tr("Each parameter with its sigma, unit, t and p.")
    )


def figure_outputs() -> list[Any]:
    return [
        parameters.output_number("SIGMA0", tr("Sigma of unit weight")),
        parameters.output_number("RMS", tr("RMS of the residuals (m)")),
        parameters.output_number("RMS_CV", tr("RMS by leave-one-out (m)")),
        parameters.output_number("RMS_CHECK", tr("RMS of the check points (m)")),
        parameters.output_number("POINTS_USED", tr("Points in the fit")),
        parameters.output_number("OUTLIER_COUNT", tr("Outliers")),
        parameters.output_text("PROJ", tr("PROJ pipeline")),
    ]


def fit_outputs() -> list[Any]:
    return [
        *exaggeration_parameter(),
        transformation_output(),
        parameters.report(),
        residuals_output(),
        parameters.output_layer(
            "OUTPUT",
            tr("Transformed points"),
            tr("Every source point, matched or not, with its attributes and its sigmas."),
            parameters.POINTS,
        ),
        parameters_output(),
        *figure_outputs(),
    ]


def write_fit(
    job: Job, result: FitResult, pairs: Pairs, sections: Sequence[Html] = (), epoch: Any = None
) -> None:
    """All of `fit_outputs`. `sections` go into the report; `epoch` is that of the source rows."""
    tell_result(job, result)
    write_transformation(job, result.transformation)
    write_parameters(job, result.transformation.parameters, result.transformation.title)
    write_transformed_points(job, result.transformation, pairs, epoch)
    write_residuals(job, result)
    write_report(job, result, sections)
    write_figures(job, result)


def tell_result(job: Job, result: FitResult) -> None:
    transformation, log = result.transformation, job.feedback.pushInfo
    source, target = transformation.source.crs.label, transformation.target.crs.label
    log(f"{transformation.title}: {source} → {target}")
    for name, value in result.choices.items():
        log(f"  {name}: {value}")
    if len(transformation.parameters) <= _MOST_LOGGED:
        for found in transformation.parameters:
            sigma = "" if found.sigma is None else f" ± {found.sigma:.3g}"
            log(f"  {found.name} = {found.value:.12g}{sigma} {found.unit}")
    job.tell(result.notes)
    log(" ".join(verdict(result)))


def write_figures(job: Job, result: FitResult) -> None:
    figures = {
        "SIGMA0": result.sigma0,
        "RMS": result.rms,
        "RMS_CV": result.rms_cv,
        "RMS_CHECK": result.rms_check,
        "POINTS_USED": result.points_used,
        "OUTLIER_COUNT": result.outlier_count,
        "PROJ": result.transformation.proj,
    }
    job.results.update({name: storable(value) for name, value in figures.items()})


def write_parameters(job: Job, found: Iterable[Parameter], model: str) -> None:
    rows = ((one.name, one.value, one.sigma, one.unit, one.t_value, one.p_value) for one in found)
    write_table(job, "PARAMETERS", _PARAMETER_FIELDS, rows, tr("Parameters: {model}", model=model))


def write_residuals(job: Job, result: FitResult) -> None:
    residuals = result.residuals
    causes = np.full(len(residuals.ids), None, dtype=object)
    causes[list(residuals.causes)] = list(residuals.causes.values())
    columns = {
        "used": residuals.used,
        "weight": residuals.weights,
        **east_north_up("cv", residuals.leave_one_out),
        **residuals.columns,
        "cause": causes,
    }
    title = tr("Residuals: {model}", model=result.transformation.title)
    exaggeration = job.optional_number("EXAGGERATION")
    write_arrows(job, "RESIDUALS", Arrows.of(result), columns, title, exaggeration=exaggeration)


def report_inputs(job: Job) -> dict[str, str]:
    return {
        tr("Algorithm"): f"{job.algorithm.displayName()} ({job.algorithm.id()})",
        tr("Date"): date.today().isoformat(),
        **job.described(),
    }


def write_report(
    job: Job, result: FitResult, sections: Sequence[Html] = (), title: str | None = None
) -> None:
    """With all that the log was told."""
    told = replace(result, notes=tuple(dict.fromkeys([*result.notes, *job.notes])))
    job.outputs.text_file("REPORT", lambda: fit_report(told, report_inputs(job), sections, title))


def write_transformed_points(
    job: Job, transformation: Transformation, pairs: Pairs, epoch: Any = None
) -> None:
    if not job.outputs.wanted("OUTPUT"):
        return
    table, sources = pairs.source, pairs.all_sources.copy()
    if transformation.source.crs.kind == "geocentric":
        sources[np.isnan(sources[:, 2])] = np.nan
    heightless = np.isnan(sources[:, 2])
    with np.errstate(invalid="ignore", over="ignore"):
        sources[:, 2] = stand_in_heights(transformation, pairs.points, sources, pairs.source_rows)
        moved, sigmas = (
            transformation.forward(sources, epoch),
            transformation.sigmas(sources, epoch),
        )
        lost = ~np.isfinite(moved[:, :2]).all(axis=1)
        outside = ~transformation.covers(sources) & ~lost
    if transformation.target.crs.kind != "geocentric":
        moved[heightless, 2] = np.nan
    sigmas[np.isnan(moved)] = np.nan
    outside[pairs.source_rows] = False  # their residuals say more
    if lost.any():
        text = tr(
            "These points cannot be transformed, and have no geometry in the output: {ids}. "
            "Check their coordinates.",
            ids=listing(table.names[lost]),
        )
        job.warn(text)
    if outside.any():
        text = tr(
            "These points lie beyond the area of the control points, where errors grow: {ids}.",
            ids=listing(table.names[outside]),
        )
        job.warn(text)
    write_features(
        job,
        "OUTPUT",
        with_new_fields(job, carried_fields(job, "OUTPUT", table.source), SIGMA_FIELDS),
        (feature.attributes() + more for feature, more in zip(table.features, sigmas.tolist())),
        point_geometries(moved),
        point_type(moved),
        qgis_crs(transformation.target.crs),
        tr("{layer}, transformed", layer=table.source.sourceName()),
    )
