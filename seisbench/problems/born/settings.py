"""What can be set for `problem=born`. The defaults are in conf/problem/born.yaml."""

from dataclasses import KW_ONLY, dataclass, fields
from typing import Annotated, Literal

from seisbench.acquisition.settings import WaveSettings
from seisbench.core.errors import InputError
from seisbench.core.settings import Count, NonNegative, Plural, Positive, Rule, Shots
from seisbench.core.validation import refuse_orphans
from seisbench.io.reading import ReadsFiles
from seisbench.problems.born.earth import VELOCITY, Name
from seisbench.problems.born.synthetic import refuse_aliasing

Contrast = Annotated[float, Rule(lambda x: 0 < abs(x) <= 0.25, "a number from -0.25 to 0.25, but not 0")]

SPACING, FREQUENCY = 10.0, 20.0
"""Of the built-in models, in m and Hz."""


@dataclass(frozen=True)
class BornSettings(ReadsFiles):
    """The keys of `BornInversion`, which lists them, and the checks that they fit together."""

    earth: Name = "dipping_layer"
    contrast: Contrast = 0.05
    spacing: Positive | None = None
    geometry: Literal["surface", "crosswell", "zero_offset"] | None = None
    shots: Shots | None = None
    receivers: Count = 30
    frequency: Positive | None = None
    snr: Positive = 20.0
    data_operator: object | None = None

    # `WaveSettings` has most of these, but as a base class it would put them before the positional arguments above.
    _: KW_ONLY
    model: str | None = None
    model_shape: tuple[Plural, Plural] | None = None
    model_spacing: Positive | tuple[Positive, Positive] | None = None
    model_fastest: Literal["x", "z"] | None = None
    model_unit: str | None = None
    crop: tuple[float, float, float, float] | None = None
    water_depth: NonNegative | None = None
    trend_smoothing: NonNegative | None = None

    data: str | None = None
    dt: Positive | None = None
    length_unit: Literal["m", "ft"] | None = None
    origin: float | None = None
    velocities: tuple[Positive, Positive] | None = None
    depth: Positive | None = None
    offset_range: tuple[float, float] | None = None
    duration: Positive | None = None
    wavelet: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        refuse_orphans(self, {"model": ("trend_smoothing",), "data": ("offset_range", "duration", "wavelet")})
        if self.files.built_in:
            refuse_orphans(self, {"model": ("water_depth", "reading")})
            if not 1 <= (spacing := self.spacing or SPACING) <= 50:
                raise InputError(f"problem.spacing must be from 1 to 50 m for a built-in model, not {spacing:g}")
            refuse_aliasing(spacing, self.frequency or FREQUENCY, VELOCITY)
            return
        synthetic = ("geometry", "receivers", "snr", "data_operator") if self.data else ()
        for key in "earth", "contrast", *synthetic:
            if getattr(self, key) != getattr(BornSettings, key):
                raise InputError(f"problem.{'data' if self.data else 'model'} leaves no use for problem.{key}")
        if self.model and not self.data and self.trend_smoothing == 0:
            raise InputError("problem.trend_smoothing=0 leaves all of the model in the background, so nothing scatters")

    @property
    def files(self) -> WaveSettings:
        """The keys that say how a model and gathers are read, as every problem on shot gathers has them."""
        return WaveSettings(**{key.name: getattr(self, key.name) for key in fields(WaveSettings)})
