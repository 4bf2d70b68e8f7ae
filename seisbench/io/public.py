"""Public data sets."""

import os
from pathlib import Path

from seisbench.core.errors import MissingDataError


def locate(name: str) -> Path:
    """A public file, such as `wells/f3_F02-1.las`, in the folder that `SEISBENCH_DATA` names."""
    path = Path(os.environ.get("SEISBENCH_DATA", ""), name)
    if not os.environ.get("SEISBENCH_DATA") or not path.is_file():
        raise MissingDataError(f"{name} is not at hand: set SEISBENCH_DATA to a folder that holds it")
    return path
