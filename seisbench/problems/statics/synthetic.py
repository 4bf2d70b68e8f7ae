"""Moveout-corrected traces over a folded and faulted earth."""

import numpy as np
from numpy.random import Generator
from scipy import fft

from seisbench.core.arrays import Array
from seisbench.earths.sections import SectionFamily
from seisbench.operators.stacking.spread import SplitSpread
from seisbench.operators.wavelets.wavelet import Wavelet, band_limited_noise

STATION_SPACING = 50.0
"""In m."""

FAMILY = SectionFamily(layers=30, folding=0.04, throw=0.08)
WAVELENGTHS = 12  # in the section's depth, at the family's mean velocity and the dominant frequency
CELLS = 400  # in depth
CORNERS = 0.15, 0.3, 1.5, 2.1  # of the wavelet's spectrum, over the dominant frequency


def deconvolved(frequency: float) -> Wavelet:
    """A zero-phase wavelet with a trapezoid for its spectrum, about a dominant `frequency` in Hz."""
    lags = np.arange(-40, 41)  # tenths of a period
    spectrum = np.interp(10 * fft.rfftfreq(256), CORNERS, [0, 1, 1, 0])
    samples = fft.irfft(spectrum)[lags] * np.cos(np.pi * lags / 82) ** 2
    return Wavelet(samples / samples.max(), 0.1 / frequency, -4 / frequency)


def reflections(midpoints: int, frequency: float, rng: Generator) -> tuple[Array, Array]:
    """The two-way times in s and the reflection coefficients of a new earth, each of shape (midpoints, cells).

    The depth goes with the wavelength at the dominant `frequency` in Hz, so a record holds as many events in any band.
    """
    x, bottom = STATION_SPACING / 2 * np.arange(1, midpoints + 1), WAVELENGTHS * np.mean(FAMILY.velocities) / frequency
    earth = FAMILY.draw(rng, x[-1] + x[0], bottom)
    velocity = earth.velocity(x[:, None], np.linspace(0, bottom, CELLS + 1))
    return np.cumsum(2 * bottom / CELLS / velocity[:, :-1], axis=1), np.diff(np.log(velocity)) / 2


def record(
    spread: SplitSpread, events: tuple[Array, Array], delays: Array, wavelet: Wavelet, dt: float, margin: float
) -> Array:
    """Noise-free traces, shape (traces, samples).

    Parameters
    ----------
    spread
        The geometry.
    events
        What `reflections` gave.
    delays
        Of each trace, in s.
    wavelet
        The source's.
    dt
        The sample interval, in s.
    margin
        The quiet time before the first event and after the last, in s. It must exceed the delays.
    """
    times, coefficients = events
    fine, samples = 8, fft.next_fast_len(int((times.max() + 2 * margin) / dt), real=True)
    spikes = np.zeros((len(times), fine * samples))
    np.add.at(spikes, (np.arange(len(times))[:, None], np.rint((times + margin) * fine / dt).astype(int)), coefficients)
    frequencies = fft.rfftfreq(samples, dt)
    source = fft.rfft(wavelet(samples * dt * fft.fftfreq(samples)))
    spectra = (fft.rfft(spikes)[:, : frequencies.size] * source)[spread.midpoints]
    return fft.irfft(spectra * np.exp(-2j * np.pi * np.outer(delays, frequencies)), samples)


def tapered_noise(shape: tuple[int, ...], dt: float, wavelet: Wavelet, rng: Generator) -> Array:
    """Noise of unit deviation in the `wavelet`'s band, which fades at the record's ends so as to stay in that band."""
    inward = np.minimum(np.arange(shape[-1]), np.arange(shape[-1])[::-1])
    return band_limited_noise(shape, dt, wavelet, rng) * np.sin(np.pi / 2 * np.minimum(inward / 12, 1)) ** 2
