"""From a velocity to costs: how poorly it focuses the gathers. Nothing here depends on what the unknowns are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from seisbench.core.pareto import Evaluation, Objectives
from seisbench.core.scores import Score
from seisbench.core.space import Array
from seisbench.operators.migration.focusing import SPECTRAL, measure
from seisbench.operators.migration.protocol import Migrator
from seisbench.operators.migration.spectra import Spectra
from seisbench.operators.migration.split_step import Gathers

HEADROOM = 1.25
"""A cost's reference is the start's cost times this."""

MEANINGS = {
    "semblance": "One minus the semblance of the angle gathers.",
    "ods": "The differential semblance of the subsurface-offset gathers.",
    "ods_sf": "The differential semblance of the subsurface-offset gathers, over their semblance function.",
    "mods": "The modified differential semblance of the subsurface-offset gathers.",
    "ads": "The differential semblance of the angle gathers.",
    "ads_sf": "The differential semblance of the angle gathers, over their semblance function.",
    "mads": "The modified differential semblance of the angle gathers.",
    "coherence": "One minus the semblance that the balanced angle gathers have beyond that of any moveout.",
    "rmo": "The part of the best stack of the angle gathers that residual moveout loses.",
}


@dataclass(frozen=True, eq=False)
class Focusing:
    """The `measures` of a migration as costs. Semblance S becomes `semblance_loss`, 1 − S.

    Velocities are on the migration's `x` and `z`.

    Parameters
    ----------
    migration
        The operator that is bound to the data.
    measures
        Their names, such as "semblance" and "mads".
    """

    migration: Migrator
    measures: tuple[str, ...]

    def __call__(self, velocity: Array) -> Array:
        return self.costs(self.migrate(velocity))

    @property
    def definitions(self) -> dict[str, Score]:
        """The costs as scores, by name and in the order of the `measures`."""
        return {"semblance_loss" if name == "semblance" else name: Score(MEANINGS[name]) for name in self.measures}

    def migrate(self, velocity: Array) -> Gathers:
        """Migrate with a velocity, which is held to the range that is tabulated, since wide bounds can leave that.

        Parameters
        ----------
        velocity
            In m/s, shape (nx, nz).
        """
        survey = self.migration.survey
        return self.migration(velocity.clip(0.501 * survey.slowest, 1.999 * survey.fastest))

    def costs(self, gathers: Gathers, spectra: Spectra | None = None) -> Array:
        """The cost by each measure, shape (measures,).

        Parameters
        ----------
        gathers
            The result of a migration.
        spectra
            Its velocity spectra, if they are at hand.
        """
        spectra = spectra or (Spectra(gathers) if set(self.measures) & set(SPECTRAL) else None)
        totals = np.array([measure(name, gathers, None, spectra).total for name in self.measures])
        return np.where(np.array(self.measures) == "semblance", 1 - totals, totals)

    def objectives(
        self, evaluate: Callable[[Array], Evaluation], start: Array, diagnostics: Mapping[str, tuple[int, ...]]
    ) -> Objectives:
        """Costs that are scaled between zero and a little above those of the velocity `start`.

        Parameters
        ----------
        evaluate
            Gives the `Evaluation` of a model.
        start
            Velocities in m/s, shape (nx, nz).
        diagnostics
            The shape of each array that an evaluation has.
        """
        return Objectives(
            evaluate, tuple(self.definitions), HEADROOM * self(start), 0.0, diagnostics, relative_step=3e-3
        )
