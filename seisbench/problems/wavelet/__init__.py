"""A mixed-phase wavelet from the traces alone, by cumulant matching (Misra 2008, chapter 3)."""

from seisbench.problems.wavelet.problem import BlindWavelet

__all__ = ["BlindWavelet"]
