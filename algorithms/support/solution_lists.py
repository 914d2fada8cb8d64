"""Reading a parameter that takes many SINEX files."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...core.combination.inputs import MOST_SOLUTIONS
from ...core.errors import DatumFitError
from ...core.formats.sinex.reader import read_solution
from ...core.frames.solution import Solution
from ...core.language import listing, tr
from ...core.progress import checkpoint, portion
from .job import Job


def given_paths(job: Job, name: str) -> list[Path]:
    """No output may then replace them."""
    texts = job.algorithm.parameterAsFileList(job.parameters, name, job.context)
    if len(texts) == 1 and not os.path.exists(texts[0]):
        texts = texts[0].split(";")  # as the batch dialog joins them
    paths = [Path(text) for text in texts if text.strip()]
    if len(paths) > MOST_SOLUTIONS:
        raise DatumFitError(
            tr(
                "'{label}' has {count} files, and the limit is {most}. Combine them in parts.",
                label=job.label(name),
                count=len(paths),
                most=MOST_SOLUTIONS,
            )
        )
    counts = Counter(map(os.path.realpath, paths))
    if twice := [os.path.basename(path) for path, count in counts.items() if count > 1]:
        raise DatumFitError(
            tr(
                "'{label}' lists these files more than once: {files}. Give each once.",
                label=job.label(name),
                files=listing(twice),
            )
        )
    for path in paths:
        job.outputs.protect(path)
    return paths


def each_solution(paths: list[Path]) -> Iterator[Solution]:
    """Read when their turn comes. Files of one name are told apart by their folders."""
    counts = Counter(path.name for path in paths)
    for index, path in enumerate(paths):
        with portion(index / len(paths), (index + 1) / len(paths)):
            checkpoint(0.0)
            solution = read_solution(path)
        name = f"{path.parent.name}/{path.name}" if counts[path.name] > 1 else path.name
        yield replace(solution, name=name)
