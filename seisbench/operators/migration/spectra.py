"""Stacks along curves of residual moveout, and the local velocity spectra that are made of them."""

from functools import lru_cache

import numpy as np
from scipy import fft, sparse

from seisbench.core.arrays import read_only
from seisbench.core.space import Array
from seisbench.operators.acoustic.padding import Single
from seisbench.operators.migration.gathers import Gathers
from seisbench.operators.migration.mixing import bell

_PLACES = np.arange(-14.0, 15.0)
_FINER = 8
_ANGLE_POWER = 0.5  # the weight of an angle is its share of the best-lit one's amplitude, to this power
_GAIN_POWER = 0.7  # 1 would make noise as strong as reflections
_BROAD = 0.25  # a peak that fills this part of the scan has half the confidence: it has few wavelengths or angles
_NOISE = 0.12  # the part of the energy by which the best stack of noise stands above its mean stack


def _log_ratio(place: Array) -> Array:
    """ln γ steps by 1 % around the focus, where the peaks of deep events are narrow, and reaches ±0.45."""
    return 0.05 * np.sinh(0.2066 * place)


_RATIOS = read_only(np.exp(_log_ratio(_PLACES)))
_SHARES = (np.gradient(_log_ratio(_PLACES)) / np.gradient(_log_ratio(_PLACES)).sum()).astype(np.float32)


class Spectra:
    """The power of the stack along each curve of residual moveout, in angle gathers that are balanced first.

    The gain lets weak reflectors count. Angles that are barely lit are weighted down, since what lies there has spilled
    over from the end of the spread or of the mute, and has a moveout of its own.

    Parameters
    ----------
    gathers
        What a migration gave.
    """

    def __init__(self, gathers: Gathers) -> None:
        self._gathers, z = gathers, gathers.z
        self._across = bell(gathers.positions, gathers.positions, z[-1] / 10)
        self._down = bell(z, z, z[-1] / 20)
        traces = gathers.angle / (np.abs(gathers.angle).max() + np.float32(1e-30))
        places = np.arange(gathers.angles.size, dtype=float)
        level = bell(places, places, 0.7) @ self._nearby(traces * traces) + np.float32(1e-12)
        mean = level.mean(axis=1, keepdims=True)
        traces *= (level / level.max(axis=1, keepdims=True)) ** (_ANGLE_POWER / 2)
        traces /= (mean + 0.01 * mean.mean()) ** (_GAIN_POWER / 2)
        self._energy = 2 * np.square(traces).mean(axis=1)  # an envelope has twice the power of its trace
        self._power = np.square(stack_envelopes(traces, tuple(_RATIOS), tuple(gathers.angles), None, _FINER))

    def densities(self, name: str) -> tuple[Array, Array]:
        """On (gathers, z), the numerator and the denominator of an objective.

        Both objectives set the stack without moveout against the mean stack over all moveouts. Noise, and an image
        that is too blurred to show moveout, stack alike along every curve and so score near 1.

        Parameters
        ----------
        name
            `coherence` or `rmo`.
        """
        if name == "coherence":
            energy = self._energy.astype(float)
            return energy - self._power[:, _PLACES.size // 2] + _SHARES @ self._power, energy
        power, energy = self._nearby(self._power), self._nearby(self._energy).astype(float)
        peak, floor = highest(power.transpose(0, 2, 1))[1], _NOISE * energy + 1e-300
        return energy * (peak - power[:, _PLACES.size // 2] + floor) / (peak - _SHARES @ power + floor), energy

    def picks(self, x_nodes: Array, z_nodes: Array) -> dict[str, Array]:
        """The `velocity_ratio` around each node, its `confidence`, and the `pick_depth` of the events that gave it.

        Parameters
        ----------
        x_nodes, z_nodes
            The axes of each array, in metres.
        """
        positions, z = self._gathers.positions, self._gathers.z
        across, below = tents(x_nodes, positions).astype("f4"), tents(z_nodes, z).T.astype("f4")
        # The square of the power lets the peaks of events outweigh the tails that they trail to other ratios.
        sharp = np.square(self._power)
        panels, ridge = np.tensordot(across, sharp @ below, 1).transpose(0, 2, 1), sharp.max(axis=1).astype(float)
        place, peak = highest(panels)
        energy = across @ self._energy.astype(float) @ below
        width = panels @ _SHARES / (peak + 1e-300)
        contrast = ((place > 0) & (place < _PLACES.size - 1)) * (1 - width) / (1 + (width / _BROAD) ** 2)
        plain = np.tensordot(across, self._power @ below, 1)
        standing = np.square((plain.max(axis=1) - _SHARES @ plain) / np.maximum(energy, 1e-30))
        contrast *= standing / (standing + _NOISE**2)
        beyond = np.maximum(positions[0] - x_nodes, x_nodes - positions[-1]) / max(np.ptp(x_nodes), 1e-9)
        covered = np.clip(1 - beyond * (len(x_nodes) - 1), 0, 1)[:, None]
        return {
            "velocity_ratio": np.where(peak > 0, np.exp(_log_ratio(place + _PLACES[0])), 1),
            "confidence": np.sqrt(covered) * contrast * energy / (energy + 0.1 * energy.mean() + 1e-300),
            "pick_depth": across @ (ridge * z) @ below / (across @ ridge @ below + 1e-300),
        }

    def _nearby(self, values: Single) -> Single:
        """Local means along the first axis, which is the line, and the last, which is depth."""
        means = (self._across @ values.reshape(len(values), -1)).reshape(-1, values.shape[-1]) @ self._down.T
        return means.reshape(values.shape)


def highest(power: Array | Single) -> tuple[Array, Array]:
    """Where `power` peaks along its last axis, as a fractional index, and how high: by a parabola, but for the ends.

    Parameters
    ----------
    power
        With at least three values along its last axis.
    """
    best = power.argmax(axis=-1)
    centre = best.clip(1, power.shape[-1] - 2)
    left, peak, right = np.moveaxis(np.take_along_axis(power, centre[..., None] + np.arange(-1, 2), -1), -1, 0)
    left, peak, right = left.astype(float), peak.astype(float), right.astype(float)
    shift = np.where(best == centre, right - left, 0) / (2 * np.maximum(2 * peak - left - right, 1e-300))
    return best + shift, np.maximum(peak + shift * (right - left) / 4, np.maximum(left, right))


def stack_envelopes(
    traces: Single, ratios: tuple[float, ...], angles: tuple[float, ...], offsets: tuple[float, ...] | None, finer: int
) -> Single:
    """The envelope of the stack along each curve of residual moveout, shape (gathers, ratios, z).

    Parameters
    ----------
    traces
        Shape (gathers, angles or offsets, z).
    ratios
        The γ of each curve.
    angles
        Those of the angle gathers, in degrees.
    offsets
        The half-offsets in depth steps, or None if the traces are angle gathers.
    finer
        Traces are resampled this much finer in depth, so that the nearest sample will do.
    """
    count = traces.shape[2]
    length = fft.next_fast_len(count + 8, real=True)
    # Positive wavenumbers alone give the analytic signal, and the modulus of its stack is the stack's envelope.
    analytic = fft.ifft(fft.rfft(traces.T, length, axis=0), finer * length, axis=0)[: finer * count]
    curves = _curves(count, ratios, angles, offsets, finer)
    stacks = curves @ np.ascontiguousarray(analytic).reshape(-1, len(traces)).view(np.float32)
    return 2 * finer * np.abs(stacks.view(np.complex64)).T.reshape(len(traces), len(ratios), count)


@lru_cache(maxsize=8)
def _curves(
    count: int, ratios: tuple[float, ...], angles: tuple[float, ...], offsets: tuple[float, ...] | None, finer: int
) -> sparse.csr_array:
    """Sums along each curve (ratio, depth) over samples (fine depth, trace). Lengths are in depth steps."""
    c, apex = (1 - np.array(ratios) ** -2)[:, None, None], np.arange(count)[:, None]
    if offsets is None:
        squares = apex**2 * (1 + c * np.tan(np.radians(angles)) ** 2)
        weights = np.full(squares.shape, 1 / len(angles))
    else:
        h, c = np.array(offsets), np.where(c == 0, 1e-9, c)
        squares = apex**2 - h**2 / c
        # A curve ends where its slope, h / (c z), passes the largest angle. Unit norm makes it a matched filter.
        end = np.tan(np.radians(angles[-1])) * np.abs(c) * np.sqrt(squares.clip(0))
        weights = np.where(h == 0, 1, np.clip((end - np.abs(h)) / (h[1] - h[0]) + 1, 0, 1) * (squares > 0))
        weights /= np.linalg.norm(weights, axis=2, keepdims=True)
    samples = np.rint(finer * np.sqrt(squares.clip(0))).astype(int)
    used = (squares > 0) & (samples < finer * count) & (weights > 0)
    ratio, depth, trace = np.nonzero(used)
    entries = (ratio * count + depth, samples[used] * used.shape[2] + trace)
    shape = (len(ratios) * count, finer * count * used.shape[2])
    return sparse.csr_array((weights[used].astype(np.float32), entries), shape=shape)


def tents(nodes: Array, samples: Array) -> Array:
    """Weights (nodes, samples) that average out to the neighbouring nodes, and always reach the nearest samples.

    Parameters
    ----------
    nodes, samples
        Positions on one axis.
    """
    distances = np.abs(np.asarray(nodes, dtype=float)[:, None] - samples)
    spacing = np.abs(np.gradient(nodes))[:, None] if len(nodes) > 1 else np.inf
    weights = np.maximum(1 - (distances - distances.min(axis=1, keepdims=True)) / spacing, 0)
    return weights / weights.sum(axis=1, keepdims=True)
