"""What can be set for `problem=avo`. The defaults are in conf/problem/avo.yaml."""

from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Annotated, Literal

from seisbench.acquisition.ties.settings import TieSettings
from seisbench.core.errors import InputError
from seisbench.core.settings import (
    Angle,
    Count,
    Fraction,
    Interval,
    NonNegative,
    Plural,
    Positive,
    Rule,
    up_to,
)
from seisbench.core.validation import refuse_orphans
from seisbench.earths.rocks import BedTime
from seisbench.operators.layers.protocol import LayerOperator
from seisbench.problems.old_names import OldNames

Layers = Annotated[int, Rule(lambda n: 4 <= n <= 1000, "a whole number from 4 to 1000")]
Ratio = Annotated[float, Rule(lambda x: x > 1.16, "a Vp/Vs ratio above 1.16")]
Triple = tuple[Positive, Positive, Positive]


def _no_overrides() -> dict[str, str | None]:
    return dict.fromkeys(("depth", "vp", "vs", "density"))


@dataclass(frozen=True)
class AvoSettings(TieSettings, metaclass=OldNames):
    """The keys of `Avo`, which lists them, and the checks that they fit together."""

    old_names = MappingProxyType(
        {
            "bounds": "bounds_centre",
            "vp_range": "vp_margin",
            "vs_range": "vs_margin",
            "density_range": "density_margin",
            "trend": "trend_top",
        }
    )

    layers: Layers | None = None
    layer_time: Interval = 0.004
    trend_smoothing: Annotated[float, up_to(100, "s")] | None = None
    start: Literal["trend", "random", "fractal", "white"] = "trend"
    bounds_centre: Literal["trend", "truth"] = "trend"
    vp_margin: Fraction = 0.25
    vs_margin: Fraction = 0.6
    density_margin: Fraction = 0.15

    well: str | None = None
    top: float | Literal["random"] | None = None
    blocking: Plural | None = None
    vp_vs: Ratio | Literal["mudrock"] | None = None
    curves: dict[str, str | None] = field(default_factory=_no_overrides)
    units: dict[str, str | None] = field(default_factory=_no_overrides)
    null_value: float | None = None

    gather: Literal["angle", "offset"] | None = None
    traces: Count = 10
    max_angle: Angle = 36.0
    angles: tuple[Angle, ...] | None = None
    offsets: tuple[float, ...] | None = None
    overburden_time: NonNegative = 0.5
    overburden_velocity: Positive | None = None
    wavelet: str | None = None
    frequency: Positive = 30.0
    snr: Positive | None = 15.0
    data_operator: LayerOperator | None = None

    data: str | None = None
    dt: Interval | None = None
    start_time: NonNegative | None = None
    length_unit: Literal["m", "ft"] | None = None
    trend_top: Triple | None = None
    trend_bottom: Triple | None = None
    rms_reflectivity: Fraction | None = None
    time_depth: str | None = None
    datum: float | None = None
    polarity: Literal[1, -1] | None = None
    bands: Annotated[int, Rule(lambda n: 1 <= n <= 12, "a whole number from 1 to 12")] = 4

    earth: Literal["gas_sand", "rocks", "formations"] = "gas_sand"
    bed_time: BedTime = 0.016
    other_wells: tuple[str, ...] | None = None
    data_layer_time: Interval | None = None
    trend_uncertainty: Fraction | None = None
    trend_frequency: Positive = 7.0
    bandwidth: Positive | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        with_data = ("start_time", "length_unit", "trend_top", "trend_bottom", "rms_reflectivity")
        refuse_orphans(self, {"well": ("top", "blocking", "vp_vs", "null_value"), "data": with_data})
        timing = ("time_depth", "deviation")
        refuse_orphans(self, {"well": timing, "data": (*timing, "polarity"), "time_depth": ("datum",)})
        if not (self.data and self.well):
            self.refuse_tie_keys("without problem.data and problem.well")
        if self.time_depth and self.top is not None and self.start_time is not None:
            raise InputError("problem.time_depth gives the time of problem.top; leave out that or problem.start_time")
        if self.data and (self.bounds_centre == "truth" or self.data_operator):
            raise InputError("problem.data has no true model for problem.bounds_centre=truth or problem.data_operator")
        if self.data and not self.well and self.start in ("fractal", "white"):
            raise InputError(f"problem.start={self.start} takes its statistics from logs; give problem.well=FILE")
        if (self.angles and self.kind != "angle") or (self.offsets and self.kind != "offset"):
            raise InputError("give problem.angles for an angle gather or problem.offsets for an offset gather")
        if self.bandwidth and (self.data or self.wavelet):
            raise InputError("problem.bandwidth makes a synthetic gather's wavelet; leave out problem.wavelet and data")
        if self.bandwidth and not 0.1 <= self.bandwidth / self.frequency <= 1:
            raise InputError(f"problem.bandwidth must be 0.1 to 1 times problem.frequency, not {self.bandwidth:g} Hz")
        self._check_earth()

    def _check_earth(self) -> None:
        if self.earth != "gas_sand" and (self.well or self.data):
            raise InputError(f"problem.earth={self.earth} has no effect with problem.well or problem.data")
        if self.data and (self.top == "random" or self.data_layer_time or self.trend_uncertainty):
            raise InputError(
                "problem.top=random, problem.data_layer_time and problem.trend_uncertainty are for synthetic gathers; "
                "leave them out with problem.data"
            )
        if self.other_wells and self.top != "random":
            raise InputError("problem.other_wells has no effect without problem.top=random")
        if self.data_layer_time and abs(self.parts * self.data_layer_time / self.layer_time - 1) > 1e-6:
            raise InputError(
                f"problem.data_layer_time={self.data_layer_time:g} s must go a whole number of times into "
                f"problem.layer_time={self.layer_time:g} s"
            )
        if self.blocking and self.parts > 1:
            raise InputError("problem.blocking counts the model's layers; leave out that or problem.data_layer_time")
        if self.trend_smoothing and not self.smoothed_truth and self.start not in ("fractal", "white"):
            raise InputError("problem.trend_smoothing has no effect on this earth's trend; see problem.trend_frequency")

    @property
    def top_depth(self) -> float | None:
        """The depth of the window's top in m, if one is given."""
        return None if self.top == "random" else self.top

    @property
    def parts(self) -> int:
        """How many of the layers that make a synthetic gather lie in one of the model's."""
        return max(1, round(self.layer_time / (self.data_layer_time or self.layer_time)))

    @property
    def uncertainty(self) -> float | None:
        """The relative error of a synthetic gather's trend in Vp, or None if it is given no error."""
        return self.trend_uncertainty or (0.02 if self.earth == "rocks" or self.top == "random" else None)

    @property
    def smoothed_truth(self) -> bool:
        """Whether a synthetic gather's trend is its truth under a Gaussian."""
        return self.uncertainty is None and self.earth != "formations"

    @property
    def tied(self) -> bool:
        """Whether the run ties a well to a gather. A user who gives both its time and the wavelet has done so."""
        asked = self.time_depth, self.deviation, self.tie_shift, self.tie_phase, self.tie_window
        by_hand = self.wavelet is not None and all(value is None for value in asked)
        return bool(self.data and self.well and self.tie and not by_hand)

    @property
    def smoothing(self) -> float:
        """The standard deviation in s of the Gaussian that gives the trend."""
        return self.trend_smoothing or (0.05 if self.tied else 0.032)

    @property
    def kind(self) -> Literal["angle", "offset"]:
        """The kind of gather: as set, or else as the other settings imply."""
        return self.gather or ("offset" if self.offsets or (self.data and not self.angles) else "angle")
