"""Rules that choose a prior's weight μ from the data. They work with any solver, linear or not."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from seisbench.core.space import Array

WeightRule = Literal["auto", "chi_squared", "gcv", "l_curve"]
STRIDE = math.sqrt(10)  # between the weights of a sweep
MOST_SOLVES = 16


@dataclass(frozen=True, eq=False)
class Fit:
    """The solution for one weight.

    Parameters
    ----------
    weight
        The prior's weight μ.
    model
        The solution, shape (unknowns,).
    misfit
        Its sum of squared weighted residuals, which is χ² where the noise is known.
    size
        Its penalty without the weight.
    freedom
        Gives the trace of the influence matrix, the number of unknowns that the data fix. Only GCV calls it.
    """

    weight: float
    model: Array
    misfit: float
    size: float
    freedom: Callable[[], float]


Solve = Callable[[float], Fit]


def choose_weight(
    rule: WeightRule, solve: Solve, first: float, count: float, noise_known: bool, slack: float = 0.0
) -> Fit:
    """The fit that a rule prefers.

    Parameters
    ----------
    rule
        `auto` is `chi_squared` if the noise is known, and else `gcv`.
    solve
        Gives the fit for a weight.
    first
        The weight to search from.
    count
        The number of independent data.
    noise_known
        Whether the residuals are in units of the noise's standard deviation.
    slack
        The χ² test aims this many standard deviations above `count`.
    """
    if rule == "chi_squared" or (rule == "auto" and noise_known):
        return chi_squared(solve, first, count + slack * math.sqrt(2 * count))
    return l_curve(solve, first) if rule == "l_curve" else cross_validation(solve, first, count)


def chi_squared(solve: Solve, first: float, count: float) -> Fit:
    """The weight at which χ² is `count` (Youzwishen 2001, chapter 3), or at which it stops coming closer."""
    spread = math.sqrt(2 * count)
    fit, ends, moved = solve(first), {}, 0.0
    for _ in range(MOST_SOLVES):
        if abs(fit.misfit - count) < 0.1 * spread:
            break
        ends[fit.misfit > count] = fit
        if len(ends) == 2:
            low, high = ends[False], ends[True]
            if high.weight < 1.03 * low.weight:
                break
            part = np.clip(
                math.log(count / (low.misfit or 1e-300)) / math.log(high.misfit / (low.misfit or 1e-300)), 0.2, 0.8
            )
            fit = solve(low.weight * (high.weight / low.weight) ** float(part))
            continue
        last, fit = fit, solve(fit.weight * (STRIDE if fit.misfit < count else 1 / STRIDE))
        before, moved = moved, abs(fit.misfit - last.misfit)
        if fit.misfit > count and moved < min(before, 0.25 * spread):
            break  # a weaker prior would only fit noise
    return fit


def cross_validation(solve: Solve, first: float, count: float) -> Fit:
    """The nearest minimum of GCV = misfit / (count − freedom)² (Golub, Heath and Wahba 1979)."""

    def scored(weight: float) -> tuple[float, Fit]:
        fit = solve(weight)
        left = count - fit.freedom()
        return fit.misfit / left**2 if left > 0 else math.inf, fit

    least, best = scored(first)
    for stride in (1 / STRIDE, STRIDE):
        for _ in range(MOST_SOLVES):
            score, fit = scored(best.weight * stride)
            if not (score < least or (stride > 1 and least == math.inf)):
                break
            least, best = score, fit
        if best.weight != first:
            break
    return best


def l_curve(solve: Solve, first: float) -> Fit:
    """The sharpest bend of ln(size) against ln(misfit) (Hansen 1992), from 100 `first` down to a settled misfit."""
    fits = [solve(100 * first)]
    for _ in range(MOST_SOLVES):
        fits.append(solve(fits[-1].weight / STRIDE))
        falls = -np.diff(np.log([fit.misfit + 1e-300 for fit in fits]))
        if len(fits) > 4 and falls[-2:].max() < 0.1 * falls.max():
            break
    x, y = np.log(np.maximum([[fit.misfit, fit.size] for fit in fits], 1e-300)).T
    dx, dy = np.gradient(x), np.gradient(y)
    speed = np.hypot(dx, dy)
    # Where the points crowd, the curve has ended, and its bends are only rounding.
    bend = (dy * np.gradient(dx) - dx * np.gradient(dy)) / (speed + 0.1 * speed.max() + 1e-300) ** 3
    return fits[int(np.argmax(bend))]
