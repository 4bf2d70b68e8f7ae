"""Answers that take no data. A problem on which one of them gains much has let the truth into its start or bounds."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.ndimage import gaussian_filter

from seisbench.core.problem import Instance, Task
from seisbench.core.space import Array

FACTORS = (0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 1.02, 1.05, 1.1, 1.15, 1.2, 1.3)


def blind_guesses(task: Task) -> Iterator[tuple[str, Array]]:
    """Models that follow from the start and the bounds of `task` by a fixed rule, each with the rule in words."""
    start, lower, upper = task.start, task.bounds.lower, task.bounds.upper
    yield "the trend", task.reference
    for factor in FACTORS:
        yield f"{factor} × the start", factor * start
        yield (
            f"the lower bound / {factor}" if factor < 1 else f"the upper bound / {factor}",
            ((lower if factor < 1 else upper) / factor),
        )
    for part in np.arange(1, 10) / 10:
        yield f"{part} of the way from the lower bound to the upper", lower + part * (upper - lower)
    if (lower > 0).all():
        yield "the geometric mean of the bounds", np.sqrt(lower * upper)
        wide = upper / lower > np.median(upper / lower)
        for margin in 0.1, 0.2, 0.3, 0.4, 0.5:  # bounds of which one lies at a fixed margin, and the other at random
            for limit, chosen in ("wide", wide), ("narrow", ~wide):
                guess = np.where(chosen, upper / (1 + margin), lower / (1 - margin))
                yield f"a margin of {margin} below the upper bound where the bounds are {limit}, else above", guess
    if task.grid is not None:
        for cells in 1, 2, 4:
            smooth = gaussian_filter(task.grid.unfold(start), (0, *[cells] * len(task.grid.shape))).ravel()
            for gain in -1, 0.5, 1, 3:
                yield f"the start + {gain} × its detail finer than {cells} cell(s)", start + gain * (start - smooth)


def learnt_guess(task: Task, others: Sequence[Instance]) -> Array:
    """The truth of `task` as predicted from its start and bounds, by a regression on `others` of the same size.

    Each unknown's departure from the start is fitted by a constant and by its own start and bounds.
    """
    known = np.array([_features(other.task) for other in others])  # (instances, unknowns, features)
    departures = np.array([np.ravel(other.truth) - other.task.start for other in others])  # type: ignore[arg-type]
    centre, deviation = known.mean(axis=0), known.std(axis=0)
    deviation[deviation <= 1e-9 * np.abs(centre)] = np.inf
    known, own = (known - centre) / deviation, (_features(task) - centre) / deviation
    normal = np.einsum("iuf,iug->ufg", known, known) + 0.01 * np.eye(known.shape[2])
    weights = np.linalg.solve(normal, np.einsum("iuf,iu->uf", known, departures)[..., None])[..., 0]
    return task.start + departures.mean(axis=0) + np.sum(weights * own, axis=1)


def _features(task: Task) -> Array:
    return np.column_stack([task.start, task.bounds.lower, task.bounds.upper])
