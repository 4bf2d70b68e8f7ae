"""The earth of a synthetic gather: built in, drawn from a family, or a window of a well."""

from dataclasses import dataclass, replace
from pathlib import Path
from zlib import crc32

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.space import Array
from seisbench.earths import rocks
from seisbench.problems.avo import earth
from seisbench.problems.avo.settings import AvoSettings
from seisbench.problems.avo.sources import well_column

TREND_ERRORS = np.array([1.0, 1.5, 0.5])
"""Of Vp, Vs and density, as multiples of `trend_uncertainty`."""

MOST_GAPS = 0.05
"""The largest part of a random window that may be interpolated."""

_COLUMNS: dict[tuple[str, int], tuple[earth.Column, list[str]]] = {}


@dataclass(frozen=True, eq=False)
class TrueEarth:
    """The earth behind a synthetic gather. Arrays have axes (Vp, Vs and density; layer), in m/s and kg/m³.

    Parameters
    ----------
    layers
        What a search should find.
    fine
        The layers that make the data, which may be thinner.
    trend
        What is known beforehand.
    notes
        Sentences to print and record.
    """

    layers: Array
    fine: Array
    trend: Array
    notes: list[str]


def true_earth(settings: AvoSettings, rng: Generator) -> TrueEarth:
    """The earth that the `settings` name. `rng` is used only if it or its trend is random."""
    dt, parts, notes = settings.layer_time, settings.parts, list[str]()
    require_memory(100 * parts * (settings.layers or 50), "the data's layers", "raise problem.data_layer_time")
    trend = None
    if settings.well:
        fine, trend, notes = _random_window(settings, rng) if settings.top == "random" else _window(settings)
    elif settings.earth == "rocks":
        fine = rocks.bedded_column((settings.layers or 30) * parts, dt / parts, settings.bed_time, rng)
    elif settings.earth == "formations":
        count = settings.layers or 5
        fine, trend = rocks.formations(count, dt, parts, rng), rocks.mean_formations(count, dt)
    else:
        fine = earth.blocky((settings.layers or 30) * parts)
    layers = fine
    if parts > 1:  # the first and the last layer are half-spaces, so nothing may reflect inside them
        layers, fine = rocks.averaged(fine, parts), fine.copy()
        fine[:, :parts], fine[:, -parts:] = layers[:, :1], layers[:, -1:]
    if error := settings.uncertainty:
        trend = np.exp(rocks.estimated_trend(np.log(layers), dt, settings.trend_frequency, error * TREND_ERRORS, rng))
        notes.append(f"The trend holds up to {settings.trend_frequency:g} Hz, with an error of {error:.1%} in Vp.")
    return TrueEarth(layers, fine, earth.trend(layers, dt, settings.smoothing) if trend is None else trend, notes)


def _window(settings: AvoSettings) -> tuple[Array, Array | None, list[str]]:
    """The data's layers, the whole well's trend in the model's layers, and notes."""
    assert settings.well
    (column, notes), parts = well_column(settings), settings.parts
    count = settings.layers or min(50, len(column))
    window, note = earth.choose_window(column, count, settings.top_depth, settings.well)
    fine = _fine_column(settings, settings.well)[0] if parts > 1 else column
    trend = earth.trend(column.layers, settings.layer_time, settings.smoothing)
    return fine.layers[:, parts * window.start : parts * window.stop], trend[:, window], [*notes, note]


def _random_window(settings: AvoSettings, rng: Generator) -> tuple[Array, Array | None, list[str]]:
    """The same, without a trend, for any window of any of the wells that has few gaps."""
    assert settings.well
    wells, count = (settings.well, *(settings.other_wells or ())), settings.layers or 30
    columns, size = [_fine_column(settings, well) for well in wells], count * settings.parts
    windows = [
        (index, first)
        for index, (column, _) in enumerate(columns)
        for first in range(len(column) - size + 1)
        if column.missing[first : first + size].mean() <= MOST_GAPS
    ]
    if not windows:
        raise InputError(
            f"{', '.join(map(str, wells))}: no window of {count} layers has under {MOST_GAPS:.0%} of gaps; "
            "lower problem.layers"
        )
    index, first = windows[rng.integers(len(windows))]
    column, notes = columns[index]
    note = (
        f"Window: {count} layers at {column.depths[first]:.1f}-{column.depths[first + size]:.1f} m of {wells[index]}."
    )
    return column.layers[:, first : first + size].copy(), None, [*notes, note]


def _fine_column(settings: AvoSettings, well: str) -> tuple[earth.Column, list[str]]:
    fine = replace(settings, well=well, layer_time=settings.layer_time / settings.parts)
    if not Path(well).is_file():
        return well_column(fine)
    # Reading the logs takes many times as long as the rest of an instance, and each instance needs them again.
    key = repr(fine), crc32(Path(well).read_bytes())
    if key not in _COLUMNS:
        if len(_COLUMNS) >= 16:
            _COLUMNS.clear()
        _COLUMNS[key] = well_column(fine)
    return _COLUMNS[key]
