"""Surface-consistent residual statics by stack power."""

from seisbench.problems.statics.problem import Statics

__all__ = ["Statics"]
