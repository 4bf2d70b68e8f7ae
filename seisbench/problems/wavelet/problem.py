"""From traces to an instance."""

from dataclasses import dataclass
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
from seisbench.operators.wavelets.phase import HIGHEST_ORDER, centred, dephase, rotate
from seisbench.operators.wavelets.wavelet import Wavelet, statistical
from seisbench.problems.wavelet import synthetic
from seisbench.problems.wavelet.estimates import SCORES, Estimates
from seisbench.problems.wavelet.figures import draw_wavelets, draw_window
from seisbench.problems.wavelet.matching import all_pass_matching, best_of_descents, direct_matching, minimum_phase
from seisbench.problems.wavelet.recorded import read_window, write_dephased

Order = Annotated[int, Rule(lambda n: 1 <= n <= HIGHEST_ORDER, f"a whole number from 1 to {HIGHEST_ORDER}")]
Reach = Annotated[int, Rule(lambda n: 1 <= n <= 64, "a whole number from 1 to 64")]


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
        Of the all-pass operator.
    length
        Of the estimate and of the whitening filter, in s.
    lags
        The number of samples that the cumulant spans.
    damping
        White noise that is added for the whitening filter, as a part of the traces' power.
    residual
        Whether to model the pulse that damped whitening leaves. False takes it for a spike, as Misra does.
    traces
        The number of traces in the window. Of a file, at most this many are read, evenly spread.
    samples
        The length of the window, unless `window` is given.
    wavelet
        The true wavelet of synthetic traces: "mixed", "ricker" or "narrow".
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
    order: Order = 4
    length: Positive = 0.12
    lags: Reach = 12
    damping: Positive = 0.05
    residual: bool = True
    traces: Count = 100
    samples: Count = 500
    wavelet: Literal["mixed", "ricker", "narrow"] = "mixed"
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
            samples = synthetic.built_in(self.wavelet)
            traces = synthetic.record(samples, self.traces, self.samples, self.snr, rng)
            return _instance(self._estimates(traces, synthetic.DT, 0.0, centred(samples, synthetic.DT, samples.size)))
        section = read_seismic(self.data, dt=self.dt, reading=self.choices).in_time()
        check_writable(section)
        assert section.dt is not None
        traces, time, note = read_window(section, section.dt, self.traces, self.samples, self.trace_range, self.window)
        estimates = self._estimates(traces, section.dt, time, None)
        if self.rotation is None:
            return _instance(estimates, (*section.notes, note), section)
        test = f"Rotation test: the window is dephased by a first estimate, then rotated by {self.rotation:g}°."
        return _instance(self._rotated(estimates, self.rotation, rng), (*section.notes, note, test))

    def _estimates(self, traces: Array, dt: float, start_time: float, truth: Wavelet | None) -> Estimates:
        half = round(self.length / dt / 2)
        size = 2 * half + 1
        if half < 2:
            raise InputError(f"problem.length={self.length:g} s is under 5 samples of {dt:g} s; raise it.")
        if traces.shape[1] < 2 * size + self.lags:
            raise InputError(
                f"a window of {traces.shape[1]} samples is too short for a wavelet of {size} and {self.lags} lags, "
                f"which need {2 * size + self.lags}; lengthen it, or lower problem.length."
            )
        minimum, zero = centred(minimum_phase(traces, size), dt, half), statistical(traces, dt, self.length)
        if self.whiten:
            matching = all_pass_matching(traces, size, self.order, self.lags, self.damping, self.residual)
        else:
            matching = direct_matching(traces, minimum.samples, self.lags)
        return Estimates(traces, start_time, matching, minimum, zero, truth)

    def _rotated(self, first: Estimates, degrees: float, rng: Generator) -> Estimates:
        """Put a known wavelet in place of the estimated one: its amplitude spectrum, with a constant phase."""
        found = first.wavelet(best_of_descents(first.matching, rng))
        size, dt = found.samples.size, found.dt
        known = rotate(dephase(np.pad(found.samples, size), found), degrees)
        traces = rotate(dephase(first.traces, found), degrees)
        return self._estimates(traces, dt, first.start_time, centred(known, dt, size))


def _instance(estimates: Estimates, notes: tuple[str, ...] = (), section: Traces | None = None) -> Instance:
    kurtosis = estimates.matching.kurtosis
    if abs(kurtosis) < 3 * np.sqrt(24 / estimates.traces.size):  # three standard errors, for white Gaussian noise
        notes = (*notes, f"An excess kurtosis of {kurtosis:.2f} could be Gaussian, so the phase is unreliable.")
    present = partial(_present, estimates, section)
    task, facts = estimates.matching.task, {"kurtosis": kurtosis}
    return Instance(task, None, estimates.score, present, notes, facts, None, SCORES, estimates.properties)


def _present(estimates: Estimates, section: Traces | None, answers: list[Answer], directory: Path) -> None:
    found = [estimates.wavelet(answer.model) for answer in answers]
    table = np.column_stack([found[0].times, found[0].samples])
    np.savetxt(directory / "wavelet.csv", table.round(12) + 0.0, "%.8g", ",", header="time_s,amplitude", comments="")
    draw_wavelets(estimates, found, directory / "figures" / "wavelet.png")
    if section:
        draw_window(estimates, found[0], directory / "figures" / "dephased.png")
        write_dephased(section, found[0], directory / "dephased.sgy")
