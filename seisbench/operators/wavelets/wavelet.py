"""Source wavelets, and noise in their band."""

from dataclasses import dataclass
from numbers import Real

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.settings import Positive, Settings
from seisbench.core.space import Array
from seisbench.operators.shapes import vector

NOMINAL_SNR = 100
"""Weighs noise-free data against a prior."""


@dataclass(frozen=True, eq=False)
class Wavelet(Settings):
    """A source's pulse. Calling it with times in seconds interpolates it: w(t) = Σₖ wₖ sinc((t − tₖ) / dt).

    Parameters
    ----------
    samples
        wₖ, shape (n,). The wavelet holds a read-only copy.
    dt
        The interval between them, in seconds.
    start_time
        The time of the first in seconds, which is negative for a centred wavelet.
    """

    samples: Array
    dt: Positive
    start_time: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "samples", vector("the wavelet's samples", self.samples))
        super().__post_init__()

    @property
    def times(self) -> Array:
        """The time of each sample in seconds, shape (n,)."""
        return self.start_time + self.dt * np.arange(self.samples.size)

    def __call__(self, times: Array) -> Array:
        """Band-limited interpolation; zero outside the wavelet's span."""
        inside = np.abs(times - self.times.mean()) <= self.dt * self.samples.size / 2
        return inside * self._superpose(times, quadrature=False)

    def quadrature(self, times: Array) -> Array:
        """The Hilbert transform: each cosine of the wavelet turned into a sine.

        Parameters
        ----------
        times
            In seconds, of any shape.
        """
        return self._superpose(times, quadrature=True)

    def scaled(self, factor: float) -> "Wavelet":
        """The same pulse at another amplitude.

        Parameters
        ----------
        factor
            Multiplies every sample.
        """
        return Wavelet(self.samples * factor, self.dt, self.start_time)

    def spectrum(self) -> tuple[Array, Array]:
        """Finely spaced frequencies in Hz, from zero to Nyquist's, and the amplitude at each."""
        length = max(4096, self.samples.size)
        return np.fft.rfftfreq(length, self.dt).astype(float), np.abs(np.fft.rfft(self.samples, length))

    def band(self, level: float = 0.1) -> tuple[float, float]:
        """The lowest and the highest frequency in Hz at which the amplitude reaches a level.

        Parameters
        ----------
        level
            As a part of the amplitude's peak, from 0 to 1.
        """
        frequencies, amplitude = self.spectrum()
        strong = frequencies[amplitude >= level * amplitude.max()]
        return float(strong[0]), float(strong[-1])

    def _superpose(self, times: Array, quadrature: bool) -> Array:
        # Lags on a regular grid repeat, so each distinct one is worked out once.
        distinct, where = np.unique(np.round(times, 12), return_inverse=True)
        lags = (distinct[:, None] - self.times) / self.dt
        kernel = np.pi * lags / 2 * np.sinc(lags / 2) ** 2 if quadrature else np.sinc(lags)
        return (kernel @ self.samples)[where].reshape(np.shape(times))


def ricker(frequency: float) -> Wavelet:
    """(1 − 2π²f²t²) exp(−π²f²t²) of peak frequency f, cut where it has fallen below 1e-7.

    Parameters
    ----------
    frequency
        f in Hz. The wavelet has its peak of 1 at time zero.
    """
    if not (isinstance(frequency, Real) and 0 < float(frequency) < np.inf):
        raise InputError(f"frequency must be a positive number of Hz, not {frequency!r}")
    dt = 1 / (10 * frequency)
    phase = (np.pi * frequency * dt * np.arange(-15, 16)) ** 2
    return Wavelet((1 - 2 * phase) * np.exp(-phase), dt, -15 * dt)


def gabor(frequency: float, bandwidth: float) -> Wavelet:
    """A cosine under a Gaussian, of peak 1 at time zero, cut where it has fallen below 1e-4.

    Parameters
    ----------
    frequency
        The centre of its spectrum, in Hz.
    bandwidth
        The width of its spectrum at half amplitude, in Hz.
    """
    dt, duration = 1 / (10 * frequency), np.sqrt(2 * np.log(2)) / (np.pi * bandwidth)
    half = int(np.ceil(4.3 * duration / dt))
    times = dt * np.arange(-half, half + 1)
    return Wavelet(np.exp(-((times / duration) ** 2) / 2) * np.cos(2 * np.pi * frequency * times), dt, -half * dt)


def statistical(traces: Array, dt: float, length: float = 0.1) -> Wavelet:
    """The zero-phase wavelet, of peak 1, that has the mean spectrum of some traces.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    dt, length
        Their sample interval and the wavelet's length, in seconds.
    """
    half = max(2, round(length / dt / 2))
    size = 2 * max(traces.shape[1], 2 * half)
    power = np.mean(np.abs(np.fft.rfft(traces * np.hanning(traces.shape[1]), size)) ** 2, axis=0)
    samples = np.roll(np.fft.irfft(np.sqrt(power), size), half)[: 2 * half + 1]
    samples *= np.hanning(2 * half + 3)[1:-1]
    return Wavelet(samples / samples.max(), dt, -half * dt)


def oversampling(wavelet: Wavelet, dt: float) -> float:
    """Samples per independent value in a trace that fills the wavelet's band.

    Parameters
    ----------
    wavelet
        Gives the band.
    dt
        The trace's sample interval in seconds.
    """
    low, high = wavelet.band()
    return max(1.0, 0.5 / dt / max(high - low, 1e-3 / dt))


def band_limited_noise(shape: tuple[int, ...], dt: float, wavelet: Wavelet, rng: Generator) -> Array:
    """Gaussian noise of unit standard deviation, flat in the wavelet's band along the last axis.

    Parameters
    ----------
    shape
        Of the result, with time last.
    dt
        The sample interval in seconds.
    wavelet
        Gives the band.
    rng
        Draws the noise.
    """
    length = max(4 * shape[-1], 256)  # cut from a longer record, so that the noise is not periodic
    low, high = wavelet.band()
    frequencies = np.fft.rfftfreq(length, dt)
    spectrum = np.fft.rfft(rng.standard_normal((*shape[:-1], length)))
    noise = np.fft.irfft(spectrum * ((frequencies >= low) & (frequencies <= high)), length)[..., : shape[-1]]
    return noise / noise.std()
