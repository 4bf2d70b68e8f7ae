"""The statistical checks behind a claim. Each may hold, fail, or leave the matter open."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import stats

from seisbench.analysis.statistics import LEVEL, TIE, difference, median_interval, wilson
from seisbench.core.space import Array
from seisbench.execution.progress import number

Outcome = Literal["holds", "fails", "open"]

FEWEST_FOR_A_TEST = 6
"""With fewer, even a result that every trial shows is not significant at `LEVEL`."""

COUNT_LEVEL = 0.01
"""Lower than `LEVEL`, because one claim often holds several counts, and any of them can refute it."""

IMPROVING = 0.75
"""The share of trials that must beat their starts. Significance is not enough: the better of the start and one blind
step is never worse than the start, and is better in up to half of the trials."""


@dataclass(frozen=True)
class Finding:
    """What a check found: its outcome, our figure in words, and the stricter readings that fail."""

    outcome: Outcome
    ours: str
    stricter: tuple[str, ...] = ()


def superiority(ours: Array, rival: Array, paired: bool, margin: float) -> Finding:
    """Whether our losses are the lower. It fails if they are shown not to be lower by `margin`."""
    test = difference(ours, rival, paired)
    words = f"p = {test.p:.2g}"
    if _direction(ours, rival, paired) > 0:
        pairs = min(ours.size, rival.size)
        won = int(np.count_nonzero(ours[:pairs] < rival[:pairs])) if paired else pairs
        return Finding("holds", words, (f"better in every trial (it is in {won} of {pairs})",) * (won < pairs))
    refuted = _direction(ours + margin, rival, paired) < 0 or _tied(ours, rival)
    return Finding("fails" if refuted else "open", words)


def non_inferiority(ours: Array, rival: Array, paired: bool, margin: float) -> Finding:
    """Whether our losses are shown to exceed the rival's by less than `margin`, or by more."""
    words = f"p = {difference(ours - margin, rival, paired).p:.2g}" + ", given the margin" * bool(margin)
    direction = _direction(ours - margin, rival, paired)
    if direction > 0 or _tied(ours, rival):
        return Finding("holds", words, ("no margin (the rival is better)",) * (_direction(ours, rival, paired) < 0))
    return Finding("fails" if direction < 0 else "open", words)


def threshold(values: Array, low: float, high: float, margin: float, share: float | None) -> Finding:
    """Whether the median, or else a `share` of the `values`, lies from `low` to `high`.

    It fails only if significantly too few come within `margin` of that.
    """
    median, inside = float(np.median(values)), _inside(values, low, high)
    words = f"median {number(median)}" + (f", {inside} of {values.size} trials within" if share else "")
    if inside >= share * values.size if share else low <= median <= high:
        interval = median_interval(values)
        if not low <= median <= high:
            return Finding("holds", words, (f"the median trial ({number(median)})",))
        if interval[0] < low or interval[1] > high:
            return Finding("holds", words, (f"the median's 95 % interval ({' to '.join(map(number, interval))})",))
        return Finding(
            "holds", words, (f"every trial (it is met in {inside} of {values.size})",) * (inside < values.size)
        )
    near = int(min(np.count_nonzero(values >= low - margin), np.count_nonzero(values <= high + margin)))
    too_few = stats.binom.cdf(near, values.size, share or 0.5) <= LEVEL / 2
    unanimous = not share and not near and values.size < FEWEST_FOR_A_TEST
    return Finding("fails" if too_few or unanimous else "open", words)


def count(
    values: Array, low: float, high: float, published: tuple[int, int], margin: float, or_more: bool, rows: int
) -> Finding:
    """Whether the share of `values` from `low` to `high` is within `margin` of the `published` one, or above it.

    The interval of the difference is Newcombe's, from the two Wilson intervals. `rows` counts are tested together.
    """
    inside, size = _inside(values, low, high), values.size
    table = [[inside, size - inside], [published[0], published[1] - published[0]]]
    p = stats.fisher_exact(table, "less" if or_more else "two-sided").pvalue
    differ = p < min(COUNT_LEVEL, LEVEL / rows)
    ours, theirs = inside / size, published[0] / published[1]
    (our_low, our_high), (their_low, their_high) = wilson(inside, size), wilson(*published)
    least = ours - theirs - math.hypot(ours - our_low, their_high - theirs)
    most = ours - theirs + math.hypot(our_high - ours, theirs - their_low)
    words = f"{inside} of {size} against {published[0]} of {published[1]} (p = {p:.2g})"
    if least >= -margin and (or_more or most <= margin):
        return Finding("holds", words, (f"no margin ({words})",) * bool(differ))
    return Finding("fails" if differ and abs(ours - theirs) > margin else "open", words)


def improves(ends: Array, starts: Array) -> bool:
    """Whether most trials' losses are below those of their starts, significantly; or all, if too few for a test."""
    better = (ends < starts) & ~np.isclose(ends, starts, rtol=TIE, atol=0)
    if ends.size < FEWEST_FOR_A_TEST:
        return bool(better.all())
    return bool(better.mean() >= IMPROVING) and _direction(ends, starts, paired=True) > 0


def _direction(first: Array, second: Array, paired: bool) -> int:
    """1 if `first` is significantly the lower, −1 if `second` is, or else 0."""
    test = difference(first, second, paired)
    return int(np.sign(test.effect)) if test.p < LEVEL else 0


def _tied(first: Array, second: Array) -> bool:
    return first.size == second.size and bool(np.all(np.isfinite(first) & np.isclose(first, second, rtol=TIE, atol=0)))


def _inside(values: Array, low: float, high: float) -> int:
    return int(np.count_nonzero(np.isfinite(values) & (values >= low) & (values <= high)))
