"""Iterating the variance factors, and searching for bad entries on the way."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..adjustment.significance import f_probability, level_for_each
from ..arrays import Array
from ..language import Note, tr
from ..progress import checkpoint
from .adjustment import Adjustment, Network, adjust
from .factors import LEAST_FACTOR, Factors
from .settings import Settings

_MOST_PASSES = 100
_SETTLED_SIGMAS, _ROUGHLY = 0.05, 0.1
_KNOWN_FREEDOM = 1e6
_ALIKE = 0.98  # tests this near each other cannot tell their entries apart
_SMALL_NETWORK, _LEAST_SHARE = 10, 0.25


class Entry(NamedTuple):
    block: int
    triple: int


@dataclass(frozen=True, eq=False)
class Screened:
    adjustment: Adjustment
    cleaned: Adjustment  # without the outliers, even if they are only flagged
    factors: Factors
    outliers: set[Entry]
    doubtful: set[Entry]  # outliers that may only mirror another's error


def screen(network: Network, settings: Settings, notes: list[Note]) -> Screened:
    """Even to flag outliers they are removed for a while, since each makes others look bad."""
    factors, removed = Factors(network), [set[int]() for _ in network.blocks]
    current, with_all = factors.start, None
    outliers: set[Entry] = set()
    doubtful: set[Entry] = set()
    for count in range(1, _MOST_PASSES + 1):
        checkpoint(count / (count + 8))
        adjustment = adjust(network, current, removed)
        current = factors.updated(adjustment)
        changes = np.abs(np.log(current / adjustment.factors))
        sigmas = np.nan_to_num(factors.relative_sigmas(adjustment), nan=1.0)
        settled = (changes <= _SETTLED_SIGMAS * np.minimum(sigmas, 0.5)).all()
        if not settings.remove_outliers and with_all is None:
            if not settled and count < _MOST_PASSES // 2:
                continue
            with_all = adjustment
        if changes.max() > _ROUGHLY:
            continue
        found = _worst(network, adjustment, _significant(factors, adjustment, settings.alpha))
        for worst, *alike in found:
            removed[worst.block].add(worst.triple)
            outliers.update([worst, *alike])
            doubtful.update([worst, *alike] if alike else [])
        if not found and (settled or with_all):
            break
    else:
        text = tr(
            "The weights and outliers did not settle in {count} passes. Look for missing "
            "discontinuities, or give the variance factors.",
            count=_MOST_PASSES,
        )
        notes.append(Note(text, warning=True))
    return Screened(with_all or adjustment, adjustment, factors, outliers, doubtful)


def _significant(factors: Factors, adjustment: Adjustment, alpha: float) -> list[Array]:
    """F tests, against the variance factor that each block would have without the triple."""
    count = sum(int(np.isfinite(review.tests).sum()) for review in adjustment.reviews)
    level, found = level_for_each(alpha, count), []
    for k, (squares, redundancy) in enumerate(zip(*factors.evidence(adjustment))):
        review = adjustment.reviews[k]
        tests = np.nan_to_num(review.tests)
        variance, freedom = np.ones(len(tests)), np.full(len(tests), _KNOWN_FREEDOM)
        if redundancy > 0:
            share = np.clip(review.shares, 1e-3, 1) if factors.own[k] else np.ones(len(tests))
            left = np.maximum(redundancy - 3 * share, 1e-3)
            rest = np.maximum(
                (squares - share * tests) / left, LEAST_FACTOR / adjustment.factors[k]
            )
            variance, freedom = share * rest + 1 - share, np.minimum(left / share**2, freedom)
        found.append(np.nan_to_num(f_probability(tests / 3 / variance, 3, freedom), nan=1) < level)
    return found


def _worst(network: Network, adjustment: Adjustment, significant: list[Array]) -> list[list[Entry]]:
    """Entries that no worse one explains, each followed by those that are as much to blame."""
    tests = [np.nan_to_num(review.tests) for review in adjustment.reviews]
    ties = np.concatenate([np.zeros(0), *tests[network.solution_count :]])

    def site_of(entry: Entry) -> Hashable:
        segment = network.blocks[entry.block].triples[entry.triple].segment
        return network.sites.root(next(iter(segment.mark.segments.values())))

    def stands_out(entry: Entry) -> bool:
        """Through the parameters, an error spreads to the other stations of a small network."""
        rivals = tests[entry.block] if entry.block < network.solution_count else ties
        bar = rivals.max() * min(1.0, _SMALL_NETWORK / len(rivals))
        return bool(tests[entry.block][entry.triple] >= _ALIKE * bar)

    by_site: dict[Hashable, list[Entry]] = defaultdict(list)
    suspect = {
        site_of(Entry(k, row)) for k, rows in enumerate(significant) for row in np.flatnonzero(rows)
    }
    for k, own in enumerate(tests if suspect else ()):
        for entry in (Entry(k, row) for row in np.flatnonzero(own).tolist()):
            if (site := site_of(entry)) in suspect:
                by_site[site].append(entry)
    found = []
    for entries in by_site.values():
        largest = max(tests[k][row] for k, row in entries if significant[k][row])
        alike = [one for one in entries if tests[one.block][one.triple] >= _ALIKE * largest]
        bar = largest * max(_SMALL_NETWORK / len(entries), _LEAST_SHARE)
        if len(entries) >= 2 * _SMALL_NETWORK:  # then one entry hardly moves the others
            bad = [(k, row) for k, row in entries if significant[k][row] and tests[k][row] >= bar]
            found += [[Entry(*one)] for one in bad if stands_out(Entry(*one))]
        elif any(map(stands_out, alike)):
            found.append(_blamed(network, adjustment, alike, tests))
    return found


def _blamed(
    network: Network, adjustment: Adjustment, alike: list[Entry], tests: list[Array]
) -> list[Entry]:
    """A tie rather than the solutions that it joins; else the one with the largest residual."""
    largest = max(tests[k][row] for k, row in alike)
    alike = [one for one in alike if tests[one.block][one.triple] >= _ALIKE * largest]
    if ties := [one for one in alike if one.block >= network.solution_count]:
        alike = ties

    def size(entry: Entry) -> float:
        residuals = adjustment.reviews[entry.block].residuals[3 * entry.triple :][:3]
        return round(float(np.linalg.norm(residuals)), 7)

    return sorted(alike, key=size, reverse=True)
