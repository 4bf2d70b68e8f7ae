"""Shot-profile one-way migration by split-step with reference velocities (Singh 2006, section 3.5.2).

A depth step multiplies by exp(i (k_z − ω s_r) Δz) in wavenumber for each reference slowness s_r, interpolates between
the results at each x (Gazdag and Sguazzero 1984), and multiplies by exp(i ω s(x) Δz) (Stoffa et al. 1990).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from seisbench.core.arrays import read_only
from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.settings import Count, Fraction, NonNegative, Positive, Rule, Settings
from seisbench.core.space import Array
from seisbench.core.team import sum_over_shots
from seisbench.operators.acoustic.padding import Single, aligned, windowed_sinc
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.migration.gathers import Gathers, SlantStack, taper
from seisbench.operators.migration.kernel import LANES, Indices, Tables, Waves, descend, plan, wavenumber_order
from seisbench.operators.migration.mixing import Mixer
from seisbench.operators.shapes import numbers

__all__ = ["Gathers", "Migration", "SplitStep"]

_LEVEL = 5e-4  # slowness is tabulated at levels this far apart in its logarithm
_STRIDE = 32  # levels from one tabulated reference to the next
_SPREAD = 0.06  # with no reference_spacing, the range of log slowness that one reference serves alone
_GROUPS = 32  # with more shots than this, neighbours share an array, since clearing and adding one takes time
_SPONGE = 10  # absorbing cells at each side of a shot's window
_STEEPEST, _BEYOND = 55, 15  # waves are damped from this angle to the vertical, or from this far beyond the gathers'
_ANGLES = 13


@dataclass(frozen=True)
class SplitStep(Settings):
    """A `MigrationOperator`: shot-profile one-way migration by split-step, which gives offset and angle gathers.

    The source's field S and the recorded field R are continued downward, and I(x, h, z) = Re Σ S*(x − h, z) R(x + h, z)
    over frequencies and shots. Lengths are in metres.

    Parameters
    ----------
    band
        The lowest and highest frequency in Hz. None is the wavelet's band.
    shot_step
        Every nth shot is migrated.
    depth_step
        None is a third of the shortest wavelength.
    gather_spacing
        Between gathers along the line.
    references
        The most reference velocities in a depth step.
    lateral_step
        None is half the shortest wavelength.
    half_offset
        The largest h. None is a quarter of the model's depth.
    angle
        The largest angle of the angle gathers, in degrees.
    aperture
        How far a shot is imaged beyond its source and receivers.
    mix
        A gather is the mean over this width. None is the interval between migrated shots, which cancels their aliasing.
    mix_along
        That mean follows the image's `dip`, or is `level`, which makes the moveout of dipping events wrong.
    reference_spacing
        References enclose the velocities of a depth step, and are at most this far apart in ln v if there are enough.
        None takes one for each 6 % of their range and interpolates in ln v, which is quicker and less exact.
    """

    physics: ClassVar[str] = "migration"

    band: tuple[Positive, Positive] | None = None
    shot_step: Count = 1
    depth_step: Positive | None = None
    gather_spacing: Positive = 100.0
    references: Count = 6
    lateral_step: Positive | None = None
    half_offset: Positive | None = None
    angle: Annotated[float, Rule(lambda x: 10 <= x <= 60, "an angle from 10 to 60 degrees")] = 50.0
    aperture: NonNegative = 200.0
    mix: NonNegative | None = None
    mix_along: Literal["dip", "level"] = "dip"
    reference_spacing: Fraction | None = 0.2

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.band and self.band[0] >= self.band[1]:
            raise InputError(f"band must run from a lower frequency to a higher one, not {list(self.band)}")

    def bind(self, survey: WaveSurvey, gathers: Sequence[Array]) -> "Migration":
        """The migration of one survey's data: a function from velocities on its nodes `x` and `z` to `Gathers`.

        Parameters
        ----------
        survey
            The grid, the shots, the time axis and the wavelet.
        gathers
            The traces of each shot, shape (receivers, samples), without the direct wave.
        """
        return Migration(self, survey, gathers)


@dataclass(frozen=True, eq=False)
class _Window:
    """A shot's first column, and by depth node what enters: side, spectra, metres below the node."""

    first: int
    entries: dict[int, list[tuple[int, Waves, float]]]


class Migration:
    """The data of one survey, ready to be migrated with velocities on the nodes `x` and `z`.

    Calling it with velocities in m/s, of shape (x.size, z.size), gives their `Gathers`.

    Parameters
    ----------
    settings
        The band, the steps and the extent of the gathers.
    survey
        The grid, the shots, the time axis and the wavelet.
    gathers
        The traces of each shot, shape (receivers, samples), without the direct wave.
    """

    def __init__(self, settings: SplitStep, survey: WaveSurvey, gathers: Sequence[Array]) -> None:
        self.settings, self.survey = settings, survey
        gathers = _checked_traces(survey, gathers)
        self.frequencies = read_only(_frequencies(settings, survey))
        shortest = survey.slowest / self.frequencies[-1]
        length, depth = (np.array(survey.shape) - 1) * survey.spacing
        across, down = settings.lateral_step or shortest / 2, settings.depth_step or shortest / 3
        if max(settings.half_offset or 0, settings.mix or 0) > 10 * length:
            raise InputError(f"half_offset or mix dwarfs the model of {length:g} m; lower it")
        require_memory(
            length / across * (10 * depth / down + settings.references * self.frequencies.size),
            f"a migration on {length / across:.3g} by {depth / down:.3g} nodes with {settings.references} references",
            "raise lateral_step or depth_step, or lower references",
        )
        self.x, self.z = _nodes("lateral_step", length, across), _nodes("depth_step", depth, down)
        dx = self.x[1]

        shots = survey.shots[:: settings.shot_step]
        traces = gathers[:: settings.shot_step]
        self.shots = len(shots)
        spans = np.array([np.sort([shot.source[0], *shot.receivers[:, 0]])[[0, -1]] for shot in shots])
        spans = np.clip(spans + np.array([-1, 1]) * settings.aperture, 0, length) / dx
        radices, roots = plan(math.ceil(np.ptp(spans, axis=1).max()) + 1 + 2 * _SPONGE)
        self.width = roots.size
        midpoints = np.concatenate([shot.source[0] + shot.receivers[:, 0] for shot in shots]) / (2 * dx)
        self._columns = _gather_columns(midpoints, max(settings.gather_spacing / dx, 0.01), self.x.size)
        self.positions = read_only(self.x[self._columns])
        reach = max(2, round((settings.half_offset or depth / 4) / dx))
        self.half_offsets = read_only(dx * np.arange(-reach, reach + 1))
        self.angles = read_only(np.linspace(0, settings.angle, _ANGLES))
        self._slant_stack = SlantStack(self.half_offsets, self.angles, self.z)

        intervals = np.diff(np.unique([shot.source[0] for shot in shots]))
        mix = float(np.median(intervals)) if settings.mix is None and intervals.size else settings.mix or 0
        wavelength = math.sqrt(survey.slowest * survey.fastest) / (2 * self.frequencies.mean())
        self._mixer = Mixer(self.x, self.z, self._columns, mix, wavelength)
        self._shape = (self.z.size, len(self._mixer.columns), self.half_offsets.size)
        require_memory(
            8 * math.prod(self._shape), "the offset gathers", "lower half_offset or mix, or raise lateral_step"
        )
        self.tables = self._tabulate(radices, roots)
        # Traces have peak 1 inside, whatever their units, to stay clear of the ends of single precision.
        peak = max(float(np.abs(gather).max()) for gather in gathers)
        self._times = survey.dt * np.arange(survey.samples)
        transform = np.exp(-2j * np.pi * np.outer(self._times, self.frequencies)) / peak
        transform *= np.sqrt(self._times)[:, None]  # undoes cylindrical spreading, whatever the velocity
        self._windows = [
            self._window(shot, gather @ transform, round(span.mean() - self.width / 2))
            for shot, gather, span in zip(shots, traces, spans, strict=True)
        ]
        self._arrived = self._near_offset_energy(shots, [gather / peak for gather in traces])

    def __call__(self, velocity: Array) -> Gathers:
        levels = self._levels(velocity)
        # Columns beyond the model's ends repeat its edges.
        padded = np.pad(levels.T, ((0, 0), (self.width, self.width)), mode="edge")
        size = math.ceil(self.shots / _GROUPS)

        def group(index: int) -> Array:
            volume = np.zeros(self._shape, np.float32)
            for window in self._windows[index * size :][:size]:
                self._migrate(window, padded, volume)
            return volume.ravel().astype(float)

        volume = sum_over_shots(group, math.ceil(self.shots / size)).astype(np.float32).reshape(self._shape)
        image = volume[:, -self._mixer.columns.start :, self.half_offsets.size // 2][:, : self.x.size]
        offset = self._mixer(volume, self._mixer.slopes(image)[0] if self.settings.mix_along == "dip" else None)
        bottom_times = 2 * self.z[1] * self._slowness[levels[self._columns, :-1]].sum(axis=1)
        kept = [np.interp(time, self._times, share) for time, share in zip(bottom_times, self._arrived, strict=True)]
        return Gathers(
            np.ascontiguousarray(image.T),
            offset,
            self._slant_stack(offset),
            self.positions,
            self.half_offsets,
            self.angles,
            self.x,
            self.z,
            np.array(kept),
        )

    def _levels(self, velocity: Array) -> Indices:
        """The tabulated slowness of the step below each node."""
        velocity = numbers("the velocity", velocity)
        if velocity.shape != (self.x.size, self.z.size):
            raise InputError(
                f"the velocity has shape {velocity.shape}: give it on the migration's"
                f" {self.x.size} × {self.z.size} nodes, `x` and `z`"
            )
        lowest, highest = 1 / self._slowness[[-1, 0]]
        if not lowest <= velocity.min() <= velocity.max() <= highest:
            raise InputError(
                f"velocities run from {velocity.min():g} to {velocity.max():g} m/s: keep them from {lowest:.0f} to"
                f" {highest:.0f} m/s, or widen the survey's slowest and fastest"
            )
        slowness = 1 / velocity
        slowness[:, :-1] = (slowness[:, :-1] + slowness[:, 1:]) / 2
        return np.rint(np.log(slowness * highest) / _LEVEL).astype(np.int64)

    def _migrate(self, window: _Window, padded: Indices, volume: Single) -> None:
        levels = np.ascontiguousarray(padded[:, self.width + window.first :][:, : self.width])
        references, counts = self._references(levels)
        shift = window.first - self._mixer.columns.start
        # Unused columns keep the groups from falling on the same cache sets.
        fields = _zeros(2, self.frequencies.size // LANES, self.width + 9)
        spare = _zeros(self.settings.references, self.width)
        for node, end in pairwise([*sorted(window.entries), self.z.size]):
            for side, spectra, below in window.entries[node]:
                phases = np.outer(2 * np.pi * below * self._slowness[levels[node]], self.frequencies).astype(np.float32)
                fields[side, :, : self.width] += _grouped(spectra * (np.cos(phases) - 1j * np.sin(phases)))
            run = slice(node, end)
            descend(fields, spare, self.tables, levels[run], references[run], counts[run], shift, volume[run])

    def _references(self, levels: Indices) -> tuple[Indices, Indices]:
        """At each depth, tabulated levels that span the window's slownesses; and how many are used."""
        most, spacing = self.settings.references, self.settings.reference_spacing
        if spacing and most > 1:
            inner = levels[:, _SPONGE:-_SPONGE]
            lowest, highest = inner.min(axis=1)[:, None] // _STRIDE, -(-inner.max(axis=1)[:, None] // _STRIDE)
            gaps = np.clip(np.ceil((highest - lowest) * _STRIDE * _LEVEL / spacing), 1, most - 1).astype(np.int64)
            steps = np.rint(np.minimum(np.arange(most) / gaps, 1) * (highest - lowest)).astype(np.int64)
            return _STRIDE * (lowest + steps), gaps.ravel() + 1
        lowest, highest = np.sort(levels, axis=1)[:, [self.width // 20, -1 - self.width // 20]].T[:, :, None]
        counts = np.minimum(1 + (highest - lowest) * _LEVEL // _SPREAD, self.settings.references).astype(int)
        shares = np.minimum(np.arange(self.settings.references) / np.maximum(counts - 1, 1), 1)
        chosen = np.where(counts > 1, lowest + shares * (highest - lowest), levels.mean(axis=1, keepdims=True))
        return _STRIDE * np.rint(chosen / _STRIDE).astype(np.int64), counts.ravel()

    def _tabulate(self, radices: Indices, roots: Waves) -> Tables:
        """Phase factors from half the survey's slowest velocity to twice its fastest, so that models can be scaled."""
        survey, dz, omega = self.survey, self.z[1], 2 * np.pi * self.frequencies
        rows = math.ceil(math.log(4 * survey.fastest / survey.slowest) / (_LEVEL * _STRIDE))
        self._slowness = np.exp(_LEVEL * np.arange(rows * _STRIDE + 1)) / (2 * survey.fastest)
        lens = np.exp(1j * dz * np.outer(self._slowness, omega)).reshape(self._slowness.size, -1, LANES)
        k = (self._slowness[::_STRIDE, None, None] * omega).astype(np.float32)
        sine = (
            np.abs(2 * np.pi * fft.fftfreq(self.width, self.x[1]))[wavenumber_order(radices), None].astype(np.float32)
            / k
        )
        steepest = math.sin(math.radians(max(_STEEPEST, self.settings.angle + _BEYOND)))
        damping = np.minimum(0.5 * (np.maximum(sine - steepest, 0) / (1 - steepest)) ** 2, sine)
        exponent = float(dz) * k * (1j * (np.sqrt(np.maximum(1 - sine**2, 0)) - 1) - damping)
        # The floor keeps products out of the denormal range, where they are many times slower.
        factors = np.exp(np.maximum(exponent.real, -10) + 1j * exponent.imag) / self.width
        inward = np.minimum(np.arange(self.width), np.arange(self.width)[::-1])
        sponge = np.exp(-dz / self.x[1] * np.maximum(1 - inward / _SPONGE, 0) ** 2)
        # To first order, k_z − ω s is proportional to the velocity.
        scale = -1 / self._slowness if self.settings.reference_spacing else np.arange(self._slowness.size)
        return Tables(radices, roots, _copy(_grouped(factors)), _copy(lens), sponge.astype("f4"), scale.astype("f4"))

    def _window(self, shot: Shot, spectra: NDArray[Any], first: int) -> _Window:
        """The source has only the phase of the wavelet and of a line source, so a reflector images with zero phase."""
        wavelet, frequencies = self.survey.wavelet, self.frequencies
        phase = np.angle(np.exp(-2j * np.pi * np.outer(frequencies, wavelet.times)) @ wavelet.samples)
        weights = taper((np.arange(frequencies.size) + 0.5) / frequencies.size, 0.2) * frequencies / frequencies.sum()
        source = (1j * np.exp(-1j * phase) * weights)[None]
        entries: dict[int, list[tuple[int, Waves, float]]] = {}
        for side, (points, values) in enumerate([(np.array([shot.source]), source), (shot.receivers, spectra)]):
            distances = first + np.arange(self.width)[:, None] - points[:, 0] / self.x[1]
            spread = np.where(np.abs(distances) < 6, windowed_sinc(np.clip(distances, -6, 6), 6, 4.0), 0)
            nodes = np.minimum(np.rint(points[:, 1] / self.z[1]).astype(int), self.z.size - 1)
            for node in np.unique(nodes).tolist():
                here = nodes == node
                below = float(points[here, 1].mean() - self.z[node])
                entries.setdefault(node, []).append((side, (spread[:, here] @ values[here]).astype("c8"), below))
        return _Window(first, entries)

    def _near_offset_energy(self, shots: Sequence[Shot], traces: Sequence[Array]) -> Array:
        """At each gather, the share of energy that has arrived by each time, in the nearest shots' nearest traces."""
        energy = np.array(
            [
                np.square(gather[np.argsort(np.abs(shot.receivers[:, 0] - shot.source[0]))[:5]]).sum(axis=0)
                for shot, gather in zip(shots, traces, strict=True)
            ]
        )
        distances = np.abs(self.positions[:, None] - [shot.source[0] for shot in shots])
        arrived = np.cumsum(energy[np.argsort(distances)[:, :3]].sum(axis=1) * self._times, axis=1) + 1e-30
        return arrived / arrived[:, -1:]


def _zeros(*shape: int) -> Waves:
    """Bundles that start on cache lines."""
    return aligned(*shape, 2 * LANES).view(np.complex64)


def _copy(bundles: NDArray[Any]) -> Waves:
    copy = _zeros(*bundles.shape[:-1])
    copy[...] = bundles
    return copy


def _grouped(spectra: NDArray[Any]) -> NDArray[Any]:
    """From (..., x, frequency) to (..., group, x, LANES)."""
    return spectra.reshape(*spectra.shape[:-1], -1, LANES).swapaxes(-2, -3)


def _checked_traces(survey: WaveSurvey, gathers: Sequence[Array]) -> list[Array]:
    if len(gathers) != len(survey.shots):
        raise InputError(f"there are {len(gathers)} gathers for {len(survey.shots)} shots: give one for each")
    gathers = [numbers(f"the gather of shot {number}", gather) for number, gather in enumerate(gathers, 1)]
    for number, (shot, gather) in enumerate(zip(survey.shots, gathers, strict=True), 1):
        if gather.shape != (len(shot.receivers), survey.samples) or not np.isfinite(gather).all():
            raise InputError(
                f"shot {number} needs {len(shot.receivers)} traces of {survey.samples} finite samples; it has the"
                f" shape {gather.shape}, with {np.count_nonzero(~np.isfinite(gather))} values that are not finite"
            )
    if not any(gather.any() for gather in gathers):
        raise InputError("every trace is zero, so there is nothing to migrate: check the data and their mute")
    return gathers


def _frequencies(settings: SplitStep, survey: WaveSurvey) -> Array:
    """Close enough that the record does not wrap around, in whole groups."""
    low, high = survey.wavelet.band()
    low, high = settings.band or (low, min(high, survey.highest_frequency))
    if not low < high <= 0.5 / survey.dt:
        raise InputError(
            f"the band, {low:g} to {high:g} Hz, must lie below the data's {0.5 / survey.dt:g} Hz: lower it"
        )
    count = LANES * math.ceil((high - low) * survey.samples * survey.dt / LANES)
    return low + (high - low) * (np.arange(count) + 0.5) / count


def _nodes(name: str, extent: float, step: float) -> Array:
    if extent < 4 * step:
        raise InputError(f"{name} ({step:g} m) is too long for {extent:g} m of model: use {extent / 4:g} m or less")
    return read_only(np.arange(math.floor(extent / step + 1e-9) + 1, dtype=np.float64) * step)


def _gather_columns(midpoints: Array, spacing: float, count: int) -> Indices:
    """Columns `spacing` apart, centred among the midpoints. Few angles reach the outer twentieths, which get none."""
    low, high = np.quantile(midpoints, [0.05, 0.95])
    steps = np.arange((high - low) // spacing + 1)
    return np.unique(np.rint((low + high) / 2 + spacing * (steps - steps.mean())).clip(0, count - 1).astype(np.int64))
