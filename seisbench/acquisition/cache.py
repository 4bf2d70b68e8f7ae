"""Synthetic gathers, kept on disk under a checksum of all that they depend on."""

import hashlib
import json
import uuid
import zipfile
from contextlib import suppress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.acquisition.survey import modelled_gathers
from seisbench.core.processor import processor_kind
from seisbench.core.settings import as_config
from seisbench.core.space import Array
from seisbench.io.public import cache_folder
from seisbench.operators import acoustic
from seisbench.operators.acoustic.propagator import WaveSurvey
from seisbench.operators.acoustic.protocol import WaveOperator


def cached_gathers(operator: WaveOperator, survey: WaveSurvey, velocity: Array) -> list[Array]:
    """Each shot's gather, rounded to single precision whether it was read or computed.

    A damaged file is replaced, and a cache that cannot be written is done without. Only the bundled operator's
    gathers are kept, since no checksum here can cover all the code and state of a user's own.

    Parameters
    ----------
    operator
        Models the gathers.
    survey
        The grid, the shots, the time axis and the wavelet.
    velocity
        In m/s, shape (nx, nz).
    """
    bundled = type(operator).__module__.startswith(f"{acoustic.__name__}.")
    traces = (_cached_traces if bundled else _traces)(operator, survey, velocity)
    return np.split(traces.astype(float), np.cumsum([len(shot.receivers) for shot in survey.shots])[:-1])


def _traces(operator: WaveOperator, survey: WaveSurvey, velocity: Array) -> NDArray[np.float32]:
    return np.vstack(modelled_gathers(operator.bind(survey), survey, velocity), dtype=np.float32)


def _cached_traces(operator: WaveOperator, survey: WaveSurvey, velocity: Array) -> NDArray[np.float32]:
    checksum = hashlib.sha256(json.dumps(as_config([operator, survey, velocity, processor_kind()])).encode())
    for source in sorted(Path(acoustic.__file__).parent.glob("*.py")):
        checksum.update(source.read_bytes())
    path = cache_folder() / "gathers" / f"{checksum.hexdigest()[:32]}.npz"
    try:
        with path.open("rb") as file, np.load(file) as stored:  # a zip archive checks its own content
            traces = stored["traces"]
    except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
        traces = _traces(operator, survey, velocity)
        draft = path.with_suffix(f".{uuid.uuid4().hex}.npz")
        with suppress(OSError):
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                np.savez(draft, traces=traces)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
    return traces
