"""What is made of a model: its wavelet, set beside those that assume a phase."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.wavelets.phase import centred
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.problems.wavelet.matching import Matching
from seisbench.problems.wavelet.similarity import similarity


@dataclass(frozen=True, eq=False)
class Estimates:
    """`traces` (rows) begin at `start_time`. `truth` is None for recorded data."""

    traces: Array
    start_time: float
    matching: Matching
    minimum_phase: Wavelet
    zero_phase: Wavelet
    truth: Wavelet | None

    def wavelet(self, model: Array) -> Wavelet:
        return centred(self.matching.wavelet(model), self.zero_phase.dt, self.zero_phase.samples.size // 2)

    def score(self, model: Array) -> dict[str, float]:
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
