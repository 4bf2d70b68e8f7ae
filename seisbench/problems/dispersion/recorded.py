"""A curve from a user's table."""

from collections.abc import Sequence

import numpy as np

from seisbench.core.errors import InputError
from seisbench.io.dispersion import read_dispersion
from seisbench.io.reading import Reading
from seisbench.operators.surface_waves.modes import Wave
from seisbench.problems.dispersion.curve import Curve

ASSUMED_ERROR = 0.02

LEAST_ERROR = 0.005
"""Flat elastic layers describe no site better than this part of the velocity."""


def recorded_curve(
    path: str,
    columns: Sequence[str] | None,
    reading: Reading,
    wave: Wave | None,
    modes: int | None,
    error: float | None,
) -> tuple[Curve, list[str]]:
    """The curve in a file, and sentences on what was assumed.

    Parameters
    ----------
    path, columns, reading
        As in `read_dispersion`.
    wave
        None takes the file's, or else Rayleigh waves.
    modes
        How many to keep, from the fundamental up; None keeps all.
    error
        A standard deviation as a part of the velocity, in place of the file's.
    """
    table = read_dispersion(path, columns=columns, wave=wave, reading=reading)
    notes, velocities = list(table.notes), table.velocities
    if wave and table.wave not in (None, wave):
        raise InputError(f"{path}: holds {table.wave} waves, not {wave} waves; leave out problem.wave.")
    if not (wave or table.wave):
        notes.append("The curve is taken to be of Rayleigh waves (problem.wave).")
    kept = table.modes < (modes or np.inf)
    if (count := np.unique(table.frequencies[kept]).size) < 3:
        raise InputError(f"{path}: has {count} frequencies in the modes that are used; give at least 3.")

    errors = error * velocities if error else table.errors
    if errors is None:
        notes.append(f"The curve has no errors, so {ASSUMED_ERROR:.0%} of each velocity is assumed (problem.error).")
        errors, limits = ASSUMED_ERROR * velocities, None
    elif table.lower is not None and table.upper is not None:
        limits = table.lower[kept], table.upper[kept]
    else:
        limits = (velocities - errors)[kept], (velocities + errors)[kept]
    if not error and (raised := np.count_nonzero(errors[kept] < LEAST_ERROR * velocities[kept])):
        notes.append(f"{raised} errors were raised to {LEAST_ERROR:.1%} of the velocity (problem.error).")
        errors = np.maximum(errors, LEAST_ERROR * velocities)
    kind: Wave = "love" if (wave or table.wave) == "love" else "rayleigh"
    return Curve(kind, table.frequencies[kept], table.modes[kept], velocities[kept], errors[kept], limits), notes
