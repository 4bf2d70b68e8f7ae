"""The well that the settings name."""

from seisbench.io.wells.logs import read_well
from seisbench.priors.smoothing import EdgePreserving
from seisbench.problems.avo import earth
from seisbench.problems.avo.settings import AvoSettings


def well_column(settings: AvoSettings) -> tuple[earth.Column, list[str]]:
    """The whole well in microlayers, and what its reader has to say.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    assert settings.well is not None
    well = read_well(
        settings.well, curves=settings.curves, units=settings.units, null=settings.null_value, reading=settings.choices
    )
    logs, notes = earth.elastic_logs(well, settings.vp_vs, settings.well)
    column = earth.time_column(well.depth, logs, settings.layer_time, settings.well)
    if settings.blocking:
        column = earth.Column(EdgePreserving(settings.blocking)(column.layers), column.depths, column.missing)
    return column, [*well.notes, *notes]
