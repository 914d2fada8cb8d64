"""Made-up networks with known transformations."""

import numpy as np
from scipy.spatial.transform import Rotation

PLANE_MODELS = ("translation", "rigid", "similarity", "orthogonal_affine", "affine", "projective")
SPATIAL_MODELS = ("translation", "rigid", "helmert7", "affine8", "affine9", "affine12")


def plane_network(seed, count=12, noise_m=0.01):
    """A site grid, and the same points turned by 0.6 rad in a national grid."""
    generator = np.random.default_rng(seed)
    source = generator.uniform(0, 2000, (count, 2))
    target = (source @ [1, 1j]) * 1.0002 * np.exp(0.6j) + (500_000 + 5_400_000j)
    noise = generator.normal(0, noise_m, (count, 2))
    return source, np.column_stack([target.real, target.imag]) + noise


def spatial_network(seed, count=12, noise_m=0.01, scale=1.3):
    """Two local systems, with a rotation of any size between them."""
    generator = np.random.default_rng(seed)
    source = generator.uniform(0, 1000, (count, 3))
    target = scale * Rotation.from_quat(generator.normal(size=4)).apply(source) + [4000, -300, 90]
    return source, target + generator.normal(0, noise_m, (count, 3))
