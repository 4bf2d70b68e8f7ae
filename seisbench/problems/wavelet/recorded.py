"""A window of a user's section, and the section with a wavelet's phase taken out."""

from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.seismic.traces import Traces
from seisbench.io.seismic.writer import segy_writer
from seisbench.operators.wavelets.phase import dephase
from seisbench.operators.wavelets.wavelet import Wavelet


def read_window(
    section: Traces,
    dt: float,
    traces: int,
    samples: int,
    trace_range: tuple[int, int] | None,
    window: tuple[float, float] | None,
) -> tuple[Array, float, str]:
    """Live traces of zero mean and unit RMS, the time of their first sample, and a note on the choice.

    No more than `traces` are read, evenly spread: neighbours repeat each other's reflectivity.

    Parameters
    ----------
    section
        The open file.
    dt
        The sample interval, in s.
    traces
        The most traces to read.
    samples
        The length of the window, in samples.
    trace_range
        The first and the last trace, counted from 1, or None for all.
    window
        The first and the last time in s, which replace `samples`, or None for the strongest stretch.
    """
    first, last = trace_range or (1, section.shape[0])
    if last > section.shape[0]:
        raise InputError(f"{section.path}: has {section.shape[0]} traces, not {last}; lower problem.trace_range.")
    chosen = np.unique(np.linspace(first - 1, last - 1, traces).round().astype(int))
    data = np.vstack([section.block(index, index + 1) for index in chosen]).astype(float)
    if window:
        start, final = (round((time - section.start_time) / dt) for time in window)
        if start < 0 or final >= section.shape[1]:
            span = f"{section.start_time:g} to {section.start_time + dt * (section.shape[1] - 1):g} s"
            raise InputError(f"{section.path}: runs from {span}; put problem.window={list(window)} within that.")
        samples = final + 1 - start
    else:
        samples = min(samples, section.shape[1])
        start = _strongest(data, samples)
    data = data[:, start : start + samples]
    muted = np.mean(data == 0, axis=1)  # a mute's edge would pass for kurtosis
    data = data[(np.ptp(data, axis=1) > 0) & (muted <= muted.min() + 0.1)]
    if not len(data):
        raise InputError(f"{section.path}: the window is dead; choose another problem.window or problem.trace_range.")
    data -= data.mean(axis=1, keepdims=True)
    time = section.start_time + start * dt
    note = (
        f"Estimated from {len(data)} live trace(s) among {first} to {last} (problem.trace_range), "
        f"from {time:g} to {time + (samples - 1) * dt:g} s (problem.window)."
    )
    return data / data.std(axis=1, keepdims=True), time, note


def _strongest(data: Array, samples: int) -> int:
    """Where the window of the strongest even signal begins.

    That is the geometric mean of the power, times its ratio to the arithmetic mean. The first shuns mutes and
    the weak depths; the second, a lone event such as the sea floor, which would rule the fourth powers.
    """
    power = np.mean(data**2, axis=0)
    power += 1e-6 * power.mean() + 1e-300
    mean = np.ones(samples) / samples
    return int(np.argmax(2 * np.convolve(np.log(power), mean, "valid") - np.log(np.convolve(power, mean, "valid"))))


def write_dephased(section: Traces, wavelet: Wavelet, path: Path) -> None:
    """Write the whole section as SEG-Y, with the wavelet's phase taken out.

    Parameters
    ----------
    section
        The open file.
    wavelet
        The estimated wavelet.
    path
        The file to write.
    """
    with segy_writer(path, section, "Dephased by cumulant matching") as append:
        for block in section.blocks():
            append(dephase(block.astype(float), wavelet))
