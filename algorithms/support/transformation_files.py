"""The transformation file as an input and as an output."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime, timezone
from pathlib import Path

from ...core.formats.transformation_file import load, save
from ...core.language import tr
from ...core.transformation import Transformation
from . import parameters
from .job import Job

# The file that was written last. Dialogs offer it, since a temporary one is hard to find.
_latest: list[str] = []


def _file_filter() -> str:
    return tr("DatumFit transformations (*.json)")


def transformation_input() -> parameters.Definition:
    definition = parameters.input_file(
        "TRANSFORMATION",
        tr("Transformation"),
        tr("The file that a fit or 'Define a transformation' wrote."),
        _file_filter(),
    )
    if _latest and Path(_latest[0]).exists():
        definition.setGuiDefaultValueOverride(_latest[0])
    return definition


def transformation_output() -> parameters.Definition:
    return parameters.output_file(
        "TRANSFORMATION",
        tr("Transformation"),
        tr("The file to apply, assess and export. Save it to keep it after QGIS closes."),
        _file_filter(),
    )


def read_transformation(job: Job) -> Transformation:
    transformation = load(job.path("TRANSFORMATION"))
    source, target = transformation.source.crs.label, transformation.target.crs.label
    job.feedback.pushInfo(f"{transformation.title}: {source} → {target}")
    return transformation


def write_transformation(job: Job, transformation: Transformation) -> None:
    path = job.outputs.file("TRANSFORMATION")
    if path is None:
        return
    origin = {
        "created": datetime.now(timezone.utc).isoformat(timespec="seconds"),
        "algorithm": job.algorithm.id(),
        "inputs": job.described(),
    }
    save(replace(transformation, provenance={**origin, **transformation.provenance}), path)
    _latest[:] = [job.results["TRANSFORMATION"]]
