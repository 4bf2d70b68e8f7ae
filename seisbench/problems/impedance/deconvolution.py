"""The impedance problem, scored as a deconvolution (Misra 2008, section 4.1.2)."""

from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.misfit import DataMisfit
from seisbench.core.problem import Instance
from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.problems.impedance.convolution import reflectivity
from seisbench.problems.impedance.problem import Impedance

IN_BAND = 0.99
"""The part of the traces' energy that lies below the top of their band."""

SCORES = {
    "beyond_band": Score(
        "The part of the reflectivity's energy above the frequency below which 99 % of the traces' energy lies.",
        better=None,
    )
}


@dataclass(frozen=True)
class SpikeDeconvolution(Impedance):
    """`Impedance` with one more score, `beyond_band`, which tells how far a solution widens the traces' band.

    It does not tell whether the added frequencies are right. The study `sparse_deconvolution` selects it with
    `problem._target_`.
    """

    def build(self, operator: Any, rng: Generator) -> Instance:
        """The instance of `Impedance`, with the added score."""
        if self.coupling or (self.data and self.well and self.tie):
            raise InputError("beyond_band needs the traces as recorded: give problem.tie=false and no problem.coupling")
        instance = super().build(operator, rng)
        grid, own = instance.task.grid, instance.score
        assert grid is not None and own is not None
        count, samples = grid.shape
        # Each trace's samples are followed by the rows of its trend and constraints.
        traces = np.reshape(cast(DataMisfit, instance.task.misfit).observed, (count, -1))[:, :samples]

        def score(model: Array) -> dict[str, float]:
            return {**own(model), "beyond_band": beyond_band(reflectivity(model.reshape(count, samples)), traces)}

        return replace(instance, score=score, score_definitions={**instance.score_definitions, **SCORES})


def beyond_band(series: Array, traces: Array) -> float:
    """The part of the energy of `series` above the band of `traces`. Both have the shape (traces, samples)."""
    ours, theirs = (np.sum(np.abs(np.fft.rfft(rows)) ** 2, axis=0) for rows in (series, traces))
    top = int(np.searchsorted(np.cumsum(theirs), IN_BAND * theirs.sum()))
    return float(ours[top + 1 :].sum() / ours.sum()) if ours.any() else 0.0
