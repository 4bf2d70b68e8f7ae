"""Velocity from first-arrival times (Azevedo et al. 2016), synthetic or picked in the field."""

from seisbench.problems.traveltime.problem import Traveltime

__all__ = ["Traveltime"]
