"""Between blanks, an id with a blank in it or a missing id makes the coordinates slip."""

from __future__ import annotations

import itertools
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from ..numbers import read_number
from .columns import is_fraction, most
from .layout import Layout
from .table import Table


@dataclass(frozen=True)
class UsualLine:
    start: int  # the column of the first coordinate
    value: float  # the median there
    fractions: int  # how many numbers with decimals follow each other from there

    def slip(self, cells: Sequence[str]) -> int:
        """1 if the coordinates begin a cell late, -1 if a cell early, or else 0."""
        start = self.start
        if len(cells) <= start:
            return 0
        is_late = "." not in cells[start] and "," not in cells[start]
        if not is_late and "." not in cells[start - 1] and "," not in cells[start - 1]:
            return 0
        step = 1 if is_late else -1
        run = _run(cells, start + step)
        if run < self.fractions or (not is_late and run > self.fractions):
            return 0
        own, other = read_number(cells[start]), read_number(cells[start + step]) or 0
        return step if own is None or abs(other - self.value) < abs(own - self.value) else 0


def usual_line(table: Table, layout: Layout) -> UsualLine | None:
    """None where cells cannot slip, or a slip cannot be told."""
    start = layout.coordinate_columns[0]
    if not table.dialect.is_loose or layout.id != start - 1 or len(layout.sides[0].plan) > 2:
        return None
    rows = zip(*(column.cells for column in table.columns))
    usual = [row for row in rows if _run(row, start) >= 2 and not is_fraction(row[start - 1])]
    if not usual or most(map(is_fraction, table.columns[start - 1].cells)):
        return None
    value = statistics.median(read_number(row[start]) or 0 for row in usual)
    return UsualLine(start, value, statistics.median_high(_run(row, start) for row in usual))


def _run(cells: Sequence[str], start: int) -> int:
    return sum(1 for _ in itertools.takewhile(is_fraction, cells[start:]))
