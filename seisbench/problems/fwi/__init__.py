"""Acoustic waveform inversion for velocity and density on a 2-D grid (Misra 2008, chapter 7)."""

from seisbench.problems.fwi.problem import Fwi

__all__ = ["Fwi"]
