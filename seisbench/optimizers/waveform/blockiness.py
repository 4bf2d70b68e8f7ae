"""The total variation with which a step holds back noise."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from seisbench.core.arrays import Array, Matrix
from seisbench.core.objective import Objective
from seisbench.optimizers.waveform.coverage import coverage_of
from seisbench.optimizers.waveform.preconditioner import ASPECT, free_cells
from seisbench.priors.total_variation import TotalVariationPenalty

_ROUNDING = 0.1  # a relative change per wavelength, below which a slope is penalized by its square


@dataclass(frozen=True, eq=False)
class Blockiness:
    """The total `variation` of a model less a `reference`, so that where the data see nothing the trend is kept."""

    variation: TotalVariationPenalty
    reference: Array

    def __call__(self, model: Array) -> float:
        return self.variation(model - self.reference)

    def gradient(self, model: Array) -> Array:
        """That of the penalty at `model`."""
        return self.variation.gradient(model - self.reference)

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        """The quadratic that touches the penalty from above at `model`."""
        return self.variation.linearize(model - self.reference)


def blockiness(stage: Objective, reference: Array, part: float) -> Blockiness:
    """The penalty on the rock, weighted to be up to `part` of the misfit of the answer so far. It takes one solve.

    So the weight follows what cannot be fitted: it is large for noisy data, and falls as clean ones are explained.
    Changes along x count for more than those in depth, and the step from water to rock is free.

    Parameters
    ----------
    stage
        An objective on the full grid, with no prior.
    reference
        The model whose own variation is free, shape (unknowns,).
    part
        The penalty over the misfit.
    """
    grid, start = stage.grid, stage.answer.model
    assert grid is not None
    free, blocks = free_cells(stage), []
    cells = np.arange(start.size).reshape(free.shape)
    wavelength = float(np.median(grid.unfold(start)[0])) / coverage_of(stage).band[1]
    for axis, stretch in ((1, ASPECT), (2, 1.0)):
        following = np.take(cells, np.minimum(np.arange(1, cells.shape[axis] + 1), cells.shape[axis] - 1), axis).ravel()
        scale = (free.ravel() & free.ravel()[following]) * stretch * wavelength / grid.spacing[axis - 1]
        identity = sparse.eye_array(start.size, format="csr")
        blocks.append(sparse.diags_array(2 * scale / (start + start[following])) @ (identity[following] - identity))
    unit = TotalVariationPenalty(sparse.csr_array(sparse.vstack(blocks)), 1.0, _ROUNDING, frozenset())
    weight = part * abs(stage(start)) / (unit(start - reference) + _ROUNDING * start.size)
    return Blockiness(replace(unit, weight=weight), reference)
