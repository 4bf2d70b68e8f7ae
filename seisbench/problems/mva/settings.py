"""What can be set for `problem=mva`. The defaults are in conf/problem/mva.yaml."""

from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Literal

from seisbench.acquisition.settings import WaveSettings
from seisbench.core.errors import InputError
from seisbench.core.settings import Fraction, NonNegative, Positive
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.migration.focusing import Name
from seisbench.problems.old_names import OldNames


@dataclass(frozen=True)
class MvaSettings(WaveSettings, metaclass=OldNames):
    """The keys of `Mva`, which lists them, and the checks that they fit together."""

    old_names = MappingProxyType({"offsets": "offset_range", "range": "margin"})

    earth: Literal["faulted", "layers", "flat"] = "faulted"
    grid_spacing: Positive | None = None
    objectives: tuple[Name, ...] = ("semblance", "mads")

    start: Literal["gradient", "truth"] = "gradient"
    start_scale: Positive = 1.0
    start_smoothing: NonNegative = 0.0
    margin: Fraction = 0.45

    data_operator: WaveOperator = field(default_factory=Acoustic)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.objectives or len(set(self.objectives)) < len(self.objectives):
            raise InputError("problem.objectives lists one or more different measures, such as [semblance,mads]")
        if self.data and self.start == "truth":
            raise InputError("recorded data have no truth to start from; give the start as problem.model=FILE")
        if self.earth != "faulted" and not self.built_in:
            raise InputError("problem.earth has no effect with problem.model or problem.data")
