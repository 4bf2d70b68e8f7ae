"""The unknowns, with a start and bounds that follow from the curve alone."""

from dataclasses import dataclass

import numpy as np

from seisbench.core.arrays import read_only
from seisbench.core.layout import Axis, Property
from seisbench.core.space import Array, Bounds
from seisbench.operators.surface_waves.profile import Profile, soil_profile, usual_density
from seisbench.problems.dispersion.curve import Curve

POISSON_RANGE = (0.15, 0.45)

WAVELENGTH_PER_DEPTH = {"rayleigh": 1.5, "love": 1.75}
"""A wave that is so many times as long as a depth travels at about the time-averaged Vs above it, in `soil_column`."""


@dataclass(frozen=True)
class Layering:
    """A model is ln Vs of each layer, ln thickness of all but the last, and the free ones of ν and ln water table.

    Logarithms put a soil of 1 m and 100 m/s on the same footing as a rock of 300 m and 2000 m/s.

    Parameters
    ----------
    layers
        Their number, with the half-space.
    poisson, water_table
        Poisson's ratio ν of the dry ground, and the depth of the water table in m. None makes it an unknown.
    density
        In kg/m³, or None to have it follow Vs.
    """

    layers: int
    poisson: float | None
    water_table: float | None
    density: float | None

    def vs(self, model: Array) -> Array:
        """Of each layer of a `model`, in m/s."""
        return np.exp(model[: self.layers])

    def thicknesses(self, model: Array) -> Array:
        """Of each layer of a `model` but the half-space, in m."""
        return np.exp(model[self.layers : 2 * self.layers - 1])

    def profile(self, model: Array) -> Profile:
        """The layers that a `model` stands for."""
        vs, tops = self.vs(model), np.append(0, self.thicknesses(model).cumsum())
        poisson = model[2 * self.layers - 1] if self.poisson is None else self.poisson
        water_table = np.exp(model[-1]) if self.water_table is None else self.water_table
        return soil_profile(tops, vs, poisson, self.density or usual_density(vs), water_table)

    def model(self, vs: Array, thicknesses: Array, poisson: float, water_table: float) -> Array:
        """The unknowns for `vs` in m/s, `thicknesses` in m, and those of `poisson` and `water_table` that are free."""
        free = [poisson] * (self.poisson is None) + [np.log(water_table)] * (self.water_table is None)
        return np.concatenate([np.log(vs), np.log(thicknesses), free])

    @property
    def properties(self) -> tuple[Property, ...]:
        """The unknowns by name, and the same in m and m/s."""
        layer = (Axis("layer", np.arange(1, self.layers + 1)),)
        finite = (Axis("finite_layer", np.arange(1, self.layers)),)
        found = [Property("log_vs", "ln(m/s)", layer), Property("log_thickness", "ln(m)", finite)]
        if self.poisson is None:
            found.append(Property("poisson"))
        if self.water_table is None:
            found.append(Property("log_water_table", "ln(m)"))
        return *found, Property("vs", "m/s", layer, self.vs), Property("thickness", "m", finite, self.thicknesses)


def layer_count(curve: Curve) -> int:
    """Two layers, and one more for each factor of 2.5 that the wavelengths of a `curve` span; from 3 to 9."""
    span = curve.wavelengths.max() / curve.wavelengths.min()
    return int(np.clip(round(2 + np.log(span) / np.log(2.5)), 3, 9))


def start_and_bounds(
    curve: Curve,
    layering: Layering,
    vs_bounds: tuple[float, float] | None = None,
    thickness_bounds: tuple[float, float] | None = None,
) -> tuple[Array, Bounds]:
    """The rule of thumb's profile, and a wide box around it.

    Parameters
    ----------
    curve
        Its lowest mode gives the start.
    layering
        The unknowns.
    vs_bounds, thickness_bounds
        Limits for every layer, in m/s and m, in place of those from the curve.
    """
    shortest, longest = curve.wavelengths.min(), curve.wavelengths.max()
    slowest, fastest = curve.velocities.min(), curve.velocities.max()
    bases = np.geomspace(0.3 * shortest, max(0.4 * longest, shortest), layering.layers)[1:]
    thicknesses = np.diff(bases, prepend=0)
    vs = _interval_velocities(curve, np.append(bases, 1.5 * bases[-1]))
    vs[-1] = max(vs.max(), 1.15 * fastest)  # a trapped wave is slower than the half-space

    lower, upper = np.maximum(vs / 3, 0.6 * slowest), np.minimum(3 * vs, 2.5 * fastest)
    lower[-1], upper[-1] = fastest, 3 * fastest
    thin, thick = thicknesses / 4, thicknesses * 3
    if vs_bounds:
        lower[:], upper[:] = vs_bounds
    if thickness_bounds:
        thin[:], thick[:] = thickness_bounds
    bounds = Bounds(
        layering.model(lower, thin, POISSON_RANGE[0], shortest / 4),
        layering.model(upper, thick, POISSON_RANGE[1], longest),
    )
    return read_only(bounds.clip(layering.model(vs, thicknesses, 0.3, np.sqrt(shortest * longest) / 2))), bounds


def _interval_velocities(curve: Curve, bases: Array) -> Array:
    """Vs between `bases`, as if the curve gave the time-averaged Vs down to a part of each wavelength."""
    stretch = WAVELENGTH_PER_DEPTH[curve.wave]
    lowest = np.flatnonzero(curve.modes == curve.modes.min())
    lowest = lowest[np.argsort(curve.wavelengths[lowest])]
    mean = np.interp(np.log(stretch * bases), np.log(curve.wavelengths[lowest]), curve.velocities[lowest])
    slowness = np.diff(bases / mean, prepend=0) / np.diff(bases, prepend=0)
    return 1 / np.clip(slowness, 1 / (1.6 * mean), 1 / (0.8 * mean))
