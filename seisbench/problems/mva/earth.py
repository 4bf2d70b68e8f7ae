"""The built-in models. Singh's are known only from figures, so these are comparable ones."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from seisbench.core.memory import require_memory
from seisbench.core.space import Array
from seisbench.earths.sections import SectionFamily
from seisbench.io.grids.section import Section

STEP = 5.0
WIDTH, DEPTH = 2400.0, 1000.0
FREQUENCIES = {"faulted": 16.0, "layers": 18.0, "flat": 18.0}
"""The wavelet's peak in Hz. A migration's cost grows as its cube, so they are low."""
EXTENT = (3000.0, 1000.0)
"""The width and the depth of a seeded earth, in m."""
FAMILIES = {
    "sections": SectionFamily(),
    "thrusts": SectionFamily(layers=10, folding=0.08, throw=0.22, thrusts=1.0),
    "basins": SectionFamily(
        velocities=(2000.0, 3600.0),
        layers=24,
        contrast=0.05,
        trend_error=0.14,
        dip=7.0,
        folding=0.03,
        faults=1,
        throw=0.08,
    ),
}


def seeded(name: str, extent: tuple[float, float], spacing: float, rng: Generator) -> Section:
    """A new earth of one of the `FAMILIES`, in m/s.

    A basin is made as fast on average as its family's trend, so that no factor on the start brings it nearer.

    Parameters
    ----------
    name
        The family.
    extent
        The width and the depth, in m.
    spacing
        The size of a cell, in m.
    rng
        Decides the earth.
    """
    require_memory(40 * (extent[0] / spacing + 1) * (extent[1] / spacing + 1), "the earth", "raise problem.spacing")
    columns, rows = (round(length / spacing) + 1 for length in extent)
    section = FAMILIES[name].draw(rng, *extent)
    if name == "basins":
        x, z = np.linspace(0, extent[0], 20)[:, None], np.linspace(0, 0.8 * extent[1], 40)
        level = np.log(section.velocity(x, z) / section.family.trend(z, extent[1])).mean()
        section = replace(section, slow=section.slow - [level, 0, 0])
    return Section(section.sample((columns, rows), spacing, 2), (spacing, spacing))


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
