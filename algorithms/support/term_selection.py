"""The record of a term selection, for polynomials and regression equations."""

from __future__ import annotations

from ...core.fitting.result import FitResult
from ...core.fitting.selection_tables import STEP_FIELDS, steps_of
from ...core.language import tr
from .job import Job
from .writing import write_table


def write_steps(job: Job, result: FitResult) -> None:
    steps = steps_of(result)
    types = {**STEP_FIELDS, **{name: STEP_FIELDS.get(name, float) for one in steps for name in one}}
    title = tr("Term selection: {model}", model=result.transformation.title)
    write_table(job, "STEPS", types, ([step.get(name) for name in types] for step in steps), title)
