"""A user's shot gathers, placed on a grid."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import uniform_filter1d

from seisbench.acquisition.earth import Earth, earth_of
from seisbench.acquisition.settings import WaveSettings
from seisbench.acquisition.survey import CELLS_PER_PERIOD, slowest
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.grids.section import Section
from seisbench.io.reading import option
from seisbench.io.seismic.shots import Line, read_shots
from seisbench.operators.acoustic.propagator import Shot

MOST_CELLS = 2_000_000
GENTLE = 0.1
"""The most relief, as a part of the line's length, that is put under a flat top without being asked."""


@dataclass(frozen=True, eq=False)
class Recording:
    """Recorded gathers on the grid of their starting model. They begin at time zero.

    Parameters
    ----------
    earth
        The starting velocity on its cells.
    shots
        The source and the receivers of each shot.
    gathers
        The traces of each shot, shape (receivers, samples).
    dt
        The sample interval, in s.
    frequency
        The data's peak frequency, in Hz.
    notes
        Sentences to print and record.
    origin
        The x of the first node in the headers' coordinates, in m.
    """

    earth: Earth
    shots: list[Shot]
    gathers: list[Array]
    dt: float
    frequency: float
    notes: list[str]
    origin: float


def read_line(settings: WaveSettings) -> Line:
    """The gathers in `problem.data`, as the file has them.

    Parameters
    ----------
    settings
        The problem's settings.
    """
    assert settings.data is not None
    reading = settings.choices
    if settings.model:  # then these choose a section of the model
        reading = replace(reading, inline=None, crossline=None)
    return read_shots(settings.data, dt=settings.dt, unit=settings.length_unit, reading=reading)


def read_recording(settings: WaveSettings, line: Line | None = None) -> Recording:
    """The gathers in `problem.data` on the starting model, without the traces that cannot be modelled.

    Parameters
    ----------
    settings
        The problem's settings.
    line
        The gathers, if they have been read already.
    """
    line = line or read_line(settings)
    frequency = settings.frequency or peak_frequency(line)
    if frequency * line.dt > 0.2:
        raise InputError(f"{settings.data}: its samples suit a problem.frequency up to {0.2 / line.dt:g} Hz")
    earth, origin = _earth(settings, line, frequency)
    line = _below_datum(settings, line, earth.spacing)
    notes = [*line.notes]
    shots, gathers = _on_grid(settings, line, earth, origin, notes)
    notes.append(
        f"Survey: {len(shots)} shots, a peak frequency of {frequency:.3g} Hz (problem.frequency), "
        f"{earth.values.shape[1]} by {earth.values.shape[2]} cells of {earth.spacing:.3g} m from x = {origin:g} m."
    )
    return Recording(earth, shots, gathers, line.dt, frequency, notes, origin)


def _below_datum(settings: WaveSettings, line: Line, spacing: float) -> Line:
    """A land line with depths from the model's top: the stated datum, or else the highest station."""
    sources = np.array([gather.source for gather in line.gathers])
    receivers = np.vstack([gather.receivers for gather in line.gathers])
    x, depths = np.vstack([sources, receivers]).T
    datum, highest, relief = settings.choices.datum, 0.0 - float(depths.min()), float(np.ptp(receivers[:, 1]))
    if datum is None and highest <= 0:
        return line
    if datum is None:
        one_sided = min(sources[:, 1].min(), 0) == 0 or not receivers[:, 1].any()
        if relief > GENTLE * np.ptp(x) or (one_sided and highest > max(2 * relief, spacing)):
            raise InputError(
                f"{settings.data}: the sources lie at elevations of {0 - sources[:, 1].max():g} to "
                f"{0 - sources[:, 1].min():g} m and the receivers at {0 - receivers[:, 1].max():g} to "
                f"{0 - receivers[:, 1].min():g} m, which is no gentle ground. Give the elevation of the model's top "
                f"as problem.reading.datum=METRES or, if these are depths, {option('vertical', 'depth')}."
            )
        datum = highest
    if highest > datum + spacing:
        raise InputError(f"{settings.data}: a station lies at {highest:g} m; raise problem.reading.datum to that.")
    note = (
        f"The model's top is at an elevation of {datum:g} m (problem.reading.datum); stations lie a cell deep or more."
    )
    if relief > spacing / 2:
        note += f" The ground's relief of {relief:.3g} m is not modelled: rock fills the space up to that top."
    gathers = [
        replace(
            gather,
            source=(gather.source[0], max(gather.source[1] + datum, spacing)),
            receivers=np.column_stack([gather.receivers[:, 0], np.maximum(gather.receivers[:, 1] + datum, spacing)]),
        )
        for gather in line.gathers
    ]
    return replace(line, gathers=tuple(gathers), notes=(*line.notes, note))


def peak_frequency(line: Line) -> float:
    """The peak of the Ricker wavelet whose 2-D wave has the mean frequency of the `line`, in Hz and to two digits.

    White noise would pull that mean toward half the Nyquist frequency. So its level, the median power above there, is
    taken off, and what barely rises above that level is left out.
    """
    power = sum(np.sum(np.abs(np.fft.rfft(gather.samples.astype(float))) ** 2, axis=0) for gather in line.gathers)
    frequencies = np.fft.rfftfreq(line.gathers[0].samples.shape[1], line.dt)[1:]
    power = np.asarray(power)[1:]
    noise = np.median(power[power.size // 2 :])
    excess = uniform_filter1d(power, power.size // 50 + 1) - noise
    signal = np.maximum(power - noise, 0) * (excess > min(noise, excess.max() / 4))
    return float(f"{np.average(frequencies, weights=signal if signal.any() else power) / 0.94:.2g}")


def _earth(settings: WaveSettings, line: Line, frequency: float) -> tuple[Earth, float]:
    """The starting model, and the x of its first node in the headers' coordinates."""

    def spacing_for(velocities: ArrayLike) -> float:
        return settings.spacing or float(f"{slowest(np.array(velocities)) / CELLS_PER_PERIOD / frequency:.2g}")

    if settings.velocities is None:
        left, _, top, _ = settings.crop or (0, 0, 0, 0)
        if top > 0:
            raise InputError("with problem.data the model must begin at the surface; give problem.crop a top of 0")
        section = settings.section(str(settings.model))
        cut = section.spacing[0] * float(np.ceil(max(left, 0) / section.spacing[0] - 1e-9))
        return earth_of(settings, section, spacing_for(section.values)), (settings.origin or 0) + cut
    spacing = spacing_for(settings.velocities)
    x = np.concatenate([np.append(gather.receivers[:, 0], gather.source[0]) for gather in line.gathers])
    reach = max(np.abs(gather.receivers[:, 0] - gather.source[0]).max() for gather in line.gathers)
    nx, nz = (int(np.ceil(length / spacing)) + 1 for length in (np.ptp(x), settings.depth or reach / 2))
    if nx * nz > MOST_CELLS and settings.spacing is None:
        raise InputError(
            f"{settings.data}: {frequency:g} Hz needs {nx} by {nz} cells; lower problem.frequency, "
            f"or confirm with problem.spacing={spacing:g}"
        )
    gradient = Section(np.tile(np.linspace(*settings.velocities, nz), (nx, 1)), (spacing, spacing))
    return earth_of(settings, gradient, spacing), float(x.min())


def _on_grid(
    settings: WaveSettings, line: Line, earth: Earth, origin: float, notes: list[str]
) -> tuple[list[Shot], list[Array]]:
    """The traces within the model and the offsets, from time zero."""
    if not any(gather.source[1] or gather.receivers[:, 1].any() for gather in line.gathers):
        notes.append("The headers give no depths, so stations are put one cell deep.")
        shift = np.array([origin, -earth.spacing])
    else:
        shift = np.array([origin, 0.0])
    delay, (near, far) = round(line.start_time / line.dt), settings.offset_range or (-np.inf, np.inf)
    end = None if settings.duration is None else round(settings.duration / line.dt) + 1
    shots, gathers = [], []
    for gather in line.gathers:
        stations = np.vstack([gather.source, gather.receivers]) - shift
        inside = ((stations > -1e-6) & (stations < earth.extent + 1e-6)).all(axis=1)
        offsets, stations = stations[1:, 0] - stations[0, 0], np.clip(stations, 0, earth.extent)
        # The field is singular at the source, so that no grid can match a trace there.
        apart = np.linalg.norm(stations[1:] - stations[0], axis=1) > earth.spacing / 2
        if (kept := inside[0] & inside[1:] & apart & (offsets >= near) & (offsets <= far)).any():
            shots.append(Shot(stations[0], stations[1:][kept]))
            samples = np.pad(gather.samples[kept].astype(float), ((0, 0), (max(delay, 0), 0)))
            gathers.append(samples[:, max(-delay, 0) :][:, :end])
    if not shots:
        x, z = line.gathers[0].source
        raise InputError(
            f"{settings.data}: no trace lies on the model (x from {origin:g} to {origin + earth.extent[0]:g} m, depth "
            f"from 0 to {earth.extent[1]:g} m); the first source is at x = {x:g} m, depth {z:g} m. Check "
            "problem.origin, problem.offset_range and the elevations in the headers."
        )
    if dropped := sum(len(gather.samples) for gather in line.gathers) - sum(map(len, gathers)):
        notes.append(f"Left out {dropped} traces: off the model, beyond problem.offset_range, or at the source.")
    return shots, gathers
