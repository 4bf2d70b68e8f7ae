"""From shot gathers and a trend to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.survey import mutes
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import property_errors
from seisbench.core.space import Grid
from seisbench.operators.wavelets.wavelet import NOMINAL_SNR, band_limited_noise, ricker
from seisbench.problems.fwi.case import Case
from seisbench.problems.fwi.earth import PROPERTIES
from seisbench.problems.fwi.figures import present
from seisbench.problems.fwi.misfit import WaveformMisfit
from seisbench.problems.fwi.recorded import recorded_case
from seisbench.problems.fwi.settings import FwiSettings
from seisbench.problems.fwi.synthetic import synthetic_case
from seisbench.problems.leakage import CENTRED, flag_leaks


@dataclass(frozen=True)
class Fwi(FwiSettings):
    """Velocity, and perhaps density, from shot gathers: synthetic, made from a model file, or recorded."""

    offers = frozenset({"bands", "grid"})
    physics = "waves"

    def build(self, operator: Any, rng: Generator) -> Instance:
        if not hasattr(operator, "free_surface"):
            raise IncompatibleError("problem=fwi needs an operator for grids: operator=acoustic")
        case = recorded_case(self, operator) if self.data else synthetic_case(self, operator)
        misfit, bounds, values = self._misfit(case, operator, rng), case.bounds, case.earth.values
        grid = Grid(PROPERTIES[: len(values)], values.shape[1:], (case.earth.spacing,) * 2)
        trend = bounds.clip(case.trend.ravel())
        start = trend if self.start == "trend" else bounds.sample(rng)
        task = Task(misfit, bounds, start, grid, trend, shots=len(case.survey.shots))
        notes = [*case.notes, *misfit.solver.notes]
        if self.data:
            return Instance(task, present=partial(present, task, misfit, None), notes=tuple(notes))

        truth = values.ravel()
        score, show = partial(property_errors, grid, truth=truth), partial(present, task, misfit, truth)
        return flag_leaks(
            Instance(task, truth, score, show, tuple(notes)),
            CENTRED if self.bounds == "truth" else None,
            same_operator=self.data_operator in (None, operator),
        )

    def _misfit(self, case: Case, operator: Any, rng: Generator) -> WaveformMisfit:
        survey, gathers, pulse = case.survey, case.gathers, ricker(case.frequency)
        muted = self.built_in if self.mute is None else self.mute
        windows = mutes(survey, 1 / case.frequency, float(case.earth.values[0, :, 0].min()) if muted else None)
        peak = max(float(np.abs(gather * window).max()) for gather, window in zip(gathers, windows, strict=True))
        if not peak > 0:
            raise InputError("nothing is left of the gathers; raise problem.duration, or give problem.mute=false")
        band = self.band or pulse.band()
        if band[0] >= survey.highest_frequency:
            raise InputError(f"problem.band lies above the wavelet, which ends at {survey.highest_frequency:.3g} Hz")
        noise = peak / (self.snr or NOMINAL_SNR)
        if self.snr:
            gathers = [gather + noise * band_limited_noise(gather.shape, survey.dt, pulse, rng) for gather in gathers]
        gain = np.linspace(0, 1, survey.samples) ** self.gain
        gain /= np.sqrt(np.mean(gain**2))
        return WaveformMisfit(operator.bind(survey), survey, gathers, windows, gain, band, noise, bool(self.snr))
