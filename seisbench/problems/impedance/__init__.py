"""Sparse-spike inversion for acoustic impedance (Youzwishen 2001, chapter 4; Misra 2008, section 4.1)."""

from seisbench.problems.impedance.problem import Impedance

__all__ = ["Impedance"]
