"""The choice and the record of a term selection, for polynomials and regression equations."""

from __future__ import annotations

from ...core.fitting.result import FitResult
from ...core.fitting.selection_tables import STEP_FIELDS, steps_of
from ...core.fitting.term_selection import selection_labels
from ...core.language import tr
from ...core.mappings.polynomial import HIGHEST_POWER
from . import parameters
from .job import Job
from .writing import write_table


def degree_parameter(help_text: str) -> parameters.Definition:
    return parameters.number("DEGREE", tr("Degree"), help_text, 2, 1, HIGHEST_POWER, whole=True)


def selection_parameter() -> parameters.Definition:
    return parameters.choice(
        "SELECTION",
        tr("Term selection"),
        tr(
            "Drops the weakest term of each component, round by round, and keeps the best "
            "round. Use it with a high degree; cross-validation guards best against overfitting."
        ),
        selection_labels(),
    )


def steps_output() -> parameters.Definition:
    return parameters.output_layer(
        "STEPS",
        tr("Rounds of the term selection"),
        tr(
            "A row for each component and round, with sigma, the RMS figures in metres, and the "
            "t value of every term. It is empty without a selection."
        ),
        by_default=False,
    )


def write_steps(job: Job, result: FitResult) -> None:
    steps = steps_of(result)
    types = {**STEP_FIELDS, **{name: STEP_FIELDS.get(name, float) for one in steps for name in one}}
    title = tr("Term selection: {model}", model=result.transformation.title)
    write_table(job, "STEPS", types, ([step.get(name) for name in types] for step in steps), title)
