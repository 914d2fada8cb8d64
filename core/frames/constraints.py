"""Taking the datum out of a solution: removing its a priori constraints, or loosening it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import DatumFitError
from ..language import tr
from . import helmert
from .matrices import indefinite_row, inverse
from .solution import POSITION, VELOCITY, NormalEquations, Solution, position_rows

# The usual loose constraint: far above any error of measurement, yet harmless to rounding.
LOOSE_M = 1.0
_LOOSE_OTHER = 1e3
_UNDETERMINED_M = 10.0
_HELD = 0.9  # a parameter that keeps this much of its a priori variance was not estimated


class ConstraintError(DatumFitError):
    """The stated constraints cannot be those that were applied. Loosen the datum instead."""


def has_constraints(solution: Solution) -> bool:
    """Whether the file states constraints, or normal equations that are free of them."""
    apriori = solution.apriori
    if solution.normals is not None:
        return True
    return apriori is not None and bool(
        np.any(apriori.sigmas if apriori.matrix is None else apriori.matrix)
    )


def free_normals(solution: Solution) -> NormalEquations:
    """Normal equations without the stated constraints. They may be singular.

    These are the file's own, or else N = Σ⁻¹ − Σ₀⁻¹, about the estimates. Other parameters than
    stations' stay constrained if they were as good as held, like UT1 or antenna offsets in GNSS.
    """
    if solution.normals is not None:
        return solution.normals
    values = solution.values
    weights = _inverse(solution, solution.covariance_of(np.arange(len(values))))
    if solution.apriori is None or not has_constraints(solution):
        return NormalEquations(weights, np.zeros(len(values)), values)
    constraints = _constraint_weights(solution)
    weights -= constraints
    if indefinite_row(weights) is not None:
        raise _unremovable(solution)
    pull = constraints @ np.nan_to_num(values - solution.apriori.values)
    return NormalEquations(weights, pull, values)


def _constraint_weights(solution: Solution) -> Array:
    apriori, count = solution.apriori, len(solution.values)
    weights = np.zeros((count, count))
    if apriori is None:
        return weights
    stated = np.diag(apriori.sigmas**2) if apriori.matrix is None else apriori.matrix
    diagonal, variances = np.diag(stated), solution.sigmas**2
    held = variances * diagonal > _HELD if apriori.is_weight else variances > _HELD * diagonal
    rows = np.flatnonzero((diagonal != 0) & (_of_station(solution) | ~held))
    if np.isnan(apriori.values[rows]).any():
        raise _unremovable(solution)
    block = np.ix_(rows, rows)
    weights[block] = stated[block] if apriori.is_weight else _inverse(solution, stated[block])
    return weights


def _of_station(solution: Solution) -> Array:
    return np.array([entry.kind in POSITION + VELOCITY for entry in solution.entries])


def _inverse(solution: Solution, matrix: Array) -> Array:
    if (result := inverse(matrix)) is None:
        raise _unremovable(solution)
    return result


def _unremovable(solution: Solution) -> ConstraintError:
    return ConstraintError(
        tr(
            "The a priori constraints of {file} cannot be removed: what is left is not positive "
            "definite, so the file does not state them as they were applied. Keep the "
            "constraints, or export the solution as normal equations.",
            file=solution.name,
        )
    )


def solved(solution: Solution, normals: NormalEquations) -> Solution:
    """The solution that `normals` give. If they are singular, loose constraints fix the datum."""
    of_station = _of_station(solution)
    covariance = inverse(normals.matrix)
    if covariance is None or np.any(np.diag(covariance)[of_station] > _UNDETERMINED_M**2):
        loose = np.where(of_station, LOOSE_M, _LOOSE_OTHER)
        covariance = inverse(normals.matrix + np.diag(loose**-2))
    if covariance is None:
        raise ConstraintError(
            tr(
                "The normal equations of {file} are not positive definite, so they have no "
                "solution. Export the file again.",
                file=solution.name,
            )
        )
    return replace(
        solution,
        values=normals.origin + covariance @ normals.vector,
        sigmas=np.sqrt(np.diag(covariance)),
        covariance=covariance,
    )


def unconstrained(solution: Solution) -> Solution:
    """Estimates and covariance as they would be without the stated constraints."""
    return replace(solved(solution, free_normals(solution)), apriori=None, normals=None)


def datum_design(solution: Solution, names: Sequence[str] = helmert.NAMES) -> Array:
    """How the named Helmert parameters move the positions: a row for each of the entries.

    If there are velocities, as many columns again follow for the rates. Other rows are zero.
    """
    stations, columns = solution.stations, [helmert.NAMES.index(name) for name in names]
    moving = [station for station in stations if station.velocity]
    result = np.zeros((len(solution.values), len(names) * (2 if moving else 1)))
    rows = position_rows(stations).ravel()
    result[rows, : len(names)] = helmert.design(solution.positions())[:, columns]
    if moving:
        rows = np.ravel([station.velocity for station in moving])
        result[rows, len(names) :] = helmert.design(solution.positions(moving))[:, columns]
    return result


def loosened(
    solution: Solution, names: Sequence[str] = helmert.NAMES, sigma_m: float = LOOSE_M
) -> Solution:
    """Σ + G Σ_θ Gᵀ (Blewitt 1998): the datum becomes uncertain, and the shape stays as it is.

    This undoes minimum constraints, stated or not. Earth orientation is left as it is.
    """
    design = datum_design(solution, names)
    metres = helmert.SURFACE_METRES[[helmert.NAMES.index(name) for name in names]]
    design *= sigma_m / np.resize(metres, design.shape[1])
    covariance = solution.covariance_of(np.arange(len(design))) + design @ design.T
    sigmas = np.sqrt(np.diag(covariance))
    return replace(solution, sigmas=sigmas, covariance=covariance, apriori=None, normals=None)
