"""Sampling the posterior (Øvstegård 2012, sections 3.3 to 3.5)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from operator import methodcaller
from typing import Annotated, Literal, NamedTuple

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import IncompatibleError
from seisbench.core.memory import FEWER_UNKNOWNS, require_dense
from seisbench.core.misfit import AbsoluteMisfit
from seisbench.core.objective import Objective
from seisbench.core.settings import Fraction, Rule, Settings
from seisbench.core.space import Array
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.optimizers.sampling.proposal import Proposal

Kept = Annotated[int, Rule(lambda n: n >= 8, "a whole number, 8 or more")]

STEPS_PER_SOLVE = 20
"""A step out of the bounds costs nothing, so the budget alone would not end every chain."""


class State(NamedTuple):
    """A model of the chain, with the two terms of its cost. `misfit` holds both unless a scale is unknown."""

    model: Array
    misfit: float
    penalty: float


@dataclass(frozen=True)
class Scale:
    """An unknown factor σ on the standard deviation of `count` values whose term of the cost is an Lp norm.

    σ^p has the inverse gamma density of shape and scale 1, so that it can be integrated out.
    """

    count: float
    power: int = 2

    def marginal(self, term: float) -> float:
        """What stands for the `term` E in the cost once σ is integrated out: 2 (1 + count / p) ln(1 + E / 2)."""
        return 2 * (1 + self.count / self.power) * math.log1p(term / 2)

    def typical(self, term: float) -> float:
        """The σ at which σ^−p equals its mean, given the `term`."""
        return ((1 + term / 2) / (1 + self.count / self.power)) ** (1 / self.power)

    def draw(self, terms: Array, rng: Generator) -> Array:
        """A σ from its conditional density for each of `terms`, shape (samples,)."""
        return ((1 + terms / 2) / rng.gamma(1 + self.count / self.power, size=terms.size)) ** (1 / self.power)


@dataclass(frozen=True)
class AdaptiveMetropolis(Settings):
    """One Markov chain with the density exp(−cost / 2) within the bounds (Øvstegård 2012, sections 3.3 to 3.5).

    Where there are residuals, Gauss-Newton first finds a mode, whose curvature shapes the proposal. The answer is the
    chain's mean. Its extras hold the `samples`, shape (samples, unknowns), and the rate of `acceptance`.

    Parameters
    ----------
    likelihood
        `l2` for Gaussian noise, or `l1` for Laplace noise of the same variance, which suits data with outliers.
    unknown_noise
        Whether to infer a factor on the noise's standard deviation too (eq. 3.21), reported as `noise_scale`.
    unknown_prior
        The same for the standard deviations of a Gaussian prior, reported as `prior_scale`.
    burn_in
        The part of the budget left after the search for a mode in which the proposal adapts. It is fixed afterwards.
    kept
        The most samples that are reported. They are evenly spaced, and the mean uses every step after the burn-in.
    """

    likelihood: Literal["l2", "l1"] = "l2"
    unknown_noise: bool = False
    unknown_prior: bool = False
    burn_in: Fraction = 0.25
    kept: Kept = 1000

    @property
    def needs(self) -> frozenset[str]:
        """Residuals for an L1 likelihood or unknown noise, and otherwise nothing."""
        return frozenset({"residuals"} if self.likelihood == "l1" or self.unknown_noise else ())

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Find a mode, adapt the proposal, sample until the budget is spent, and report the mean."""
        if self.needs and not objective.data_count:
            raise IncompatibleError("an L1 likelihood or unknown noise needs residuals, but there is only a cost")
        if self.unknown_prior and not objective.prior_rank:
            raise IncompatibleError("optimizer.unknown_prior scales a Gaussian prior; choose prior=gaussian")
        require_dense(objective.bounds.size, objective.bounds.size, FEWER_UNKNOWNS)
        absolute = self.likelihood == "l1"
        noise = Scale(objective.data_count or 0, 1 if absolute else 2) if self.unknown_noise else None
        prior = Scale(objective.prior_rank or 0) if self.unknown_prior else None
        centre, curvature = self._mode(objective, rng)
        proposal = Proposal(objective.bounds, centre, curvature)
        # Chains must start apart for R-hat to mean anything, and off the bounds to be able to move.
        first = objective.bounds.to_unit(proposal.model(rng.standard_normal(centre.size)))
        start = objective.bounds.from_unit(np.clip(first, 0.02, 0.98))

        states: list[State] = []
        total, steps, moves, stride = np.zeros(centre.size), 0, 0, 1
        with objective.stage(start=start, misfit=AbsoluteMisfit if absolute else None) as stage:
            for state, accepted in self._walk(stage, proposal, noise, prior, rng):
                if steps % stride == 0:
                    states.append(state)
                    if len(states) > self.kept:
                        states, stride = states[::2], 2 * stride
                total, steps, moves = total + state.model, steps + 1, moves + accepted
        if states:
            samples, misfits, penalties = map(np.array, zip(*states, strict=True))
            scales = {"noise_scale": noise.draw(misfits, rng)} if noise else {}
            scales |= {"prior_scale": prior.draw(penalties, rng)} if prior else {}
            objective.report(objective.bounds.clip(total / steps), samples=samples, acceptance=moves / steps, **scales)

    def _mode(self, objective: Objective, rng: Generator) -> tuple[Array, Array | None]:
        """A minimum of the L2 cost and the curvature there, as far as the problem and the budget allow."""
        centre, curvature, factor = objective.start, None, 0.0
        if not objective.data_count:
            return centre, None
        for _ in range(2 if self.unknown_noise else 1):  # again with the noise that the first fit implies
            misfit = methodcaller("with_noise", factor) if factor else None
            with objective.stage(0.15, start=centre, misfit=misfit) as stage:
                GaussNewton(tolerance=1e-4).minimize(stage, rng)
            centre = stage.best_model
            with objective.stage(0.3, start=centre, misfit=misfit) as stage:
                local = stage.linearize(centre)
                curvature = local.curvature
                factor = Scale(objective.data_count).typical(max(local.cost - stage.penalty(centre), 0.0))
        return centre, curvature

    def _walk(
        self, objective: Objective, proposal: Proposal, noise: Scale | None, prior: Scale | None, rng: Generator
    ) -> Iterator[tuple[State, bool]]:
        """The chain's states after the burn-in, and whether each is new."""

        def visit(model: Array) -> State:
            cost = objective(model)
            penalty = objective.penalty(model) if noise or prior else 0.0
            return State(model, cost - penalty, penalty)

        def excess(state: State, point: Array) -> float:
            """−2 ln(posterior / the proposal's Gaussian): what the Metropolis-Hastings test compares."""
            misfit = noise.marginal(state.misfit) if noise else state.misfit
            penalty = prior.marginal(state.penalty) if prior else state.penalty
            return misfit + penalty - proposal.cost(point, state.model)

        state, point = visit(objective.start), proposal.point(objective.start)
        level = excess(state, point)
        for _ in range(STEPS_PER_SOLVE * objective.remaining):
            candidate = proposal(point, rng)
            model, accepted = proposal.model(candidate), False
            if objective.bounds.contains(model):
                visited = visit(model)
                candidate_level = excess(visited, candidate)
                if accepted := candidate_level < level + 2 * rng.standard_exponential():
                    state, point, level = visited, candidate, candidate_level
            if objective.progress >= self.burn_in:
                yield state, accepted
            elif proposal.learn(point, accepted, reshape=objective.progress < 0.85 * self.burn_in):
                point = proposal.point(state.model)
                level = excess(state, point)
