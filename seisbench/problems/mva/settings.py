"""What can be set for `problem=mva`. The defaults are in conf/problem/mva.yaml."""

from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Annotated, Literal

from seisbench.acquisition.settings import WaveSettings
from seisbench.core.errors import InputError
from seisbench.core.settings import Fraction, NonNegative, Positive, Rule
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.migration.focusing import Name
from seisbench.problems.mva.earth import FAMILIES
from seisbench.problems.old_names import OldNames

Static = Annotated[float, Rule(lambda x: 0 <= x <= 0.1, "a time from 0 to 0.1 s (4 ms is 0.004)")]


@dataclass(frozen=True)
class MvaSettings(WaveSettings, metaclass=OldNames):
    """The keys of `Mva`, which lists them, and the checks that they fit together."""

    old_names = MappingProxyType({"offsets": "offset_range", "range": "margin"})

    earth: Literal["faulted", "layers", "flat", "sections", "thrusts", "basins"] = "faulted"
    grid_spacing: Positive | None = None
    objectives: tuple[Name, ...] = ("coherence", "rmo")

    start: Literal["trend", "linear", "gradient", "truth"] = "trend"
    start_scale: Positive = 1.0
    start_smoothing: NonNegative = 0.0
    margin: Fraction = 0.45

    data_operator: WaveOperator = field(default_factory=Acoustic)

    extent: tuple[Positive, Positive] | None = None
    receiver_spacing: Positive | None = None
    snr: Positive | None = 100.0
    statics: Static = 0.0
    ground_roll: NonNegative = 0.0

    band: tuple[NonNegative, Positive] | None = None
    mute: tuple[NonNegative, Positive] = (0.8, 0.5)
    mute_velocity: Positive | None = None
    cone: tuple[Positive, Positive] | None = None
    balance: Positive | None = None
    picks: Literal["balanced", "plain"] = "balanced"
    node_values: Literal["mean", "fit"] = "mean"

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.objectives or len(set(self.objectives)) < len(self.objectives):
            raise InputError("problem.objectives lists one or more different measures, such as [coherence,rmo]")
        if self.data and self.start == "truth":
            raise InputError("recorded data have no truth to start from; give the start as problem.model=FILE")
        if self.earth != "faulted" and not self.built_in:
            raise InputError("problem.earth has no effect with problem.model or problem.data")
        if self.extent and self.earth not in FAMILIES:
            raise InputError(f"problem.extent sizes a seeded earth: give problem.earth={' or '.join(FAMILIES)}")
        if self.start == "linear" and not self.velocities:
            raise InputError("problem.start=linear needs the velocities at the top and the base: problem.velocities")
        if self.data and (self.receiver_spacing or self.statics or self.ground_roll):
            raise InputError(
                "problem.receiver_spacing, statics and ground_roll are for synthetic data, not problem.data"
            )
        for name in ("band", "cone"):
            if (pair := getattr(self, name)) and pair[0] >= pair[1]:
                raise InputError(f"problem.{name} is [lowest,highest], not {list(pair)}")
