"""What a synthetic and a recorded gather have in common."""

from dataclasses import dataclass

from seisbench.core.misfit import DataMisfit
from seisbench.core.space import Array
from seisbench.operators.layers.survey import LayerSurvey


@dataclass(frozen=True, eq=False)
class Case:
    """A gather with its low-frequency trend and, if it is synthetic, its truth (both 3 × layers)."""

    survey: LayerSurvey
    misfit: DataMisfit
    trend: Array
    truth: Array | None
    notes: list[str]
