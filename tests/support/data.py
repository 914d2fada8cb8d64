"""Reference data, and comparing with it."""

import csv
from pathlib import Path

import numpy as np
import pytest

from datumfit.core import ControlPoints

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
SWEDEN = ROOT / "examples" / "se_sweref93_rt90_20.csv"
SWEREF = "EPSG:4936"
RT90 = "+proj=geocent +ellps=bessel +units=m +no_defs +type=crs"


def shared(name):
    """A file of the reference data beside the checkout. Skips the test if it is not there."""
    path = SHARED / "data" / name
    if not path.exists():
        pytest.skip("the reference data in ../shared/data is absent")
    return path


def columns(path, *names):
    with open(path, newline="", encoding="utf-8") as file:
        return np.array([[float(row[name]) for name in names] for row in csv.DictReader(file)])


def pairs(path, axes="xyz", **options):
    """Control points from the columns src_x, dst_x and so on."""
    path = path if isinstance(path, Path) else shared(f"points/{path}.csv")
    source, target = (
        columns(path, *(f"{side}_{axis}" for axis in axes)) for side in ("src", "dst")
    )
    return ControlPoints(source, target, **options)


def sweden(**options):
    return pairs(SWEDEN, source_crs=SWEREF, target_crs=RT90, **options)


def assert_close(found, expected, tolerance):
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance, equal_nan=False)


def values(result, names):
    return [result.parameters[name].value for name in names.split()]


def sigmas(result, names):
    return [result.parameters[name].sigma for name in names.split()]


def said(result):
    return "\n".join(note.text for note in result.notes)


def through_proj(pipeline, points, inverse=False):
    """(n, 3) points through PROJ itself, with no DatumFit code between."""
    import pyproj

    transformer = pyproj.Transformer.from_pipeline(pipeline)
    direction = "INVERSE" if inverse else "FORWARD"
    return np.column_stack(transformer.transform(*np.transpose(points), direction=direction))
