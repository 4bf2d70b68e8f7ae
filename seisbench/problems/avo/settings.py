"""What can be set for `problem=avo`. The keys are explained in conf/problem/avo.yaml."""

from dataclasses import dataclass, field
from typing import Annotated, Literal, Protocol, runtime_checkable

from seisbench.core.errors import InputError
from seisbench.core.misfit import Forward
from seisbench.core.settings import (
    Angle,
    Count,
    Fraction,
    Interval,
    NonNegative,
    Plural,
    Positive,
    Rule,
    Settings,
    up_to,
)
from seisbench.core.validation import refuse_orphans
from seisbench.operators.layers.survey import LayerSurvey

Layers = Annotated[int, Rule(lambda n: 4 <= n <= 1000, "a whole number from 4 to 1000")]
Ratio = Annotated[float, Rule(lambda x: x > 1.16, "a Vp/Vs ratio above 1.16")]
Triple = tuple[Positive, Positive, Positive]


class LayerOperator(Protocol):
    def bind(self, survey: LayerSurvey) -> Forward: ...


@runtime_checkable
class RawOperator(Protocol):
    """An operator that can model moveout, and so states its own time axis."""

    def raw_survey(self, survey: LayerSurvey, vs: float, density: float) -> LayerSurvey: ...


def _no_overrides() -> dict[str, str | None]:
    return dict.fromkeys(("depth", "vp", "vs", "density"))


@dataclass(frozen=True)
class AvoSettings(Settings):
    layers: Layers | None = None
    layer_time: Interval = 0.004
    trend_smoothing: Annotated[float, up_to(100, "s")] = 0.032
    start: Literal["trend", "random", "fractal", "white"] = "trend"
    bounds: Literal["trend", "truth"] = "trend"
    vp_range: Fraction = 0.25
    vs_range: Fraction = 0.6
    density_range: Fraction = 0.15

    well: str | None = None
    top: float | None = None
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
    trend: Triple | None = None
    trend_bottom: Triple | None = None
    rms_reflectivity: Fraction | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        with_data = ("dt", "start_time", "length_unit", "trend", "trend_bottom", "rms_reflectivity")
        refuse_orphans(self, {"well": ("top", "blocking", "vp_vs", "null_value"), "data": with_data})
        if self.data and (self.bounds == "truth" or self.data_operator):
            raise InputError("problem.data has no true model for problem.bounds=truth or problem.data_operator")
        if self.data and not self.well and self.start in ("fractal", "white"):
            raise InputError(f"problem.start={self.start} takes its statistics from logs; give problem.well=FILE")
        if (self.angles and self.kind != "angle") or (self.offsets and self.kind != "offset"):
            raise InputError("give problem.angles for an angle gather or problem.offsets for an offset gather")

    @property
    def kind(self) -> str:
        """The kind of gather: as set, or else as the other settings imply."""
        return self.gather or ("offset" if self.offsets or (self.data and not self.angles) else "angle")
