"""Ensemble Kalman inversion. It is written against the public names alone, as a plug-in is."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator

from seisbench import Array, Fraction, Objective, Plural, Settings

INFLATION = np.sqrt(2)
REFRESHED = 0.5  # the part of the variance that is drawn anew in each step, if the ensemble cannot span the unknowns
MOST_MEMBERS = 120


@dataclass(frozen=True)
class EnsembleKalman(Settings):
    """Moves a model by the Kalman gain that an ensemble about it estimates (Iglesias, Law and Stuart 2013).

    With X the members' departures from the model and Y those of their residuals, the step is
    −X (YᵀY + α I)⁻¹ Yᵀ r. It takes no derivatives and one solve for each member. The prior's terms count as further
    residuals (Chada, Stuart and Tong 2020). The ensemble shrinks by the square root of the same update and is then
    inflated, so that it does not collapse before the model has converged (Huang, Schneider and Stuart 2022). If a step
    raises the cost, shorter ones are tried and the ensemble is narrowed.

    Parameters
    ----------
    members
        The ensemble's size. None gives ten more than the unknowns, but at most 120 and a tenth of the budget.
    spread
        The first ensemble's standard deviation about the start, as a part of the bounds' width.
    """

    members: Plural | None = None
    spread: Fraction = 0.05

    needs: ClassVar = frozenset({"residuals"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Step until the ensemble has collapsed or the budget is spent."""
        bounds, prior = objective.bounds, objective.model_term
        members = self.members or max(2, min(bounds.size + 10, MOST_MEMBERS, objective.remaining // 10))
        model, width = objective.start, bounds.width
        residuals = objective.residuals(model)
        cost = float(residuals @ residuals) + objective.penalty(model)
        first = self.spread * objective.initial_scale
        departures = first * rng.standard_normal((members, bounds.size))  # in units of the width
        while (spread := float(np.sqrt(np.mean(departures**2)))) > 1e-9:
            ensemble = bounds.clip(model + departures * width)
            found = objective.residuals(ensemble)
            usable = np.isfinite(found).all(axis=1)
            if usable.sum() < 2 or not np.isfinite(cost):
                model, residuals, cost = _best(objective, ensemble, found, (model, residuals, cost))
                departures = spread * (0.5 if np.isfinite(cost) else 1.5) * rng.standard_normal(departures.shape)
                continue
            # Departures are taken from the model, not from the mean, so that members on a bound still tell of it.
            x, y, pull = ensemble[usable] - model, found[usable] - residuals, residuals
            if prior is not None:
                terms, slopes = prior.linearize(model)
                y, pull = np.hstack([y, (slopes @ x.T).T]), np.concatenate([residuals, terms])
            values, vectors = np.linalg.eigh(y @ y.T / len(y))
            values, projected = values.clip(min=0), vectors.T @ (y @ pull) / len(y)

            narrowing = 1.0
            for damping in (1.0, *(values.max() * np.array([1e-4, 1e-2, 1, 100]) + 1)):
                candidate = bounds.clip(model - (vectors @ (projected / (values + damping))) @ x)
                tried = objective.residuals(candidate)
                if (lower := float(tried @ tried) + objective.penalty(candidate)) < cost:
                    model, residuals, cost = candidate, tried, lower
                    break
                narrowing *= 0.7
            departures[usable] = INFLATION * (vectors / np.sqrt(1 + values.clip(max=3))) @ vectors.T @ x / width
            departures[~usable] *= -0.5
            departures = narrowing * _refreshed(departures, bounds.size >= usable.sum(), first, rng)


def _best(
    objective: Objective, models: Array, residuals: Array, held: tuple[Array, Array, float]
) -> tuple[Array, Array, float]:
    """The model of least finite cost, with its residuals and cost; or `held`, if that is no worse."""
    costs = np.sum(residuals**2, axis=1) + [objective.penalty(model) for model in models]
    best = int(np.argmin(np.where(np.isfinite(costs), costs, np.inf)))
    is_better = np.isfinite(costs[best]) and not costs[best] >= held[2]
    return (models[best], residuals[best], costs[best]) if is_better else held


def _refreshed(departures: Array, too_few: bool, widest: float, rng: Generator) -> Array:
    """Steps stay within the span of the departures, so a small ensemble needs new directions to go on."""
    spread, share = np.sqrt(np.mean(departures**2)), REFRESHED if too_few else 0.01
    mixed = np.sqrt(1 - share) * departures + np.sqrt(share) * spread * rng.standard_normal(departures.shape)
    return mixed * min(1.0, 2 * widest / (spread or 1.0))
