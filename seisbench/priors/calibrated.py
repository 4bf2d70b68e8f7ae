"""Priors that take their scale from a tied well."""

from dataclasses import dataclass, replace
from typing import Protocol, runtime_checkable

import numpy as np

from seisbench.core.problem import Task
from seisbench.core.space import Array
from seisbench.priors.norms import NormName, NormPenalty, NormPrior


@dataclass(frozen=True, eq=False)
class LogStatistics:
    """How the logarithms of a well's logs scatter about their trend.

    Parameters
    ----------
    deviations
        Standard deviations, shape (properties,).
    correlation
        Between the properties, shape (properties, properties).
    correlation_time
        The lag in s over which the correlation along the well falls by a factor of e.
    """

    deviations: Array
    correlation: Array
    correlation_time: float

    def chain(self, dt: float) -> tuple[float, float]:
        """ε and μ for which Σ x² / ε² + μ Σ (Δx)² is the Gaussian penalty of the first property, sampled at `dt` s."""
        memory, variance = np.exp(-dt / self.correlation_time), self.deviations[0] ** 2
        return float(np.sqrt(variance * (1 + memory) / (1 - memory))), float(memory / variance / (1 - memory**2))


@runtime_checkable
class Calibrated(Protocol):
    """A misfit of recorded data that may have been tied to a well."""

    @property
    def statistics(self) -> LogStatistics | None:
        """Those of the well, or None if there is no tie."""


def statistics_of(task: Task) -> LogStatistics | None:
    """The statistics of the well that a `task` is tied to, if there is one."""
    return task.misfit.statistics if isinstance(task.misfit, Calibrated) else None


@dataclass(frozen=True)
class WellPrior(NormPrior):
    """The prior of a recorded section: Gaussian with the statistics of a tied well, and otherwise sparse.

    At a tied well the penalty is μ Σ (Δx)², where x is ln(impedance) less the trend. Together with the problem's trend
    term, this gives x the log's variance and an exponential correlation in time. With no tie, or with any setting of
    your own, it is a `NormPrior`.

    Parameters
    ----------
    norm
        As in `NormPrior`. None is `l2` at a tied well, and else `modified_cauchy`.
    acts_on, weight, delta
        As in `NormPrior`.
    """

    norm: NormName | None = None  # type: ignore[assignment]

    def bind(self, task: Task) -> NormPenalty:
        """The penalty for `task`."""
        plain = NormPrior(self.norm or "modified_cauchy", self.acts_on, self.weight, self.delta)
        statistics = statistics_of(task)
        if statistics and task.grid and (self.norm, self.acts_on, self.delta) == (None, "gradients", None):
            weight = statistics.chain(task.grid.spacing[-1])[1]
            if self.weight in (None, weight):  # a section's blocks are handed the weight that its sample reported
                plain = replace(plain, norm="l2", weight=weight)
        return plain.bind(task)
