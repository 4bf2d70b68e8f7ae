"""Soils over bedrock, as surface waves see them."""

import numpy as np
from numpy.random import Generator

from seisbench.operators.surface_waves.profile import Profile, soil_profile, usual_density

BEDS = 3
"""In each unit."""


def soil_column(rng: Generator, shallowest: float, deepest: float, slow_layer: bool) -> Profile:
    """A random site: three to five units of three beds each, over bedrock that stiffens with depth.

    The units' Vs scatter by 20 % about v (1 + z / 2 m)^p, with v from 100 to 200 m/s and p from 0.15 to 0.35, and
    rise with depth. Within a unit Vs rises by up to a fifth. Bedrock is 1.2 to 2 times as fast as the unit above it.
    Poisson's ratio, from 0.2 to 0.4, and the density, within about 5 % of the usual one, differ from unit to unit.

    Parameters
    ----------
    rng
        The source of random numbers.
    shallowest, deepest
        The depths in m between which the units' bases and the water table lie, about evenly in the logarithm.
    slow_layer
        Whether the second or third unit has only 60 to 80 % of the Vs of the unit above it.
    """
    units = int(rng.integers(3, 6))
    bases = shallowest * (deepest / shallowest) ** ((np.arange(units) + rng.uniform(0.2, 1, units)) / units)
    edges = np.concatenate([[0], bases, [4 * bases[-1]]])
    middles = (edges[:-2] + edges[1:-1]) / 2
    vs = np.sort(rng.uniform(100, 200) * (1 + middles / 2) ** rng.uniform(0.15, 0.35) * rng.lognormal(0, 0.2, units))
    vs = np.append(vs, vs[-1] * rng.uniform(1.2, 2))
    slow, drop = rng.integers(1, 3), rng.uniform(0.6, 0.8)
    if slow_layer:
        vs[slow - 1 : slow + 1] = vs[slow] * np.array([1, drop])
    within = np.arange(BEDS) / BEDS
    tops = (edges[:-1, None] + np.diff(edges)[:, None] * within).ravel()
    vs = (vs[:, None] * (1 + rng.uniform(0, 0.3, (units + 1, 1)) * (within - within.mean()))).ravel()
    if not slow_layer:
        vs = np.maximum.accumulate(vs)
    poisson = rng.uniform(0.2, 0.4, units + 1).repeat(BEDS)
    density = usual_density(vs) * rng.lognormal(0, 0.05, units + 1).repeat(BEDS)
    return soil_profile(tops, vs, poisson, density, shallowest * (deepest / shallowest) ** rng.random())
