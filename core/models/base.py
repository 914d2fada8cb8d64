"""What a model gives the adjustment."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from ..arrays import Array
from ..mappings.base import Mapping


class Published(NamedTuple):
    """A row of the parameter table, before it has a sigma."""

    name: str
    value: Any  # complex while it is being differentiated
    unit: str
    neutral: float = 0.0  # the value that changes nothing, which the t test compares with


class Model(ABC):
    """target = f(unknowns, source), on (n, dimension) working coordinates.

    The unknowns are whatever solves best, usually about the centroid. `published` turns them
    into the parameters that people know.
    """

    title: str
    formula: str
    dimension: int
    unknown_count: int
    # How many directions the source points must span: 1 a line, 2 a plane, 3 a volume.
    span: int = 0
    # The leading coordinates in which they must do so; None is all.
    span_columns: int | None = None

    @property
    def least_points(self) -> int:
        return max(-(-self.unknown_count // self.dimension), self.span + 1)

    @abstractmethod
    def start(self, source: Array, target: Array, weights: Array) -> Array:
        """Unknowns close to the solution, without iterating. There is one weight per point."""

    @abstractmethod
    def predict(self, unknowns: Array, source: Array) -> Array: ...

    @abstractmethod
    def design(self, unknowns: Array, source: Array) -> Array:
        """(n, dimension, unknown_count): derivatives by the unknowns."""

    @abstractmethod
    def source_jacobian(self, unknowns: Array, source: Array) -> Array:
        """(n, dimension, dimension): derivatives by the source coordinates."""

    @abstractmethod
    def published(self, unknowns: Array) -> list[Published]:
        """Must take complex unknowns: see `derivatives.jacobian`."""

    @abstractmethod
    def mapping(self, unknowns: Array, covariance: Array | None) -> Mapping: ...
