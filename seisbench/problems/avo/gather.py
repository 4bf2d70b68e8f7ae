"""What a synthetic and a recorded gather have in common."""

from dataclasses import dataclass, field

from seisbench.acquisition.ties.scores import Comparison
from seisbench.acquisition.ties.tie import Tie
from seisbench.core.misfit import DataMisfit
from seisbench.core.space import Array
from seisbench.operators.layers.survey import LayerSurvey


@dataclass(frozen=True, eq=False)
class CmpGather:
    """A common-midpoint gather with its low-frequency trend and, if it is synthetic, its truth (3 × layers).

    Parameters
    ----------
    survey
        The layers, the time axis, the wavelet, and the traces' angles or offsets.
    misfit
        The data term, with the observed data.
    trend
        Vp and Vs in m/s and density in kg/m³.
    truth
        In the same units, or None for a recorded gather.
    notes
        Sentences to print and record.
    tie
        That of a well to a recorded gather, or None.
    at_well
        The logarithms of the impedance and of Vp/Vs in that well, by the names `impedance` and `vp_vs`.
    colour
        The matrix that turns the misfit's data back into traces, where its noise has been whitened; else None.
    """

    survey: LayerSurvey
    misfit: DataMisfit
    trend: Array
    truth: Array | None
    notes: list[str]
    tie: Tie | None = None
    at_well: dict[str, Comparison] = field(default_factory=dict)
    colour: Array | None = None
