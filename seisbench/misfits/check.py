"""The test of a misfit's derivative."""

import numpy as np

from seisbench.core.arrays import Array
from seisbench.misfits.protocol import TraceMisfit


def taylor_test(misfit: TraceMisfit, predicted: Array, observed: Array, dt: float, seed: int = 0) -> float:
    """The power of h with which f(p + h δ) − f(p) − h ∇f·δ vanishes: 2 for the right derivative, and else 1.

    δ is random with the RMS of `predicted`, and h falls from 1e-5 to 1e-6. A misfit with corners, such as optimal
    transport, is then nearly always smooth between the two.

    Parameters
    ----------
    misfit
        The misfit f to test.
    predicted, observed
        Two gathers that differ, shape (receivers, samples). The derivative is tested at `predicted`.
    dt
        Their sample interval in seconds.
    seed
        Fixes δ.
    """
    direction = np.random.default_rng(seed).standard_normal(predicted.shape) * np.sqrt(np.mean(predicted**2))
    value, derivative = misfit.compare(predicted.copy(), observed.copy(), dt)
    slope = float(np.vdot(derivative, direction))
    far, near = (
        abs(misfit.compare(predicted + step * direction, observed.copy(), dt)[0] - value - step * slope)
        for step in (1e-5, 1e-6)
    )
    return float(np.log10(far / near)) if far and near else np.inf
