"""Intervals and tests. Samples are losses: lower is better, and a failed trial is infinite."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import stats

from seisbench.core.space import Array

LEVEL = 0.05
TIE = 1e-5
"""Results closer than this, relatively, differ by a stopping rule and not by a method."""


@dataclass(frozen=True)
class Difference:
    """A two-sided p-value, and the rank-biserial correlation: 1 if the first sample is always the better."""

    p: float
    effect: float


def difference(first: Array, second: Array, paired: bool) -> Difference:
    """Wilcoxon's signed-rank test if the samples are `paired`, or else Mann and Whitney's."""
    return _signed_ranks(first, second) if paired else _rank_sum(first, second)


def holm(p_values: Array, family: int) -> Array:
    """Holm's adjusted p-values. Members of the `family` that are not given could only make them smaller."""
    order = np.argsort(p_values, kind="stable")
    adjusted = np.empty(len(p_values))
    adjusted[order] = np.maximum.accumulate(p_values[order] * (family - np.arange(len(p_values))))
    return np.minimum(adjusted, 1)


def median_interval(values: Array) -> tuple[float, float]:
    """The order statistics that hold the median with 95 % confidence; NaN for fewer than six values."""
    rank, ordered = _median_rank(len(values)), np.sort(values)
    return (float(ordered[rank - 1]), float(ordered[-rank])) if rank else (math.nan, math.nan)


def wilson(successes: int, trials: int) -> tuple[float, float]:
    """The 95 % score interval of a rate."""
    z = 1.959963984540054
    centre, half = successes + z * z / 2, z * math.sqrt(successes * (1 - successes / trials) + z * z / 4)
    return max(0.0, (centre - half) / (trials + z * z)), min(1.0, (centre + half) / (trials + z * z))


@cache
def _median_rank(count: int) -> int:
    return int(np.count_nonzero(stats.binom.cdf(np.arange(count), count, 0.5) <= LEVEL / 2))


def _signed_ranks(first: Array, second: Array) -> Difference:
    """Wilcoxon's test on the trials that both samples have."""
    first, second = first[: len(second)], second[: len(first)]
    differ = ~np.isclose(first, second, rtol=TIE, atol=0)
    gains = second[differ] - first[differ]
    if not gains.size:
        return Difference(1.0, 0.0)
    ranks = stats.rankdata(np.abs(gains))
    won, total = ranks[gains > 0].sum(), ranks.sum()
    if gains.size > 100:
        p = 2 * stats.norm.sf(abs(won - total / 2) / np.sqrt(ranks @ ranks / 4))
    else:  # exact even with tied ranks, which SciPy has only by a slow permutation test
        chance = np.zeros(round(2 * total) + 1)
        chance[0] = 1
        for rank in np.round(2 * ranks).astype(int):
            chance = (chance + np.roll(chance, rank)) / 2
        p = 2 * chance[: round(2 * min(won, total - won)) + 1].sum()
    return Difference(min(1.0, float(p)), float(2 * won / total - 1))


def _rank_sum(first: Array, second: Array) -> Difference:
    """Mann and Whitney's test, on levels at which near-equal values tie."""
    pooled = np.concatenate([first, second])
    order = np.argsort(pooled)
    levels = np.empty(pooled.size)
    levels[order] = np.cumsum(np.append(False, ~np.isclose(pooled[order][1:], pooled[order][:-1], rtol=TIE, atol=0)))
    if not levels.any():
        return Difference(1.0, 0.0)
    test = stats.mannwhitneyu(levels[: len(first)], levels[len(first) :])
    return Difference(float(test.pvalue), float(1 - 2 * test.statistic / (len(first) * len(second))))
