"""What the plugin adds to the start of QGIS, and how the memory of `apply` grows."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from .measuring import peak_megabytes, running_qgis, seconds


def _start() -> None:
    with running_qgis(with_plugin=False):
        from ... import classFactory

        plugins = []
        loading_s = seconds(lambda: plugins.append(classFactory(None))) + seconds(
            plugins[0].initGui
        )
        print(loading_s)


def _apply(layer: str, transformation: str) -> None:
    with running_qgis() as (run, folder):
        output = str(folder / "moved.gpkg")
        run("datumfit:apply", {"INPUT": layer, "TRANSFORMATION": transformation, "OUTPUT": output})
        print(peak_megabytes())


def _in_new_process(*arguments: object) -> float:
    command = [sys.executable, "-m", str(__spec__.name), *map(str, arguments)]
    return float(subprocess.run(command, capture_output=True, text=True, check=True).stdout)


def main() -> None:
    from ...core import ControlPoints, fit2d, save
    from .layers import made_up_places, write_points

    print(f"  loading the plugin: {min(_in_new_process('start') for _ in range(3)):.2f} s")
    with tempfile.TemporaryDirectory() as name:
        folder, places = Path(name), made_up_places(500)
        save(fit2d(ControlPoints(places, places + 100)).transformation, folder / "fit.json")
        small, large = (
            _in_new_process(write_points(folder / f"{count}.gpkg", count), folder / "fit.json")
            for count in (300_000, 3_000_000)
        )
    print(
        f"  3 million points: {large:.0f} MB, {large / small:.2f} x 300,000 points ({small:.0f} MB)"
    )


if __name__ == "__main__":
    {1: main, 2: _start, 3: lambda: _apply(*sys.argv[1:])}[len(sys.argv)]()
