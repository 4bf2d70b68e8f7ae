"""The everyday physics as plain calls on arrays. Each builds a survey and calls the operator that a benchmark uses."""

import math
import warnings
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seisbench.core.arrays import Array
from seisbench.core.errors import InputError
from seisbench.core.memory import require_memory
from seisbench.core.settings import Interval, Positive, Settings
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.layers import coefficients
from seisbench.operators.layers.convolutional import Convolutional, Formula
from seisbench.operators.layers.survey import LayerSurvey, require_angles
from seisbench.operators.shapes import finite, numbers, positive, shaped, vector
from seisbench.operators.traveltime.eikonal import Eikonal
from seisbench.operators.traveltime.survey import TraveltimeSurvey
from seisbench.operators.wavelets.wavelet import Wavelet, ricker

_FLUID = 1e-9
"""Vs / Vp that stands for a fluid. The coefficients divide by Vs, and differ from their limit by about this much."""

_COURANT = 0.5
"""Below the operator's default, which suits a search: a shorter time step disperses less, and one shot is cheap."""


def reflection_coefficient(
    upper: ArrayLike, lower: ArrayLike, angles: ArrayLike, formula: Formula = "zoeppritz"
) -> NDArray[np.complex128]:
    """P-to-P reflection coefficient of a flat interface, from Zoeppritz's equations or an approximation to them.

    At normal incidence it is (Z₂ − Z₁) / (Z₂ + Z₁) for the impedances Z = ρ Vp. Time dependence is exp(−iωt).

    Parameters
    ----------
    upper, lower
        Vp and Vs in m/s, and density in kg/m³, on each side. A Vs of zero is a fluid.
    angles
        Angles of incidence in degrees, below 90: one number, or an array of any shape.
    formula
        `zoeppritz`, `aki_richards`, `fatti`, `shuey` or `bortfeld`. The four approximations mean nothing near the
        critical angle and beyond it, where they hold the sine of the transmitted angle at 0.99.

    Returns
    -------
    Complex amplitudes, in the shape of `angles`. They are real below the critical angle.
    """
    index = coefficients.FORMULAS.index(Convolutional(formula).formula)
    sides = [shaped(name, rock, (3,), "(Vp, Vs, density)") for name, rock in (("upper", upper), ("lower", lower))]
    degrees = finite("angles", angles)
    require_angles(degrees)
    layers = _elastic(finite("upper and lower", np.transpose(sides)), formula)
    real, imaginary, _ = coefficients.reflection(index, np.sin(np.radians(degrees)).reshape(1, -1), layers)
    return (real + 1j * imaginary).reshape(degrees.shape)[()]


def angle_gather(
    vp: ArrayLike,
    vs: ArrayLike,
    density: ArrayLike,
    angles: ArrayLike,
    dt: float = 0.002,
    *,
    frequency: float = 30.0,
    wavelet: Wavelet | None = None,
    formula: Formula = "zoeppritz",
) -> Array:
    """The primaries of logs in two-way time: d(t, θ) = Σₖ Rₖ(θ) w(t − k dt), with no transmission loss.

    Rₖ is the coefficient between the samples k − 1 and k. Where it is complex, it turns the wavelet's phase.

    Parameters
    ----------
    vp, vs, density
        The logs in m/s and kg/m³, each of shape (samples,). A Vs of zero is a fluid.
    angles
        Angles of incidence in degrees, shape (n,). They are the same at every interface.
    dt
        The two-way time between samples, in seconds.
    frequency
        The peak frequency of a Ricker wavelet, in Hz.
    wavelet
        Takes the place of the Ricker wavelet.
    formula
        For the coefficients, as in `reflection_coefficient`.

    Returns
    -------
    The gather on the logs' time axis, shape (samples, n).
    """
    operator, logs = Convolutional(formula), [vector("vp", vp), vector("vs", vs), vector("density", density)]
    count = logs[0].size
    if count < 2 or any(log.size != count for log in logs):
        raise InputError(f"vp, vs and density need one length, of 2 or more, not {[log.size for log in logs]}")
    require_memory(8 * count**2, f"logs of {count} samples", "resample them at a longer dt, or cut them into windows")
    layers, pulse = _elastic(np.array(logs), formula), _pulse(frequency, wavelet, _Record(dt).dt)
    positions = np.atleast_1d(numbers("angles", angles))
    survey = LayerSurvey(count, dt, dt * np.arange(count, dtype=float), pulse, "angle", positions, 0.0, layers[0, 0])
    return operator.bind(survey)(layers).reshape(count, -1)


def shot_gather(
    velocity: ArrayLike,
    spacing: float,
    source: ArrayLike,
    receivers: ArrayLike,
    duration: float = 1.0,
    dt: float = 0.002,
    *,
    frequency: float = 15.0,
    wavelet: Wavelet | None = None,
    density: ArrayLike | None = None,
    free_surface: bool = False,
    order: Literal[2, 4, 8] = 4,
) -> Array:
    """The pressure of one shot in 2-D, from p_tt / v² − ρ ∇·(∇p / ρ) = w(t) δ(x − source) by finite differences.

    A grid that is coarse for the wavelet draws a warning, and one that is far too coarse an InputError.

    Parameters
    ----------
    velocity
        In m/s, shape (nx, nz). The first node is at x = z = 0, and z is depth.
    spacing
        Between nodes along both axes, in metres.
    source
        (x, z) in metres, on or between nodes.
    receivers
        Rows of (x, z) in metres, shape (n, 2).
    duration
        The length of the record in seconds, from the wavelet's time zero, which is a Ricker wavelet's peak.
    dt
        The traces' sample interval in seconds. The solver chooses its own time step.
    frequency
        The peak frequency of a Ricker wavelet, in Hz.
    wavelet
        Takes the place of the Ricker wavelet.
    density
        In kg/m³, shape (nx, nz). None is constant.
    free_surface
        Whether z = 0 reflects. The other edges always absorb.
    order
        Of the differences in space: 2, 4 or 8.

    Returns
    -------
    Traces of shape (n, samples), at the times 0, dt, 2 dt and so on, below `duration`.
    """
    model, record = positive("velocity", _grid(velocity)), _Record(dt, duration)
    pulse, samples = _pulse(frequency, wavelet, record.dt), max(1, math.ceil(record.duration / record.dt - 1e-6))
    shot = Shot(numbers("source", source), np.atleast_2d(numbers("receivers", receivers)))
    nx, nz = model.shape
    survey = WaveSurvey((nx, nz), spacing, (shot,), dt, samples, pulse, model.min(), model.max(), pulse.band()[1])
    solver = Acoustic(order, free_surface, courant=_COURANT).bind(survey)
    for note in solver.notes:
        warnings.warn(note, stacklevel=2)
    return solver.record(model, None if density is None else numbers("density", density))[0]


def first_arrival_times(
    velocity: ArrayLike,
    spacing: float | tuple[float, float],
    sources: ArrayLike,
    receivers: ArrayLike,
    *,
    surface: ArrayLike | None = None,
) -> Array:
    """The time from each source to each receiver, from the eikonal equation |∇T| = 1 / v by fast marching.

    Parameters
    ----------
    velocity
        In m/s, shape (nx, nz). The first node is at x = z = 0, and z is depth.
    spacing
        Between nodes in metres: one number, or (dx, dz).
    sources, receivers
        Each is one point (x, z) in metres, or rows of them. They may lie between nodes.
    surface
        The ground's depth in metres at each x node, shape (nx,). Waves stay below it. None is flat at z = 0.

    Returns
    -------
    Seconds, shape (sources, receivers). An argument that is one point has no axis.
    """
    model, steps = _grid(velocity), numbers("spacing", spacing)
    starts, ends = numbers("sources", sources), numbers("receivers", receivers)
    rows = np.atleast_2d(starts), np.atleast_2d(ends)
    pairs = np.indices([len(points) for points in rows]).reshape(2, -1).T
    nx, nz = model.shape
    ground = None if surface is None else numbers("surface", surface)
    survey = TraveltimeSurvey((nx, nz), (steps if steps.ndim else np.tile(steps, 2)).tolist(), *rows, pairs, ground)
    return Eikonal().bind(survey)(model).reshape(starts.shape[:-1] + ends.shape[:-1])[()]


@dataclass(frozen=True)
class _Record(Settings):
    dt: Interval
    duration: Positive = 1.0


def _pulse(frequency: float, wavelet: Wavelet | None, dt: float) -> Wavelet:
    """The wavelet to use, if samples `dt` apart can carry it."""
    if wavelet is not None and not isinstance(wavelet, Wavelet):
        raise InputError("give the wavelet with its time axis, as Wavelet(samples, dt, start_time)")
    pulse = ricker(frequency) if wavelet is None else wavelet
    if (highest := pulse.band()[1]) * dt > 0.5 + 1e-9:
        raise InputError(
            f"samples {dt:g} s apart alias a wavelet that reaches {highest:.3g} Hz: lower the frequency, or use a dt"
            f" below {0.5 / highest:.3g} s"
        )
    return pulse


def _elastic(rocks: Array, formula: Formula) -> Array:
    """A copy of `rocks` (Vp, Vs, density × layers) for the kernels, once it is known to be physical."""
    vp, vs, density = rocks
    if (wrong := (vs < 0) | (vs >= vp) | (density <= 0)).any():
        at = int(wrong.argmax())
        raise InputError(
            f"layer {at} (from 0) has Vp = {vp[at]:g}, Vs = {vs[at]:g} and density = {density[at]:g}: give"
            " 0 ≤ Vs < Vp and a positive density"
        )
    if formula == "bortfeld" and vs.any() and not vs.all():
        raise InputError("Bortfeld's formula has no value between a fluid and a solid: use zoeppritz")
    return np.array([vp, np.maximum(vs, _FLUID * vp), density])


def _grid(velocity: ArrayLike) -> Array:
    model = numbers("velocity", velocity)
    if model.ndim != 2 or min(model.shape) < 2:
        raise InputError(f"velocity has shape {model.shape}: give (nx, nz), with at least 2 nodes each way")
    return model
