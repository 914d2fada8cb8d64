"""The parameters that give points a velocity and an epoch."""

from __future__ import annotations

from ...core.language import tr
from . import parameters


def motion_parameters() -> list[parameters.Definition]:
    found = []
    for side, label in (("SOURCE", tr("Source")), ("TARGET", tr("Target"))):
        found.append(
            parameters.expression(
                f"{side}_EPOCH",
                f"{label}: {tr('epoch of the positions')}",
                tr("A decimal year, a date or a field. If left empty, the field 'epoch' is used."),
                side,
            )
        )
        found += [
            parameters.field(
                f"{side}_VELOCITY_{axis}",
                f"{label}: {tr('velocity field along {axis} (m/yr)', axis=axis)}",
                tr("If left empty, the fields vx, vy, vz are used, or else ve, vn, vu."),
                side,
            )
            for axis in "XYZ"
        ]
        found += [
            parameters.expression(
                f"{side}_VELOCITY_SIGMA_{axis}",
                f"{label}: {tr('sigma of the velocity along {axis} (m/yr)', axis=axis)}",
                tr(
                    "A number or an expression; Y and Z default to X. If all are left empty, the "
                    "fields svx, svy, svz are used, or else sve, svn, svu."
                ),
                side,
            )
            for axis in "XYZ"
        ]
    axes = parameters.choice(
        "VELOCITY_AXES",
        tr("Axes of the velocities"),
        tr("What X, Y and Z mean for the chosen velocity fields and their sigmas."),
        [tr("Geocentric X, Y, Z"), tr("East, north, up")],
    )
    return parameters.advanced(*found, axes)
