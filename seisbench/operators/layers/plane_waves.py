"""From plane waves of one frequency to traces: the sums over frequency and over slowness."""

from itertools import pairwise

import numpy as np
from scipy.special import expit, jve

from seisbench.core.space import Array
from seisbench.operators.layers.recursion import LANES
from seisbench.operators.wavelets.wavelet import Wavelet

WRAP_AROUND = 0.01
"""What is left of an arrival that comes one period late."""

WEAKEST = 5e-4
"""Frequencies end where the wavelet's amplitude stays below this part of its peak."""

NEGLIGIBLE = 1e-4
"""The path of integration ends where the integrand has fallen to this."""


def spectral_limits(wavelet: Wavelet) -> tuple[float, float]:
    """The wavelet's peak frequency and its highest, in Hz.

    Parameters
    ----------
    wavelet
        The source's pulse.
    """
    frequencies, amplitude = wavelet.spectrum()
    return float(frequencies[1 + np.argmax(amplitude[1:])]), wavelet.band(WEAKEST)[1]


def frequency_sum(wavelet: Wavelet, times: Array, shortest: float) -> tuple[np.ndarray, np.ndarray]:
    """Complex ω, and the matrix whose product with a response at those ω has the traces as its real part.

    The response must begin at time zero or later. Im ω damps what would wrap around, and the matrix undoes that.

    Parameters
    ----------
    wavelet
        The source's pulse.
    times
        Of the samples in seconds, shape (samples,).
    shortest
        The least period of the sum, in seconds.
    """
    highest = spectral_limits(wavelet)[1]
    span = times[-1] - min(times[0], wavelet.start_time)
    count = LANES * int(np.ceil(max(1.15 * span, shortest) * highest / LANES))
    period = count / highest
    omega = (2 * np.pi * (np.arange(count) + 0.5) + 1j * np.log(WRAP_AROUND)) / period
    spectrum = wavelet.dt * np.exp(-1j * omega[:, None] * wavelet.times) @ wavelet.samples
    return omega, 2 / period * spectrum * np.exp(1j * omega * times[:, None])


def bands(omega: np.ndarray, vertical: float, horizontal: float) -> list[slice]:
    """Runs of frequencies that can share a path of integration. Only wide offsets need more than one.

    The integrand dies out in a sector that turns with arg ω, and that narrows as the widest ray nears the horizontal.

    Parameters
    ----------
    omega
        Complex angular frequencies in rad/s, shape (frequencies,).
    vertical, horizontal
        The overburden's two-way time, and the largest offset over its velocity, in seconds.
    """
    turns, sector, edges = np.angle(omega), 2 * np.arctan2(vertical, horizontal), [0]
    for k, turn in enumerate(turns):
        if turn - turns[edges[-1]] > 0.6 * sector:
            edges.append(k)
    return [slice(*pair) for pair in pairwise([*edges, omega.size])]


def angle_path(
    omega: np.ndarray, gain: Array, vertical: float, horizontal: float, latest: float
) -> tuple[np.ndarray, np.ndarray]:
    """Complex angles of incidence θ and their weights dθ, for Sommerfeld's integral over one band of frequencies.

    The path runs just above the real axis, clear of poles and branch points, in steps that alias nothing within the
    record. Beyond the widest ray it climbs, so that the integrand dies out with no taper. The steps double as the high
    frequencies die. Corners are rounded, because the midpoint rule converges fast only on a smooth path.

    Parameters
    ----------
    omega
        Complex angular frequencies in rad/s, shape (frequencies,).
    gain
        The most that each frequency adds to a trace, shape (frequencies,).
    vertical, horizontal
        The overburden's two-way time, and the largest offset over its velocity, in seconds.
    latest
        The end of the record, in seconds from the shot.
    """
    farthest = np.hypot(latest, horizontal)
    step = min(2 * np.pi / (omega[-1].real * farthest), 0.04)
    bend, lift = 2 * step, 1.3 * step
    last = (np.pi + np.angle(omega[0]) + np.angle(omega[-1])) / 2
    corner = min(np.arctan2(horizontal, vertical) + 2 * bend, last)
    sweep = max(bend, min(0.1, (last - corner) / 3))

    def path(length: Array) -> tuple[np.ndarray, np.ndarray]:
        rise = np.tanh(length / bend)
        (back, turn), (up, climb) = _ramp(length, last, sweep), _ramp(length, corner, bend)
        return length - back + 1j * (lift * rise + up), 1 - turn + 1j * (lift / bend * (1 - rise**2) + climb)

    lengths = np.linspace(0, 8, 800)
    probes, column = path(lengths)[0], omega[:, None]
    growth = np.abs((column * np.sin(probes)).imag) * horizontal + (column * (np.cos(probes) - 1)).imag * vertical
    alive = growth + np.log(gain[:, None] + 1e-30) > np.log(NEGLIGIBLE)
    alive[:, lengths <= corner] = True
    cycles = (alive * np.abs(column)).max(axis=0) * np.cosh(probes.imag) * farthest / (2 * np.pi)
    ahead = np.maximum.accumulate(cycles[::-1])[::-1]
    end = lengths[ahead > 0][-1]

    even = step * (np.arange(int(end / step) + 1) + 0.5)
    length, stretch = even.copy(), np.ones(even.size)
    for factor in 1, 2, 4:
        slow = lengths[(3 * factor * step * ahead < 1) & (lengths > corner)]
        if slow.size and 2 * factor * step <= sweep:
            extra, rate = _ramp(even, np.interp(slow[0], length, even, right=np.inf), bend)
            length, stretch = length + factor * extra, stretch + factor * rate
    angles, slope = path(length[length <= end])
    return angles, step * stretch[: angles.size] * slope


def _ramp(x: Array, start: float, width: float) -> tuple[Array, Array]:
    """max(x − start, 0) with its corner rounded, made odd so that it is zero at zero; and its slope."""
    ahead, behind = (x - start) / width, (-x - start) / width
    return width * (np.logaddexp(0, ahead) - np.logaddexp(0, behind)), expit(ahead) + expit(behind)


def slowness_sum(
    omega: np.ndarray, angles: np.ndarray, vertical: float, horizontal: Array, line: bool, peak: float
) -> np.ndarray:
    """The integrand but for the reflection coefficient, frequencies × angles × traces.

    Its integral over θ is the field of the source's mirror image: exp(−iωt)/t for a point, and −i H₀⁽²⁾(ωt)/4 for
    a line. Both are scaled to an amplitude of 1 at t = `vertical`, the line's at the frequency `peak`.

    Parameters
    ----------
    omega
        Complex angular frequencies in rad/s, shape (frequencies,).
    angles
        Complex angles of incidence in radians, shape (angles,).
    vertical
        The overburden's two-way time in seconds.
    horizontal
        Each offset over the overburden's velocity, in seconds, shape (traces,).
    line
        True for a line source, and False for a point.
    peak
        The wavelet's peak frequency in Hz.
    """
    omega, angles = omega[:, None, None], angles[:, None]
    across = omega * np.sin(angles) * horizontal
    down = -1j * omega * np.cos(angles) * vertical
    if line:
        return -1j * np.sqrt(peak * vertical) * (np.exp(down + 1j * across) + np.exp(down - 1j * across))
    return -1j * omega * vertical * np.sin(angles) * jve(0, across) * np.exp(down + np.abs(across.imag))
