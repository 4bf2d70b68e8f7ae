"""Reciprocal times, and the trigger errors that they reveal.

A wave takes as long from A to B as from B to A, in any earth. So the difference of the two picks is that of the two
shots' delays, and no velocity model enters.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.traveltime.survey import TraveltimeSurvey

Statics = Literal["auto", "all", "none"]
WIDEST_GAP = 2.2  # in geophone intervals, across which a time is interpolated
FEWEST_PARTNERS = 3  # to tell which of two shots is the wrong one
FEWEST_PAIRS = 20  # to judge the stated errors by
SIGNIFICANT = 6.0  # robust standard deviations; a boulder under a shot makes the tails long
SMALLEST = 0.1  # of the median time; the ground under a shot can explain a smaller delay


@dataclass(frozen=True, eq=False)
class Reciprocity:
    """How far the picks of each two shots disagree.

    Parameters
    ----------
    differences
        [i, j] is shot i's time at shot j, less shot j's at shot i, in s. It is NaN where either is missing.
    """

    differences: Array

    @property
    def partners(self) -> np.ndarray:
        """With how many others each shot can be compared, shape (shots,)."""
        return np.isfinite(self.differences).sum(axis=1)

    @property
    def mismatches(self) -> Array:
        """The difference of each pair, once, in s."""
        upper = self.differences[np.triu_indices(len(self.differences), 1)]
        return upper[np.isfinite(upper)]

    def overstates(self, errors: Array) -> bool:
        """Whether enough pairs agree much better than picks with these `errors` in s would."""
        mismatches = self.mismatches
        return mismatches.size >= FEWEST_PAIRS and bool(np.mean(mismatches**2) < np.mean(errors**2))  # half of 2σ²

    def delays(self) -> Array:
        """The s with sᵢ − sⱼ ≈ differences, by medians, and of median 0. NaN for a shot with too few partners."""
        delays, known = np.zeros(len(self.differences)), self.partners >= FEWEST_PARTNERS
        if known.any():
            for _ in range(20):  # half steps, since whole ones can swing for ever
                delays[known] = (delays[known] + np.nanmedian(self.differences[known] + delays, axis=1)) / 2
                delays[known] -= np.median(delays[known])
        return np.where(known, delays, np.nan)

    def statics(self, which: Statics, usual_time: float) -> Array:
        """What to subtract from each shot's picks, in s, shape (shots,).

        Parameters
        ----------
        which
            `all` gives every delay that is known, and `auto` those that stand out from the others and from the scatter.
        usual_time
            The median of the picks, in s.
        """
        delays = self.delays()
        if which == "none" or np.isnan(delays).all():
            return np.zeros(delays.size)
        if which == "all":
            return np.nan_to_num(delays)
        scatter = _spread(self.differences - delays[:, None] + delays) / np.sqrt(np.maximum(self.partners, 1))
        least = np.maximum(SIGNIFICANT * np.maximum(_spread(delays), scatter), SMALLEST * usual_time)
        return np.where(np.abs(delays) > least, delays, 0.0)


def reciprocity(survey: TraveltimeSurvey, times: Array) -> Reciprocity:
    """Compare the shots that lie on the ground among the geophones. A time between two geophones is interpolated.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    times
        In s, shape (picks,).
    """
    shots, geophones = (
        np.where(ends[:, 1] - survey.ground(ends[:, 0]) < survey.spacing[1], ends[:, 0], np.nan)
        for ends in (survey.sources, survey.receivers)
    )
    at_shots = np.full((shots.size, shots.size), np.nan)
    spread = np.unique(geophones[np.isfinite(geophones)])
    if spread.size < 2:
        return Reciprocity(at_shots)
    interval = float(np.median(np.diff(spread)))
    for shot in np.flatnonzero(np.isfinite(shots)):
        picks = np.flatnonzero((survey.pairs[:, 0] == shot) & np.isfinite(geophones[survey.pairs[:, 1]]))
        if not picks.size:
            continue
        x, first = np.unique(geophones[survey.pairs[picks, 1]], return_index=True)
        after = np.searchsorted(x, shots).clip(0, x.size - 1)
        left, right = x[np.maximum(after - 1, 0)], x[after]
        on_geophone = np.minimum(np.abs(shots - left), np.abs(shots - right)) < 0.05 * interval
        between = (left < shots) & (shots < right) & (right - left < WIDEST_GAP * interval)
        straight = np.abs(shots - shots[shot]) > WIDEST_GAP * interval  # the curve bends sharply near its own shot
        at_shots[shot] = np.where(on_geophone | (between & straight), np.interp(shots, x, times[picks[first]]), np.nan)
    np.fill_diagonal(at_shots, np.nan)
    return Reciprocity(at_shots - at_shots.T)


def _spread(values: Array) -> float:
    """A standard deviation about zero that ignores outliers and NaN."""
    finite = np.abs(values[np.isfinite(values)])
    return 1.4826 * float(np.median(finite)) if finite.size else 0.0
