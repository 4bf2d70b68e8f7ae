"""Convolutional AVO: the operators, their derivatives, the prior and the filter."""

import timeit
from collections.abc import Callable

import numpy as np

from seisbench import Instance
from seisbench.operators.layers.convolutional import Convolutional
from seisbench.priors.gaussian import Gaussian
from seisbench.priors.smoothing import EdgePreserving
from seisbench.problems.avo import Avo

from .kernel import _Kernel


def _instance(layers: int, gather: str = "angle") -> Instance:
    return Avo(layers=layers, gather=gather).build(Convolutional("zoeppritz"), np.random.default_rng(0))


class Zoeppritz(_Kernel):
    params, param_names = ([50, 200], ["angle", "offset"]), ("layers", "gather")

    def prepare(self, layers: int, gather: str) -> Callable[[], object]:
        task = _instance(layers, gather).task
        return lambda: task.misfit(task.start)


class ZoeppritzGradient(Zoeppritz):
    def prepare(self, layers: int, gather: str) -> Callable[[], object]:
        self.task = _instance(layers, gather).task
        return lambda: self.task.misfit.gradient(self.task.start)

    def track_forward_solves(self, layers: int, gather: str) -> float:
        """What a gradient really costs, to hold against the `gradient_work` that it is charged."""
        forward = min(timeit.repeat(lambda: self.task.misfit(self.task.start), number=20))
        return min(timeit.repeat(self.call, number=20)) / forward


class GaussianPrior(_Kernel):
    params, param_names = ([50, 200],), ("layers",)

    def prepare(self, layers: int) -> Callable[[], object]:
        task = _instance(layers).task
        penalty = Gaussian(scale=0.05).bind(task)
        return lambda: penalty(task.start)


class EdgePreservingFilter(_Kernel):
    params, param_names = ([150, 30000],), ("samples",)

    def prepare(self, samples: int) -> Callable[[], object]:
        model, smooth = np.random.default_rng(0).random((3, samples // 3)), EdgePreserving(5)
        return lambda: smooth(model)
