"""The phase of a wavelet: minimum-phase factors, all-pass operators, rotation and dephasing.

Z is the unit delay, so a minimum-phase polynomial has its roots outside the unit circle.
"""

import numpy as np
from numba import njit

from seisbench.core.space import Array
from seisbench.operators.wavelets.cumulants import autocorrelation
from seisbench.operators.wavelets.wavelet import Wavelet

FREQUENCIES = 128
"""Of Kolmogorov's factorization. A root of magnitude r leaves an error of the order of r^(∓2 × FREQUENCIES)."""

_COSINES = np.cos(np.outer(np.arange(33), np.pi * (np.arange(FREQUENCIES) + 0.5) / FREQUENCIES))
HIGHEST_ORDER = len(_COSINES) - 1


def whitening_filter(traces: Array, size: int, damping: float) -> Array:
    """The Wiener-Levinson spiking filter of some traces. It is minimum-phase, and its first sample is 1.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    size
        The filter's number of samples.
    damping
        The white noise that is added, as a part of the traces' power.
    """
    from scipy.linalg import solve_toeplitz

    # Without a taper, the cut ends of the traces fill the weak parts of the spectrum.
    r = autocorrelation(traces * _taper(traces.shape[1], size / 2), size - 1)
    r[0] *= 1 + damping
    spiking = solve_toeplitz(r, np.eye(1, size)[0])
    return spiking / spiking[0]


def whiten(traces: Array, spiking: Array) -> Array:
    """Filtered traces, without the first samples, for which the filter would reach beyond the data.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    spiking
        The filter, shape (size,). Each trace loses size − 1 samples.
    """
    return np.array([np.convolve(trace, spiking, "valid") for trace in traces])


@njit(cache=True, error_model="numpy")
def divide(numerator: Array, denominator: Array, size: int) -> Array:
    """The first `size` terms of N(Z) / D(Z).

    Parameters
    ----------
    numerator, denominator
        The coefficients of N and D, in rising powers of Z.
    size
        The number of terms.
    """
    series = np.empty(size)
    for t in range(size):
        total = numerator[t] if t < numerator.size else 0.0
        for k in range(min(t, denominator.size - 1), 0, -1):
            total -= denominator[k] * series[t - k]
        series[t] = total / denominator[0]
    return series


@njit(cache=True, error_model="numpy", fastmath={"reassoc", "contract"})
def kolmogorov(x: Array) -> Array:
    """The minimum-phase sequence with the amplitude spectrum of x, of order `HIGHEST_ORDER` at most.

    B(Z) = exp(Σ cₙ Zⁿ), where c is the causal part of the cepstrum. B is as short as x, so a few cosine
    sums and the recursion n bₙ = Σ k cₖ bₙ₋ₖ take the place of four FFTs.

    Parameters
    ----------
    x
        A sequence of at most `HIGHEST_ORDER` + 1 samples.
    """
    if x.size > HIGHEST_ORDER + 1:
        raise ValueError("the sequence is longer than the table of cosines")
    power = np.zeros(FREQUENCIES)
    for n in range(x.size):
        r = 0.0
        for t in range(x.size - n):
            r += x[t] * x[t + n]
        for f in range(FREQUENCIES):
            power[f] += (2 * r if n else r) * _COSINES[n, f]
    logarithm = np.log(np.maximum(power, 1e-14 * power.max() + 1e-300))
    c, b = np.zeros(x.size), np.zeros(x.size)
    b[0] = np.exp(logarithm.mean() / 2)
    for n in range(1, x.size):
        for f in range(FREQUENCIES):
            c[n] += logarithm[f] * _COSINES[n, f]
        for k in range(1, n + 1):
            b[n] += k * c[k] * b[n - k] / (n * FREQUENCIES)
    return b


# Not a kernel: a compiled caller links its own copy of `kolmogorov`, whose sums fast-math may order in another way.
def all_pass(x: Array, pulse: Array, size: int) -> Array:
    """`size` samples of `pulse` through Zᵖ B(1/Z) / B(Z), where B is x made minimum-phase (Misra 2008, eq. 3.3).

    Parameters
    ----------
    x
        The p + 1 coefficients whose amplitude spectrum B has.
    pulse
        The sequence to filter.
    size
        The number of samples of the result.
    """
    return _reflected(kolmogorov(x), pulse, size)


@njit(cache=True)
def _reflected(b: Array, pulse: Array, size: int) -> Array:
    numerator = np.zeros(pulse.size + b.size - 1)
    for k in range(b.size):
        for t in range(pulse.size):
            numerator[t + k] += b[b.size - 1 - k] * pulse[t]
    return divide(numerator, b, size)


def rotate(traces: Array, degrees: float) -> Array:
    """Add a constant to the phase of every frequency, along the last axis.

    Parameters
    ----------
    traces
        Shape (..., samples).
    degrees
        The constant.
    """
    size = 2 * traces.shape[-1]
    return np.fft.irfft(np.fft.rfft(traces, size) * np.exp(1j * np.radians(degrees)), size)[..., : traces.shape[-1]]


def dephase(traces: Array, wavelet: Wavelet) -> Array:
    """Take the wavelet's phase out of traces with its sample interval. Their amplitude spectrum stays.

    Parameters
    ----------
    traces
        Shape (..., samples).
    wavelet
        Whose phase, about its time zero, is removed.
    """
    from scipy.fft import next_fast_len

    size = next_fast_len(traces.shape[-1] + 2 * wavelet.samples.size, real=True)
    delay = 2 * np.pi * np.fft.rfftfreq(size, wavelet.dt) * wavelet.start_time
    phase = np.angle(np.fft.rfft(wavelet.samples, size)) - delay
    return np.fft.irfft(np.fft.rfft(traces, size) * np.exp(-1j * phase), size)[..., : traces.shape[-1]]


def analytic(spectrum: np.ndarray, size: int) -> np.ndarray:
    """`size` samples of the analytic signal with this one-sided spectrum of an even length, up to a factor.

    Parameters
    ----------
    spectrum
        As `numpy.fft.rfft` gives it.
    size
        The number of samples. More than the signal had interpolate it.
    """
    halved = spectrum.copy()
    halved[[0, -1]] /= 2
    return np.fft.ifft(halved, size) * size / (spectrum.size - 1)


def centred(samples: Array, dt: float, half: int) -> Wavelet:
    """`half` samples each side of the envelope's peak, which is time zero, scaled so that the largest is +1.

    Statistics leave a wavelet's delay, scale and sign open; this is the convention that fixes them.

    Parameters
    ----------
    samples
        A pulse, shape (n,).
    dt
        Its sample interval in seconds.
    half
        The result has 2 × half + 1 samples.
    """
    size = 2 * samples.size
    peak = int(np.abs(analytic(np.fft.rfft(samples, size), size))[: samples.size].argmax())
    kept = np.pad(samples, half)[peak : peak + 2 * half + 1] * _taper(2 * half + 1, half / 4)
    return Wavelet(kept / (kept[np.abs(kept).argmax()] or 1.0), dt, -half * dt)


def _taper(size: int, ramp: float) -> Array:
    """Ones, but for a squared sine over `ramp` samples at each end."""
    edge = np.minimum(np.arange(size), np.arange(size)[::-1]) + 0.5
    return np.sin(np.pi / 2 * np.minimum(edge / ramp, 1)) ** 2
