"""Sparse spikes against PyLops' FISTA, and EPR's automatic parameters against searches that know the truth."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from benchmarks.history.linear import NOISE, SAMPLES, WAVELET, WEIGHT, sparse_spikes, spike_task
from benchmarks.ratios.measure import Row, best_times, duration
from seisbench import Objective, Run, search
from seisbench.core.space import Array
from seisbench.operators.born.scattering import Born
from seisbench.optimizers.linear.irls import IRLS, LeastSquares
from seisbench.priors.norms import NormPrior
from seisbench.problems.born.problem import BornInversion


def rows() -> Iterator[Row]:
    yield against_fista(1)
    yield against_fista(32)
    yield from edge_preserving()


def against_fista(traces: int) -> Row:
    """FISTA gets its step length for free, the faster of two operators, and stops on reaching IRLS's exact L1 cost."""
    import pylops
    from pylops.optimization.sparsity import fista

    task = spike_task(traces)
    operators = (
        pylops.signalprocessing.Convolve1D((traces, SAMPLES), WAVELET, offset=WAVELET.size // 2),
        pylops.MatrixMult(task.misfit.forward.operator.A),
    )
    operator = operators[np.argmin(best_times(*(lambda each=each: each.matvec(task.start) for each in operators)))]
    step = 1 / np.abs(np.fft.rfft(WAVELET, 4096)).max() ** 2

    def cost(model: Array) -> float:
        return task.misfit(model.ravel()) + WEIGHT * np.abs(model).sum()

    def theirs(iterations: int, callback: object = None) -> None:
        settings = {"eps": WEIGHT * NOISE**2, "alpha": step, "tol": 0, "callback": callback}
        fista(operator, task.misfit.observed, niter=iterations, **settings)

    costs, reached = [], cost(sparse_spikes(task))
    theirs(2000, lambda model: costs.append(cost(model)))
    needed = 1 + int(np.flatnonzero(np.array(costs) <= reached)[0])
    ours, peer = best_times(lambda: sparse_spikes(task), lambda: theirs(needed))
    what = f"Sparse spikes, {traces} trace(s), to {reached / min(costs) - 1:.2%} above the least L1 cost (speed-up)"
    return Row(what, duration(ours), f"FISTA {duration(peer)}, {needed} iterations", peer / ours, at_least=3)


def edge_preserving() -> Iterator[Row]:
    instance = Run(BornInversion(), IRLS(), operator=Born()).prepare(0).instance

    def error(optimizer: IRLS | LeastSquares, prior: NormPrior) -> float:
        objective = Objective(instance.task, 6000, prior.bind(instance.task))
        return instance.scores(search(optimizer, objective, np.random.default_rng(0)).model)["model_error"]

    ours = error(IRLS(), NormPrior("modified_cauchy"))
    damped = min(error(LeastSquares(steps=300), NormPrior("l2", "model", mu)) for mu in np.geomspace(10, 1e4, 7))
    yield Row(
        "EPR's model error, dipping layer", f"{ours:.3g}", f"best damped {damped:.3g}", ours / damped, at_most=0.6
    )
    pairs = product([1.0, 3.0, 10.0, 30.0, 100.0], [1e-4, 3e-4, 1e-3, 3e-3, 1e-2])
    best, mu, delta = min((error(IRLS(), NormPrior("modified_cauchy", "gradients", *pair)), *pair) for pair in pairs)
    yardstick = f"best of 25, {best:.3g} at μ = {mu:g}, δ = {delta:g}"
    yield Row("EPR's model error, automatic μ and δ", f"{ours:.3g}", yardstick, ours / best, at_most=1.25)
