"""Statistics of Markov chains (Gelman et al. 2013, sections 11.4 and 11.5). Axes are (chain, draw, unknown)."""

from collections.abc import Iterable, Mapping

import numpy as np

from seisbench.core.space import Array

BAND_LABEL = "95 % credible band"
FEWEST_DRAWS = 4


def chains_of(extras: Iterable[Mapping[str, Array]]) -> Array | None:
    """The `samples` of some answers, thinned evenly to one length; None if no answer has enough."""
    chains = [extra["samples"] for extra in extras if "samples" in extra]
    chains = [chain for chain in chains if chain.ndim == 2 and len(chain) >= FEWEST_DRAWS]
    if not chains:
        return None
    length = min(map(len, chains))
    return np.array([chain[np.arange(length) * len(chain) // length] for chain in chains])


def credible_band(chains: Array) -> Array:
    """The 2.5 %, 50 % and 97.5 % quantiles of each unknown, as rows."""
    return np.quantile(chains, [0.025, 0.5, 0.975], axis=(0, 1))


def split_rhat(chains: Array) -> Array:
    """√(pooled variance / variance within half-chains) of each unknown; infinite if the chains never move."""
    within, pooled = _variances(_halves(chains))
    return np.sqrt(np.divide(pooled, within, out=np.full_like(pooled, np.inf), where=within > 0))


def effective_size(chains: Array) -> Array:
    """Draws / (1 + 2 Σ ρ) of each unknown. The sum ends as in Geyer's initial monotone sequence."""
    halves = _halves(chains)
    count, length, _ = halves.shape
    within, pooled = _variances(halves)
    power = np.abs(np.fft.rfft(halves - halves.mean(axis=1, keepdims=True), 2 * length, axis=1)) ** 2
    covariance = np.fft.irfft(power.mean(axis=0), axis=0)[: length - length % 2] / (length - 1)
    correlation = 1 - (within - covariance) / np.where(pooled > 0, pooled, 1.0)
    pairs = np.minimum.accumulate(np.maximum(correlation[::2] + correlation[1::2], 0), axis=0)
    return count * length / np.maximum(2 * pairs.sum(axis=0) - 1, 1.0)


def _halves(chains: Array) -> Array:
    half = chains.shape[1] // 2
    shifted = chains - chains[0, 0]  # so that a constant has no variance from rounding
    return np.concatenate([shifted[:, :half], shifted[:, -half:]])


def _variances(halves: Array) -> tuple[Array, Array]:
    within = halves.var(axis=1, ddof=1).mean(axis=0)
    return within, within * (1 - 1 / halves.shape[1]) + halves.mean(axis=1).var(axis=0, ddof=1)
