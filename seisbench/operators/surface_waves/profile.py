"""Elastic layers over a half-space."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.space import Array

SATURATED_VP = 1500.0
"""The least Vp below the water table, in m/s."""


@dataclass(frozen=True, eq=False)
class Profile:
    """Flat layers from the surface down. The last is a half-space.

    Parameters
    ----------
    tops
        The depth of each layer's top in m, rising from 0, shape (layers,).
    vp, vs, density
        In m/s and kg/m³, shape (layers,).
    """

    tops: Array
    vp: Array
    vs: Array
    density: Array

    def vs_at(self, depths: Array) -> Array:
        """Vs in m/s at `depths` in m."""
        return self.vs[np.searchsorted(self.tops, depths, side="right") - 1]

    def average_vs(self, depth: float = 30.0) -> float:
        """A `depth` in m over the vertical time of shear waves down to it. The default gives Vs30."""
        return float(depth / np.sum(np.diff(np.minimum(self.tops, depth), append=depth) / self.vs))


def soil_profile(tops: Array, vs: Array, poisson: float | Array, density: float | Array, water_table: float) -> Profile:
    """Layers with Vp = Vs √((2 − 2ν) / (1 − 2ν)), but at least 1500 m/s below the water table, which splits a layer.

    Parameters
    ----------
    tops, vs
        In m and m/s, shape (layers,).
    poisson, density
        Poisson's ratio ν of the dry ground, and the density in kg/m³: one number, or one for each layer.
    water_table
        Its depth in m. Infinity leaves all layers dry.
    """
    split = np.union1d(tops, water_table) if np.isfinite(water_table) else tops
    layer = np.searchsorted(tops, split, side="right") - 1
    dry = (vs * np.sqrt((2 - 2 * poisson) / (1 - 2 * poisson)))[layer]
    vp = np.where(split >= water_table, np.maximum(dry, SATURATED_VP), dry)
    return Profile(split, vp, vs[layer], np.full(vs.shape, density, dtype=float)[layer])


def usual_density(vs: Array) -> Array:
    """A rule of thumb in kg/m³, from 1750 for soil with a `vs` of 150 m/s to 2400 for rock with 2000 m/s."""
    return np.maximum(1750 + 250 * np.log(vs / 150), 1200)
