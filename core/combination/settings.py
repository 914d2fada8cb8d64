"""The choices of a combination."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..frames.postseismic import PostseismicModel
from ..frames.segments import Discontinuities
from ..frames.solution import Solution


@dataclass(frozen=True, eq=False)
class Settings:
    velocities: bool = False
    epoch: float | None = None
    ties: Sequence[Solution] = ()
    reference: Solution | None = None
    stations: Sequence[str] = ()  # codes or DOMES numbers of reference stations; empty for all
    origin: str = ""  # a pattern for the names of the solutions that give it
    scale: str = ""
    discontinuities: Discontinuities = field(default_factory=Discontinuities)
    postseismic: PostseismicModel = field(default_factory=PostseismicModel)
    remove_constraints: bool = True
    variance_factors: Sequence[float] = ()  # one for all, or one each; empty to estimate them
    remove_outliers: bool = False
    alpha: float = 0.05
    site_velocities: bool = False  # equal at every DOMES site, not only where tied
