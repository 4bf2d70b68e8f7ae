"""From traces to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.problem import Answer, Instance
from seisbench.core.settings import Count, Positive, Rule, SettingError
from seisbench.core.space import Array
from seisbench.core.validation import refuse_operator, refuse_orphans
from seisbench.io.reading import ReadsFiles
from seisbench.io.seismic.reader import Traces, read_seismic
from seisbench.io.seismic.writer import check_writable
from seisbench.io.tables.writer import write_columns
from seisbench.operators.wavelets.phase import HIGHEST_ORDER, centred, dephase, rotate
from seisbench.operators.wavelets.wavelet import Wavelet, statistical
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.wavelet import band, synthetic
from seisbench.problems.wavelet.estimates import SCORES, Estimates
from seisbench.problems.wavelet.figures import draw_wavelets, draw_window
from seisbench.problems.wavelet.matching import all_pass_matching, best_of_descents, direct_matching, minimum_phase
from seisbench.problems.wavelet.recorded import read_window, write_dephased

Order = Annotated[int, Rule(lambda n: 1 <= n <= HIGHEST_ORDER, f"a whole number from 1 to {HIGHEST_ORDER}")]
Reach = Annotated[int, Rule(lambda n: 1 <= n <= 64, "a whole number from 1 to 64")]

LENGTH, LAGS, SAMPLES = 0.12, 12, 500
WINDOW = 2.0
"""In s. A file's window is at least this long, however fine its samples are."""


@dataclass(frozen=True)
class BlindWavelet(ReadsFiles):
    """Estimate the wavelet of traces whose reflectivity is white and not Gaussian.

    The misfit is Σ (M(τ) / M(0) − C(τ) / C(0))², over triples of lags τ (Misra 2008, eq. 3.12). M is the fourth-order
    moment of the wavelet, and C is the fourth-order cumulant of the traces.

    Parameters
    ----------
    whiten
        With True, the unknowns are the coefficients of an all-pass operator, and the traces are whitened. With False
        they are the wavelet's samples.
    order
        Of the all-pass operator. None is 4, but 6 where `data` are worked on in their own band.
    length
        Of the estimate and of the whitening filter, in s. None is 0.12, or more for `data` of low frequencies.
    lags
        The number of samples that the cumulant spans. None is 12. If this and `order` are None, `data` are first
        resampled to the interval that their band needs; either one keeps the file's interval.
    damping
        White noise that is added for the whitening filter, as a part of the traces' power.
    residual
        Whether to model the pulse that damped whitening leaves. False takes it for a spike, as Misra does.
    traces
        The number of traces in the window. Of a file, at most this many are read, evenly spread.
    samples
        The length of the window, unless `window` is given. None is 500, but at least 2 s of `data`.
    wavelet
        The true wavelet of synthetic traces: "mixed", "ricker", "narrow", or "random" for a new one in each instance.
    snr
        The peak amplitude over the standard deviation of the added noise. None adds no noise.
    data
        A stacked section: SEG-Y, SU, .npy or text. None makes synthetic traces.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    dt
        Its sample interval in s, where the file has none or a wrong one.
    window
        The first and the last time in s. None takes the stretch where the section is strongest.
    trace_range
        The first and the last trace, counted from 1. None takes all.
    rotation
        In degrees. It turns `data` into a test with a known wavelet: the window is dephased, and rotated by this much
        (Misra 2008, section 3.7). None leaves the data as they are.
    """

    offers = frozenset({"residuals"})
    physics = None

    whiten: bool = True
    order: Order | None = None
    length: Positive | None = None
    lags: Reach | None = None
    damping: Positive = 0.05
    residual: bool = True
    traces: Count = 100
    samples: Count | None = None
    wavelet: Literal["mixed", "ricker", "narrow", "random"] = "mixed"
    snr: Positive | None = None
    data: str | None = None
    dt: Positive | None = None
    window: tuple[float, float] | None = None
    trace_range: tuple[Count, Count] | None = None
    rotation: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in "window", "trace_range":
            if (pair := getattr(self, name)) and pair[0] > pair[1]:
                raise SettingError(f"{name} must be [first, last] in that order, not {list(pair)}")
        refuse_orphans(self, {"data": ("dt", "window", "trace_range", "rotation")})
        if self.data and (self.snr or self.wavelet != "mixed"):
            raise SettingError("data brings its own wavelet and noise; leave out problem.wavelet and problem.snr")

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with new reflectivity and noise, or with a window of the recorded section.

        Parameters
        ----------
        operator
            None, since the physics is built in.
        rng
            The source of random numbers.
        """
        refuse_operator("wavelet", operator)
        if not self.data:
            samples = synthetic.random_wavelet(rng) if self.wavelet == "random" else synthetic.built_in(self.wavelet)
            traces = synthetic.record(samples, self.traces, self.samples or SAMPLES, self.snr, rng)
            estimates = self._estimates(traces, synthetic.DT, 0.0, centred(samples, synthetic.DT, samples.size))
            # The data are the statistics of a finite record, which the moments of no wavelet match exactly.
            return flag_leakage(_instance(estimates), None, same_operator=False)
        section = read_seismic(self.data, dt=self.dt, reading=self.choices).in_time()
        check_writable(section)
        assert section.dt is not None
        count = self.samples or max(SAMPLES, round(WINDOW / section.dt))
        traces, time, note = read_window(section, section.dt, self.traces, count, self.trace_range, self.window)
        estimates = self._estimates(traces, section.dt, time, None)
        notes = (*section.notes, *self._band_notes(traces, section.dt), note)
        if self.rotation is None:
            return _instance(estimates, notes, section)
        test = f"Rotation test: the window is dephased by a first estimate, then rotated by {self.rotation:g}°."
        return _instance(self._rotated(estimates, self.rotation, rng), (*notes, test))

    @property
    def _in_band(self) -> bool:
        """Whether nothing that was given counts the file's own samples."""
        return bool(self.data) and self.order is None and self.lags is None

    def _band_notes(self, traces: Array, dt: float) -> list[str]:
        factor = band.oversampling(traces)
        needed = f"The traces' band needs a sample only every {1e3 * factor * dt:.2g} ms"
        if self._in_band:
            return [f"{needed}, so the search works at that interval."] * (factor > 1)
        advice = "leave out problem.order and problem.lags to work in that band"
        return [f"{needed}. At {1e3 * dt:g} ms the estimate may be POOR; {advice}."] * (factor > 1)

    def _estimates(self, traces: Array, dt: float, start_time: float, truth: Wavelet | None) -> Estimates:
        factor, lags = band.oversampling(traces) if self._in_band else 1.0, self.lags or LAGS
        coarse = band.resampled(traces, factor) if factor > 1 else traces
        suited = min(30, (coarse.shape[1] - lags) // 2 - 2) * factor * dt  # 30 samples, if the window holds them
        length = self.length or max(LENGTH, suited * self._in_band)
        half, size = round(length / dt / 2), 2 * round(length / (factor * dt) / 2) + 1
        if size < 5:
            raise InputError(f"problem.length={length:g} s is under 5 samples of {factor * dt:g} s; raise it.")
        if coarse.shape[1] < 2 * size + lags:
            raise InputError(
                f"a window of {coarse.shape[1]} samples is too short for a wavelet of {size} and {lags} lags, "
                f"which need {2 * size + lags}; lengthen it, or lower problem.length."
            )

        def restored(pulse: Array) -> Array:
            return band.refined(pulse, factor) if factor > 1 else pulse

        minimum = minimum_phase(coarse, size)
        if self.whiten:
            order = self.order or (6 if self._in_band else 4)
            found = all_pass_matching(coarse, size, order, lags, self.damping, self.residual)
        else:
            found = direct_matching(coarse, centred(minimum, factor * dt, size // 2).samples, lags)
        matching = replace(found, wavelet=lambda model: restored(found.wavelet(model)))
        assumed = centred(restored(minimum), dt, half), statistical(traces, dt, length)
        return Estimates(traces, start_time, matching, *assumed, truth)

    def _rotated(self, first: Estimates, degrees: float, rng: Generator) -> Estimates:
        """Put a known wavelet in place of the estimated one: its amplitude spectrum, with a constant phase."""
        found = first.wavelet(best_of_descents(first.matching, rng))
        size, dt = found.samples.size, found.dt
        known = rotate(dephase(np.pad(found.samples, size), found), degrees)
        traces = rotate(dephase(first.traces, found), degrees)
        return self._estimates(traces, dt, first.start_time, centred(known, dt, size))


def _instance(estimates: Estimates, notes: tuple[str, ...] = (), section: Traces | None = None) -> Instance:
    kurtosis = estimates.matching.kurtosis
    if abs(kurtosis) < 3 * np.sqrt(24 / estimates.matching.samples):  # three standard errors, for white Gaussian noise
        notes = (*notes, f"An excess kurtosis of {kurtosis:.2f} could be Gaussian, so the phase is unreliable.")
    present = partial(_present, estimates, section)
    task, facts = estimates.matching.task, {"kurtosis": kurtosis}
    return Instance(task, None, estimates.score, present, notes, facts, None, SCORES, estimates.properties)


def _present(estimates: Estimates, section: Traces | None, answers: list[Answer], directory: Path) -> None:
    found = [estimates.wavelet(answer.model) for answer in answers]
    times, samples = np.round([found[0].times, found[0].samples], 12) + 0.0  # the sum turns −0 into 0
    write_columns({"time_s": times, "amplitude": samples}, directory / "wavelet.csv")
    draw_wavelets(estimates, found, directory / "figures" / "wavelet.png")
    if section:
        draw_window(estimates, found[0], directory / "figures" / "dephased.png")
        write_dephased(section, found[0], directory / "dephased.sgy")
