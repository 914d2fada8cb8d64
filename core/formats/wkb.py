"""The coordinates inside a batch of WKB geometries, as one array."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..errors import DatumFitError
from ..language import tr

_HEADER = struct.Struct("<BI").unpack_from
_COUNT = struct.Struct("<I").unpack_from
_POINT, _CIRCULAR_STRING = 1, 8
_STRINGS, _RINGED = (2, _CIRCULAR_STRING), (3, 17)
_OLD_Z_FLAG = 0x80000000


class WkbBatch:
    """Little-endian WKB, one after the other. An empty entry is a null geometry.

    `coordinates` is (n, 3), with NaN where there is no Z. `owners` gives each one's geometry.
    """

    def __init__(self, geometries: Sequence[bytes]) -> None:
        sizes = np.fromiter(map(len, geometries), dtype=np.int64, count=len(geometries))
        self._ends = np.cumsum(sizes)
        self._data = bytearray().join([*geometries, bytes(16)])
        # A number can start at any byte.
        self._numbers: Array = np.ndarray((len(self._data) - 7,), "<f8", self._data, strides=(1,))
        starts, counts, strides, has_z, is_arc, owners = self._runs(sizes).T
        firsts = np.cumsum(counts) - counts
        places = np.arange(counts.sum()) - np.repeat(firsts, counts)
        self._offsets = np.repeat(starts, counts) + places * np.repeat(strides, counts)
        self._has_z = np.repeat(has_z == 1, counts)
        self.owners = np.repeat(owners, counts)
        # The first of each circular arc's three points.
        arcs = np.repeat(is_arc == 1, counts)
        self.arcs = np.flatnonzero(
            arcs & (places % 2 == 0) & (places + 2 < np.repeat(counts, counts))
        )
        self.coordinates = np.full((len(places), 3), np.nan)
        self.coordinates[:, 0] = self._numbers[self._offsets]
        self.coordinates[:, 1] = self._numbers[self._offsets + 8]
        self.coordinates[self._has_z, 2] = self._numbers[self._offsets[self._has_z] + 16]

    def _runs(self, sizes: Array) -> Array:
        """A row for each string of coordinates: start, count, stride, has Z, is an arc, owner."""
        runs: list[tuple[int, ...]] = []
        for owner, (end, size) in enumerate(zip(self._ends.tolist(), sizes.tolist())):
            position = end - size
            # A collection's parts follow it directly, so no recursion is needed.
            while position < end:
                position = self._read_part(position, owner, runs)
        found = np.array(runs, dtype=np.int64).reshape(-1, 6)
        empty_points = (found[:, 1] == 1) & np.isnan(self._numbers[found[:, 0]])
        return found[~empty_points]

    def _read_part(self, position: int, owner: int, runs: list[tuple[int, ...]]) -> int:
        order, code = _HEADER(self._data, position)
        if order != 1:
            raise DatumFitError(tr("Geometries in big-endian byte order cannot be read."))
        extras, kind = divmod(code & ~_OLD_Z_FLAG, 1000)
        has_z, has_m = extras % 2 == 1 or code >= _OLD_Z_FLAG, extras >= 2
        stride, position = 8 * (2 + has_z + has_m), position + 5
        if kind == _POINT:
            runs.append((position, 1, stride, has_z, False, owner))
            return position + stride
        strings = 1
        if kind not in _STRINGS:
            strings = _COUNT(self._data, position)[0] if kind in _RINGED else 0
            position += 4
        for _ in range(strings):
            count = _COUNT(self._data, position)[0]
            runs.append((position + 4, count, stride, has_z, kind == _CIRCULAR_STRING, owner))
            position += 4 + count * stride
        return position

    def any_of_each(self, flags: Array) -> Array:
        """For each geometry, whether any of its coordinates is flagged."""
        return np.bincount(self.owners[flags], minlength=len(self._ends)) > 0

    def with_coordinates(self, coordinates: Array) -> list[bytes]:
        """The geometries at these coordinates. Z is written where there is room for it."""
        self._numbers[self._offsets] = coordinates[:, 0]
        self._numbers[self._offsets + 8] = coordinates[:, 1]
        self._numbers[self._offsets[self._has_z] + 16] = coordinates[self._has_z, 2]
        data, ends = bytes(self._data), self._ends.tolist()
        return [data[start:end] for start, end in zip([0, *ends], ends)]
