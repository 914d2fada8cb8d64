"""Made-up networks with a known distortion."""

import numpy as np

ORIGIN = np.array([500_000.0, 6_500_000.0])
WIDTH_M = 50_000.0
MATRIX = np.array([[1.00002, -3e-5], [4e-5, 0.99997]])


def places(count, seed=0):
    return ORIGIN + np.random.default_rng(seed).uniform(0, WIDTH_M, (count, 2))


def linear(source):
    return (source - ORIGIN) @ MATRIX.T + ORIGIN + [120, -80]


def distorted(source):
    """Waves of about half a metre, on an affine transformation."""
    u, v = ((source - ORIGIN) / WIDTH_M).T
    return linear(source) + 0.5 * np.column_stack([np.sin(5 * u + 2 * v), np.cos(6 * u * v)])


def network(count, noise_m=0.0, seed=0):
    source = places(count, seed)
    noise = np.random.default_rng(seed + 1000).normal(size=(count, 2))
    return source, distorted(source) + noise * np.reshape(noise_m, (-1, 1))


def rms(vectors):
    return float(np.sqrt(np.mean(np.sum(vectors**2, axis=1))))
