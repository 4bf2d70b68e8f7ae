"""What a synthetic instance says of itself, so that nobody takes it for a harder one than it is."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seisbench.core.problem import Instance

CENTRED = "the bounds are centred on the true model, so their midpoint is the answer."


def flag_leaks(
    instance: Instance,
    leak: str | None = None,
    *,
    same_operator: bool = False,
    scored: NDArray[np.bool_] | None = None,
) -> Instance:
    """`instance` with the notes and facts that reports rely on.

    `leak` says what the search is given of the truth, and `same_operator` that one operator made and inverts the
    data. True values beyond the bounds are counted: all of them, or those that are `scored`.
    """
    notes = [f"LEAKING: {leak}"] if leak else []
    if instance.truth is not None:
        outside = instance.task.bounds.clip(instance.truth) != instance.truth
        if (outside := outside if scored is None else outside[scored.ravel()]).any():
            notes.append(f"{outside.sum()} of the {outside.size} true values that are scored lie outside the bounds.")
    facts = {**instance.facts, "leaks_truth": leak is not None, "same_operator": same_operator}
    return replace(instance, notes=(*instance.notes, *notes), facts=facts)
