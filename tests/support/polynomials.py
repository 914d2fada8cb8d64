"""Made-up networks with known polynomial distortions, and evaluation straight from a table."""

import numpy as np

from datumfit.core import ControlPoints
from support.data import columns, pairs, shared

CORNER = np.array([3_500_000.0, 5_500_000.0])


def patch(count, seed=0, width=1000.0):
    return CORNER + np.random.default_rng(seed).uniform(0, width, (count, 2))


def cubic(points, width=1000.0):
    x, y = (points[:, :2] - CORNER).T / width
    east = -2_999_876.5 + 0.4 * x - 0.2 * y + 0.31 * x * y + 0.07 * x**3 - 0.11 * x * y**2
    north = 433.25 + 0.2 * x + 0.4 * y - 0.23 * x**2 + 0.13 * y**2 + 0.09 * x**2 * y - 0.05 * y**3
    return points[:, :2] + np.column_stack([east, north])


def noisy(points, sigma, seed=1):
    return points + np.random.default_rng(seed).normal(0, sigma, points.shape)


def finland(**options):
    path = shared("points/fi_ykj_tm35fin_623.csv")
    check = columns(path, "id")[:, 0] % 5 == 0
    return pairs(path, "en", source_crs="EPSG:2393", target_crs="EPSG:3067", check=check, **options)


def region(count, longitude=9.0, latitude=48.5, seed=0):
    """Longitude, latitude and height, within 2° of a place."""
    offsets = np.random.default_rng(seed).uniform([-2, -2, 0], [2, 2, 1500], (count, 3))
    return offsets + np.array([longitude, latitude, 0])


def datum_shifted(points, longitude=9.0, latitude=48.5):
    v, u = (points[:, :2] - [longitude, latitude]).T
    seconds = [-3.7 + 0.5 * v - 0.02 * u * v, -3.6 + 0.4 * u + 0.01 * u**2]
    return points + np.column_stack([*np.divide(seconds, 3600), 48 + 0.6 * u - 0.1 * v**2])


def geographic(source, target, **options):
    return ControlPoints(source, target, source_crs="EPSG:4314", target_crs="EPSG:4258", **options)


def table_text(result):
    """As the parameter table is saved in a CSV file."""
    lines = [
        f"{one.name},{one.value:.15g},{one.sigma or ''},{one.unit},,"
        for one in result.transformation.parameters
    ]
    return "\n".join(["name,value,sigma,unit,t_value,p_value", *lines])


def by_hand(table, points):
    """A 2D polynomial from its published names and values, by the documented formula."""
    u = (points[:, 0] - table["x0"]) / table["x_scale"]
    v = (points[:, 1] - table["y0"]) / table["y_scale"]
    basis = np.polynomial.Legendre if "legendre" in table else np.polynomial.Polynomial
    shift = np.zeros(len(points), dtype=complex)
    for name, value in table.items():
        if name[0] in "ab":
            powers = [int(digit) for digit in name[1:]]
            term = (u + 1j * v) ** powers[0]
            if len(powers) == 2:
                term = basis.basis(powers[0])(u) * basis.basis(powers[1])(v)
            shift += value * term * (1 if name[0] == "a" else 1j)
    return points + np.column_stack([shift.real, shift.imag])
