"""From the statistics of a line's statics to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import Array, read_only
from seisbench.core.layout import Axis, Property
from seisbench.core.memory import require_memory
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score
from seisbench.core.settings import NonNegative, Rule, SettingError, Settings, up_to
from seisbench.core.space import Bounds
from seisbench.core.validation import refuse_operator
from seisbench.operators.stacking.power import StackPower
from seisbench.operators.stacking.spread import SplitSpread
from seisbench.operators.wavelets.wavelet import oversampling
from seisbench.problems.leakage import flag_leakage
from seisbench.problems.statics.figures import present
from seisbench.problems.statics.misfit import StackMisfit
from seisbench.problems.statics.synthetic import STATION_SPACING, deconvolved, record, reflections, tapered_noise

Stations = Annotated[int, Rule(lambda n: n >= 5, "a whole number, 5 or more")]
Channels = Annotated[int, Rule(lambda n: n >= 8 and n % 2 == 0, "an even number, 8 or more")]
Delay = Annotated[float, Rule(lambda x: 1e-4 <= x <= 0.5, "a time from 0.0001 to 0.5 s (30 ms is 0.03)")]
Frequency = Annotated[float, Rule(lambda x: 2 <= x <= 200, "a frequency from 2 to 200 Hz")]

SLACK = 1.5
"""The bounds over the largest static. The room lets an answer differ from the truth by what a stack cannot see."""

SAMPLES = 12  # in the dominant period

SCORES = {
    "model_error": Score("The RMS misalignment of traces within their midpoints, over that with no statics applied."),
    "statics_error": Score("The RMS error of the statics, less the two means and the slope that no stack sees.", "s"),
    "semblance": Score("The part of the traces' energy that the stack keeps.", better="higher"),
}


@dataclass(frozen=True)
class Statics(Settings):
    """Surface-consistent residual statics by stack power (Rothman 1985).

    The trace from shot i to receiver j is late by sᵢ + rⱼ. The model is all s and then all r, in s, and the cost is the
    energy that the stack of the corrected traces leaves out. Statics above half a period give it many minima. Each
    instance has a new earth, new statics and new noise. The start is zero, and the bounds are ±1.5 `max_static`.

    Parameters
    ----------
    stations
        Their number. Each has a shot and a receiver, so there are twice as many unknowns.
    channels
        The receivers of a shot's split spread. The full fold is half of this.
    max_static
        Each static is drawn uniformly within plus and minus this, in s.
    frequency
        The dominant frequency in Hz. The wavelet's spectrum is flat from 0.3 to 1.5 times this, as after deconvolution.
    snr
        The RMS of the signal over that of the noise, which is in the wavelet's band.
    jitter
        The standard deviation of a further delay of each trace, in s. It is not surface-consistent, so no model
        explains it.
    """

    offers = frozenset[str]()
    physics = None

    stations: Stations = 32
    channels: Channels = 24
    max_static: Delay = 0.03
    frequency: Frequency = 25.0
    snr: Annotated[float, up_to(1000)] = 1.5
    jitter: NonNegative = 0.001

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.jitter > self.max_static:
            raise SettingError(f"jitter must be at most max_static, {self.max_static:g} s, not {self.jitter:g}")

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with a new earth, statics and noise.

        Parameters
        ----------
        operator
            None, since the physics is built in.
        rng
            The source of random numbers.
        """
        refuse_operator("statics", operator)
        spread, wavelet = SplitSpread(self.stations, self.channels), deconvolved(self.frequency)
        dt, reach = 1 / (SAMPLES * self.frequency), SLACK * self.max_static
        self._require_room(reach / dt)
        events = reflections(spread.fold.size, self.frequency, rng)
        truth = read_only(rng.uniform(-self.max_static, self.max_static, 2 * self.stations))
        delays = spread.delays(truth) + self.jitter * rng.standard_normal(spread.shots.size)
        traces = record(spread, events, delays, wavelet, dt, 2 * reach + 2 / self.frequency)
        noise = traces.std() / self.snr
        traces += noise * tapered_noise(traces.shape, dt, wavelet, rng)
        power = StackPower(spread, traces, dt, reach)
        misfit = StackMisfit(power, noise**2 * oversampling(wavelet, dt))
        task = Task(misfit, Bounds(np.full(truth.size, -reach), np.full(truth.size, reach)), np.zeros(truth.size))

        def score(model: Array) -> dict[str, float]:
            left, at_start = (np.linalg.norm(spread.misalignment(error)) for error in (truth - model, truth))
            visible = np.sqrt(np.mean(spread.visible(model - truth) ** 2))
            return {"model_error": float(left / at_start), "statics_error": float(visible)}

        along = (Axis("x", STATION_SPACING * np.arange(self.stations), "m"),)
        properties = Property("shot_static", "s", along), Property("receiver_static", "s", along)
        note = (
            f"{len(traces)} traces of fold up to {spread.fold.max()}, "
            f"with statics of up to {self.max_static * self.frequency:.2g} periods."
        )
        show = partial(present, spread, power, dt, truth)
        instance = Instance(task, truth, score, show, (note,), score_definitions=SCORES, properties=properties)
        return flag_leakage(instance, None, same_operator=not self.jitter)

    def _require_room(self, reach: float) -> None:
        """`reach` is the bound in samples. The records take a few copies, and the correlations single precision."""
        channels = min(self.channels, 2 * self.stations)
        numbers = self.stations * channels * (12 * (350 + 8 * reach) + channels * reach)
        require_memory(round(numbers), f"a line of {self.stations} stations", "lower problem.stations or channels")
