"""Finding where a surface lays the map over itself."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .base import Surface
from .mesh import doubled_areas
from .sites import Sites
from .triangulation import Triangulation
from .triangulation_fit import Images

_WANTED_PROBES = 10_000
_PROBE = np.array([[0, 0], [1, 0], [0, 1]])
_PROBE_SHARE, _LEAST_PROBE_M = 0.02, 1e-4  # the share is of the edge that is probed


def folded_sites(surface: Surface, sites: Sites, images: Images) -> Array:
    """The rows of the sites beside which small triangles turn over."""
    if isinstance(surface, Triangulation):
        corners = images(surface.vertices, surface.values)[surface.triangles]
        rows = np.unique(surface.triangles[doubled_areas(corners) <= 0])
        return rows[rows < len(sites)]
    starts, ends = sites.neighbours.nonzero()
    starts, ends = starts[starts < ends], ends[starts < ends]
    edges = sites.positions[ends] - sites.positions[starts]
    sizes_m = np.maximum(_PROBE_SHARE * np.linalg.norm(edges, axis=1), _LEAST_PROBE_M)
    steps = int(np.clip(_WANTED_PROBES // len(edges), 1, 20))
    folded = np.zeros(len(edges), dtype=bool)
    for share in (np.arange(steps) + 0.5) / steps:
        places = sites.positions[starts] + share * edges
        probes = (places[:, None] + sizes_m[:, None, None] * _PROBE).reshape(-1, 2)
        folded |= doubled_areas(images(probes, surface.values_at(probes)).reshape(-1, 3, 2)) <= 0
    return np.union1d(starts[folded], ends[folded])
