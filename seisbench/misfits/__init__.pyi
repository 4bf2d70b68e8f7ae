from .amplitudes import Correlation as Correlation
from .amplitudes import Envelope as Envelope
from .amplitudes import LeastSquares as LeastSquares
from .check import taylor_test as taylor_test
from .lags import AdaptiveWaveform as AdaptiveWaveform
from .lags import CorrelationTraveltime as CorrelationTraveltime
from .protocol import TraceMisfit as TraceMisfit
from .transport import OptimalTransport as OptimalTransport
