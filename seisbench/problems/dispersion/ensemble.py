"""Other profiles that fit the curve, and the spread of Vs30."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from seisbench.core.differences import forward_differences
from seisbench.core.space import Array
from seisbench.operators.surface_waves.profile import Profile
from seisbench.problems.dispersion.misfit import CurveMisfit

DRIFT = 0.4
"""Below the depth seen z₀, Vs may differ from the model's by a factor (z / z₀)^g. This is the scatter of g."""

RIVAL_COST = 6.0
"""A trial's answer seeds members if its cost is within this of the lowest: a likelihood ratio of 20."""


def refitted(misfit: CurveMisfit, answers: Array, count: int, rng: Generator) -> Array:
    """Models that fit copies of the curve with new noise, under restraints with new centres.

    This is randomized maximum likelihood, which samples the posterior of a linear problem. Members whose search ends
    far from a fit are left out.

    Parameters
    ----------
    misfit
        The cost.
    answers
        The trials' models with the best first, shape (trials, unknowns). The good ones take turns as the start.
    count
        The number of searches.
    rng
        The source of the noise.

    Returns
    -------
    Shape (members, unknowns), with the best answer first.
    """
    from scipy.optimize import least_squares

    misfit, bounds = _posterior(misfit, answers[0]), misfit.bounds
    costs = np.array([misfit(answer) for answer in answers])
    starts, members = answers[costs <= costs[0] + RIVAL_COST], [answers[0]]
    for index, shift in enumerate(_shifts(misfit, count, rng)):
        shifted = _Shifted(misfit, shift)
        found = least_squares(
            shifted,
            starts[index % len(starts)],
            shifted.jacobian,
            (bounds.lower, bounds.upper),
            x_scale=bounds.width,
            ftol=1e-3,
            max_nfev=25,
        )
        if 2 * found.cost <= 2 * (costs[0] + shift @ shift):
            members.append(found.x)
    return np.array(members)


def vs30_draws(profiles: list[Profile], depth_seen: float, rng: Generator) -> Array:
    """Vs30 of each of the `profiles` in m/s, with a random drift of its own below `depth_seen` in m."""
    drifts = DRIFT * rng.standard_normal(len(profiles))
    return np.array([_drifted_vs30(one, depth_seen, drift) for one, drift in zip(profiles, drifts, strict=True)])


def vs30_spread(misfit: CurveMisfit, model: Array) -> float:
    """The standard deviation of Vs30 in m/s that `refitted` and `vs30_draws` would give if `misfit` were linear."""
    misfit, bounds, seen = _posterior(misfit, model), misfit.bounds, misfit.curve.depth_seen
    rng, profile = np.random.default_rng(0), misfit.layering.profile(model)
    jacobian = forward_differences(misfit.residuals, model, bounds)[1] * bounds.width
    slope = forward_differences(lambda other: misfit.layering.profile(other).average_vs(), model, bounds)[1]
    # The bounds count as one more restraint, with a uniform distribution's variance of 1/12.
    gain = np.linalg.solve(jacobian.T @ jacobian + 12 * np.eye(model.size), slope * bounds.width)
    variance = np.mean((_shifts(misfit, 1000, rng) @ (jacobian @ gain)) ** 2) + 12 * gain @ gain
    unseen = (_drifted_vs30(profile, seen, DRIFT) - _drifted_vs30(profile, seen, -DRIFT)) / 2
    return float(np.sqrt(variance + unseen**2))


def _drifted_vs30(profile: Profile, depth_seen: float, drift: float) -> float:
    depths = np.arange(0.05, 30, 0.1)
    slowness = 1 / profile.vs_at(depths)
    return profile.average_vs() * slowness.sum() / (slowness * np.maximum(depths / depth_seen, 1) ** -drift).sum()


def _posterior(misfit: CurveMisfit, model: Array) -> CurveMisfit:
    """The cost with its restraints in full, and its errors raised to the residuals of `model` if those are larger."""
    chi2 = float(np.mean(misfit.residuals(model)[: misfit.curve.velocities.size] ** 2))
    return replace(misfit.with_noise(np.sqrt(max(chi2, 1.0))), easing=1.0)


def _shifts(misfit: CurveMisfit, count: int, rng: Generator) -> Array:
    """Random changes to the residuals, shape (count, residuals)."""
    points = misfit.curve.noise(rng, count)
    return np.hstack([points, rng.standard_normal((count, misfit.size - points.shape[1]))])


@dataclass(frozen=True, eq=False)
class _Shifted:
    misfit: CurveMisfit
    shift: Array

    def __call__(self, model: Array) -> Array:
        return self.misfit.residuals(model) - self.shift

    def jacobian(self, model: Array) -> Array:
        return forward_differences(self.misfit.residuals, model, self.misfit.bounds)[1]
