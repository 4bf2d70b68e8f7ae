"""Misfits that compare two traces sample by sample."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from seisbench.core.arrays import Array
from seisbench.core.settings import Positive, Settings
from seisbench.misfits.protocol import energies

_SILENT = 1e-12  # of the observed trace's energy, so that a silent prediction has a derivative


@dataclass(frozen=True)
class LeastSquares(Settings):
    """Σ (p − d)², which is χ². It has the sharpest minimum, and skips a cycle beyond a shift of half a period."""

    def compare(self, predicted: Array, observed: Array, dt: float) -> tuple[float, Array]:
        """The misfit of one shot and its derivative by `predicted`, as in `TraceMisfit`."""
        residual = predicted - observed
        return float(np.vdot(residual, residual)), 2 * residual


@dataclass(frozen=True)
class Correlation(Settings):
    """Σ (1 − p·d / (‖p‖ ‖d‖)) over the live traces (Choi and Alkhalifah 2012).

    It ignores each trace's amplitude, so it suits data whose coupling, spreading or attenuation is not modelled. It
    skips cycles as least squares does.
    """

    def compare(self, predicted: Array, observed: Array, dt: float) -> tuple[float, Array]:
        """The misfit of one shot and its derivative by `predicted`, as in `TraceMisfit`."""
        energy = energies(observed)
        live = energy > 0
        energy = np.where(live, energy, 1.0)
        norm = np.sqrt(energies(predicted) + _SILENT * energy)
        ours, theirs = predicted / norm, observed / np.sqrt(energy)
        cosine = np.vecdot(ours, theirs)[:, None]
        return float(np.sum(live * (1 - cosine))), (cosine * ours - theirs) / norm


@dataclass(frozen=True)
class Envelope(Settings):
    """Σ (e(p) − e(d))², where e(p) = √(p² + (Hp)² + ε²) and H is the Hilbert transform (Bozdağ et al. 2011).

    An envelope has no cycles to skip, so the basin is as wide as the pulse. It holds no phase, and resolves little.

    Parameters
    ----------
    floor
        ε, as a part of the observed gather's RMS amplitude. It rounds the corner that the envelope has at zero.
    """

    floor: Positive = 0.01

    def compare(self, predicted: Array, observed: Array, dt: float) -> tuple[float, Array]:
        """The misfit of one shot and its derivative by `predicted`, as in `TraceMisfit`."""
        floor = self.floor**2 * (float(np.mean(observed**2)) or 1.0)
        quadrature = _hilbert(predicted)
        ours = np.sqrt(predicted**2 + quadrature**2 + floor)
        residual = ours - np.sqrt(observed**2 + _hilbert(observed) ** 2 + floor)
        ratio = 2 * residual / ours
        return float(np.vdot(residual, residual)), ratio * predicted - _hilbert(ratio * quadrature)


def _hilbert(traces: Array) -> Array:
    """On a padded record. Its transpose is its negative."""
    length = 2 * fft.next_fast_len(traces.shape[1], real=True)
    return fft.irfft(-1j * fft.rfft(traces, length), length)[:, : traces.shape[1]]
