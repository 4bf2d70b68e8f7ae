"""The built-in wavelets, and traces made from them."""

import numpy as np
from numpy.random import Generator

from seisbench.core.memory import require_memory
from seisbench.core.space import Array
from seisbench.operators.wavelets.phase import all_pass
from seisbench.operators.wavelets.wavelet import ricker

DT = 0.004
FREQUENCY = 30.0

ROOTS = (
    (1 / 1.3, 0), (1 / 1.5, 0), (1 / 1.11, 45), (1.2, 5), (1.3, 60), (1.8, 0), (1.95, 180), (1.25, 120), (1.8, 160),
)  # fmt: skip
"""Misra's Table 3.1: magnitude and degrees. Those off the real axis come with their conjugates."""


def mixed_phase() -> Array:
    """The samples of the wavelet that has the `ROOTS`."""
    roots = [size * np.exp(1j * np.radians(angle)) for size, angle in ROOTS]
    roots += [root.conjugate() for root, (_, angle) in zip(roots, ROOTS, strict=True) if angle % 180]
    return np.array(np.poly(roots).real[::-1], dtype=float)


def built_in(name: str) -> Array:
    """The samples of a wavelet, `DT` seconds apart and of peak magnitude 1.

    Parameters
    ----------
    name
        "mixed", "ricker" or "narrow".
    """
    times = DT * np.arange(-20, 21, dtype=np.float64)
    if name == "ricker":
        return ricker(FREQUENCY)(times)
    samples = mixed_phase()
    if name == "narrow":  # a Gaussian band of 15 Hz at half amplitude, through the all-pass part of Table 3.1
        deviation = FREQUENCY / 2 / np.sqrt(8 * np.log(2))
        gabor = np.exp(-2 * (np.pi * deviation * times) ** 2) * np.cos(2 * np.pi * FREQUENCY * times)
        roots = np.roots(samples[::-1])
        samples = all_pass(np.poly(roots[np.abs(roots) < 1]).real.astype(float), gabor.astype(float), 2 * gabor.size)
    return samples / np.abs(samples).max()


def random_wavelet(rng: Generator) -> Array:
    """The samples of a new mixed-phase wavelet, `DT` seconds apart and of peak magnitude 1.

    It is a minimum-phase pulse with corners at 6 to 12 Hz and 60 to 90 Hz, times six pairs of roots. Each pair dents
    the spectrum in its own sixth of the frequencies, and three pairs lie inside the unit circle. Their frequencies are
    spread evenly, so the family's mean phase is that of the minimum-phase wavelet, but for a delay.

    Parameters
    ----------
    rng
        The source of random numbers.
    """
    from scipy.signal import butter, lfilter

    angles, inside = np.pi * (np.arange(6) + rng.random(6)) / 6, rng.permutation(6) < 3
    roots = rng.uniform(1.15, 1.45, 6) ** np.where(inside, -1, 1) * np.exp(1j * angles)
    dents = np.poly(np.append(roots, roots.conj())).real[::-1]
    corners = rng.uniform(6, 12), rng.uniform(60, 90)
    samples = lfilter(*butter(1, corners, "bandpass", fs=1 / DT), np.pad(dents, (0, 32)))
    return np.array(samples / np.abs(samples).max(), dtype=float)


def laplace_mixture(shape: tuple[int, int], rng: Generator) -> Array:
    """White reflectivity: 23 % of Laplace scale 0.007, and the rest of 0.017 (section 3.4).

    Parameters
    ----------
    shape
        (traces, samples).
    rng
        The source of random numbers.
    """
    return rng.laplace(0, np.where(rng.random(shape) < 0.23, 0.007, 0.017))


def record(wavelet: Array, traces: int, samples: int, snr: float | None, rng: Generator) -> Array:
    """Windows of independent, endless traces, with white Gaussian noise of deviation max |d| / `snr` (eq. 3.13).

    Parameters
    ----------
    wavelet
        Its samples, shape (n,).
    traces
        The number of traces.
    samples
        The length of the window, in samples.
    snr
        The peak amplitude over the noise's standard deviation, or None for no noise.
    rng
        The source of random numbers.
    """
    what = f"{traces} traces of {samples} samples"
    require_memory(10 * traces * (samples + wavelet.size), what, "lower problem.traces or problem.samples")
    reflectivity = laplace_mixture((traces, samples + wavelet.size - 1), rng)
    data = np.array([np.convolve(row, wavelet, "valid") for row in reflectivity])
    return data if snr is None else data + rng.normal(0, np.abs(data).max() / snr, data.shape)
