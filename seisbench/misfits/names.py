"""The bundled misfits by the names of their configs, for the settings of an optimizer."""

from collections.abc import Callable
from typing import Literal

from seisbench.misfits.amplitudes import Correlation, Envelope, LeastSquares
from seisbench.misfits.lags import AdaptiveWaveform, CorrelationTraveltime
from seisbench.misfits.protocol import TraceMisfit
from seisbench.misfits.transport import OptimalTransport

MisfitName = Literal["least_squares", "correlation", "envelope", "traveltime", "adaptive", "optimal_transport"]
MISFITS: dict[str, Callable[[], TraceMisfit]] = {
    "least_squares": LeastSquares,
    "correlation": Correlation,
    "envelope": Envelope,
    "traveltime": CorrelationTraveltime,
    "adaptive": AdaptiveWaveform,
    "optimal_transport": OptimalTransport,
}
