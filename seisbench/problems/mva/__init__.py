"""Migration velocity analysis on a coarse grid (Singh 2006, chapters 5 and 6)."""

from seisbench.problems.mva.problem import Mva

__all__ = ["Mva"]
