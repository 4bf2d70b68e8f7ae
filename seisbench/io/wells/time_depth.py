"""Time-depth tables, such as checkshots."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.tables.text import read_table
from seisbench.io.tables.units import FOOT

_SPEEDS = (300, 9000)


@dataclass(frozen=True, eq=False)
class TimeDepth:
    """Two-way vertical traveltime against depth in a well, as from checkshots.

    Parameters
    ----------
    depths
        In metres and increasing, shape (n,).
    times
        The two-way times at those depths in seconds, shape (n,).
    notes
        Sentences that say how the table was read.
    """

    depths: Array
    times: Array
    notes: tuple[str, ...] = ()

    def times_at(self, depths: Array) -> Array:
        """Two-way times in seconds, by straight lines between the rows. They are NaN outside the table.

        Parameters
        ----------
        depths
            In metres, of any shape.
        """
        return np.interp(depths, self.depths, self.times, left=np.nan, right=np.nan)


def read_time_depth(path: str | Path) -> TimeDepth:
    """Read a time-depth table, such as checkshots. Incomplete and repeated rows are skipped.

    Parameters
    ----------
    path
        A text table of two columns. The first is depth, in metres unless its heading says feet. The second is two-way
        time in s or ms, whichever gives a mean velocity from 300 to 9000 m/s.

    Returns
    -------
    The table in metres and seconds, in order of depth.
    """
    table = read_table(path)
    remedy = "give two columns, depth (m) and then two-way time (s or ms)"
    if len(table.columns) != 2:
        raise InputError(f"{path}: {len(table.columns)} column(s); {remedy}.")
    rows = np.column_stack([table.numbers(0), table.numbers(1)])
    depths, times = np.unique(rows[np.isfinite(rows).all(axis=1)], axis=0).T
    if depths.size < 2 or np.any(np.diff(times) <= 0):
        raise InputError(f"{path}: times must increase with depth, over two rows or more; {remedy}.")
    length, metres = ("ft", FOOT) if table.columns[0].unit.lower() in ("ft", "feet", "f") else ("m", 1.0)
    for unit, seconds in ("s", 1.0), ("ms", 1e-3):
        speed = 2 * metres * np.ptp(depths) / (seconds * np.ptp(times))
        if _SPEEDS[0] < speed < _SPEEDS[1]:
            note = f"Read the time-depth table as {length} and two-way {unit}: {speed:.0f} m/s on average."
            return TimeDepth(metres * depths, seconds * times, (*table.notes, note))
    raise InputError(f"{path}: the table implies no velocity of rock; {remedy}.")
