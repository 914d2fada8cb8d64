"""When Z values change their unit. Most CRSs name none, not even those in feet."""

from __future__ import annotations

from dataclasses import replace

from .geodesy.crs import Crs
from .language import Note, tr
from .transformation import Transformation


def _conversion_note(first: Crs, second: Crs) -> Note:
    text = tr(
        "Heights are multiplied by {factor}, from the unit of {first} to that of {second}.",
        factor=f"{first.height_unit_m / second.height_unit_m:.7g}",
        first=first.label,
        second=second.label,
    )
    return Note(text, warning=True)


def leaving_heights(transformation: Transformation) -> tuple[Transformation, list[Note]]:
    """A 2D model copies Z as it stands, unless both sides name a unit for it."""
    source, target = transformation.source.crs, transformation.target.crs
    if transformation.mapping.dimension != 2 or source.height_unit_m == target.height_unit_m:
        return transformation, []
    named = source.has_height_axis and target.has_height_axis
    if named or target.kind == "geocentric":
        return transformation, [_conversion_note(source, target)]
    crs = replace(target, height_unit_m=source.height_unit_m, has_height_axis=False)
    return replace(transformation, target=replace(transformation.target, crs=crs)), []


def height_factor(found: Crs, expected: Crs, dimension: int) -> tuple[float, list[Note]]:
    """What takes a layer's Z values to the unit that a mapping of this dimension expects."""
    if not found.has_height_axis or found.height_unit_m == expected.height_unit_m:
        return 1.0, []
    in_metres = dimension > 2 and (expected.kind == "geographic" or expected.unit == 1)
    if expected.has_height_axis or in_metres:
        return found.height_unit_m / expected.height_unit_m, [_conversion_note(found, expected)]
    text = tr(
        "{found} names a unit for heights, but the fit in {expected} did not. The Z values are "
        "taken as they stand; check that the control points' were in the same unit.",
        found=found.label,
        expected=expected.label,
    )
    return 1.0, [Note(text, warning=True)] * (dimension > 2)
