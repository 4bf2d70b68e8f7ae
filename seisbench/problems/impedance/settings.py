"""What can be set for `problem=impedance`. The defaults are in conf/problem/impedance.yaml."""

from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Annotated, Literal

from seisbench.acquisition.ties.settings import TieSettings
from seisbench.core.errors import InputError
from seisbench.core.settings import Count, Fraction, Interval, Positive, Rule, Whole
from seisbench.core.validation import refuse_orphans
from seisbench.earths.rocks import BedTime
from seisbench.problems.old_names import OldNames

Samples = Annotated[int, Rule(lambda n: 20 <= n <= 10**5, "a whole number from 20 to 100000")]
Points = tuple[tuple[float, float], ...]


def _no_overrides() -> dict[str, str | None]:
    return dict.fromkeys(("depth", "vp", "density"))


@dataclass(frozen=True)
class ImpedanceSettings(TieSettings, metaclass=OldNames):
    """The keys of `Impedance`, which lists them, and the checks that they fit together."""

    old_names = MappingProxyType({"noise": "relative_noise"})

    samples: Samples | None = None
    dt: Interval | None = None
    snr: Positive = 100.0
    wavelet: str | None = None
    frequency: Positive = 30.0

    constraints: Whole | Points | None = None
    constraint_error: Fraction = 0.01
    trend: Literal["smoothed"] | Points | None = None
    trend_smoothing: Positive = 0.05
    trend_error: Fraction | None = None

    well: str | None = None
    curves: dict[str, str | None] = field(default_factory=_no_overrides)
    units: dict[str, str | None] = field(default_factory=_no_overrides)
    null_value: float | None = None
    time_depth: str | None = None
    datum: float | None = None
    well_at: Whole | None = None

    data: str | None = None
    relative_noise: Fraction | None = None
    rms_reflectivity: Fraction | None = None
    polarity: Literal[1, -1] | None = None
    sample_traces: Count = 8
    block_traces: Count = 32
    horizon: str | None = None
    coupling: Fraction | None = None
    local_wavelets: bool = False

    earth: Literal["blocky", "rocks"] = "blocky"
    bed_time: BedTime = 0.024
    multiples: bool = False
    trend_uncertainty: Fraction | None = None
    trend_frequency: Positive = 7.0

    def __post_init__(self) -> None:
        super().__post_init__()
        companions = {
            "well": ("null_value", "time_depth", "well_at"),
            "time_depth": ("datum", "deviation"),
            "data": ("relative_noise", "rms_reflectivity", "well_at", "horizon", "coupling"),
        }
        refuse_orphans(self, companions)
        if not (self.data and self.well):
            self.refuse_tie_keys("without problem.data and problem.well")
        if self.local_wavelets and not self.data:
            raise InputError("problem.local_wavelets has no effect without problem.data")
        for key, points in ("trend", self.trend), ("constraints", self.constraints):
            if isinstance(points, tuple) and not all(1e5 <= impedance <= 1e8 for _, impedance in points):
                raise InputError(f"problem.{key} takes [[TIME,IMPEDANCE],...] in s and kg/m²/s, from 1e5 to 1e8")
        if self.samples and (self.data or self.well):
            raise InputError("problem.samples is for the built-in model; a file is inverted over its whole length")
        if self.data and self.well and not self.time_depth:
            raise InputError("a well needs problem.time_depth=FILE (depth, two-way time) to be placed on problem.data")
        from_logs = self.trend == "smoothed" or (isinstance(self.constraints, int) and self.constraints > 0)
        if self.data and not self.well and from_logs:
            raise InputError(
                "without problem.well=FILE, give problem.trend and problem.constraints as [[TIME,IMPEDANCE],...]"
            )
        if self.earth == "rocks" and (self.well or self.data):
            raise InputError("problem.earth=rocks has no effect with problem.well or problem.data")
        if self.multiples and self.earth != "rocks":
            raise InputError("problem.multiples has no effect without problem.earth=rocks")
        if self.data and self.trend_uncertainty:
            raise InputError("problem.trend_uncertainty is for synthetic traces; problem.trend_error weighs a trend")

    @property
    def uncertainty(self) -> float | None:
        """The relative error of a trend that is taken from the truth, or None if trend and constraints are exact."""
        return self.trend_uncertainty or (0.02 if self.earth == "rocks" else None)
