"""What a synthetic instance says of itself, so that nobody takes it for a harder one than it is."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seisbench.core.problem import Instance
from seisbench.core.space import Array

CENTRED_BOUNDS = "the bounds are centred on the true model, so their midpoint is the answer."
SMOOTHED_TRUTH = "The trend is the true model smoothed, with no error of its own. A real trend is worse."


def flag_leakage(
    instance: Instance,
    leak: str | None,
    *,
    same_operator: bool,
    smoothed_truth: bool = False,
    scored: NDArray[np.bool_] | None = None,
) -> Instance:
    """`instance` with notes and facts on what it gives away, and on true values that lie beyond its bounds.

    Parameters
    ----------
    instance
        The instance as its problem built it.
    leak
        A sentence, or None if the search is given nothing of the truth.
    same_operator
        Whether the data come from the operator that inverts them.
    smoothed_truth
        Whether the start or the trend is the truth under a known filter, with no error of its own.
    scored
        Which unknowns count, with as many values as the model; None counts all.
    """
    notes = [f"LEAKING: {leak}"] if leak else []
    notes += [SMOOTHED_TRUTH] if smoothed_truth and not leak else []
    if instance.truth is not None:
        outside = instance.task.bounds.clip(instance.truth) != instance.truth
        if (outside := outside if scored is None else outside[scored.ravel()]).any():
            notes.append(f"{outside.sum()} of the {outside.size} true values that are scored lie outside the bounds.")
    facts = {**instance.facts, "leaks_truth": leak is not None, "same_operator": same_operator}
    facts |= {"smoothed_truth": True} if smoothed_truth else {}
    return replace(instance, notes=(*instance.notes, *notes), facts=facts)


def neutral_level(guess: Array, truth: Array) -> float:
    """The factor that gives a positive `guess` the least RMS relative error, so that no further factor can gain."""
    ratios = guess / truth
    return float(ratios.sum() / np.sum(ratios**2))
