"""What a misfit must have, and the scales that the bundled ones take from the observed traces."""

import numpy as np

from seisbench.core.arrays import Array
from seisbench.core.waveforms import TraceMisfit

__all__ = ["TraceMisfit", "dominant_period", "energies"]


def energies(traces: Array) -> Array:
    """The sum of the squares of each trace, shape (receivers, 1).

    Parameters
    ----------
    traces
        Shape (receivers, samples).
    """
    return np.vecdot(traces, traces)[:, None]


def dominant_period(traces: Array, dt: float) -> float:
    """The period of the sinusoid that changes as fast as the traces do, in s. Dead traces give their length.

    Parameters
    ----------
    traces
        Shape (receivers, samples).
    dt
        The sample interval in seconds.
    """
    change = float(energies(np.diff(traces)).sum())
    if not change:
        return dt * traces.shape[1]
    return float(np.pi * dt / np.arcsin(min(1.0, np.sqrt(change / energies(traces).sum()) / 2)))
