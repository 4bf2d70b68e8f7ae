"""Warnings that a migration's moveout may not be that of the velocity's error."""

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.migration.moveout import dips
from seisbench.operators.migration.spectra import Spectra
from seisbench.operators.migration.split_step import Migration
from seisbench.problems.mva.focusing import Focusing
from seisbench.problems.mva.nodes import Nodes

TOLERANCE = 0.02
"""Of γ at the true velocity."""
STEEP = 20.0
"""In degrees. Beyond it few angles are lit, and a lateral gradient can move γ by more than the tolerance."""
_REMEDY = "More shots, longer offsets or higher frequencies lessen that."


def doubts(focusing: Focusing, nodes: Nodes, velocity: Array, is_true: bool) -> list[str]:
    """Sentences to print and record.

    Parameters
    ----------
    focusing
        The migration.
    nodes
        Where moveout is picked.
    velocity
        The true one, or else the start, in m/s on the migration's nodes.
    is_true
        Which of them it is.
    """
    notes, migration = [], focusing.migration
    if isinstance(migration, Migration):
        settings = migration.settings
        if settings.mix_along == "level" and settings.mix != 0:
            notes.append("operator.mix_along=level makes the moveout of dipping reflectors wrong.")
        if settings.references < 4 or (settings.reference_spacing or 1) > 0.25:
            notes.append(
                "with these operator.references and reference_spacing, a lateral change of over a quarter in the "
                "velocity can move the best focus by more than 2 %."
            )
    gathers = focusing.migrate(velocity)
    picks = Spectra(gathers).picks(nodes.x, nodes.z)
    if (trust := picks["confidence"] ** 2).any():
        sizes = np.abs(picks["velocity_ratio"] - 1 if is_true else np.arctan(dips(gathers, nodes.x, nodes.z)))
        usual, most = np.quantile(sizes.ravel(), [0.5, 0.75], weights=trust.ravel(), method="inverted_cdf")
        if is_true and usual > TOLERANCE:
            notes.append(
                f"even at the true velocity, half of the picks ask for a change of over {usual:.1%}. {_REMEDY}"
            )
        if not is_true and np.degrees(most) > STEEP:
            notes.append(
                f"a quarter of the start's image dips at over {np.degrees(most):.0f}°. If the velocity changes along "
                f"the line too, moveout there can be wrong by more than 2 %. {_REMEDY}"
            )
    return [f"WARNING: {note}" for note in notes]
