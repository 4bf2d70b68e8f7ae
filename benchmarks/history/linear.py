"""Sparse-spike deconvolution: the banded solver, and IRLS around it."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from seisbench import Bounds, DataMisfit, Grid, LinearForward, Objective, Task, search
from seisbench.core.space import Array
from seisbench.optimizers.linear.banded import solve_banded
from seisbench.optimizers.linear.irls import IRLS
from seisbench.priors.norms import NormPrior

from .kernel import _Kernel

SAMPLES, NOISE, WEIGHT = 500, 0.005, 300.0
_PHASE = (np.pi * 30 * 0.004 * np.arange(-12, 13)) ** 2
WAVELET = (1 - 2 * _PHASE) * np.exp(-_PHASE)  # a 30 Hz Ricker at 4 ms


def spike_task(traces: int) -> Task:
    rng, zero = np.random.default_rng(0), np.zeros(traces * SAMPLES)
    one = sparse.diags_array(list(WAVELET), offsets=range(-12, 13), shape=(SAMPLES, SAMPLES), format="csr")
    forward = LinearForward(sparse.block_diag([one] * traces, format="csr"), one.T @ one)
    spikes = 0.1 * rng.standard_normal(zero.size) * (rng.random(zero.size) < 0.07)
    misfit = DataMisfit(forward, forward(spikes) + NOISE * rng.standard_normal(zero.size), NOISE)
    return Task(misfit, Bounds(zero - 1, zero + 1), zero, Grid(("r",), (traces, SAMPLES), (1.0, 0.004), apart=True))


def sparse_spikes(task: Task) -> Array:
    penalty = NormPrior("l1", "model", WEIGHT, delta=1e-5).bind(task)
    return search(IRLS(), Objective(task, 10**4, penalty), np.random.default_rng(0)).model


class BandedCholesky(_Kernel):
    params, param_names = ([200, 1000],), ("samples",)

    def prepare(self, samples: int) -> Callable[[], object]:
        normal, right = np.ones((1, samples, 1)) * 0.8 ** np.arange(40), np.ones((8, samples))
        return lambda: solve_banded(normal, right[None], right)


class SparseSpikes(_Kernel):
    params, param_names = ([1, 32],), ("traces",)

    def prepare(self, traces: int) -> Callable[[], object]:
        task = spike_task(traces)
        return lambda: sparse_spikes(task)
