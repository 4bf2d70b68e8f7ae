"""The built-in targets. That of Azevedo et al. exists only as a figure, so `cubic` is a comparable one."""

from typing import Literal

import numpy as np

from seisbench.core.space import Array
from seisbench.earths.sections import SectionFamily

Name = Literal["cubic", "bodies"]
VELOCITIES = (1000.0, 6000.0)  # m/s

FOLDED = SectionFamily((1800.0, 5000.0), layers=8, contrast=0.02, trend_error=0.01, dip=3.0, folding=0.16, faults=0)
"""Basins whose velocity is nearly smooth, and follows broad folds. The gradient makes rays dive."""
FINE = (257, 65)
"""The fewest nodes of the grid that makes the times over a `FOLDED` earth."""


def built_in(name: Name, shape: tuple[int, int]) -> Array:
    """Velocity in m/s at (nx, nz) nodes. x and z run from 0 to 1, so a target stretches to any size.

    Parameters
    ----------
    name
        "cubic" or "bodies".
    shape
        (nx, nz).
    """
    x, z = np.meshgrid(*(np.linspace(0, 1, nodes) for nodes in shape), indexing="ij")
    if name == "cubic":
        # The gradient fades toward the base, so that rays which turn inside the model reach long offsets.
        return 1600 + 7400 * z - 4200 * z**2 + 200 * z**3 + 900 * x**3 - 300 * x**2 * z

    def lobed(centre: tuple[float, float], radii: tuple[float, float]) -> np.ndarray:
        point = (x - centre[0]) / radii[0] + 1j * (z - centre[1]) / radii[1]
        return np.abs(point) < 1 + 0.25 * np.sin(3 * np.angle(point) + 1)

    velocity = 1800 + 2800 * z
    velocity[lobed((0.3, 0.35), (0.1, 0.2))] = 4500  # salt
    velocity[lobed((0.7, 0.05), (0.11, 0.22))] = 1400  # a channel's fill
    basement = z > np.where(x < 0.5 + 0.1 * z, 0.85, 0.6) + 0.04 * np.sin(14 * x)  # faulted
    return np.where(basement, 5000 + 700 * z, velocity)
