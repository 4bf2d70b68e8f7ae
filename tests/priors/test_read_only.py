"""An optimizer cannot change a prior for its rivals by writing to the penalty's arrays."""

import numpy as np
import pytest

from seisbench import Bounds, DataMisfit, Grid, LinearForward, Task
from seisbench.priors import LogPrior, NormPrior, TotalVariation


@pytest.fixture
def task():
    misfit = DataMisfit(LinearForward(np.eye(12)), np.full(12, 2.0), noise=0.1)
    return Task(misfit, Bounds([1] * 12, [3] * 12), np.linspace(1.5, 2.5, 12), Grid(("a",), (3, 4), (1.0, 1.0)))


@pytest.mark.parametrize(
    ("prior", "name"),
    [(prior, name) for prior in (NormPrior("l2"), LogPrior()) for name in ("matrix", "centre")]
    + [(TotalVariation(), "slopes")],
)
def test_scaling_a_penalty_in_place_is_refused(task, prior, name):
    array = getattr(prior.bind(task), name)
    with pytest.raises(ValueError, match="read-only"):
        array *= 2
