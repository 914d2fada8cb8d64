"""The part of a report that compares models."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import lengths, root_mean_square
from ..fitting.comparison import Comparison, Entry, recommendation
from ..fitting.contenders import PLANE, SPATIAL
from ..fitting.result import roles_of
from ..language import length_text, tr
from ..tables import Table
from .arrow_map import arrow_map
from .arrows import Arrows
from .markup import Html, facts, fixed, section, table, tag, without_empty_columns
from .parameter_tables import probability_text


def comparison_sections(comparison: Comparison) -> list[Html]:
    marked = [comparison.entries.index(comparison.recommended)]
    advice = tag("p", tag("strong", recommendation(comparison)))
    sections = [section(tr("Ranking"), advice, table(_ranking(comparison), marked))]
    if comparison.skipped:
        reasons = {contender.title: reason for contender, reason in comparison.skipped}
        sections.append(section(tr("Skipped models"), facts(reasons)))
    return [*sections, _plane_against_space(comparison.entries)]


def _ranking(comparison: Comparison) -> Table:
    rows: list[Sequence[object]] = [
        [
            entry.contender.title,
            rank,
            entry.parameter_count,
            *(fixed(one, 4) for one in (entry.rms_cv, entry.rms, entry.rms_check, entry.rms_cv_up)),
            "–" if entry.result.sigma0 is None else f"{entry.result.sigma0:.3g}",
            probability_text(entry.p_value),
        ]
        for rank, entry in enumerate(comparison.entries, 1)
    ]
    names = [
        tr("Model"),
        tr("Rank"),
        tr("Parameters"),
        tr("Leave-one-out (m)"),
        "RMS (m)",
        tr("Check points (m)"),
        tr("Leave-one-out, up (m)"),
        "σ₀",
        "p",
    ]
    remark = tr(
        "Lengths are horizontal RMS, unless marked 'up'. p is the chance of falling this far "
        "behind the first model by luck alone. A surface's parameters are its effective number. "
        "The marked model is the one that the rest of this report describes."
    )
    return without_empty_columns(Table("", names, rows, remark))


def _plane_against_space(entries: list[Entry]) -> Html:
    """Helmert's transformation of each kind: in 2D with the pre-shift, if that is better."""
    helmerts = [entry for entry in entries if entry.contender.is_helmert]
    plane, spatial = (
        next((entry for entry in helmerts if entry.contender.algorithm == kind), None)
        for kind in (PLANE, SPATIAL)
    )
    if plane is None or spatial is None:
        return Html()
    gaps = np.column_stack([plane.vectors - spatial.vectors, np.full(len(plane.vectors), np.nan)])
    gaps[plane.result.points.excluded] = np.nan
    sizes_m = lengths(gaps)
    text = tr(
        "At the points, '{plane}' and '{spatial}' differ horizontally by {rms} (RMS), and by at "
        "most {most}.",
        plane=plane.contender.title,
        spatial=spatial.contender.title,
        rms=length_text(root_mean_square(sizes_m) or 0.0),
        most=length_text(np.nanmax(sizes_m)),
    )
    roles = roles_of(plane.result.points, np.zeros(len(gaps), dtype=bool))
    arrows = replace(Arrows.of(plane.result), vectors=gaps, roles=roles)
    caption = tr("Each arrow runs from the 2D solution to the 3D solution.")
    return section(tr("2D against 3D"), tag("p", text), arrow_map(arrows, caption, by_role=False))
