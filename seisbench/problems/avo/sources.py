"""The well and the wavelet that the settings name."""

import numpy as np

from seisbench.core.errors import InputError
from seisbench.io.seismic import read_seismic
from seisbench.io.wells import read_well
from seisbench.operators.wavelets import Wavelet, ricker
from seisbench.priors.smoothing import EdgePreserving
from seisbench.problems.avo import earth
from seisbench.problems.avo.settings import AvoSettings


def well_column(settings: AvoSettings) -> tuple[earth.Column, list[str]]:
    """The whole well in microlayers, and what its reader has to say."""
    assert settings.well is not None
    well = read_well(settings.well, curves=settings.curves, units=settings.units, null=settings.null_value)
    logs, notes = earth.elastic_logs(well, settings.vp_vs, settings.well)
    column = earth.time_column(well.depth, logs, settings.layer_time, settings.well)
    if settings.blocking:
        column = earth.Column(EdgePreserving(settings.blocking)(column.layers), column.depths, column.missing)
    return column, [*well.notes, *notes]


def given_wavelet(settings: AvoSettings, dt: float) -> Wavelet:
    """A Ricker wavelet, or one trace from a file whose middle sample is time zero."""
    if settings.wavelet in (None, "ricker"):
        if not 0.002 <= settings.frequency * dt <= 0.2:
            raise InputError(
                f"samples {1e3 * dt:g} ms apart suit a problem.frequency from {0.002 / dt:g} to {0.2 / dt:g} Hz, "
                f"not {settings.frequency:g}"
            )
        return ricker(settings.frequency)
    if settings.wavelet == "statistical":
        raise InputError("problem.wavelet=statistical needs a gather to estimate it from: problem.data=FILE")
    traces = read_seismic(str(settings.wavelet))
    if traces.shape[0] != 1 or not traces.samples.any():
        raise InputError(f"{settings.wavelet}: a wavelet is one trace that is not all zero; found {traces.shape}")
    samples, dt = np.array(traces.samples[0], dtype=float), traces.dt or dt
    return Wavelet(samples, dt, traces.start_time if traces.start_time < 0 else -(samples.size // 2) * dt)
