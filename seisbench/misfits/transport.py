"""Optimal transport between the graphs of two traces."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.arrays import Array
from seisbench.core.settings import Positive, Settings
from seisbench.misfits.protocol import dominant_period

_SAMPLES_PER_PERIOD = 6  # the assignment's work grows as the cube of the samples, so finer traces are thinned


@dataclass(frozen=True)
class OptimalTransport(Settings):
    """min over σ of Σᵢ (pᵢ − d_σ(i))² + (A (tᵢ − t_σ(i)) / τ)²: graph-space optimal transport (Métivier et al. 2019).

    Each trace is a cloud of points (time, amplitude), and the permutation σ pairs the two clouds at the least cost.
    A is the observed trace's peak-to-peak amplitude. A late arrival is cheaper to move than to rebuild, so the misfit
    keeps rising with the shift up to about τ. Near the answer σ moves nothing, and the misfit is least squares.

    Parameters
    ----------
    shift
        τ, the shift that costs as much as a change of amplitude by A, in dominant periods of the observed gather.
    """

    shift: Positive = 4.0

    def compare(self, predicted: Array, observed: Array, dt: float) -> tuple[float, Array]:
        """The misfit of one shot and its derivative by `predicted`, as in `TraceMisfit`."""
        from scipy.optimize import linear_sum_assignment

        period = dominant_period(observed, dt) / dt
        step = max(1, int(period / _SAMPLES_PER_PERIOD))
        times = np.arange(0, observed.shape[1], step) / (self.shift * period)
        moves = np.subtract.outer(times, times) ** 2
        total, derivative = 0.0, np.zeros(predicted.shape)
        for trace, (ours, theirs) in enumerate(zip(predicted[:, ::step], observed[:, ::step], strict=True)):
            if (heard := np.flatnonzero((ours != 0) | (theirs != 0))).size:
                part = slice(heard[0], heard[-1] + 1)  # muted ends stay where they are
                costs = np.subtract.outer(ours[part], theirs[part]) ** 2 + np.ptp(theirs) ** 2 * moves[part, part]
                rows, partners = linear_sum_assignment(costs)
                total += step * float(costs[rows, partners].sum())
                derivative[trace, ::step][part] = 2 * step * (ours[part] - theirs[part][partners])
        return total, derivative
