"""Which method suits what an objective offers."""

from contextlib import suppress
from dataclasses import dataclass

from numpy.random import Generator

from seisbench.core.declarations import needs_of
from seisbench.core.errors import DivergedError
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.penalty import weight_of
from seisbench.core.settings import Settings
from seisbench.optimizers.annealing.annealing import SimulatedAnnealing
from seisbench.optimizers.annealing.cooling import Geometric
from seisbench.optimizers.annealing.moves import VeryFastMove
from seisbench.optimizers.auto.continuation import REPEATABLE, repeat
from seisbench.optimizers.auto.descent import descend, has_cheap_gradient
from seisbench.optimizers.auto.evolution import ShrinkingEvolution
from seisbench.optimizers.auto.portfolio import explore
from seisbench.optimizers.evolution.hybrid import HybridMOEA
from seisbench.optimizers.evolution.libraries import CMAES
from seisbench.optimizers.linear.cgls import steps_from
from seisbench.optimizers.linear.irls import IRLS, SHAPES
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.local.occam import Occam
from seisbench.optimizers.local.robust_occam import RobustOccam
from seisbench.optimizers.multiscale import Multiscale
from seisbench.optimizers.waveform.workflow import WaveformInversion
from seisbench.priors.norms import ReweightablePenalty

WEIGHT_SEARCH = 500
"""The solves below which a linear problem's weight is not sought, since that takes tens of inversions."""

DENSE_UNKNOWNS = 2000
"""The most unknowns for which Occam's dense algebra is quick."""

EVOLVING = 30
"""The solves for each unknown from which a population pays."""

ADAPTING = 400
"""The solves for each unknown from which a fifth of them is enough for CMA-ES."""


@dataclass(frozen=True)
class Auto(Settings):
    """Chooses and chains methods by what the objective offers, its size, the price of derivatives and the budget.

    Waveforms, moveout and a prior whose weight is open go to the methods that are made for them. Any other cost is
    first descended, by Gauss-Newton if Jacobians are affordable and else by L-BFGS. What is left of the budget goes to
    several kinds of global search, and most to those that find lower minima. It asks nothing of a problem, and stays
    within a representation if one is given.

    Parameters
    ----------
    choose_weight
        Whether a prior's weight that is left open is chosen from the data, by `IRLS`, `Occam` or `RobustOccam`. That
        gives the better model. With False the cost is minimized at the nominal weight, as a comparison of costs
        requires.
    """

    choose_weight: bool = True

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Hand over to a specialist if one fits, and otherwise descend and then explore."""
        if specialist := self._specialist(objective):
            if "waveforms" in objective.offers and objective.remaining >= REPEATABLE * objective.bounds.size:
                return repeat(specialist, objective, rng)
            return specialist.minimize(objective, rng)
        if "linear" in objective.offers:
            return _solve_linear(objective, rng)
        if "objectives" in objective.offers:
            return _search_by_values(objective, rng)
        # Differences of a bare cost may crawl along its creases, so they leave half of an ample budget to the rest.
        is_bare = "residuals" not in objective.offers and not has_cheap_gradient(objective)
        share = 0.5 if is_bare and objective.remaining >= 2 * EVOLVING * objective.bounds.size else 1.0
        with objective.stage(share) as stage, suppress(DivergedError):
            descend(stage, rng)
        return explore(objective, rng)

    def _specialist(self, objective: Objective) -> Optimizer | None:
        """The first method that can use more of the objective than its cost and derivatives."""
        methods: list[Optimizer] = [WaveformInversion(), Multiscale(LBFGS())]
        if not objective.on_coefficients:
            methods.append(HybridMOEA())
        if self.choose_weight and _has_open_weight(objective):
            if "linear" not in objective.offers:
                methods.append(Occam() if objective.bounds.size <= DENSE_UNKNOWNS else RobustOccam())
            elif _is_reweightable(objective) and objective.remaining >= WEIGHT_SEARCH:
                methods.append(IRLS())
        return next((method for method in methods if needs_of(method) <= objective.offers), None)


def _has_open_weight(objective: Objective) -> bool:
    return weight_of(objective.model_term)[1]


def _is_reweightable(objective: Objective) -> bool:
    return isinstance(prior := objective.model_term, ReweightablePenalty) and prior.linear_terms


def _solve_linear(objective: Objective, rng: Generator) -> None:
    """Solve by the operator's products, and then descend within the bounds. Only a concave prior needs exploring."""
    prior = objective.model_term
    if isinstance(prior, ReweightablePenalty) and prior.linear_terms and prior.norm != "l2":
        if prior.norm not in SHAPES and not objective.linear().is_banded:  # convex, and each pass would be iterative
            return LBFGS(memory=30).minimize(objective, rng)
        # IRLS approaches a sparse norm through convex ones.
        with objective.stage(0.6, penalty=_fixed if prior.automatic else None) as stage:
            IRLS().minimize(stage, rng)
        objective(objective.answer.model)
        with objective.stage(start=objective.best_model) as stage:  # Gauss-Newton would crawl under such a prior
            LBFGS(memory=30, first_step=1e-3).minimize(stage, rng)
        return explore(objective, rng) if prior.norm in SHAPES else None
    if prior is None or _is_reweightable(objective):
        _conjugate_gradients(objective)
    with objective.stage(start=objective.best_model) as stage:
        descend(stage, rng)


def _conjugate_gradients(objective: Objective) -> None:
    """Minimize a quadratic cost, until a step leaves the bounds."""
    system = objective.linear()
    for model, residuals in steps_from(objective.start, system, objective.model_term, 1e-6):
        if not objective.bounds.contains(model):
            return
        system.record(model, residuals)


def _fixed(prior: ReweightablePenalty) -> ReweightablePenalty:
    return prior.with_weight(prior.weight).with_delta(prior.delta)


def _search_by_values(objective: Objective, rng: Generator) -> None:
    """The compromise of several costs jumps where a constraint is broken, which misleads finite differences."""
    if objective.remaining < EVOLVING * objective.bounds.size:
        return SimulatedAnnealing(VeryFastMove(), Geometric()).minimize(objective, rng)
    if objective.remaining >= ADAPTING * objective.bounds.size:  # the population gains little until it has shrunk
        with objective.stage(0.2) as stage:
            CMAES(step=0.08).minimize(stage, rng)
    with objective.stage(start=objective.start) as stage:
        ShrinkingEvolution().minimize(stage, rng)
    return explore(objective, rng)
