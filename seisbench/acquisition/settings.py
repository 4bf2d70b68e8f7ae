"""The keys that every problem on shot gathers has."""

from dataclasses import dataclass, replace
from typing import Literal

from seisbench.core.errors import InputError
from seisbench.core.settings import NonNegative, Positive, Shots
from seisbench.core.validation import refuse_orphans
from seisbench.io.grids.reader import GridSettings
from seisbench.io.reading import Reading


@dataclass(frozen=True)
class WaveSettings(GridSettings):
    """The model, the survey and the data file of a problem on shot gathers. `Fwi` and `Mva` list the keys."""

    spacing: Positive | None = None
    water_depth: NonNegative | None = None

    shots: Shots | None = None
    offset_range: tuple[float, float] | None = None
    duration: Positive | None = None
    frequency: Positive | None = None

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
            "data": ("dt", "length_unit", "origin", "depth"),
            "velocities": ("depth",),
        }
        refuse_orphans(self, companions)
        start = getattr(self, "start", None)  # not every problem has a choice of start
        if self.velocities and not self.data and start != "linear":
            wanted = "problem.start=linear or problem.data" if start else "problem.data"
            raise InputError(f"problem.velocities has no effect without {wanted}")
        if self.offset_range and self.offset_range[0] >= self.offset_range[1]:
            raise InputError(f"problem.offset_range is [lowest,highest], not {list(self.offset_range)}")
        if self.data and self.shots:
            raise InputError("problem.data leaves no use for problem.shots")
        if self.data and (self.model is None) == (self.velocities is None):
            raise InputError(
                f"{self.data}: gathers need one starting model: problem.model=FILE, or the velocities at the top "
                "and the base in m/s, such as problem.velocities=[1500,3500]"
            )
        if self.velocities and not 100 <= min(self.velocities) <= max(self.velocities) <= 9000:
            raise InputError(f"problem.velocities are in m/s, from 100 to 9000; not {list(self.velocities)}")

    @property
    def grid_choices(self) -> Reading:
        """The part of `reading` that is for the model. Beside `data`, what concerns trace headers is for the shots."""
        if not self.data:
            return self.choices
        return replace(
            self.choices, sources=None, receivers=None, component=None, sample_format=None, header_bytes=None
        )

    @property
    def built_in(self) -> bool:
        """Whether the built-in model and survey are the defaults."""
        return self.model is None and self.data is None
