"""A well tie: the shift of the logs, a wavelet for each band of angles, and how far the result can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.ties.logs import TimedLogs
from seisbench.acquisition.ties.matching import Freedom, Match, Matcher, Pulse, mean_frequency
from seisbench.acquisition.ties.settings import TieSettings
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.operators.wavelets.wavelet import Wavelet

GOOD_TIE = 0.6
CHANCE = 0.1
"""A tie is doubted if wrong times do as well more often than this."""

ORDERS = (0.7, 1.0, 1.4, 2.0, 2.8, 4.0)


@dataclass(frozen=True, eq=False)
class Stacks:
    """The traces at a well, one for each band of angles.

    Parameters
    ----------
    traces
        Shape (bands, samples), the nearest first.
    times
        Two-way times in s, shape (samples,).
    angles
        Each band's mean angle of incidence, in degrees.
    """

    traces: Array
    times: Array
    angles: Sequence[float] = (0.0,)

    @property
    def dt(self) -> float:
        """The sample interval, in s."""
        return float(self.times[1] - self.times[0])


@dataclass(frozen=True, eq=False)
class Tie:
    """A well on the time axis of the traces beside it.

    Parameters
    ----------
    stacks
        The traces.
    logs
        The whole well, shifted and stretched.
    fitted
        The part of `logs` that the tie was made on.
    matches
        One for each band. The logs take the first one's shift, and the other wavelets are late by the difference.
    stretch
        The factor by which the logs were stretched.
    withheld
        The correlation on each half of `fitted`, with a tie that was made on the other half. Empty for a short log.
    wrong
        What the same search finds at wrong times.
    opposite
        The correlation with the other polarity, if one was given and the other ties clearly better; else None.
    """

    stacks: Stacks
    logs: TimedLogs
    fitted: TimedLogs
    matches: list[Match]
    stretch: float
    withheld: list[float]
    wrong: list[Match]
    opposite: float | None = None

    @property
    def shift(self) -> float:
        """By how much the logs were moved down, in s."""
        return self.matches[0].shift

    @cached_property
    def wavelets(self) -> list[Wavelet]:
        """For each band, in the traces' unit."""
        return [match.pulse.wavelet(match.gain, self.stacks.dt, match.shift - self.shift) for match in self.matches]

    @cached_property
    def window(self) -> NDArray[np.bool_]:
        """The samples of the traces that the tie was made on."""
        return self.fitted.covers(self.stacks.times) & self.stacks.traces.any(axis=0)

    @property
    def partial(self) -> bool:
        """Whether a part of the logs was withheld."""
        return self.fitted.times.size < self.logs.times.size

    def synthetics(self, logs: TimedLogs) -> Array:
        """The traces that some `logs` give, shape (bands, samples)."""
        pairs = zip(self.wavelets, self.stacks.angles, strict=True)
        return np.array([synthetic(logs, wavelet, angle, self.stacks.times) for wavelet, angle in pairs])

    @cached_property
    def residuals(self) -> Array:
        """The traces less the synthetics over the `window`, shape (bands, its samples)."""
        return (self.stacks.traces - self.synthetics(self.fitted))[:, self.window]

    @cached_property
    def correlations(self) -> list[float]:
        """Of each band's synthetic with its trace, over the `window`."""
        traces = self.stacks.traces[:, self.window]
        return [correlation(trace, trace - rest) for trace, rest in zip(traces, self.residuals, strict=True)]

    @property
    def chance(self) -> float | None:
        """The share of wrong times that tie as well; None if the trace is too short to hold ten of them."""
        return float(np.mean([x.cost <= self.matches[0].cost for x in self.wrong])) if len(self.wrong) >= 10 else None

    @property
    def by_chance(self) -> float:
        """The median correlation at wrong times; zero if there are too few of them."""
        return 0.0 if self.chance is None else float(np.median([match.correlation for match in self.wrong]))

    @property
    def facts(self) -> dict[str, Any]:
        """The tie's numbers, for the record."""
        return {
            "shift": self.shift,
            "stretch": self.stretch,
            "angles": [float(angle) for angle in self.stacks.angles],
            "correlations": self.correlations,
            "frequencies": [match.pulse.frequency for match in self.matches],
            "phases": [float(np.angle(match.gain, deg=True)) for match in self.matches],
            "delays": [match.shift - self.shift for match in self.matches],
            "withheld_correlations": self.withheld,
            "chance": self.chance,
            "window": [float(self.fitted.times[0]), float(self.fitted.times[-1])],
            "blind": self.partial,
        }

    @property
    def notes(self) -> list[str]:
        """The tie and its checks, in words."""
        stretched = f" and stretched by {self.stretch - 1:+.0%}" if abs(self.stretch - 1) > 1e-6 else ""
        notes = [f"Well tie: the logs are shifted by {1e3 * self.shift:+.1f} ms (problem.tie_shift){stretched}."]
        for match, angle, value in zip(self.matches, self.stacks.angles, self.correlations, strict=True):
            phase, delay = np.angle(match.gain, deg=True), 1e3 * (match.shift - self.shift)
            where, late = (f" at {angle:.0f}°", f", {delay:+.1f} ms late") if len(self.matches) > 1 else ("", "")
            shape = "The given wavelet" if match.pulse.given else f"A wavelet of {match.pulse.frequency:.0f} Hz"
            notes.append(
                f"{shape}{where}, with a phase of {phase:+.0f}° ({'reversed' if abs(phase) > 90 else 'normal'} "
                f"polarity){late}: the synthetic correlates {value:.2f} with the trace."
            )
        if self.withheld:
            upper, lower = self.withheld
            notes.append(f"Tied on the other half, the upper half correlates {upper:.2f} and the lower {lower:.2f}.")
        if self.chance is None:
            notes.append("The trace is too short to try the tie at wrong times.")
        else:
            notes.append(
                f"At {len(self.wrong)} wrong times the same search reaches {self.by_chance:.2f} in the median, "
                f"and does as well at {self.chance:.0%} of them."
            )
        check = "check problem.time_depth, problem.datum, problem.max_shift and problem.polarity."
        if (self.chance or 0) > CHANCE:
            notes.append(f"The tie is POOR and may be CHANCE, so the traces are given less weight; {check}")
        elif self.correlations[0] < GOOD_TIE:
            notes.append(f"The tie is POOR; {check}")
        if self.opposite:
            notes.append(f"The given problem.polarity is POOR: the other one correlates {self.opposite:.2f}.")
        if self.partial:
            notes.append(
                f"BLIND: the tie, the noise and the prior come from {self.fitted.times[0]:.3f}-"
                f"{self.fitted.times[-1]:.3f} s, and the scores from the rest of the log. The trend is not blind."
            )
        else:
            notes.append(
                "The search sees the log only through the trend, any constraints and the tie's few numbers. These come "
                "from the stretch that is scored; problem.tie_window=upper or lower makes the scores blind to the tie."
            )
        return notes


def tie_well(
    settings: TieSettings,
    logs: TimedLogs,
    stacks: Stacks,
    stretches: Sequence[float] = (1.0,),
    wavelet: Wavelet | None = None,
    polarity: int | None = None,
) -> Tie:
    """Tie the nearest band, and then let each other band depart a little from its neighbour.

    Parameters
    ----------
    settings
        What is fixed, and how far the logs may move.
    logs
        The well, before any shift.
    stacks
        The traces at the well.
    stretches
        The factors to try on the logs' times.
    wavelet
        One whose shape is kept, or None to fit that too.
    polarity
        1 or −1, or None to fit it.
    """
    times, expected = stacks.times, settings.tie_shift or 0.0
    first, last = _span(settings, logs, times, expected)
    part = logs.within(first, last)
    near = (times > logs.times[0] + expected - 0.05) & (times < logs.times[-1] + expected + 0.05)
    if np.ptp(part.reflectivity(0)) < 1e-9 or not np.ptp(stacks.traces[:, near], axis=1).all():
        raise InputError(f"{logs.name}: the well or the traces beside it show no reflections; give problem.tie=false")
    frequency = mean_frequency(stacks.traces[:1, near], stacks.dt)
    pulses = {Pulse(frequency, given=wavelet): 0.0} if wavelet else _pulses(frequency, stacks.dt)
    phase = np.radians(settings.tie_phase or 0) if wavelet or settings.tie_phase is not None else None
    freedom = Freedom(pulses, expected, settings.max_shift * (settings.tie_shift is None), phase, polarity)

    def matcher(piece: TimedLogs, band: int = 0) -> Matcher:
        return Matcher(stacks.traces[band], times, frequency, piece, stacks.angles[band])

    def stretched(factor: float) -> TimedLogs:
        ends = logs.times.mean() + factor * (np.array([first, last]) - logs.times.mean())
        return logs.moved(0, factor).within(*ends)

    searches = {}
    for factor in stretches if settings.tie_shift is None else (1.0,):
        search, price = matcher(stretched(factor)), ((factor - 1) / 0.06) ** 2
        found = search.best(freedom), *search.at_wrong_times(freedom)
        searches[float(factor)] = [replace(match, cost=match.cost + price) for match in found]
    stretch = min(searches, key=lambda factor: searches[factor][0].cost)
    match, *wrong = (min(rivals, key=lambda match: match.cost) for rivals in zip(*searches.values(), strict=False))
    part, matches = stretched(stretch), [match]
    for band in range(1, len(stacks.traces)):
        matches.append(matcher(part, band).best(_beside(matches[-1], freedom, frequency)))

    withheld, middle = [], float(np.median(part.times[part.measured]))
    if part.step * part.measured.sum() > max(0.1, 2.5 / frequency):
        halves = part.within(-np.inf, middle), part.within(middle, np.inf)
        for judged, known in halves, halves[::-1]:
            other = matcher(known).best(freedom)
            made = synthetic(
                part.moved(other.shift), other.pulse.wavelet(other.gain, stacks.dt), stacks.angles[0], times
            )
            inside = judged.moved(other.shift).covers(times)
            withheld.append(correlation(made[inside], stacks.traces[0, inside]))
    rival = matcher(part).best(replace(freedom, polarity=-polarity)) if polarity else match
    opposite = rival.correlation if rival.cost < match.cost - 6 else None  # twenty times as probable
    moved = logs.moved(match.shift, stretch)
    fitted = part.moved(match.shift) if settings.tie_window else moved
    tie = Tie(stacks, moved, fitted, matches, stretch, withheld, wrong, opposite)
    if tie.window.sum() < 8:
        raise InputError(f"{logs.name}: the traces are muted along the logs; check problem.time_depth")
    return tie


def synthetic(logs: TimedLogs, wavelet: Wavelet, angle: float, times: Array) -> Array:
    """The trace of a well. The logs are convolved before they are sampled, so nothing aliases.

    Parameters
    ----------
    logs
        The well.
    wavelet
        In the traces' unit.
    angle
        Of incidence, in degrees.
    times
        Two-way times in s, shape (samples,).
    """
    half = int(np.abs(wavelet.times).max() / logs.step)
    full = np.convolve(logs.reflectivity(angle), wavelet(logs.step * np.arange(-half, half + 1, dtype=float)))
    return np.interp(times, logs.times[0] + logs.step * (np.arange(full.size) - half - 0.5), full, left=0, right=0)


def correlation(first: Array, second: Array) -> float:
    """Pearson's coefficient where both are known; zero if either is constant.

    Parameters
    ----------
    first
        Values with NaN where they are not known, shape (n,).
    second
        Those to compare them with.
    """
    known = np.isfinite(first + second)
    first, second = first[known], second[known]
    constant = not known.any() or any(np.ptp(values) <= 1e-12 * np.abs(values).max() for values in (first, second))
    return 0.0 if constant else float(np.corrcoef(first, second)[0, 1])


def _span(settings: TieSettings, logs: TimedLogs, times: Array, shift: float) -> tuple[float, float]:
    """The times of the unshifted logs between which the tie is made."""
    first, last = times[0] - shift, times[-1] - shift
    recorded = logs.within(first, last)
    middle = float(np.median(recorded.times[recorded.measured]))
    if isinstance(window := settings.tie_window, tuple):
        return max(first, window[0] - shift), min(last, window[1] - shift)
    return middle if window == "lower" else first, middle if window == "upper" else last


def _pulses(frequency: float, dt: float) -> dict[Pulse, float]:
    """Peaks are expected near the trace's mean `frequency`, and the band a little broader than Ricker's."""
    peaks = np.unique(np.minimum(frequency * 1.08 ** np.arange(-9, 8), 0.3 / dt))
    return {
        Pulse(float(peak), order): float((np.log(peak / frequency) / 0.25) ** 2 + (np.log(order / 1.4) / 0.5) ** 2)
        for peak in peaks
        for order in ORDERS
    }


def _beside(neighbour: Match, freedom: Freedom, frequency: float) -> Freedom:
    """The freedom of a band next to one that is tied: a third of a period, and about 15 % of the frequency."""
    known = neighbour.pulse
    pulses = {
        pulse: float(np.log(pulse.frequency / known.frequency) / 0.15) ** 2
        for pulse in freedom.pulses
        if pulse.order == known.order
    }
    turn = float(np.angle(neighbour.gain))
    phase, polarity = (None, None) if freedom.phase is None else (turn, 1)
    return Freedom(pulses, neighbour.shift, min(0.33 / frequency, 0.012), phase, polarity, turn)
