"""Made-up networks, and SINEX text written from the format's description, not by DatumFit."""

import numpy as np

from support.data import through_proj

EPOCH = "20:001:00000"
CARTESIAN = (
    "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +ellps=GRS80"
)
SHIFT = (
    "+proj=helmert +x=0.03 +y=-0.02 +z=0.05 +rx=0.001 +ry=-0.002 +rz=0.0015 +s=0.004 "
    "+convention=position_vector"
)


def network(count, seed=1, size_degrees=12):
    """Geocentric positions, and a covariance in which neighbours share their errors."""
    generator = np.random.default_rng(seed)
    places = generator.uniform([5, 40, 0], [5 + size_degrees, 40 + size_degrees, 900], (count, 3))
    positions = through_proj(CARTESIAN, places).round(4)
    distances = np.linalg.norm(positions[:, None] - positions, axis=2)
    block = np.array([[9, 1, 4], [1, 4, 1], [4, 1, 10]]) * 1e-6
    return positions, np.kron(np.exp(-distances / 8e5) + 0.02 * np.eye(count), block)


def codes(count):
    return [f"S{number:03d}" for number in range(count)]


def block(title, lines):
    return "\n".join([f"+{title}", "*a comment", *lines, f"-{title}"]) + "\n"


def parameter_block(title, labels, values, sigmas=None):
    """`labels` are type, code, segment, epoch and unit."""
    lines = [
        f" {row + 1:5d} {kind:6} {code:4}  A {soln:>4} {epoch} {unit:4} 2 {values[row]:21.14E}"
        + ("" if sigmas is None else f" {sigmas[row]:11.5E}")
        for row, (kind, code, soln, epoch, unit) in enumerate(labels)
    ]
    return block(f"SOLUTION/{title}", lines)


def matrix_block(title, matrix):
    lines, upper = [], " U" in title
    for row in range(len(matrix)):
        first, last = (row, len(matrix)) if upper else (0, row + 1)
        for column in range(first, last, 3):
            three = matrix[row, column : min(column + 3, last)]
            lines.append(f" {row + 1:5d} {column + 1:5d}" + "".join(f" {v:21.14E}" for v in three))
    return block(f"SOLUTION/{title}", lines)


def position_labels(names, epoch=EPOCH):
    return [(f"STA{axis}", name, 1, epoch, "m") for name in names for axis in "XYZ"]


def site_block(names, domes=None):
    domes = domes or [f"1{name[1:]}1M001" for name in names]
    lines = [
        f" {name:4}  A {mark:9} P {'Made up':22}  10  0  0.0  45  0  0.0   100.0"
        for name, mark in zip(names, domes)
    ]
    return block("SITE/ID", lines)


def whole(count, *blocks):
    header = f"%=SNX 2.02 XXX {EPOCH} XXX {EPOCH} {EPOCH} P {count:05d} 2 S\n"
    return header + "".join(blocks) + "%ENDSNX\n"


def solution_text(positions, covariance, *more, form="L COVA", names=None, domes=None):
    names, sigmas = names or codes(len(positions)), np.sqrt(np.diag(covariance))
    matrix = np.linalg.inv(covariance) if "INFO" in form else covariance
    if "CORR" in form:
        matrix = covariance / np.outer(sigmas, sigmas) + np.diag(sigmas - 1)
    return whole(
        positions.size,
        site_block(names, domes),
        parameter_block("ESTIMATE", position_labels(names), positions.ravel(), sigmas),
        matrix_block(f"MATRIX_ESTIMATE {form}", matrix),
        *more,
    )


def saved(folder, text, name="made.snx"):
    path = folder / name
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


TABLE = """\
                      MADE-UP STATION POSITIONS AT EPOCH 2012.0 AND VELOCITIES
DOMES NB. SITE NAME        TECH. ID.        X/Vx       Y/Vy         Z/Vz         Sigmas      SOLN
--------------------------------------------------------------------------------------------------
10001M001 Équateur 1       GNSS AAAA  6378137.000        0.000        0.000 0.003 0.002 0.000
10001M001                                  -.0100       0.0200       0.0300 .0010 .0002 .0003
10002M001 Far east         GNSS BBBB        0.000  6378137.000        0.000 0.001 0.001 0.001  1 \
00:000:00000 14:001:00000
10002M001                                  0.0000       0.0000       0.0100 .0001 .0001 .0001
10002M001 Far east         GNSS BBBB        0.500  6378137.000        0.000 0.001 0.001 0.001  2 \
14:001:00000 18:001:00000
10002M001                                  0.0000       0.0000       0.0100 .0001 .0001 .0001
"""
MOTION = """\
 AAAA  A 10001M001 12:001:00000 E 3   10.00  2.0000   20.00  4.0000     GPS
                                N 5   -5.00  1.0000    3.00  0.5000
                                U 0
"""
