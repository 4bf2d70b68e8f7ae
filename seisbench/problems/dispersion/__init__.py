"""Shear velocities and thicknesses of layers from a dispersion curve of Rayleigh or Love waves."""

from seisbench.problems.dispersion.problem import Dispersion

__all__ = ["Dispersion"]
