"""Products of powers. Each row of `exponents` holds one power for each variable."""

from __future__ import annotations

import itertools
from collections.abc import Iterable

import numpy as np

from ..arrays import Array


def up_to_degree(degree: int, variables: int) -> list[tuple[int, ...]]:
    """1, U, V, U², UV, V² and so on."""
    return in_order(
        powers
        for powers in itertools.product(range(degree + 1), repeat=variables)
        if sum(powers) <= degree
    )


def in_order(exponents: Iterable[tuple[int, ...]]) -> list[tuple[int, ...]]:
    return sorted(set(exponents), key=lambda powers: (sum(powers), [-power for power in powers]))


def monomials(variables: Array, exponents: Array) -> Array:
    """(n, terms) values at (n, variables) points."""
    result = np.ones((len(exponents), len(variables)))
    for values, wanted in zip(variables.T, exponents.T):
        power = np.ones(len(variables))
        for exponent in range(1, wanted.max(initial=0) + 1):
            power *= values
            for row in np.flatnonzero(wanted == exponent):
                result[row] *= power
    return result.T


def with_derivatives(exponents: Array, coefficients: Array) -> tuple[Array, Array]:
    """Exponents, and (terms, 1 + variables, columns): the polynomials, then their derivatives."""
    count, size = exponents.shape
    lowered = np.maximum(exponents - np.eye(size + 1, size, -1, dtype=int)[:, None], 0)
    wider, rows = np.unique(lowered.reshape(-1, size), axis=0, return_inverse=True)
    result = np.zeros((len(wider), size + 1, coefficients.shape[1]))
    for place, factors in enumerate([np.ones(count), *exponents.T]):
        np.add.at(result[:, place], rows.reshape(-1, count)[place], factors[:, None] * coefficients)
    return wider, result
