"""The built-in models. Singh's are known only from figures, so these are comparable ones."""

import numpy as np

from seisbench.core.space import Array
from seisbench.io.grids.section import Section

STEP = 5.0
WIDTH, DEPTH = 2400.0, 1000.0
FREQUENCIES = {"faulted": 10.0, "layers": 18.0, "flat": 18.0}
"""The wavelet's peak in Hz. A migration's cost grows as its cube, so the model that is searched has a low one."""


def built_in(name: str) -> Section:
    """A built-in velocity model in m/s, 2400 m wide and 1000 m deep.

    Parameters
    ----------
    name
        "faulted", "layers" or "flat".
    """
    x, z = np.meshgrid(np.arange(0, WIDTH + 1, STEP), np.arange(0, DEPTH + 1, STEP), indexing="ij")
    match name:
        case "flat":
            return _layered(z, [600], [2000, 2400])
        case "layers":  # a shallower reflector would fall under the direct wave's mute
            return _layered(z, [350, 500, 650, 800], [2000, 2200, 2400, 2600, 2800])
    # Beds dip to the right, and a normal fault drops that side by 120 m more.
    bed = z - 0.06 * x - 120 * (x > 1000 + 0.5 * z)
    return _layered(bed, [120, 260, 400, 540, 680, 820], [1800, 2100, 2450, 2800, 2600, 3050, 3400])


def _layered(depth: Array, bases: list[float], velocities: list[float]) -> Section:
    return Section(np.array(velocities, dtype=float)[np.searchsorted(bases, depth, side="right")], (STEP, STEP))
