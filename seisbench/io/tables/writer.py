"""Writing columns of numbers as CSV."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


def write_columns(columns: Mapping[str, NDArray], target: Path, digits: int = 8) -> None:
    """Write `columns` under their headings to the CSV file `target`, with so many significant `digits`."""
    table = np.column_stack(list(columns.values()))
    np.savetxt(target, table, f"%.{digits}g", ",", header=",".join(columns), comments="")
