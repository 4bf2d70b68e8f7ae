"""A wavelet as a table of time and amplitude."""

from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import Reading
from seisbench.io.tables.headings import column_option, headed, resolve, role_of, unit_of, values_of
from seisbench.io.tables.table import Table
from seisbench.io.tables.text import read_table
from seisbench.io.tables.units import find_unit

ROLES = {"time": "t|times?|twt|lag|timelag", "amplitude": "a|ampl?|amplitudes?|wavelet|values?|w"}
# The other tables of a run that `reading.columns` may mean.
_TIME_DEPTH = {"other": "md|tvd|tvdss|depth|twt|owt|inclination|azimuth"}


def names_wavelet(table: Table) -> bool:
    """Whether a table's headings name a time and an amplitude."""
    return {role_of(column, ROLES) for column in table.columns} >= ROLES.keys()


def read_timed(path: Path, reading: Reading) -> tuple[Array, float, float] | None:
    """Amplitudes, their interval and the first one's time in seconds; None for a table without a column of times."""
    table = headed(read_table(path, reading), reading, {**ROLES, "time": "t|time"}, _TIME_DEPTH)
    found = resolve(table, ROLES)
    if len(table.columns) == 2 and len(table.rows) > 2:
        timed = [index for index in (0, 1) if find_unit(table.columns[index].unit, "time")]
        timed += [] if table.has_header else [index for index in (0, 1) if _even(values_of(table, index))]
        if (index := found.get("time", timed[0] if timed else None)) is not None:
            found = {"time": index, "amplitude": 1 - index}
    if len(found) < 2:
        return None
    times, samples = values_of(table, found["time"]), values_of(table, found["amplitude"])
    order = np.argsort(times)
    times, samples = times[order], samples[order]
    if not (_even(times) and np.isfinite(samples).all() and samples.any()):
        raise InputError(f"{path}: a wavelet needs evenly increasing times, and amplitudes that are not all zero")
    step, unit = float(np.diff(times).mean()), unit_of(table, found["time"], "time")
    seconds = unit.factor if unit else 1.0 if step <= 0.02 else 1e-3
    counting = unit is None and not table.has_header and step == 1 and times[0] >= 0
    if counting or not 1e-6 <= step * seconds <= 0.1:
        raise InputError(
            f"{path}: times {step:g} apart give no sure sample interval; head them time_s or time_ms, or give "
            f"{column_option('time_ms', 'amplitude')}"
        )
    return samples, step * seconds, float(times[0]) * seconds


def _even(times: Array) -> bool:
    steps = np.diff(times)
    return bool(steps.size and steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-2, atol=0))
