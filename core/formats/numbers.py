"""Numbers as people type them: with a decimal point or comma, and perhaps thousands marks."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

_PLAIN = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_SPACERS = re.compile(r"[ '’\u00a0\u202f\u2009]")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,_])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?", re.ASCII)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_LONGEST = 100


def _tidied(text: str) -> str:
    return _SPACERS.sub("_", text.strip()[: _LONGEST + 1]).replace("−", "-")


def read_number(text: str, grouping: str = "") -> float | None:
    """None if it is no finite number. 1,234 and 1.234 are fractions, but for `grouping`'s mark."""
    text = _tidied(text)
    if len(text) > _LONGEST:
        return None
    grouped = _GROUPED.fullmatch(text)
    if grouped and (grouped[1] in grouping or not _EITHER_WAY.fullmatch(text)):
        text = text.replace(grouped[1], "")
    text = text.replace(",", ".")
    if not _PLAIN.fullmatch(text):
        return None
    value = float(text)
    return value if math.isfinite(value) else None


def grouping_marks(texts: Iterable[str]) -> tuple[str, str | None]:
    """The marks that separate thousands in these texts, and a text that stays in doubt."""
    decimal, grouping, doubtful = set(), set(), {}
    for text in map(_tidied, texts):
        if either := _EITHER_WAY.fullmatch(text):
            doubtful[either[1]] = text
        elif grouped := _GROUPED.fullmatch(text):
            grouping.add(grouped[1])
            decimal.add(grouped[2])
        elif _PLAIN.fullmatch(text.replace(",", ".")):
            decimal.update(mark for mark in ".," if mark in text)
    for mark, text in doubtful.items():
        shown = (mark in decimal) != (mark in grouping)
        # A point is a decimal point unless the other numbers give a reason to doubt it.
        if not shown and (mark == "," or "," in decimal or mark in grouping):
            return "".join(grouping - decimal), text
    return "".join(grouping - decimal), None
