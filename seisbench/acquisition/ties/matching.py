"""The search for the wavelet and the shift with which a log's reflectivity best explains a trace."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.fft import fft, fftfreq, ifft, next_fast_len
from scipy.ndimage import gaussian_filter1d, maximum_filter1d

from seisbench.acquisition.ties.logs import TimedLogs
from seisbench.core.space import Array
from seisbench.operators.wavelets.wavelet import Wavelet

Spectrum = NDArray[np.complex128]
STEPS_PER_PERIOD = 48
"""Shifts are tried at this many steps in a period of the trace's mean frequency, or more."""


@dataclass(frozen=True)
class Pulse:
    """A zero-phase pulse with the spectrum (f / f₀)ᵘ exp(−u f² / 2f₀²), or else a wavelet that was given.

    Parameters
    ----------
    frequency
        The peak frequency f₀, in Hz.
    order
        u. It is 2 for Ricker's wavelet, and less for a broader band.
    given
        A wavelet that takes the place of the formula.
    """

    frequency: float
    order: float = 2.0
    given: Wavelet | None = None

    def spectrum(self, frequencies: Array) -> Spectrum:
        """The analytic pulse's spectrum at `frequencies` in Hz, which is zero at negative ones."""
        if self.given is None:
            ratio = np.maximum(frequencies, 0) / self.frequency
            return (ratio**self.order * np.exp(self.order / 2 * (1 - ratio**2))).astype(complex)
        size = next_fast_len(32 * self.given.samples.size)
        known, middle = np.fft.rfftfreq(size, self.given.dt), self.given.times.mean()
        centred = np.fft.rfft(self.given.samples, size) * np.exp(2j * np.pi * known * (middle - self.given.start_time))
        return np.interp(frequencies, known, centred, left=0, right=0) * np.exp(-2j * np.pi * frequencies * middle)

    def wavelet(self, gain: complex, dt: float, delay: float = 0.0) -> Wavelet:
        """The pulse at the interval `dt`, scaled and rotated by `gain`, and `delay` seconds late."""
        reach = 2.0 / self.frequency if self.given is None else np.abs(self.given.times).max() + 0.5 / self.frequency
        half = int(np.ceil((reach + abs(delay)) / dt))
        frequencies = fftfreq(16 * half, dt)
        pulse = ifft(gain * self.spectrum(frequencies) * np.exp(-2j * np.pi * frequencies * delay)).real / dt
        taper = np.sin(
            np.pi / 2 * np.minimum((half + 1 - np.abs(np.arange(-half, half + 1))) * dt * self.frequency * 2, 1)
        )
        return Wavelet(np.roll(pulse, half)[: 2 * half + 1] * taper**2, dt, -half * dt)


@dataclass(frozen=True)
class Match:
    """A trace is about the real part of `gain` × the analytic `pulse`, convolved with the shifted reflectivity.

    Parameters
    ----------
    pulse
        The wavelet's shape.
    gain
        Its amplitude, and as the argument its constant phase.
    shift
        By how much the log is moved down, in s.
    cost
        −2 ln(posterior density), up to a constant that all matches of one trace share.
    correlation
        Of the synthetic with the trace, with less weight near the log's ends and gaps.
    """

    pulse: Pulse
    gain: complex
    shift: float
    cost: float
    correlation: float


@dataclass(frozen=True, eq=False)
class Freedom:
    """What a match may choose, and how far it is expected to stray.

    Parameters
    ----------
    pulses
        Each shape to try, with the cost of choosing it.
    shift, reach
        The expected shift and the largest departure from it, in s. Half of `reach` is one standard deviation.
    phase
        In radians, or None if it is free.
    polarity
        1 or −1 to keep the wavelet within 90° of that sign, or None.
    near
        The phase in radians that a free one is expected near, or None.
    """

    pulses: dict[Pulse, float]
    shift: float
    reach: float
    phase: float | None = None
    polarity: int | None = None
    near: float | None = None


class Matcher:
    """Weighted least squares between a trace and a log's synthetic, at all shifts at once.

    The weights move with the log, so each sum of the normal equations is a cross-correlation.

    Parameters
    ----------
    trace
        Shape (samples,). Zeros count as muted.
    times
        Its two-way times in s.
    frequency
        Its mean frequency near the well, in Hz.
    logs
        The part of the well to match.
    angle
        Of incidence, in degrees.
    """

    def __init__(self, trace: Array, times: Array, frequency: float, logs: TimedLogs, angle: float) -> None:
        dt = float(times[1] - times[0])
        factor = int(np.ceil(STEPS_PER_PERIOD * frequency * dt))
        coarse = next_fast_len(trace.size + int((np.ptp(logs.times) + 8 / frequency) / dt))
        size, self._step = factor * coarse, dt / factor
        self._frequencies = fftfreq(size, self._step)
        self._trace = factor * np.fft.irfft(np.fft.rfft(trace, coarse), size)
        self._live = np.repeat(np.pad(maximum_filter1d(trace != 0, 3), (0, coarse - trace.size)), factor).astype(float)
        # The log has an axis of its own, which begins on a sample of the trace's and leaves room for the wavelet.
        lead = np.floor((logs.times[0] - 4 / frequency - times[0]) / self._step)
        axis = times[0] + self._step * (lead + np.arange(size))
        self._shifts = self._step * (np.arange(size) - lead)
        self._period = size * self._step
        summed = np.interp(axis + self._step / 2, logs.times - logs.step / 2, np.cumsum(logs.reflectivity(angle)))
        self._reflectivity = fft(np.diff(summed, prepend=summed[0])) / self._step
        # Near the ends and the gaps, the trace also holds reflections that the log does not know.
        covered = logs.covers(axis).astype(float)
        self._weights = covered * np.clip(2 * gaussian_filter1d(covered, 0.25 / frequency / self._step) - 1, 0, 1)
        self._count = max(2 * frequency * self._step * self._weights.sum(), 4.0)  # independent values
        self._fitted: dict[Pulse, tuple[Spectrum, Array, Spectrum]] = {}

    def best(self, freedom: Freedom) -> Match:
        """The most probable match that `freedom` allows."""
        return self._best(freedom, np.array([freedom.shift]))[0]

    def at_wrong_times(self, freedom: Freedom) -> list[Match]:
        """What the same search finds if the log is put far from its place, at evenly spaced times along the trace."""
        offsets = self._offsets(freedom.shift)
        wrong = (np.abs(offsets) > 2 * freedom.reach + 0.04) & (self._overlap > 0.9)
        spacing = max(round(freedom.reach / self._step), STEPS_PER_PERIOD // 2)
        return self._best(freedom, freedom.shift + offsets[wrong][::spacing])

    def _best(self, freedom: Freedom, centres: Array) -> list[Match]:
        """The most probable match about each of several expected shifts."""
        half = int(freedom.reach / self._step)
        steps, rows = np.arange(-half, half + 1), np.arange(centres.size)
        nearest = np.round((centres - self._shifts[0]) / self._step).astype(int)
        lags = (nearest[:, None] + steps) % self._shifts.size
        found: list[list[Match]] = []
        for pulse, price in freedom.pulses.items():
            gains, explained = self._fit(pulse, freedom, lags)
            costs = price + self._count * np.log(1.001 - explained) + (2 * steps / max(half, 1)) ** 2
            if freedom.phase is None:  # processing aims at zero phase, of either sign
                turn = np.angle(gains) - (freedom.near or 0)
                costs += np.sin(turn) ** 2 if freedom.near is None else 8 * (1 - np.cos(turn))
            k = costs.argmin(axis=1)
            shifts = self._shifts[0] + self._step * (nearest + steps[k]) if half else centres
            columns = gains[rows, k], shifts, costs[rows, k], np.sqrt(explained[rows, k])
            found.append([Match(pulse, *values) for values in zip(*(each.tolist() for each in columns), strict=True)])
        return [min(rivals, key=lambda match: match.cost) for rivals in zip(*found, strict=True)]

    def _offsets(self, shift: float) -> Array:
        return (self._shifts - shift + self._period / 2) % self._period - self._period / 2

    def _slide(self, moving: NDArray, still: Spectrum) -> Spectrum:
        """Σₜ moving(t) x(t + lag) for every lag, where `still` is the transform of x."""
        return ifft(ifft(moving, norm="forward") * still)

    @cached_property
    def _transforms(self) -> tuple[Spectrum, Spectrum]:
        return fft(self._trace * self._live), fft(self._live)

    @cached_property
    def _overlap(self) -> Array:
        return self._slide(self._weights, self._transforms[1]).real / (self._weights.sum() or 1.0)

    @cached_property
    def _energy(self) -> Array:
        energy = self._slide(self._weights, fft(self._trace**2 * self._live)).real
        return np.where((self._overlap > 0.5) & (energy > 1e-10 * energy.max()), energy, np.inf)

    def _fit(self, pulse: Pulse, freedom: Freedom, lags: NDArray[np.intp]) -> tuple[Spectrum, Array]:
        """For each lag, the gain g that minimizes Σ w (d − Re g z)², and the part of Σ w d² that it explains."""
        if pulse not in self._fitted:
            synthetic, (trace, live) = ifft(self._reflectivity * pulse.spectrum(self._frequencies)), self._transforms
            weighted = self._weights * synthetic
            power = self._slide(weighted * synthetic.conj(), live).real
            power += 1e-9 * power.max() + 1e-300
            self._fitted[pulse] = self._slide(weighted, trace), power, self._slide(weighted * synthetic, live)
        every_lag = self._fitted[pulse]
        cross, power, square = every_lag[0][lags], every_lag[1][lags], every_lag[2][lags]
        turn: NDArray
        if freedom.phase is None:
            turn = np.exp(1j * np.angle(power * cross.conj() - square.conj() * cross))
            if freedom.polarity:
                turn = np.where(turn.real * freedom.polarity < 0, 1j * np.where(turn.imag < 0, -1, 1), turn)
        else:
            turn = np.full(lags.shape, np.exp(1j * freedom.phase) * (freedom.polarity or 1))
        along = (turn * cross).real
        amplitude = 2 * along / (power + (turn**2 * square).real)
        if freedom.polarity:  # the wrong sign explains nothing, but still gives the wavelet its size
            along, amplitude = np.maximum(along, 0), np.abs(amplitude)
        return amplitude * turn, np.clip(amplitude * along / self._energy[lags], 0, 1)


def mean_frequency(traces: Array, dt: float) -> float:
    """The centre of the spectrum of some `traces` (rows) at the interval `dt`, in Hz. White noise hardly counts."""
    size = 4 * traces.shape[1]
    tapered = (traces - traces.mean(axis=1, keepdims=True)) * np.hanning(traces.shape[1] + 2)[1:-1]
    power = gaussian_filter1d(np.mean(np.abs(np.fft.rfft(tapered, size)) ** 2, axis=0), 8)
    weights = np.maximum(power - 0.05 * power.max(), 0)
    return float(np.fft.rfftfreq(size, dt) @ weights / weights.sum())
