"""Born inversion for a blocky acoustic potential (Youzwishen 2001, chapters 2, 3 and 5)."""

from seisbench.problems.born.problem import BornInversion

__all__ = ["BornInversion"]
