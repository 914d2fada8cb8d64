"""The usual way for `apply`: feature by feature, from any layer to any output."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.progress import checkpoint
from .fit_outputs import SIGMA_FIELDS
from .job import Job
from .moving import Moved, batches, geometry_of, move
from .route import Route
from .row_epochs import Epochs
from .tally import Tally
from .values import features_of, qgis_crs, storable
from .velocity_fields import velocity_mover
from .writing import with_new_fields


def copy_features(
    job: Job, source: Any, route: Route, epochs_of: Epochs, tally: Tally, title: str
) -> None:
    move_velocities, with_sigmas = velocity_mover(job, route, source), job.flag("SIGMAS")
    fields = with_new_fields(job, source.fields(), SIGMA_FIELDS) if with_sigmas else source.fields()
    sink = job.outputs.layer(
        "OUTPUT", fields, _output_type(source.wkbType(), route), qgis_crs(route.end), title
    )
    done, total, longest_m = 0, max(source.featureCount(), 1), job.optional_number("DENSIFY")
    for features, geometries in batches(features_of(source), route, longest_m):
        checkpoint(min(done / total, 1))
        done, epochs = done + len(features), epochs_of(features)
        moved = move(geometries, route, epochs)
        kept = tally.kept(moved, [feature.id() for feature in features])
        for feature, wkb in zip(features, moved.geometries):
            feature.setGeometry(geometry_of(wkb))
        move_velocities(features, moved, epochs)
        if with_sigmas:
            for feature, sigmas in zip(features, _sigmas(moved, route, epochs).tolist()):
                feature.setAttributes([*feature.attributes(), *map(storable, sigmas)])
        if sink is not None:
            sink.add([feature for feature, keep in zip(features, kept.tolist()) if keep])


def _output_type(wkb_type: Any, route: Route) -> Any:
    if QgsWkbTypes.flatType(wkb_type) == QgsWkbTypes.Type.CircularString:
        has_z, has_m = QgsWkbTypes.hasZ(wkb_type), QgsWkbTypes.hasM(wkb_type)
        wkb_type = QgsWkbTypes.zmType(QgsWkbTypes.Type.CompoundCurve, has_z, has_m)
    return QgsWkbTypes.addZ(wkb_type) if route.end.kind == "geocentric" else wkb_type


def _sigmas(moved: Moved, route: Route, epochs: Array | None) -> Array:
    each = None if epochs is None else epochs[moved.owners]
    with np.errstate(invalid="ignore"):
        sigmas = route.transformation.sigmas(moved.sources, each, of_inverse=route.inverse)
    sigmas[np.isnan(moved.ends[:, 2]), 2] = np.nan
    return moved.largest(sigmas)
