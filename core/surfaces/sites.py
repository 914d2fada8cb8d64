"""The distinct places at which a surface is observed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array
from ..dependencies import require
from ..errors import FitError
from ..language import tr
from ..progress import checkpoint

_SAME_PLACE_M, _SAME_PLACE_SHARE = 1e-3, 1e-5  # the smaller counts; the share is of the width
_SLANT = np.array([0.5**0.5, np.pi**-0.5, 1 / np.e])  # just under 1 long, and along no grid
_NARROWEST = 1e-5  # of the breadth to the length


def width_of(positions: Array) -> float:
    return float(np.linalg.norm(np.ptp(positions, axis=0)))


@dataclass(frozen=True, eq=False)
class Sites:
    positions: Array  # (n, 2) metres
    values: Array  # (n, components) metres
    variances: Array  # (n,) of each component of a value; only their ratios count

    def __len__(self) -> int:
        return len(self.positions)

    def take(self, rows: Array) -> Sites:
        return Sites(self.positions[rows], self.values[rows], self.variances[rows])

    def check_spread(self) -> None:
        extents = np.linalg.svd(self.positions - self.positions.mean(axis=0), compute_uv=False)
        if extents[1] <= _NARROWEST * extents[0]:
            raise FitError(
                tr(
                    "The points in the fit, or those with heights, are collinear, so they span no "
                    "surface. Add points off their line."
                )
            )

    @cached_property
    def triangles(self) -> Array:
        """Delaunay's, counter-clockwise."""
        self.check_spread()
        centred = self.positions - self.positions.mean(axis=0)
        return require("scipy.spatial").Delaunay(centred).simplices.astype(np.intp)

    @cached_property
    def neighbours(self) -> Any:
        """A sparse matrix whose row for each site marks those that share a triangle with it."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, 1, axis=1).ravel()
        graph = _graph(starts, ends, len(self))
        return (graph + graph.T).tocsr()


def _graph(starts: Array, ends: Array, count: int) -> Any:
    marks = np.ones(len(starts), dtype=bool)
    return require("scipy.sparse").csr_matrix((marks, (starts, ends)), shape=(count, count))


def same_places(positions: Array) -> Array:
    """For each of (n, 2) or (n, 3) positions, the first row that lies in the same place."""
    reach_m = min(_SAME_PLACE_M, _SAME_PLACE_SHARE * width_of(positions))
    # Only neighbours along a slanting line can share a place, which spares most of the search.
    along_m = positions @ _SLANT[: positions.shape[1]]
    order = np.argsort(along_m)
    near = np.diff(along_m[order]) <= reach_m
    rows, firsts = np.union1d(order[:-1][near], order[1:][near]), np.arange(len(positions))
    if not len(rows):
        return firsts
    checkpoint()
    distinct, place = np.unique(positions[rows], axis=0, return_inverse=True)
    pairs = require("scipy.spatial").cKDTree(distinct).query_pairs(reach_m, output_type="ndarray")
    graph = _graph(pairs[:, 0], pairs[:, 1], len(distinct))
    groups = require("scipy.sparse.csgraph").connected_components(graph, directed=False)[1]
    _, leaders, group_of = np.unique(groups[place.ravel()], return_index=True, return_inverse=True)
    firsts[rows] = rows[leaders[group_of]]
    return firsts


def merged(points: Sites) -> tuple[Sites, Array]:
    """Points in one place as one site with their weighted mean, and the site of each point."""
    firsts, site_of = np.unique(same_places(points.positions), return_inverse=True)
    weights = 1 / points.variances
    totals = np.bincount(site_of, weights)
    values = [np.bincount(site_of, weights * column) / totals for column in points.values.T]
    return Sites(points.positions[firsts], np.column_stack(values), 1 / totals), site_of
