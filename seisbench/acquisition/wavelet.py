"""The wavelet that `problem.wavelet` names."""

from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.io.seismic.reader import read_seismic
from seisbench.io.tables.text import read_table
from seisbench.operators.wavelets.wavelet import Wavelet, ricker

TYPICAL_REFLECTIVITY = 0.03
"""RMS normal-incidence coefficient between 4 ms layers of sediment; it scales a wavelet without a well."""


def given_wavelet(name: str | None, frequency: float, dt: float) -> Wavelet:
    """A Ricker wavelet, that of a `wavelet` run, or one trace from a file whose middle sample is time zero.

    Parameters
    ----------
    name
        None or "ricker", the path of a file, or the directory of a run.
    frequency
        The peak frequency, in Hz.
    dt
        The sample interval, in s.
    """
    if name is None or name == "ricker":
        if not 0.002 <= frequency * dt <= 0.2:
            raise InputError(
                f"samples {1e3 * dt:g} ms apart suit a problem.frequency from {0.002 / dt:g} to {0.2 / dt:g} Hz, "
                f"not {frequency:g}"
            )
        return ricker(frequency)
    if name == "statistical":
        raise InputError("problem.wavelet=statistical needs a gather or section to estimate it from: problem.data=FILE")
    path = Path(name)
    if path.is_dir():
        path /= "wavelet.csv"
        if not path.is_file():
            raise InputError(f"{name}: holds no wavelet.csv; name a finished run of problem=wavelet, or a file")
    if path.suffix == ".csv" and (wavelet := _timed(path)):
        return wavelet
    traces = read_seismic(path)
    if traces.shape[0] != 1 or not traces.samples.any():
        raise InputError(f"{name}: a wavelet is one trace that is not all zero; found {traces.shape}")
    samples, dt = np.array(traces.samples[0], dtype=float), traces.dt or dt
    return Wavelet(samples, dt, traces.start_time if traces.start_time < 0 else -(samples.size // 2) * dt)


def _timed(path: Path) -> Wavelet | None:
    """The wavelet in a table with the columns time_s and amplitude; None for any other table."""
    table = read_table(path)
    time, amplitude = table.find("time_s"), table.find("amplitude")
    if time is None or amplitude is None:
        return None
    times, samples = table.numbers(time), table.numbers(amplitude)
    steps = np.diff(times)
    even = steps.size and steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-3, atol=0)
    if not (even and np.isfinite(samples).all() and samples.any()):
        raise InputError(f"{path}: a wavelet needs evenly increasing times, and amplitudes that are not all zero")
    return Wavelet(samples, float(steps.mean()), float(times[0]))
