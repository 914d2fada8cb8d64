"""Extracts the texts into i18n/*.ts, and compiles those. For a new language, make an empty file."""

from __future__ import annotations

import ast
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
CONTEXT = "DatumFit"
_NOTICE = "Machine-translated. Corrections by native speakers are welcome."


def source_texts() -> list[str]:
    """The first argument of each call to `tr`. pylupdate drops calls that end in a comma."""
    texts = []
    for folder in ("provider", "algorithms", "core"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            calls = [node for node in nodes if isinstance(node, ast.Call)]
            for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
                if isinstance(call.func, ast.Name) and call.func.id == "tr":
                    if not isinstance(call.args[0], ast.Constant):
                        sys.exit(f"{path}:{call.lineno}: tr needs a literal text")
                    texts.append(str(call.args[0].value))
    return list(dict.fromkeys(texts))


def read_catalogue(path: Path) -> dict[str, str]:
    """The finished translations."""
    if not path.stat().st_size:
        return {}
    return {
        message.findtext("source", ""): message.findtext("translation", "")
        for message in ElementTree.parse(path).iter("message")
        if message.find("translation[@type]") is None
    }


def write_catalogue(path: Path, translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    ElementTree.SubElement(root, "extra-notice").text = _NOTICE
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in source_texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if translations.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translations.get(text)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, "unicode")
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', "utf-8")


def compile_catalogue(path: Path, folder: Path) -> None:
    program = shutil.which("lrelease", path="/usr/lib/qt5/bin") or shutil.which("lrelease")
    if program is None:
        sys.exit("Qt's lrelease is not on the PATH. Install the Qt Linguist tools.")
    subprocess.run([program, "-silent", path, "-qm", folder / f"{path.stem}.qm"], check=True)


if __name__ == "__main__":
    for catalogue in sorted((ROOT / "i18n").glob("*.ts")):
        if sys.argv[1] == "extract":
            write_catalogue(catalogue, read_catalogue(catalogue))
        else:
            compile_catalogue(catalogue, catalogue.parent)
