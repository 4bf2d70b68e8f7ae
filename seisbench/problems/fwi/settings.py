"""What can be set for `problem=fwi`. The keys are explained in conf/problem/fwi.yaml."""

from dataclasses import dataclass
from typing import Any, Literal, Protocol

from seisbench.core.errors import InputError
from seisbench.core.settings import Count, Fraction, NonNegative, Positive
from seisbench.io.grids import GridSettings
from seisbench.operators.acoustic import WaveSurvey


class WaveOperator(Protocol):
    def bind(self, survey: WaveSurvey) -> Any: ...


@dataclass(frozen=True)
class FwiSettings(GridSettings):
    spacing: Positive | None = None
    density: str | None = None
    water_depth: NonNegative | None = None

    trend: Literal["smooth", "profile"] = "smooth"
    trend_smoothing: Positive | None = None
    start: Literal["trend", "random"] = "trend"
    bounds: Literal["trend", "truth"] = "trend"
    range: Fraction | None = None

    shots: Count | None = None
    offsets: tuple[float, float] | None = None
    duration: Positive | None = None
    frequency: Positive | None = None
    snr: Positive | None = None
    data_operator: WaveOperator | None = None

    mute: bool | None = None
    band: tuple[NonNegative, Positive] | None = None
    gain: NonNegative = 1.0

    data: str | None = None
    dt: Positive | None = None
    length_unit: Literal["m", "ft"] | None = None
    origin: float | None = None
    velocities: tuple[Positive, Positive] | None = None
    depth: Positive | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        companions = {
            "model": ("model_shape", "model_spacing", "model_fastest", "model_unit", "crop", "origin"),
            "data": ("dt", "length_unit", "origin", "velocities", "depth"),
            "velocities": ("depth",),
        }
        for file, keys in companions.items():
            for key in keys:
                if getattr(self, key) is not None and getattr(self, file) is None:
                    raise InputError(f"problem.{key} has no effect without problem.{file}")
        for key in ("offsets", "band"):
            if (pair := getattr(self, key)) and pair[0] >= pair[1]:
                raise InputError(f"problem.{key} is [lowest,highest], not {list(pair)}")
        if self.density not in (None, "constant", "variable") and not self.model:
            raise InputError("problem.density is constant or variable, or a file beside problem.model=FILE")
        if not self.data:
            return
        if self.bounds == "truth" or self.data_operator or self.snr or self.shots:
            raise InputError("problem.data leaves no use for problem.bounds=truth, data_operator, snr or shots")
        if (self.model is None) == (self.velocities is None):
            raise InputError(
                f"{self.data}: gathers need one starting model: problem.model=FILE, or the velocities at the top "
                "and the base in m/s, such as problem.velocities=[1500,3500]"
            )
        if self.velocities and not 100 <= min(self.velocities) <= max(self.velocities) <= 9000:
            raise InputError(f"problem.velocities are in m/s, from 100 to 9000; not {list(self.velocities)}")

    @property
    def built_in(self) -> bool:
        """Whether the thesis's model and survey are the defaults."""
        return self.model is None and self.data is None
