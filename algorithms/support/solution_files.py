"""Reading and writing SINEX files and their companions."""

from __future__ import annotations

import re
from collections.abc import Collection
from pathlib import Path

from ...core.formats.sinex.postseismic import read_postseismic
from ...core.formats.sinex.reader import read_discontinuities, read_solution
from ...core.formats.sinex.writer import write_solution
from ...core.frames.postseismic import PostseismicModel
from ...core.frames.segments import Discontinuities, with_discontinuities
from ...core.frames.solution import Solution
from ...core.language import tr
from .job import Job


def given_postseismic(job: Job) -> PostseismicModel | None:
    return read_postseismic(job.path("POSTSEISMIC")) if job.given("POSTSEISMIC") else None


def check_realisation(job: Job, frame: Solution) -> None:
    """A model fits only its own frame's segments. Nothing but the files' names tells which."""
    model = Path(job.path("POSTSEISMIC")).name if job.given("POSTSEISMIC") else ""
    years = [re.search(r"ITRF.?(20\d\d)", name.upper()) for name in (model, frame.name)]
    if years[0] and years[1] and years[0][1] != years[1][1]:
        text = tr(
            "By their names, {model} and {frame} belong to different frames. Stations near "
            "earthquakes will be wrong. Use the model that was published with the frame; "
            "ITRF2008 and older ones need none.",
            model=model,
            frame=frame.name,
        )
        job.warn(text)


def given_discontinuities(job: Job) -> Discontinuities | None:
    name = "DISCONTINUITIES"
    return read_discontinuities(job.path(name)) if job.given(name) else None


def given_solution(
    job: Job, name: str, breaks: Discontinuities | None = None, needed: Collection[str] = ()
) -> Solution:
    """Tells the user what the reader had to assume."""
    solution = read_solution(job.path(name), needed)
    if breaks is not None:
        solution = with_discontinuities(solution, breaks)
    job.tell(solution.notes)
    return solution


def write_sinex(job: Job, solution: Solution, description: str) -> None:
    if (path := job.outputs.file("SINEX")) is not None:
        write_solution(path, solution, description)
