"""Scores of a scaled or smoothed truth, which show how the measures of a migration respond to a known error."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.operators.acoustic.padding import Single
from seisbench.operators.migration.focusing import NAMES
from seisbench.operators.migration.moveout import pick, scan
from seisbench.operators.migration.split_step import Gathers
from seisbench.problems.mva.focusing import Focusing

STRIPS = 8

CALIBRATION_SCORES = {
    **{f"{name}_rise": Score(f"The {name} cost over that of the true velocity.") for name in NAMES},
    "angle_picks": Score("The number of moveout picks on the angle gathers.", better=None),
    "offset_picks": Score("The number of moveout picks on the offset gathers.", better=None),
    "angle_ratio_error": Score("The largest relative error of a velocity ratio picked on the angle gathers."),
    "offset_ratio_error": Score("The largest relative error of a velocity ratio picked on the offset gathers."),
    "image_change": Score("One minus the correlation of the image with that of the true velocity."),
    "least_image_change": Score("The least image change among vertical strips of the image."),
    "most_image_change": Score("The greatest image change among vertical strips of the image."),
}


@dataclass(frozen=True, eq=False)
class Calibration:
    """Sets a velocity against `truth`, both on the migration's nodes. Its moveout is expected to show `ratio`.

    Parameters
    ----------
    focusing
        The migration and its measures.
    truth
        In m/s, shape (nx, nz).
    ratio
        The velocity over the true one.
    """

    focusing: Focusing
    truth: Array
    ratio: float

    @cached_property
    def _exact(self) -> Gathers:
        return self.focusing.migrate(self.truth)

    def __call__(self, velocity: Array) -> dict[str, float]:
        gathers, exact = self.focusing.migrate(velocity), self._exact
        every = replace(self.focusing, measures=NAMES)
        rises = every.costs(gathers) / every.costs(exact)
        scores = {f"{name}_rise": float(rise) for name, rise in zip(NAMES, rises, strict=True)}

        third = gathers.positions.size // 3
        for domain in ("angle", "offset"):
            picks = pick(scan(gathers, domain)[third : gathers.positions.size - third].mean(axis=0), gathers.z)
            errors = np.abs(picks.ratios[picks.confidences > 0] / self.ratio - 1)
            scores[f"{domain}_picks"] = errors.size
            scores[f"{domain}_ratio_error"] = float(errors.max()) if errors.size else 1.0

        columns = np.flatnonzero((gathers.x >= gathers.positions[0]) & (gathers.x <= gathers.positions[-1]))
        strips = [_change(gathers.image[part], exact.image[part]) for part in np.array_split(columns, STRIPS)]
        return scores | {
            "image_change": _change(gathers.image, exact.image),
            "least_image_change": min(strips),
            "most_image_change": max(strips),
        }


def _change(first: Single, second: Single) -> float:
    """One minus the correlation."""
    return 1 - float(np.vdot(first, second) / (np.linalg.norm(first) * np.linalg.norm(second) + 1e-30))
