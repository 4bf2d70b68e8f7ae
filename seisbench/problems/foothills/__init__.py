"""Thrust belts from dips and fault positions, and their layers' velocities (Singh 2006, chapter 4)."""

from seisbench.problems.foothills.problem import Foothills
from seisbench.problems.foothills.velocity import FoothillsVelocity

__all__ = ["Foothills", "FoothillsVelocity"]
