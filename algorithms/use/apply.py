from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import DatumFitError
from ...core.language import tr
from ...core.progress import checkpoint
from ..support import parameters
from ..support.base import Algorithm
from ..support.fit_outputs import SIGMA_FIELDS
from ..support.job import Job
from ..support.moving import Moved, batches, geometry_of, move
from ..support.route import Route
from ..support.row_epochs import epoch_parameter, row_epochs
from ..support.tally import OUTSIDE_MODES, Tally
from ..support.transformation_files import read_transformation, transformation_input
from ..support.values import features_of, qgis_crs, storable
from ..support.velocity_fields import velocity_mover, velocity_parameters
from ..support.writing import with_new_fields


class Apply(Algorithm):
    def displayName(self) -> str:
        return tr("Apply a transformation")

    def keywords(self) -> str:
        return tr("transform,reproject,helmert,datum,rubber sheet,georeference,vector,inverse,itrf")

    def paragraphs(self) -> list[str]:
        return [
            tr("Transforms a vector layer with a saved transformation, forward or inverse."),
            tr(
                "All geometry types, Z and M values and attributes come through. A layer without "
                "Z values is taken at height 0 and stays 2D, unless the result is geocentric. "
                "Arcs stay arcs where they stay circular to within a millimetre."
            ),
            tr(
                "A layer in another CRS than the transformation's is converted first. Features "
                "beyond the area of the control points are counted in the log."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            parameters.layer(
                "INPUT", tr("Layer"), tr("The features to transform."), parameters.ANY_GEOMETRY
            ),
            transformation_input(),
            parameters.flag(
                "INVERSE", tr("Inverse"), tr("Goes from the target system back to the source.")
            ),
            *parameters.advanced(
                epoch_parameter("INPUT"),
                parameters.choice(
                    "OUTSIDE",
                    tr("Features outside the control points' area"),
                    tr("That area is the points' convex hull, widened by 5% of its width."),
                    [tr("Transform, and warn"), tr("Skip"), tr("Fail")],
                ),
                parameters.number(
                    "DENSIFY",
                    tr("Longest segment (m)"),
                    tr("Adds vertices first, so that long lines follow a model that bends."),
                    least=0,
                ),
                parameters.flag(
                    "SIGMAS",
                    tr("Add the sigmas of the fit"),
                    tr(
                        "Adds sigma_e, sigma_n and sigma_u in metres, of each feature's least "
                        "certain vertex. They do not cover the feature's own error."
                    ),
                ),
                *velocity_parameters(),
            ),
            parameters.output_layer(
                "OUTPUT",
                tr("Transformed"),
                tr("The features in the other system."),
                parameters.ANY_GEOMETRY,
            ),
            parameters.output_number("OUTSIDE_COUNT", tr("Features outside the area")),
        ]

    def perform(self, job: Job) -> None:
        transformation, source = read_transformation(job), job.layer("INPUT")
        wkb_type, fields = source.wkbType(), source.fields()
        if wkb_type == QgsWkbTypes.Type.NoGeometry:
            raise DatumFitError(
                tr(
                    "The layer {layer} has no geometry. If it is a list of points, load it with "
                    "'Import a point list' (importpoints) first.",
                    layer=source.sourceName(),
                )
            )
        route = Route(job, transformation, source.sourceCrs(), job.flag("INVERSE"))
        if wkb_type != QgsWkbTypes.Type.Unknown:
            route.check_heights(job, QgsWkbTypes.hasZ(wkb_type))
        epochs_of = row_epochs(job, transformation, source)
        move_velocities = velocity_mover(job, route, source)
        with_sigmas, tally = job.flag("SIGMAS"), Tally(job.choice("OUTSIDE", OUTSIDE_MODES))
        sink = job.outputs.layer(
            "OUTPUT",
            with_new_fields(job, fields, SIGMA_FIELDS) if with_sigmas else fields,
            _output_type(wkb_type, route),
            qgis_crs(route.end),
            tr("{layer}, transformed", layer=source.sourceName()),
        )
        done, total = 0, max(source.featureCount(), 1)
        for features, geometries in batches(
            features_of(source), route, job.optional_number("DENSIFY")
        ):
            checkpoint(min(done / total, 1))
            done, epochs = done + len(features), epochs_of(features)
            moved = move(geometries, route, epochs)
            kept = tally.kept(moved, [feature.id() for feature in features])
            for feature, wkb, lost in zip(features, moved.geometries, moved.lost.tolist()):
                feature.setGeometry(geometry_of(b"" if lost else wkb))
            move_velocities(features, moved, epochs)
            if with_sigmas:
                for feature, sigmas in zip(
                    features, _largest_sigmas(moved, route, epochs).tolist()
                ):
                    feature.setAttributes([*feature.attributes(), *map(storable, sigmas)])
            if sink is not None:
                sink.add([feature for feature, keep in zip(features, kept.tolist()) if keep])
        tally.tell(job)


def _output_type(wkb_type: Any, route: Route) -> Any:
    if QgsWkbTypes.flatType(wkb_type) == QgsWkbTypes.Type.CircularString:
        has_z, has_m = QgsWkbTypes.hasZ(wkb_type), QgsWkbTypes.hasM(wkb_type)
        wkb_type = QgsWkbTypes.zmType(QgsWkbTypes.Type.CompoundCurve, has_z, has_m)
    return QgsWkbTypes.addZ(wkb_type) if route.end.kind == "geocentric" else wkb_type


def _largest_sigmas(moved: Moved, route: Route, epochs: Array | None) -> Array:
    each = None if epochs is None else epochs[moved.owners]
    with np.errstate(invalid="ignore"):
        sigmas = route.transformation.sigmas(moved.sources, each, of_inverse=route.inverse)
    sigmas[np.isnan(moved.sources[:, 2]), 2] = np.nan
    largest = np.full((len(moved.lost), 3), np.nan)
    owners, firsts = np.unique(moved.owners, return_index=True)
    if len(owners):
        largest[owners] = np.fmax.reduceat(sigmas, firsts)
    return largest
