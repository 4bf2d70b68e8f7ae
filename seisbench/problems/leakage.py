"""What a synthetic instance says of itself, so that nobody takes it for a harder one than it is."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seisbench.core.problem import Instance

CENTRED_BOUNDS = "the bounds are centred on the true model, so their midpoint is the answer."


def flag_leakage(
    instance: Instance,
    leak: str | None = None,
    *,
    same_operator: bool = False,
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
    scored
        Which unknowns count, with as many values as the model; None counts all.
    """
    notes = [f"LEAKING: {leak}"] if leak else []
    if instance.truth is not None:
        outside = instance.task.bounds.clip(instance.truth) != instance.truth
        if (outside := outside if scored is None else outside[scored.ravel()]).any():
            notes.append(f"{outside.sum()} of the {outside.size} true values that are scored lie outside the bounds.")
    facts = {**instance.facts, "leaks_truth": leak is not None, "same_operator": same_operator}
    return replace(instance, notes=(*instance.notes, *notes), facts=facts)
