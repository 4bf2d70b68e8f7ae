"""Gauss-Newton that chooses the prior's weight as it goes."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from numpy.random import Generator
from scipy import sparse

from seisbench.core.objective import Objective
from seisbench.core.penalty import weight_of
from seisbench.core.settings import Count, Positive, Rule, Settings
from seisbench.optimizers.local.data_space import Steps
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.priors.norms import ReweightablePenalty

Factor = Annotated[float, Rule(lambda x: x > 1, "a number above 1")]
LONGEST_STEP = 0.5  # in the logarithm of an unknown, or in the width of its bounds
DAMPINGS = (0, 1, 4, 16, 64, 256, 1024, 4096)
PATIENCE = 3  # steps in a row that do not improve the score


@dataclass(frozen=True)
class Occam(Settings):
    """Regularized Gauss-Newton, with the weight chosen anew for each linearized problem (Constable et al. 1987).

    A step δ minimizes ‖r + J δ‖² + μ ‖t + L δ‖², where r are the weighted residuals, t the prior's terms, and J and L
    their Jacobians, which may be sparse. Positive unknowns step in their logarithms.

    A rough model bends the physics, so that the fit which a linearization promises is not reached. Each model is
    therefore scored by the rule with its actual misfit, and the best is the answer.

    A weight that the prior states is kept. With no prior, this is `GaussNewton`. The `weight` is reported, and costs on
    record are at the prior's nominal one.

    Parameters
    ----------
    rule
        `chi_squared` takes the largest μ that fits the data to their errors. `gcv` minimizes generalized
        cross-validation. `auto` takes the larger of the two if the errors are known, which guards against errors that
        are too small, and `gcv` if not.
    cooling
        μ starts high, and changes by at most this factor in a step.
    tolerance
        The search ends when three steps in a row have not improved the best score by this part.
    rank
        More data than this are compressed to as many combinations, which limits the time and memory of a step.
    """

    rule: Literal["auto", "chi_squared", "gcv"] = "auto"
    cooling: Factor = 2.0
    tolerance: Positive = 0.01
    rank: Count = 600

    needs: ClassVar = frozenset({"residuals"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Linearize, choose a weight and step, until the rule's score stops improving."""
        if objective.model_term is None:
            return GaussNewton().minimize(objective, rng)
        model, bounds, prior = objective.start, objective.bounds, with_edges(objective)
        nominal, automatic = weight_of(prior)
        positive = bounds.lower > 0
        weight, best, idle = math.inf, math.inf, 0  # the weight multiplies the prior's own

        while True:
            residuals, jacobian = objective.sensitivities(model)
            terms, roughness = prior.linearize(model)
            downhill = -(jacobian.T @ residuals + (weight if weight < math.inf else 0) * (roughness.T @ terms))
            scales = np.where(positive, model, bounds.width) * ~bounds.blocked(model, downhill)
            data, own = (sparse.csr_array(matrix) @ sparse.diags_array(scales) for matrix in (jacobian, roughness))
            steps = Steps((residuals, data), (terms, own), self.rank, rng)

            wanted = self._choose(steps, objective) if automatic else 1.0
            if weight == math.inf:
                weight = max(wanted, float(np.sort(steps.eigenvalues)[-10:][0])) if automatic else 1.0
            misfit = float(residuals @ residuals)
            score = self._score(misfit, steps, weight, objective) if automatic else misfit + prior(model)
            if score <= best:
                objective.report(model, weight=nominal * weight)
            idle = 0 if score < (1 - self.tolerance) * best else idle + 1
            if idle == PATIENCE:
                return None
            best = min(best, score)
            weight = float(np.clip(wanted, weight / self.cooling, weight * self.cooling))
            cost = misfit + weight * prior(model)

            origin = model
            for damping in DAMPINGS:  # until the cost has passed its least
                move = np.clip(steps(weight, damping), -LONGEST_STEP, LONGEST_STEP)
                candidate = bounds.clip(origin + scales * np.where(positive, np.expm1(move), move))
                found = objective(candidate) - objective.penalty(candidate) + weight * prior(candidate)
                if found < cost:
                    model, cost = candidate, found
                elif model is not origin:
                    break

    def _score(self, misfit: float, steps: Steps, weight: float, objective: Objective) -> float:
        """GCV with the misfit that was reached. A fit closer than the errors earns nothing."""
        count = objective.data_count or 1.0
        if self.rule == "chi_squared":
            return max(misfit, count)
        floor = count if self.rule == "auto" and objective.noise_known else 0.0
        left = count - float(steps.freedoms(np.array([weight]))[0])
        return max(misfit, floor) / left**2 if left > 0 else math.inf

    def _choose(self, steps: Steps, objective: Objective) -> float:
        """The weight that the rule gives the linearized problem."""
        count = objective.data_count or 1.0
        weights = (steps.eigenvalues.max() or 1.0) * np.logspace(-12, 1, 261)
        misfits, left = steps.misfits(weights), count - steps.freedoms(weights)
        scores = np.divide(misfits, left**2, out=np.full(weights.size, np.inf), where=left > 0)
        validated = weights[np.argmin(scores)]
        fitting = weights[misfits <= max(count, 1.01 * misfits[0])].max()
        if self.rule == "auto":
            return float(max(validated, fitting) if objective.noise_known else validated)
        return float(validated if self.rule == "gcv" else fitting)


def with_edges(objective: Objective) -> Any:
    """The `objective`'s prior. An open δ of a Cauchy norm is set so that the start's slopes do not count as edges."""
    prior = objective.model_term
    if not (isinstance(prior, ReweightablePenalty) and "delta" in prior.automatic and "cauchy" in prior.norm):
        return prior
    return prior.with_delta(max(prior.delta, 2 * float(np.abs(prior.terms(objective.start)).max(initial=0))))
