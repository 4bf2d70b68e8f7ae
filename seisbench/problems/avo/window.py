"""What the window of a recorded gather must hold, whether or not a well is tied to it."""

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.problems.avo.settings import AvoSettings


def check_window(settings: AvoSettings, times: Array, start: float, layers: int) -> None:
    """Refuse a window of so many `layers` from `start` that leaves the traces' `times`. Both are in s."""
    dt = settings.layer_time
    if start < times[0] - 1e-9 or start + (layers - 1) * dt > times[-1] + 1e-9:
        raise InputError(
            f"{settings.data}: the window {start:g}-{start + layers * dt:g} s does not fit in the traces "
            f"({times[0]:g}-{times[-1]:g} s); change problem.start_time or problem.layers"
        )


def check_traces(settings: AvoSettings, usable: NDArray[np.intp], start: float) -> None:
    """Refuse a window from `start`, in s, in which no trace is `usable`."""
    if not usable.size:
        raise InputError(
            f"{settings.data}: no live trace lies within problem.max_angle={settings.max_angle:g}° at {start:g} s; "
            "check problem.start_time and problem.length_unit"
        )
