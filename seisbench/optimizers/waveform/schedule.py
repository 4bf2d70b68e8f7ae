"""A schedule of waveform inversion that the user writes."""

from dataclasses import dataclass, field
from typing import Any

from numpy.random import Generator

from seisbench.core.declarations import needs_of
from seisbench.core.errors import InputError
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.settings import NonNegative, Positive, Probability, Settings
from seisbench.core.waveforms import Coverage, Selection
from seisbench.misfits.names import MISFITS, MisfitName
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.waveform.coverage import coverage_of
from seisbench.optimizers.waveform.step import Part, Step, take_steps

_LISTS = ("bands", "offsets", "windows", "misfits", "balance", "smoothing", "depths", "shots", "shares", "variation")


@dataclass(frozen=True)
class Schedule(Settings):
    """Waveform inversion in steps, each with its own band, offsets, time window and misfit.

    Every list has an entry for each step, or one entry that serves them all. None in a list sets no limit.

    Parameters
    ----------
    bands
        The upper limit of the band, as a fraction of the data's top frequency. At 1 the data are not filtered.
    offsets
        Traces fade out toward this distance from the source, in m.
    windows
        Traces fade out this long after the first arrivals of the step's first model, in s.
    misfits
        Names from the config group `misfit`, at their defaults. None is the run's `misfit`, which may be your own.
    balance
        Samples are divided by the local amplitude to this power: 0 changes nothing, and 1 makes all arrivals alike.
    smoothing
        The length over which updates are smoothed in depth, in wavelengths at the top of the band.
    depths
        Updates fade out toward this depth below the deepest station, in m.
    shots
        The part of the shots that each gradient takes, at random. It is rounded up to 1/n. Once a pass over the shots
        gains less than 5 %, the step goes on with all of them.
    shares
        The step's share of the budget, relative to the others'.
    variation
        Once the step's cost stalls, a total variation of about this part of the misfit is added, unless the run has a
        prior.
    illumination
        Whether to divide gradients by the sources' illumination, which takes one solve.
    coarse
        Whether each band is modelled on the coarsest grid that carries it.
    direct
        False subtracts the direct wave through the water from predicted and observed traces, for a solve in each step.
    local
        The optimizer of each step. Only L-BFGS uses `smoothing`, `depths`, `shots`, `variation` and `illumination`.
    """

    bands: tuple[Part, ...] = (0.35, 0.6, 1.0)
    offsets: tuple[Positive | None, ...] = (None,)
    windows: tuple[Positive | None, ...] = (None,)
    misfits: tuple[MisfitName | None, ...] = (None,)
    balance: tuple[Probability, ...] = (0.0,)
    smoothing: tuple[NonNegative, ...] = (0.1,)
    depths: tuple[Positive | None, ...] = (None,)
    shots: tuple[Part, ...] = (1.0,)
    shares: tuple[Positive, ...] = (1.0,)
    variation: tuple[NonNegative, ...] = (0.0,)
    illumination: bool = True
    coarse: bool = True
    direct: bool = True
    local: Optimizer = field(default_factory=LBFGS)

    def __post_init__(self) -> None:
        super().__post_init__()
        lengths = {name: len(getattr(self, name)) for name in _LISTS if len(getattr(self, name)) > 1}
        if len(set(lengths.values())) > 1:
            found = ", ".join(f"optimizer.{name} has {length}" for name, length in lengths.items())
            raise InputError(f"each list of a schedule needs an entry for every step, or just one; {found}")

    @property
    def needs(self) -> frozenset[str]:
        """What `local` asks of a task, and a misfit of shot gathers."""
        return needs_of(self.local) | {"waveforms"}

    def minimize(self, objective: Objective, rng: Generator) -> None:
        """Take the steps in turn. What one leaves of its budget goes to the later ones."""
        lists = [getattr(self, name) for name in _LISTS]
        count = max(map(len, lists))
        rows = zip(*(entries * (count // len(entries)) for entries in lists), strict=True)
        take_steps(
            objective, [self._step(coverage_of(objective), row) for row in rows], self.local, self.illumination, rng
        )

    def _step(self, coverage: Coverage, row: tuple[Any, ...]) -> Step:
        band, offset, window, name, balance, smoothing, depth, shots, share, variation = row
        frequency, misfit = band * coverage.band[1] if band < 1 else None, MISFITS[name]() if name else None
        selection = Selection(frequency, offset, window, balance, misfit, self.coarse, self.direct)
        return Step(selection, smoothing, shots, share, depth, variation)
