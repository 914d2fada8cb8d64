"""The mappings that a transformation file can hold."""

from __future__ import annotations

import importlib

from ..formats.records import Record
from .base import Mapping

# A record's kind, and the class that reads it in the module of that name.
MAPPINGS = {
    "affine": "AffineMapping",
    "height_plane": "HeightPlaneMapping",
    "projective": "ProjectiveMapping",
    "polynomial": "PolynomialMapping",
    "surface": "SurfaceMapping",
    "time_dependent": "TimeDependentMapping",
    "proj_pipeline": "ProjPipelineMapping",
}


def read_mapping(record: Record) -> Mapping:
    kind = record.choice("kind", MAPPINGS)
    module = importlib.import_module(f".{kind}", __package__)
    return getattr(module, MAPPINGS[kind]).from_record(record)
