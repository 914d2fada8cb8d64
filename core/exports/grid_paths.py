"""A grid's path inside a PROJ string."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..errors import DatumFitError
from ..language import listing, tr

_RESERVED = re.compile(r'[,"#;\x00-\x1f]')


def proj_path(path: Path) -> str:
    """Absolute, and in quotes if it has blanks."""
    text = Path(os.path.abspath(path)).as_posix()
    if reserved := sorted(set(_RESERVED.findall(text))):
        raise DatumFitError(
            tr(
                "PROJ cannot use a grid whose path holds {characters}, as {path} does. Choose "
                "another folder or name.",
                characters=listing(map(repr, reserved)),
                path=path,
            )
        )
    return f'"{text}"' if re.search(r"\s", text) else text
