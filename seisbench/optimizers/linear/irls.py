"""Iteratively reweighted least squares for every norm and every linear operator (Youzwishen 2001, ch. 4 and 5)."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import IncompatibleError
from seisbench.core.objective import Objective
from seisbench.core.settings import Count, Positive, Settings
from seisbench.core.space import Array
from seisbench.optimizers.linear.cgls import CGLS
from seisbench.optimizers.linear.quadratic import Quadratic
from seisbench.optimizers.tradeoff import Fit, Rule, choose_weight
from seisbench.priors.norms import NormPenalty

EDGE_HISTORY = 6  # passes
MOST_EDGES = 50_000
DELTA_PER_JUMP = {"l1": 0.003, "cauchy": 0.1, "modified_cauchy": 0.5}


@dataclass(frozen=True)
class LeastSquares(Settings):
    """Damped, flat or smooth least squares, as the prior says. `rule` chooses its weight if that is None.

    Where no direct solve is possible, each weight gets at most `steps` conjugate gradients.
    """

    rule: Rule = "auto"
    steps: Count = 100

    needs: ClassVar = frozenset({"linear"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        if getattr(objective.model_term, "norm", "l2") != "l2":
            raise IncompatibleError("least_squares needs prior=damped, flat or smooth; use optimizer=irls")
        IRLS(self.rule, self.steps).minimize(objective, rng)


@dataclass(frozen=True)
class IRLS(Settings):
    """Each pass replaces the prior by the quadratic that touches it from above, and solves that from the last model.

    A solve ends after `passes`, or when one gains less than `tolerance` of the penalty.
    """

    rule: Rule = "auto"
    steps: Count = 30
    passes: Count = 30
    tolerance: Positive = 1e-3

    needs: ClassVar = frozenset({"linear"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        penalty = objective.model_term
        if penalty is None:
            return CGLS(discrepancy=False).minimize(objective, rng)
        objective.linear()
        if not isinstance(penalty, NormPenalty):
            raise IncompatibleError("this optimizer needs prior=damped, flat, smooth, l1, cauchy or modified_cauchy")
        Reweighting(self, objective, penalty, rng).run()


class Reweighting:
    """One search. Every solve starts from the model of the last."""

    def __init__(self, settings: IRLS, objective: Objective, penalty: NormPenalty, rng: Generator) -> None:
        self._settings, self._objective, self._penalty = settings, objective, penalty
        self._system, self._model = objective.linear(), objective.start
        self._residuals = self._system.forward(self._model) - self._system.data
        self._system.record(self._model, self._residuals)
        self._quadratic = Quadratic(self._system, penalty.matrix, settings.steps, rng)
        self._edges: list[Array] = []

    def run(self) -> None:
        penalty = self._penalty
        quadratic = replace(penalty, norm="l2")
        if penalty.norm == "l2" or penalty.automatic:
            fit = self._choose(quadratic, self._quadratic.sensitivity, penalty.norm != "l2")
            if penalty.norm == "l2":
                return
            terms = np.abs(penalty.terms(fit.model))
            jump = float(np.sqrt(np.sum(terms**4) / np.sum(terms**2))) if terms.any() else penalty.delta
            if "delta" in penalty.automatic:
                penalty = penalty.with_delta(DELTA_PER_JUMP[penalty.norm] * jump)
            first = fit.weight / float(penalty.with_weight(1).stiffness(np.array(0.5 * jump)))
        else:
            first = penalty.weight
            self._solve(quadratic.with_weight(self._quadratic.sensitivity * 0.1))
        self._choose(penalty, first)

    def _choose(self, penalty: NormPenalty, first: float, always: bool = False) -> Fit:
        if not always and "weight" not in penalty.automatic:
            return self._solve(penalty)
        system = self._system
        fit = choose_weight(
            self._settings.rule, lambda w: self._solve(penalty.with_weight(w)), first, system.count, system.noise_known
        )
        if fit.model is not self._model:
            self._model, self._residuals = fit.model, system.forward(fit.model) - system.data
            self._report(penalty.with_weight(fit.weight))
        return fit

    def _solve(self, penalty: NormPenalty) -> Fit:
        settings, cost, once = self._settings, np.inf, penalty.norm == "l2"
        for _ in range(1 if once else settings.passes):
            terms = penalty.terms(self._model)
            stiffness = penalty.stiffness(terms)
            self._model, self._residuals = self._quadratic.step(
                self._model, self._residuals, stiffness, stiffness * terms, 1e-3 if once else 0.1
            )
            misfit, size = self._system.record(self._model, self._residuals), penalty(self._model)
            if terms.size <= MOST_EDGES and not once:
                self._edges.append((stiffness / penalty.stiffness(np.zeros(1))).astype(np.float32))
            self._report(penalty)
            if cost - (cost := misfit + size) <= settings.tolerance * size:
                break
        return Fit(
            penalty.weight, self._model, misfit, size / penalty.weight, lambda: self._quadratic.freedom(stiffness)
        )

    def _report(self, penalty: NormPenalty) -> None:
        extras: dict[str, Array | float] = {}
        if penalty.norm == self._penalty.norm:
            extras["weight"] = penalty.weight
        if self._edges:
            kept = np.unique(np.geomspace(1, len(self._edges), EDGE_HISTORY).round().astype(int))
            extras["edge_weights"] = np.array([self._edges[number - 1] for number in kept])
        if penalty.norm != "l2":
            extras["delta"] = penalty.delta
        self._objective.report(self._objective.bounds.clip(self._model), **extras)
