"""Values, fields and CRSs between QGIS and Python, in every supported version."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsProcessingFeatureSource,
)
from qgis.PyQt import QtCore

from ...core.errors import DatumFitError
from ...core.geodesy.crs import Crs

_PLACEHOLDER = re.compile(r'\w+\["Undefined (geographic |cartesian )?SRS', re.IGNORECASE)
_TYPE_NAMES = {float: "Double", int: "LongLong", str: "QString", bool: "Bool"}


def plain(value: Any) -> Any:
    """None for a null, and Python's types for dates."""
    if isinstance(value, QtCore.QVariant):
        return None if value.isNull() else value.value()
    if isinstance(value, QtCore.QDateTime):
        return value.toPyDateTime() if value.isValid() else None
    if isinstance(value, QtCore.QDate):
        return value.toPyDate() if value.isValid() else None
    return value


def storable(value: Any) -> Any:
    """Python's own type for a numpy value, and a null for a number that is not finite."""
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def make_fields(types: Mapping[str, type]) -> QgsFields:
    """From names and float, int, str or bool."""
    fields = QgsFields()
    for name, kind in types.items():
        if Qgis.QGIS_VERSION_INT >= 33800:
            fields.append(QgsField(name, getattr(QtCore.QMetaType.Type, _TYPE_NAMES[kind])))
        else:
            fields.append(QgsField(name, getattr(QtCore.QVariant, _TYPE_NAMES[kind].lstrip("Q"))))
    return fields


def features_of(source: QgsProcessingFeatureSource) -> Iterator[QgsFeature]:
    """Invalid geometries too, which a feature source drops or refuses by default."""
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    return source.getFeatures(QgsFeatureRequest(), unchecked)


def _compound(crs: Any) -> str:
    """Older QGIS drops the vertical part of a CRS, but keeps its code."""
    if not crs.authid().startswith("EPSG:"):
        return ""
    try:
        wkt = Crs.of(crs.authid()).wkt
    except DatumFitError:  # pyproj may have an older database than QGIS
        return ""
    return wkt if wkt.startswith("COMPOUNDCRS") else ""


def core_crs(crs: QgsCoordinateReferenceSystem | None, height_unit_m: float | None = None) -> Crs:
    variant = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
    wkt = crs.toWkt(variant) if crs is not None and crs.isValid() else ""
    if Qgis.QGIS_VERSION_INT < 33800 and wkt and (compound := _compound(crs)):
        wkt = compound
    # A GeoPackage gives a layer without a CRS a placeholder, which may even be geographic.
    return Crs.of(None if _PLACEHOLDER.match(wkt) else wkt, height_unit_m)


def qgis_crs(crs: Crs) -> QgsCoordinateReferenceSystem:
    return (
        QgsCoordinateReferenceSystem.fromWkt(crs.wkt) if crs.wkt else QgsCoordinateReferenceSystem()
    )
