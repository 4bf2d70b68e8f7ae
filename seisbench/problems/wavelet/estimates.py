"""What is made of a model: its wavelet, set beside those that assume a phase."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seisbench.core.layout import Axis, Property
from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.operators.wavelets.phase import centred
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.problems.wavelet.matching import Matching
from seisbench.problems.wavelet.similarity import similarity

SCORES = {
    "correlation": Score("The wavelet's correlation with the true one, at the best lag and sign.", better="higher"),
    "fine_correlation": Score("The same correlation, with lags of a part of a sample allowed.", better="higher"),
    "minimum_phase_correlation": Score("The correlation of the wavelet that assumes minimum phase.", better=None),
    "zero_phase_correlation": Score("The correlation of the wavelet that assumes zero phase.", better=None),
    "phase_error": Score("The constant phase between the wavelet and the true one.", "degrees"),
    "model_error": Score("The distance between the wavelet and the true one, both aligned and at unit energy."),
    "phase_degrees": Score("The constant phase by which the wavelet leads the zero-phase one.", "degrees", None),
}


@dataclass(frozen=True, eq=False)
class Estimates:
    """A window of traces, the search for their wavelet, and the wavelets to compare its answer with.

    Parameters
    ----------
    traces
        Shape (traces, samples).
    start_time
        That of their first sample, in s.
    matching
        The search, and the wavelet that a model stands for.
    minimum_phase
        The wavelet that assumes minimum phase.
    zero_phase
        The wavelet that assumes zero phase.
    truth
        The wavelet that made the traces, or None for recorded data.
    """

    traces: Array
    start_time: float
    matching: Matching
    minimum_phase: Wavelet
    zero_phase: Wavelet
    truth: Wavelet | None

    def wavelet(self, model: Array) -> Wavelet:
        """The wavelet that a model stands for, centred on time zero and with a peak of 1.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return centred(self.matching.wavelet(model), self.zero_phase.dt, self.zero_phase.samples.size // 2)

    @property
    def properties(self) -> tuple[Property, ...]:
        """The unknowns, and the wavelet that they stand for against time."""
        start = self.matching.task.start
        time = Axis("time", self.wavelet(start).times, "s")
        return (
            Property("coefficients", "", (Axis("lag", np.arange(start.size)),)),
            Property("wavelet", "", (time,), lambda model: self.wavelet(model).samples),
        )

    def score(self, model: Array) -> dict[str, float]:
        """How like the true wavelet the model's is; for recorded data, its constant phase.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        samples = self.wavelet(model).samples
        if self.truth is None:
            return {"phase_degrees": similarity(samples, self.zero_phase.samples).rotation}
        found = similarity(samples, self.truth.samples)
        return {
            "correlation": found.correlation,
            **self._assumed,
            "fine_correlation": found.fine_correlation,
            "phase_error": abs(found.rotation),
            "model_error": float(np.sqrt(max(2 - 2 * found.correlation, 0))),  # both at unit energy, and aligned
        }

    @cached_property
    def _assumed(self) -> dict[str, float]:
        assert self.truth is not None
        return {
            "minimum_phase_correlation": similarity(self.minimum_phase.samples, self.truth.samples).correlation,
            "zero_phase_correlation": similarity(self.zero_phase.samples, self.truth.samples).correlation,
        }
