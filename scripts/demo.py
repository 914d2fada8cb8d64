"""Fits the Swedish control points through qgis_process, and transforms a layer."""

from __future__ import annotations

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
OUTPUT = ROOT / "build" / "demo"


def qgis_process(profile: Path, *arguments: str) -> str:
    # Debian 12's wrapper passes an option that its own qgis_process does not know.
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    if program is None:
        sys.exit("qgis_process is not on the PATH. Install QGIS 3.22 or later.")
    environment = {
        **os.environ,
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_CUSTOM_CONFIG_PATH": str(profile),
        "XDG_DATA_HOME": str(profile),
        "QGIS_PLUGINPATH": str(profile / "plugins"),
        # QGIS takes its Python from the PATH, and only the system's has PyQGIS.
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
    }
    done = subprocess.run([program, *arguments], env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


def run(profile: Path, algorithm: str, **parameters: object) -> dict[str, Any]:
    print(f"\nqgis_process run datumfit:{algorithm}")
    values = [f"{name}={value}" for name, value in parameters.items()]
    answer = qgis_process(profile, "--json", "run", f"datumfit:{algorithm}", "--", *values)
    return json.loads(answer[answer.index("{") :])["results"]


def show_fit(results: dict[str, Any]) -> None:
    print("  Helmert, SWEREF 93 to RT 90, position vector convention")
    with open(results["PARAMETERS"], encoding="utf-8") as file:
        for row in csv.DictReader(file):
            value, sigma = float(row["value"]), float(row["sigma"])
            print(f"  {row['name']:>3} {value:12.6f} +/- {sigma:.6f} {row['unit']}")
    print(
        f"  {results['POINTS_USED']} points, {results['OUTLIER_COUNT']} flagged; "
        f"sigma0 {results['SIGMA0']:.3f} m, RMS {results['RMS']:.3f} m, "
        f"leave-one-out RMS {results['RMS_CV']:.3f} m"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        profile = Path(folder)
        (profile / "plugins").mkdir()
        (profile / "plugins" / "datumfit").symlink_to(ROOT)
        qgis_process(profile, "plugins", "enable", "datumfit")
        fitted = run(
            profile,
            "fit3d",
            SOURCE=ROOT / "examples" / "se_sweref93_rt90_20.csv",
            SOURCE_ID="id",
            SOURCE_CRS="EPSG:4936",
            TARGET_CRS="PROJ:+proj=geocent +ellps=bessel +units=m",
            **{f"SOURCE_{axis}": f"src_{axis.lower()}" for axis in "XYZ"},
            **{f"TARGET_{axis}": f"dst_{axis.lower()}" for axis in "XYZ"},
            TRANSFORMATION=OUTPUT / "transformation.json",
            PARAMETERS=OUTPUT / "parameters.csv",
            RESIDUALS=OUTPUT / "residuals.gpkg",
            REPORT=OUTPUT / "report.html",
        )
        show_fit(fitted)
        applied = run(
            profile,
            "apply",
            INPUT=ROOT / "examples" / "made_up_parcels.geojson",
            TRANSFORMATION=fitted["TRANSFORMATION"],
            OUTPUT=OUTPUT / "parcels_rt90.gpkg",
        )
    print("  Made-up parcels, transformed to geocentric RT 90\n\nFiles written:")
    for name in ("REPORT", "TRANSFORMATION", "PARAMETERS", "RESIDUALS"):
        print(f"  {fitted[name]}")
    print(f"  {applied['OUTPUT']}")


if __name__ == "__main__":
    main()
