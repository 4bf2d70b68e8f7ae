"""Cumulant matching: the cumulant of a window, the all-pass operator, and one evaluation."""

from collections.abc import Callable

import numpy as np

from seisbench.operators.wavelets.cumulants import fourth_cumulant
from seisbench.operators.wavelets.phase import all_pass
from seisbench.problems.wavelet import BlindWavelet

from .kernel import _Kernel


class FourthCumulant(_Kernel):
    params, param_names = ([10, 100],), ("traces",)

    def prepare(self, traces: int) -> Callable[[], object]:
        window = np.random.default_rng(0).laplace(size=(traces, 500))
        return lambda: fourth_cumulant(window, 12)


class AllPass(_Kernel):
    params, param_names = ([4, 16],), ("order",)

    def prepare(self, order: int) -> Callable[[], object]:
        coefficients, spike = np.random.default_rng(0).uniform(-1, 1, order + 1), np.ones(1)
        return lambda: all_pass(coefficients, spike, 48)


class CumulantMisfit(_Kernel):
    params, param_names = ([12, 24],), ("lags",)

    def prepare(self, lags: int) -> Callable[[], object]:
        task = BlindWavelet(lags=lags, traces=1).build(None, np.random.default_rng(0)).task
        return lambda: task.misfit(task.start)
