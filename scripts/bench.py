"""Runs the modules in benchmarks/, or those named, each in a process of its own."""

from __future__ import annotations

import os
import pkgutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SUPPORT = ("measuring", "layers")


def main() -> None:
    found = pkgutil.iter_modules([str(ROOT / "scripts" / "benchmarks")])
    names = sys.argv[1:] or [module.name for module in found if module.name not in SUPPORT]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "datumfit").symlink_to(ROOT)
        environment = {**os.environ, "PYTHONPATH": folder, "QT_QPA_PLATFORM": "offscreen"}
        for name in names:
            print(f"\n{name}", flush=True)
            command = [sys.executable, "-m", f"datumfit.scripts.benchmarks.{name}"]
            subprocess.run(command, env=environment, cwd=folder, check=True)


if __name__ == "__main__":
    main()
