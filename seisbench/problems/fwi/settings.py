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
    start: Literal["trend", "random", "linear", "smooth", "family"] = "trend"
    bounds_centre: Literal["trend", "truth"] = "trend"
    margin: Fraction | None = None

    snr: Positive | None = None
    data_operator: WaveOperator | None = None

    mute: bool | None = None
    band: tuple[NonNegative, Positive] | None = None
    gain: Annotated[float, Rule(lambda x: 0 <= x <= 10, "a power of time from 0 to 10")] = 1.0

    earth: Literal["layers", "camembert", "faulted", "bedded"] = "layers"
    contrast: Annotated[float, Rule(lambda x: -0.5 <= x <= 1, "a part of the velocity, from -0.5 to 1")] | None = None
    low_cut: NonNegative | None = None
    window: Positive | None = None
    normalize: bool = False
    source_estimate: bool = False
    source_reach: Positive | None = None
    picks: str | None = None
    withhold: tuple[int, ...] | None = None

    stretch: Positive | None = None
    knot_spacing: tuple[Positive, Positive] | None = None
    start_error: Annotated[float, Rule(lambda x: 0 <= x <= 0.3, "a part of the velocity, from 0 to 0.3")] | None = None
    refinement: Annotated[int, Rule(lambda n: 1 <= n <= 8, "a whole number from 1 to 8")] = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.start == "linear" and (
            self.velocities is None or self.trend_smoothing or self.bounds_centre != "trend"
        ):
            raise InputError(
                "problem.start=linear takes the start and the bounds from the velocities at the top and the base in "
                "m/s, such as problem.velocities=[1650,4100], and has no use for trend_smoothing or bounds_centre"
            )
        if self.earth != "layers" and (self.model or self.data):
            raise InputError(f"problem.earth={self.earth} leaves no use for problem.model or problem.data")
        if self.contrast is not None and self.earth != "camembert":
            raise InputError("problem.contrast has no effect without problem.earth=camembert")
        if self.offset_range and self.earth == "camembert":
            raise InputError("problem.offset_range has no effect on problem.earth=camembert, whose receivers ring it")
        if (self.picks and not self.data) or (self.withhold and not self.picks):
            raise InputError("problem.picks needs problem.data, and problem.withhold needs problem.picks")
        if self.source_reach and not (self.source_estimate or self.picks):
            raise InputError("problem.source_reach has no effect without problem.source_estimate=true")
        if self.band and self.band[0] >= self.band[1]:
            raise InputError(f"problem.band is [lowest,highest], not {list(self.band)}")
        if self.density not in (None, "constant", "variable") and not self.model:
            raise InputError("problem.density is constant or variable, or a file beside problem.model=FILE")
        if self.data and (self.bounds_centre == "truth" or self.data_operator or self.snr):
            raise InputError("problem.data leaves no use for problem.bounds_centre=truth, data_operator or snr")
        self._check_synthetic_keys()

    @property
    def smooths_truth(self) -> bool:
        """Whether the trend of synthetic gathers is the true model under a Gaussian filter."""
        return self.start in ("trend", "random")

    @property
    def built_in(self) -> bool:
        """Whether the five layers and Misra's survey are the defaults."""
        return super().built_in and self.earth == "layers"

    def _check_synthetic_keys(self) -> None:
        own = self.start in ("smooth", "family")
        if self.data and (own or self.stretch or self.refinement > 1):
            raise InputError("problem.data leaves no use for problem.start=smooth or family, stretch or refinement")
        if own and (self.trend_smoothing or self.trend_shape != "smooth" or self.bounds_centre != "trend"):
            raise InputError(f"problem.start={self.start} has no use for trend_smoothing, trend_shape or bounds_centre")
        if self.start == "family" and self.earth not in ("faulted", "bedded"):
            raise InputError("problem.start=family needs a family of earths: problem.earth=faulted or bedded")
        if self.start != "smooth" and (self.knot_spacing or self.start_error is not None):
            raise InputError("problem.knot_spacing and problem.start_error have no effect without problem.start=smooth")
        if self.stretch and not self.model:
            raise InputError("problem.stretch has no effect without problem.model=FILE")
