"""What can be set for `problem=fwi`. The defaults are in conf/problem/fwi.yaml."""

from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated, Literal

from seisbench.acquisition.settings import WaveSettings
from seisbench.core.errors import InputError
from seisbench.core.settings import Fraction, NonNegative, Positive, Rule
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.problems.old_names import OldNames


@dataclass(frozen=True)
class FwiSettings(WaveSettings, metaclass=OldNames):
    """The keys of `Fwi`, which lists them, and the checks that they fit together."""

    old_names = MappingProxyType(
        {"offsets": "offset_range", "trend": "trend_shape", "bounds": "bounds_centre", "range": "margin"}
    )

    density: str | None = None

    trend_shape: Literal["smooth", "profile"] = "smooth"
    trend_smoothing: Positive | None = None
    start: Literal["trend", "random"] = "trend"
    bounds_centre: Literal["trend", "truth"] = "trend"
    margin: Fraction | None = None

    snr: Positive | None = None
    data_operator: WaveOperator | None = None

    mute: bool | None = None
    band: tuple[NonNegative, Positive] | None = None
    gain: Annotated[float, Rule(lambda x: 0 <= x <= 10, "a power of time from 0 to 10")] = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.band and self.band[0] >= self.band[1]:
            raise InputError(f"problem.band is [lowest,highest], not {list(self.band)}")
        if self.density not in (None, "constant", "variable") and not self.model:
            raise InputError("problem.density is constant or variable, or a file beside problem.model=FILE")
        if self.data and (self.bounds_centre == "truth" or self.data_operator or self.snr):
            raise InputError("problem.data leaves no use for problem.bounds_centre=truth, data_operator or snr")
