"""A workflow of waveform inversion."""

from dataclasses import dataclass

from numpy.random import Generator

from seisbench.core.objective import Objective
from seisbench.core.settings import Settings
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.multiscale import Multiscale


@dataclass(frozen=True)
class WaveformInversion(Settings):
    """L-BFGS on ever wider bands (Bunks et al. 1995)."""

    needs = frozenset({"bands", "grid"})

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Run each band in turn."""
        Multiscale(LBFGS()).minimize(objective, rng)
