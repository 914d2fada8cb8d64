"""Things joined into groups."""

from __future__ import annotations

from collections.abc import Hashable


class Groups:
    """Anything not yet joined is a group of its own."""

    def __init__(self) -> None:
        self._parents: dict[Hashable, Hashable] = {}

    def root(self, item: Hashable) -> Hashable:
        while item in self._parents:
            item = self._parents[item]
        return item

    def join(self, one: Hashable, other: Hashable) -> bool:
        """Whether they were apart."""
        one, other = self.root(one), self.root(other)
        if one != other:
            self._parents[other] = one
        return one != other
