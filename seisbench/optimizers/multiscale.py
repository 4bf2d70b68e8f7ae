"""Frequency continuation."""

from dataclasses import dataclass
from operator import methodcaller

from numpy.random import Generator

from seisbench.core.declarations import needs_of
from seisbench.core.errors import InputError
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.settings import Positive, Settings


@dataclass(frozen=True)
class Multiscale(Settings):
    """Runs a local optimizer on ever wider bands, so that long periods guide the short ones (Bunks et al. 1995).

    Bands share the budget equally. One solve before each takes the full cost, which keeps the trajectory comparable
    with other methods'. The misfit must be one that can be low-passed.

    Parameters
    ----------
    local
        The optimizer for each band. It starts from the answer of the band before.
    bands
        The upper limit of each band, as rising fractions of the data's top frequency. At 1 the data are not filtered.
    """

    local: Optimizer
    bands: tuple[Positive, ...] = (0.25, 0.5, 1.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_bands(self.bands)

    @property
    def needs(self) -> frozenset[str]:
        """What `local` asks of a task, and a misfit that can be low-passed."""
        return needs_of(self.local) | {"bands"}

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Run `local` on each band in turn. What one band leaves of its budget goes to the later ones."""
        for done, band in enumerate(self.bands):
            objective(objective.answer.model)
            narrowed = methodcaller("low_passed", band) if band < 1 else None
            with objective.stage(1 / (len(self.bands) - done), misfit=narrowed) as stage:
                self.local.minimize(stage, rng)


def require_bands(bands: tuple[float, ...]) -> None:
    """Refuse `bands` that are not rising fractions up to 1."""
    if list(bands) != sorted(set(bands)) or bands[-1] > 1:
        raise InputError(f"optimizer.bands must be rising fractions up to 1, not {list(bands)}")
