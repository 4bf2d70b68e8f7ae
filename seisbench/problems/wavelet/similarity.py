"""How alike two wavelets are, apart from delay, scale and sign."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.wavelets.phase import analytic

STEPS = 64
"""Lags per sample. Band-limited traces cannot tell a delay by a part of a sample, any more than a whole one."""


@dataclass(frozen=True)
class Similarity:
    """How alike an estimate and a reference wavelet are, and what aligns them.

    Parameters
    ----------
    correlation
        The highest over whole lags and both signs, from 0 to 1.
    fine_correlation
        The same, with lags of a part of a sample allowed.
    lag, sign
        `correlation` is reached by `sign` (1 or −1) times the estimate, `lag` samples later.
    rotation
        The constant phase by which the estimate leads once the envelopes are aligned, from −90 to 90 degrees.
    """

    correlation: float
    fine_correlation: float
    lag: int
    sign: float
    rotation: float


def similarity(estimate: Array, reference: Array) -> Similarity:
    """Compare two wavelets by their normalized cross-correlation, whatever their delay, scale and sign.

    Parameters
    ----------
    estimate
        The samples of a wavelet.
    reference
        Those of the wavelet to compare it with, at the same interval.
    """
    size = 2 * max(estimate.size, reference.size)
    spectrum = np.fft.rfft(reference, size) * np.fft.rfft(estimate, size).conj()
    cross = analytic(spectrum, STEPS * size) / (np.linalg.norm(estimate) * np.linalg.norm(reference) or 1.0)
    whole = cross.real[::STEPS]
    best = int(np.abs(whole).argmax())
    return Similarity(
        correlation=float(abs(whole[best])),
        fine_correlation=float(np.abs(cross.real).max()),
        lag=(best + size // 2) % size - size // 2,
        sign=float(np.sign(whole[best])),
        rotation=float((90 - np.angle(cross[np.abs(cross).argmax()], deg=True)) % 180 - 90),
    )
