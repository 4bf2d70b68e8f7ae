"""What the waveform methods must know of the survey."""

from seisbench.core.errors import IncompatibleError
from seisbench.core.objective import Objective
from seisbench.core.waveforms import Coverage


def coverage_of(objective: Objective) -> Coverage:
    """That of an `objective` with waveforms. Any other is refused."""
    if (coverage := objective.coverage) is None:
        raise IncompatibleError("this optimizer needs waveforms, which the problem does not have")
    return coverage
