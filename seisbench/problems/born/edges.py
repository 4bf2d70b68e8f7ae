"""Scores for the two ways in which edges go wrong (Youzwishen 2001, section 5.3.2)."""

import numpy as np

from seisbench.core.scores import Score
from seisbench.core.space import Array

EDGE = 0.1
"""A true jump is an edge if it is at least this part of the largest."""

SCORES = {
    "edge_height": Score("The estimate's jumps at the true edges, as a part of the true jumps.", better="higher"),
    "roughness": Score("The norm of the errors of the jumps away from the true edges, over that of the true jumps."),
}


def edge_scores(truth: Array, model: Array) -> dict[str, float]:
    """The `SCORES` of a flat `model`, against a `truth` of shape (nx, nz) or (nz,)."""
    true, found = (
        np.concatenate([np.diff(each, axis=axis).ravel() for axis in range(truth.ndim)])
        for each in (truth, model.reshape(truth.shape))
    )
    edges = np.abs(true) >= EDGE * np.abs(true).max()
    return {
        "edge_height": float(found[edges] @ true[edges] / (true[edges] @ true[edges])),
        "roughness": float(np.linalg.norm((found - true)[~edges]) / np.linalg.norm(true)),
    }
