"""Made-up stations with velocities, and a time-dependent transformation planted with PROJ."""

import numpy as np
import pyproj

PLANTED = (
    "+proj=helmert +x=0.012 +y=-0.034 +z=0.056 +rx=0.0004 +ry=-0.0022 +rz=0.0031 +s=0.0047 "
    "+dx=0.0011 +dy=-0.0007 +dz=0.0019 +drx=0.00015 +dry=0.00052 +drz=-0.00077 +ds=-0.00013 "
    "+t_epoch=2010"
)


def stations(count, seed=0):
    """Geocentric positions all over the earth, and velocities in metres a year."""
    generator = np.random.default_rng(seed)
    directions = generator.normal(size=(count, 3))
    positions = 6.37e6 * directions / np.linalg.norm(directions, axis=1, keepdims=True)
    return positions, generator.normal(0, 0.02, (count, 3))


def at_epochs(pipeline, points, epochs):
    """Through PROJ itself."""
    columns = np.column_stack([points, np.broadcast_to(epochs, len(points))]).T.tolist()
    moved = pyproj.Transformer.from_pipeline(pipeline).transform(*columns)
    return np.column_stack(moved[:3])


def carried(pipeline, positions, velocities, epochs):
    """Positions and velocities through PROJ: those from where the points are 50 years around."""
    before, after = (
        at_epochs(pipeline, positions + years * velocities, epochs + years) for years in (-50, 50)
    )
    return at_epochs(pipeline, positions, epochs), (after - before) / 100
