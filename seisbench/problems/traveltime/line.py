"""What is known of a line before it is inverted."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.problems.traveltime.reciprocity import Reciprocity


@dataclass(frozen=True, eq=False)
class Line:
    """Picks on their grid.

    Parameters
    ----------
    survey
        The grid, the stations, and the pairs of them that were picked.
    times
        As they were picked, in s, shape (picks,).
    statics
        What is subtracted from each shot's picks before they are inverted, in s, shape (shots,).
    origin
        The x and the elevation of node (0, 0) in m, or None where the grid's own x and depth serve.
    reciprocal
        How far reciprocal picks disagree, or None if that was not checked.
    """

    survey: TraveltimeSurvey
    times: Array
    statics: Array
    origin: tuple[float, float] | None = None
    reciprocal: Reciprocity | None = None

    @property
    def corrected(self) -> Array:
        """The times less their shots' statics, in s."""
        return self.times - self.statics[self.survey.pairs[:, 0]]

    @property
    def notes(self) -> list[str]:
        """Sentences on the reciprocal times and the statics."""
        notes = []
        if self.reciprocal and (mismatches := 1000 * self.reciprocal.mismatches).size:
            notes.append(
                f"Reciprocal times differ by {rms(mismatches):.2g} ms RMS and at most {np.abs(mismatches).max():.2g} "
                f"ms, over {mismatches.size} pairs of shots."
            )
        if (shots := np.flatnonzero(self.statics)).size:
            x = self.survey.sources[:, 0] + (self.origin[0] if self.origin else 0)
            listed = ", ".join(f"{1000 * self.statics[shot]:+.2g} ms at x = {x[shot]:.6g} m" for shot in shots[:6])
            notes.append(
                f"Trigger delays were taken off the picks of {shots.size} shot(s): {listed}"
                f"{', and more' if shots.size > 6 else ''}. statics.csv has them; problem.statics=none leaves them in."
            )
        return notes


def rms(values: Array) -> float:
    """The root of the mean square of `values`."""
    return float(np.sqrt(np.mean(values**2)))
