"""Timing, memory, and a running QGIS for the benchmarks."""

from __future__ import annotations

import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The best of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_megabytes() -> float:
    """Of this process so far."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1024


def show(work: str, ours_s: float, peer: str, peer_s: float) -> None:
    print(f"  {work}: {ours_s:.2f} s, {ours_s / peer_s:.2f} x {peer} ({peer_s:.2f} s)", flush=True)


@contextmanager
def running_qgis(with_plugin: bool = True) -> Iterator[tuple[Any, Path]]:
    """`processing.run`, and a temporary folder."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["QGIS_CUSTOM_CONFIG_PATH"] = folder
        from qgis.core import QgsApplication

        application = QgsApplication([], False)
        application.initQgis()
        sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
        import processing
        from processing.core.Processing import Processing

        from ... import classFactory

        Processing.initialize()
        if with_plugin:
            plugin = classFactory(None)
            plugin.initProcessing()
        yield processing.run, Path(folder)
    sys.stdout.flush()
    os._exit(0)  # QGIS can crash while Python takes its objects apart
