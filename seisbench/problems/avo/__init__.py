"""AVO inversion for Vp, Vs and density in microlayers (Misra 2008, chapters 5 and 6)."""

from seisbench.problems.avo.problem import Avo

__all__ = ["Avo"]
