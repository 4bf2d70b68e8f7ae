"""The adaptive sampler's proposal: Crank-Nicolson steps about a Gaussian that learns from the chain."""

import math

import numpy as np
from numpy.random import Generator

from seisbench.core.space import Array, Bounds

TARGET_ACCEPTANCE = 0.25


class Proposal:
    """A model is x = mean + root·w, where x is ln m if all bounds are positive, and else m.

    w′ = √(1 − β²) w + β z leaves N(0, I) unchanged (Cotter et al. 2013). Small β is a random walk and β = 1 draws
    independently, so the closer the posterior is to the Gaussian, the less the number of unknowns matters.
    `curvature` is the cost's at `centre`; without it the first Gaussian is as wide as the bounds.
    """

    _recent: list[Array]
    _sum: Array
    _products: Array

    def __init__(self, bounds: Bounds, centre: Array, curvature: Array | None) -> None:
        self._logarithmic = bool(np.all(bounds.lower > 0))
        self._mean = self._coordinates(centre)
        width = self._coordinates(bounds.upper) - self._coordinates(bounds.lower)
        precision = 12 * np.eye(bounds.size)  # of a uniform density, for what the data leave open
        if curvature is not None:
            scale = width * (centre if self._logarithmic else 1.0)
            precision += curvature / 2 * np.outer(scale, scale)
        values, vectors = np.linalg.eigh(precision)
        self._root = width[:, None] * vectors / np.sqrt(np.maximum(values, 12))
        self._size, self._step = bounds.size, 0.5
        # It takes about size² moves to learn a better covariance than the curvature's.
        self._window = 30 + (5 * bounds.size if curvature is None else 5 * bounds.size**2)
        self._begin_window()

    def model(self, point: Array) -> Array:
        """The model at the whitened coordinates `point`, shape (unknowns,). It may lie outside the bounds."""
        coordinates = self._mean + self._root @ point
        return np.exp(coordinates) if self._logarithmic else coordinates

    def point(self, model: Array) -> Array:
        """The whitened coordinates w of a `model`, shape (unknowns,)."""
        return np.linalg.solve(self._root, self._coordinates(model) - self._mean)

    def cost(self, point: Array, model: Array) -> float:
        """−2 ln of the Gaussian's density over models, up to a constant."""
        return float(point @ point + (2 * np.log(model).sum() if self._logarithmic else 0.0))

    def __call__(self, point: Array, rng: Generator) -> Array:
        # β varies, so that short steps free a chain from where the Gaussian's tails are too thin.
        step = min(self._step * rng.exponential(), 1.0)
        return math.sqrt(1 - step**2) * point + step * rng.standard_normal(self._size)

    def learn(self, point: Array, accepted: bool, reshape: bool) -> bool:
        """Tune β and, if `reshape`, the Gaussian (Haario et al. 2001). True means that points have a new meaning."""
        self._steps += 1
        self._moves += accepted
        gain = 1 / math.sqrt(self._steps + 3)
        self._step = min(max(self._step * math.exp(gain * (accepted - TARGET_ACCEPTANCE)), 1e-12), 3.0)
        if not reshape:
            return False
        self._recent.append(point)
        if len(self._recent) == 256 or self._moves >= self._window:
            self._gather()
        if self._moves < self._window:
            return False
        shift = self._sum / self._steps
        covariance = self._products / self._steps - np.outer(shift, shift)
        variances = np.maximum(covariance.diagonal(), 1e-12)
        trust = self._moves / (self._moves + self._size**2)
        self._mean = self._mean + self._root @ shift
        self._root = self._root @ np.linalg.cholesky(trust * covariance + (1 - trust) * np.diag(variances))
        self._step, self._window = 0.5, self._window * 3 // 2
        self._begin_window()
        return True

    def _gather(self) -> None:
        points, self._recent = np.array(self._recent), []
        self._sum += points.sum(axis=0)
        self._products += points.T @ points

    def _begin_window(self) -> None:
        self._steps, self._moves = 0, 0
        self._recent = []
        self._sum, self._products = np.zeros(self._size), np.zeros((self._size, self._size))

    def _coordinates(self, model: Array) -> Array:
        return np.log(model) if self._logarithmic else model
