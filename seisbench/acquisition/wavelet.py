"""Source wavelets: the one that `problem.wavelet` names, and those that are adapted to recorded traces."""

from pathlib import Path

import numpy as np

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.reading import UNSTATED, Reading
from seisbench.io.seismic.reader import is_binary, read_seismic
from seisbench.io.wavelets import read_timed
from seisbench.operators.wavelets.wavelet import Wavelet, ricker, statistical

TYPICAL_REFLECTIVITY = 0.03
"""RMS normal-incidence coefficient between 4 ms layers of sediment; it scales a wavelet without a well."""


def given_wavelet(name: str | None, frequency: float, dt: float, reading: Reading = UNSTATED) -> Wavelet:
    """A Ricker wavelet, that of a `wavelet` run, a table of time and amplitude, or a trace about time zero.

    Parameters
    ----------
    name
        None or "ricker", the path of a file, or the directory of a run.
    frequency
        The peak frequency, in Hz.
    dt
        The sample interval, in s.
    reading
        The columns, the sheet and the decimal mark of a table.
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
    if path.suffix != ".npy" and not is_binary(path) and (timed := read_timed(path, reading)):
        return Wavelet(*timed)
    traces = read_seismic(path, reading=Reading(sheet=reading.sheet, decimal=reading.decimal))
    if traces.shape[0] != 1 or not traces.samples.any():
        raise InputError(f"{name}: a wavelet is one trace that is not all zero; found {traces.shape}")
    samples, dt = np.array(traces.samples[0], dtype=float), traces.dt or dt
    return Wavelet(samples, dt, traces.start_time if traces.start_time < 0 else -(samples.size // 2) * dt)


def recoloured(wavelet: Wavelet, here: Array, there: Array, dt: float) -> Wavelet:
    """The wavelet of other traces: its phase and energy stay, and its spectrum changes as that of the traces does.

    Parameters
    ----------
    wavelet
        That of the traces `here`.
    here, there
        Traces as rows.
    dt
        Their sample interval, in s.
    """
    size = 4 * wavelet.samples.size
    frequencies = np.fft.rfftfreq(size, wavelet.dt)
    levels = []
    for traces in here, there:
        pulse = statistical(traces, dt, float(np.ptp(wavelet.times))).samples
        amplitude = np.abs(np.fft.rfft(pulse, 8 * pulse.size))
        floored = amplitude / amplitude.max() + 0.01  # so that nothing changes where both are weak
        levels.append(np.interp(frequencies, np.fft.rfftfreq(8 * pulse.size, dt), floored))
    samples = np.fft.irfft(np.fft.rfft(wavelet.samples, size) * levels[1] / levels[0], size)[: wavelet.samples.size]
    return Wavelet(samples * np.linalg.norm(wavelet.samples) / np.linalg.norm(samples), wavelet.dt, wavelet.start_time)


def matched_wavelet(
    wavelet: Wavelet, predicted: list[Array], observed: list[Array], dt: float, frequency: float
) -> tuple[Wavelet, float]:
    """The wavelet that fits best, frequency by frequency (Pratt 1999), and the part of the energy that it explains."""
    half = round(2 / frequency / dt)
    length = 2 * max(observed[0].shape[1], 4 * half)
    cross, power = np.zeros(length // 2 + 1, complex), np.zeros(length // 2 + 1)
    for gathers in zip(predicted, observed, strict=True):
        ours, theirs = (np.fft.rfft(np.asarray(gather, dtype=float), length) for gather in gathers)
        cross += np.sum(theirs * ours.conj(), axis=0)
        power += np.sum(np.abs(ours) ** 2, axis=0)
    response = cross / (power + 1e-5 * power.max())
    explained = 2 * np.vdot(response, cross).real / length / sum(np.vdot(gather, gather) for gather in observed)
    times = dt * np.arange(-half, 2 * half + 1, dtype=float)  # longer after time zero, for causal sources
    samples = np.fft.irfft(np.fft.rfft(wavelet(times), length) * response)[: times.size]
    taper = np.sin(np.pi / 2 * np.minimum(2 * frequency * np.minimum(times - times[0], times[-1] - times), 1)) ** 2
    return Wavelet(samples * taper, dt, float(times[0])), float(explained)
