"""A published parameter: what users read, in the units of the parameter table."""

from __future__ import annotations

from dataclasses import dataclass

METRE, ARC_SECONDS, PPM, UNITLESS = "m", "arcsec", "ppm", ""


@dataclass(frozen=True)
class Parameter:
    """`sigma` is None for a held value or a constant, and where nothing could be checked.

    `t_value` and `p_value` test against the value that changes nothing: 0, or 1 on a
    matrix's diagonal.
    """

    name: str
    value: float
    unit: str
    sigma: float | None = None
    t_value: float | None = None
    p_value: float | None = None
