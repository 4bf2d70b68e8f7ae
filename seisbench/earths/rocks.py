"""Beds of shale, sand, gas sand and carbonate against two-way time. Arrays have axes (Vp, Vs and density; bed).

Vp rises with burial, and scatters from bed to bed. Vs follows from it by the lines of Greenberg and Castagna (1992),
and density by a power law like that of Gardner et al. (1974), each with a scatter of its own. Gas replaces the brine
of a sand by Gassmann's equation.
"""

from typing import Annotated

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from seisbench.core.settings import Rule
from seisbench.core.space import Array

BedTime = Annotated[float, Rule(lambda x: 1e-3 <= x <= 1, "a time from 0.001 to 1 s")]

SHALE, SAND, GAS_SAND, CARBONATE = range(4)
SHARES = (0.5, 0.3, 0.08, 0.12)
"""How often each kind of rock occurs."""

BURIAL = (1500.0, 3000.0)
"""In m, the range of the depth to which the top of a column has been buried."""

SCATTER = (0.06, 0.04, 0.015)
"""The standard deviations of ln Vp about its trend, and of ln Vs and ln(density) about what Vp implies."""

BEDDING = 0.12
"""The scatter within a formation, as a part of that between beds."""

_SINKING = 1500.0  # m of burial for each second of two-way time
_COMPACTION = np.array([[1900, 0.5], [2000, 0.6], [2000, 0.6], [2900, 0.55]])  # Vp = a + b × burial
_SHEAR = np.array(  # Vs = a + b Vp + c Vp², in km/s
    [[-0.86735, 0.76969, 0], [-0.85588, 0.80416, 0], [-0.85588, 0.80416, 0], [-1.03049, 1.01677, -0.05508]]
)
_DENSITY = np.array([[1750, 0.265], [1660, 0.261], [1660, 0.261], [1360, 0.386]])  # a (Vp in km/s)^b
_QUARTZ, _BRINE, _GAS = (37e9, 2650.0), (2.6e9, 1030.0), (0.1e9, 350.0)  # bulk modulus and density; gas with some brine


def rock_properties(kinds: NDArray[np.int64], burial: Array, departures: Array) -> Array:
    """Vp and Vs in m/s and density in kg/m³, shape (3, beds).

    Parameters
    ----------
    kinds
        `SHALE`, `SAND`, `GAS_SAND` or `CARBONATE`, shape (beds,).
    burial
        In m, shape (beds,). Compaction ends at 4,000 m.
    departures
        From the usual rock, in units of `SCATTER`, shape (3, beds).
    """
    factors = np.exp(np.array(SCATTER)[:, None] * departures)
    vp = factors[0] * (_COMPACTION[kinds, 0] + _COMPACTION[kinds, 1] * np.minimum(burial, 4000))
    vs = factors[1] * 1e3 * np.polynomial.polynomial.polyval(vp / 1e3, _SHEAR[kinds].T, tensor=False)
    density = factors[2] * _DENSITY[kinds, 0] * (vp / 1e3) ** _DENSITY[kinds, 1]
    rocks, gas = np.array([vp, vs, density]), kinds == GAS_SAND
    rocks[:, gas] = _with_gas(*rocks[:, gas])
    return rocks


def _with_gas(vp: Array, vs: Array, density: Array) -> Array:
    """Gassmann's substitution in a quartz sand, whose porosity follows from its density."""
    mineral, shear = _QUARTZ[0], density * vs**2
    porosity = np.maximum((_QUARTZ[1] - density) / (_QUARTZ[1] - _BRINE[1]), 0.05)
    bulk = np.minimum(density * vp**2 - 4 / 3 * shear, 0.95 * mineral)
    brine, gas = (fluid[0] / (porosity * (mineral - fluid[0])) for fluid in (_BRINE, _GAS))
    ratio = np.maximum(bulk / (mineral - bulk) - brine, 0.02) + gas
    lighter = density - porosity * (_BRINE[1] - _GAS[1])
    modulus = mineral * ratio / (1 + ratio) + 4 / 3 * shear
    return np.array([np.sqrt(modulus / lighter), np.sqrt(shear / lighter), lighter])


def bedded_column(count: int, layer_time: float, bed_time: float, rng: Generator) -> Array:
    """Beds of random rock and thickness at a random burial, sampled in layers, shape (3, count).

    A column has at least two beds. Their thickness is log-normal, and two in three lie within a factor of 1.8 of the
    median.

    Parameters
    ----------
    count
        The number of layers.
    layer_time
        The two-way time of each, in s.
    bed_time
        The mean two-way time of a bed, in s.
    rng
        The source of random numbers.
    """
    times, burial = layer_time * (np.arange(count) + 0.5), rng.uniform(*BURIAL)
    bases = np.cumsum(bed_time * rng.lognormal(-0.18, 0.6, 2 * int(times[-1] / bed_time) + 20))
    bases -= bases[0] - rng.uniform(0.25, 0.75) * min(bases[0], times[-1])  # the column begins within a bed
    beds = bases.size + 1
    kinds, departures = rng.choice(len(SHARES), beds, p=SHARES), rng.standard_normal((3, beds))
    bed = np.searchsorted(bases, times)
    return rock_properties(kinds[bed], burial + _SINKING * times, departures[:, bed])


def formations(count: int, layer_time: float, parts: int, rng: Generator) -> Array:
    """Thick units of one rock each, with weak bedding inside them, shape (3, count × parts).

    The top has the least `BURIAL` in every earth, so that `mean_formations` is all that is known beforehand.

    Parameters
    ----------
    count
        The number of formations.
    layer_time
        The two-way time of each, in s.
    parts
        The number of thin beds in each.
    rng
        The source of random numbers.
    """
    kinds, departures = rng.choice(len(SHARES), count, p=SHARES), rng.standard_normal((3, count))
    departures = departures.repeat(parts, axis=1) + BEDDING * rng.standard_normal((3, count * parts))
    times = layer_time / parts * (np.arange(count * parts) + 0.5)
    return rock_properties(kinds.repeat(parts), BURIAL[0] + _SINKING * times, departures)


def mean_formations(count: int, layer_time: float) -> Array:
    """The geometric mean of the family of `formations`, shape (3, count).

    Parameters
    ----------
    count
        The number of formations.
    layer_time
        The two-way time of each, in s.
    """
    burial = BURIAL[0] + _SINKING * layer_time * (np.arange(count) + 0.5)
    usual = [rock_properties(np.full(count, kind), burial, np.zeros((3, count))) for kind in range(len(SHARES))]
    return np.exp(np.tensordot(SHARES, np.log(usual), 1))


def rock_pair(rng: Generator) -> Array:
    """The top or the base of a sand, a gas sand or a carbonate in shale: the upper and the lower rock, shape (3, 2).

    Parameters
    ----------
    rng
        The source of random numbers.
    """
    kinds = rng.permutation([SHALE, rng.choice([SAND, GAS_SAND, CARBONATE])])
    return rock_properties(kinds, np.full(2, rng.uniform(*BURIAL)), rng.standard_normal((3, 2)))


def averaged(layers: Array, parts: int) -> Array:
    """Each run of `parts` layers of equal two-way time as one, with its thickness, its traveltimes and its mass.

    Parameters
    ----------
    layers
        Vp and Vs in m/s and density in kg/m³, shape (3, count × parts).
    parts
        The number of layers in a run.
    """
    vp, vs, density = layers.reshape(3, -1, parts)
    thickness = vp.sum(axis=1)
    return np.array([thickness / parts, thickness / (vp / vs).sum(axis=1), (vp * density).sum(axis=1) / thickness])


def estimated_trend(logarithms: Array, dt: float, frequency: float, errors: Array, rng: Generator) -> Array:
    """A low-frequency model such as velocity analysis or distant wells give, in the shape of `logarithms`.

    It is their projection on the cosines up to `frequency`, so no filter can bring the detail back. Each cosine then
    gets a random error.

    Parameters
    ----------
    logarithms
        Of the true properties, shape (properties, samples).
    dt
        The sample interval, in s.
    frequency
        The highest that the trend holds, in Hz.
    errors
        The standard deviation of each property's error, shape (properties,).
    rng
        The source of random numbers.
    """
    size = logarithms.shape[1]
    orders = np.arange(min(int(2 * size * dt * frequency + 1e-9) + 1, size))
    cosines = np.cos(np.pi * np.outer(orders, np.arange(size) + 0.5) / size) * np.sqrt(1 + (orders > 0))[:, None]
    wrong = errors[:, None] * rng.standard_normal((errors.size, orders.size)) / np.sqrt(orders.size)
    return (logarithms @ cosines.T / size + wrong) @ cosines
