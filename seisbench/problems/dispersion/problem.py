"""From a dispersion curve to an instance."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from numpy.random import Generator

from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score
from seisbench.core.settings import NonNegative, Positive, Rule, SettingError, up_to
from seisbench.core.space import Array
from seisbench.core.validation import refuse_operator, refuse_orphans
from seisbench.io.reading import ReadsFiles
from seisbench.operators.surface_waves.profile import Profile
from seisbench.problems.dispersion.curve import Curve
from seisbench.problems.dispersion.ensemble import vs30_spread
from seisbench.problems.dispersion.figures import presenter
from seisbench.problems.dispersion.layering import Layering, layer_count, start_and_bounds
from seisbench.problems.dispersion.misfit import CurveMisfit
from seisbench.problems.dispersion.recorded import ASSUMED_ERROR, recorded_curve
from seisbench.problems.dispersion.synthetic import blocked, measured_curve, profile_error, scored_depths, site
from seisbench.problems.dispersion.typical import typical_start_and_bounds
from seisbench.problems.leakage import flag_leakage


def _whole(lowest: int, highest: int) -> Rule:
    return Rule(lambda n: lowest <= n <= highest, f"a whole number from {lowest} to {highest}")


Speed = Annotated[float, Rule(lambda x: 10 <= x <= 10_000, "a velocity from 10 to 10000 m/s")]

SCORES = {
    "relative_misfit": Score("The RMS of the residuals, each as a part of its phase velocity."),
    "within_bounds": Score("The share of points fitted within their bounds, or else their errors.", better="higher"),
    "missing_roots": Score("The number of points at which the layers do not trap the mode."),
    "vs30": Score("30 m over the vertical time of shear waves down to that depth.", "m/s", better=None),
    "vs30_spread": Score("The standard deviation of Vs30, linearized about the model.", "m/s", better=None),
    "model_error": Score("The mean of |ln(Vs / true Vs)| over the depths that the curve sees, even in ln depth."),
    "vs30_error": Score("The relative error of Vs30."),
}


@dataclass(frozen=True)
class Dispersion(ReadsFiles):
    """Invert the phase velocities of Rayleigh or Love waves for the Vs and the thicknesses of flat layers.

    The cost is Σ ((c − d) / σ)² over the curve's points, plus weak restraints on the layers. The number of layers, the
    start and the bounds follow from the curve, whether it is synthetic or recorded.

    Parameters
    ----------
    data
        A table of frequency, period or wavelength against phase velocity or slowness. None makes a synthetic site.
    columns
        Headings for all of the table's columns, as in ["period_s", "velocity_km/s"]. None takes the file's.
    wave
        "rayleigh" or "love". None takes the file's, or else Rayleigh waves.
    modes
        How many modes are used, from the fundamental up. None takes all of a file's, and one for a synthetic site.
    error
        The standard deviation of a velocity, as a part of it. None takes the file's errors, or else 0.02.
    layers
        Their number, with the half-space. None takes 3 to 9, by the range of the wavelengths.
    vs_bounds, thickness_bounds
        The lowest and the highest value for every layer, in m/s and m. None gives each layer its own, from the curve.
    poisson
        Poisson's ratio above the water table. None makes it an unknown. Love waves do not depend on it.
    water_table
        The depth in m below which Vp is at least 1500 m/s, or "dry". None makes it an unknown.
    density
        Of all layers, in kg/m³. None has it rise with Vs.
    contrast
        The expected scatter of the steps in ln Vs between layers. None leaves the cost without restraints.
    ensemble
        How many more profiles are fitted for the figures and exports, outside the budget.
    wavelengths
        The shortest and the longest of a synthetic curve in m, which also set the depth of its earth.
    points
        The number of frequencies of a synthetic curve.
    slow_layer
        Whether a synthetic earth has a buried slow layer. None gives one to half of the instances.
    start
        Where the start and the bounds come from: a rule of thumb on the "curve", or the mean and the scatter of the
        "family" of synthetic sites, scaled to the curve's level.
    reading
        The table's `sheet`, `decimal` mark or `columns`, as in `Reading`.
    """

    offers = frozenset({"residuals"})
    physics = None

    data: str | None = None
    columns: tuple[str, ...] | None = None
    wave: Literal["rayleigh", "love"] | None = None
    modes: Annotated[int, _whole(1, 10)] | None = None
    error: Annotated[float, up_to(0.3)] | None = None
    layers: Annotated[int, _whole(2, 30)] | None = None
    vs_bounds: tuple[Speed, Speed] | None = None
    thickness_bounds: tuple[Positive, Positive] | None = None
    poisson: Annotated[float, Rule(lambda x: 0 <= x < 0.5, "a number from 0 to below 0.5")] | None = None
    water_table: NonNegative | Literal["dry"] | None = None
    density: Annotated[float, Rule(lambda x: 100 <= x <= 6000, "a density from 100 to 6000 kg/m³")] | None = None
    contrast: Positive | None = 0.5
    ensemble: Annotated[int, _whole(0, 10_000)] = 30
    wavelengths: tuple[Annotated[float, up_to(1e4, "m")], Annotated[float, up_to(1e4, "m")]] = (2.0, 80.0)
    points: Annotated[int, _whole(5, 1000)] = 30
    slow_layer: bool | None = None
    start: Literal["curve", "family"] = "curve"

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("vs_bounds", "thickness_bounds"):
            if (pair := getattr(self, name)) and pair[0] >= pair[1]:
                raise SettingError(f"{name} must be [lower, upper] with lower < upper, not {list(pair)}")
        if not 4 <= self.wavelengths[1] / self.wavelengths[0] <= 1000:
            raise SettingError(f"wavelengths must rise by a factor of 4 to 1000, not {list(self.wavelengths)}")
        synthetic = (self.wavelengths, self.points, self.slow_layer)
        if self.data and synthetic != (Dispersion.wavelengths, Dispersion.points, None):
            raise SettingError("data takes the place of a synthetic site; leave out wavelengths, points and slow_layer")
        if self.start == "family" and (self.data or self.vs_bounds or self.thickness_bounds):
            raise SettingError(
                "start=family is for synthetic sites, and sets the bounds; leave out data and the bounds"
            )

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with a new earth and new noise, or with the curve of a table.

        Parameters
        ----------
        operator
            None, since the physics is built in.
        rng
            The source of random numbers.
        """
        refuse_operator("dispersion", operator)
        refuse_orphans(self, {"data": ("columns", "reading")})
        if self.data:
            curve, notes = recorded_curve(self.data, self.columns, self.choices, self.wave, self.modes, self.error)
            return self._instance(curve, notes, {}, None, rng)
        earth, slow_layer = site(rng, self.wavelengths, self.slow_layer)
        wave, error = self.wave or "rayleigh", self.error or ASSUMED_ERROR
        curve = measured_curve(earth, wave, self.modes or 1, self.wavelengths, self.points, error, rng)
        facts = {"slow_layer": slow_layer, "true_layers": earth.vs.size, "true_vs30": earth.average_vs()}
        return self._instance(curve, [], facts, earth, rng)

    def _layering(self, curve: Curve) -> Layering:
        layers = self.layers or layer_count(curve)
        if curve.wave == "love":
            return Layering(layers, 0.3, np.inf, self.density)
        return Layering(layers, self.poisson, np.inf if self.water_table == "dry" else self.water_table, self.density)

    def _instance(
        self, curve: Curve, notes: list[str], facts: dict[str, Any], earth: Profile | None, rng: Generator
    ) -> Instance:
        layering, depths = self._layering(curve), scored_depths(curve)
        if self.start == "family":
            start, bounds = typical_start_and_bounds(curve, layering, self.wavelengths, self.slow_layer)
        else:
            start, bounds = start_and_bounds(curve, layering, self.vs_bounds, self.thickness_bounds)
        if self.vs_bounds and self.vs_bounds[1] <= (fastest := curve.velocities.max()):
            raise SettingError(f"problem.vs_bounds must reach above the curve's highest velocity, {fastest:.0f} m/s")
        # Wide error bars are mostly the scatter between records. They should not let the answer leave the mean curve.
        easing = max(1.0, float(np.sqrt(np.mean((curve.errors / curve.velocities) ** 2))) / ASSUMED_ERROR)
        misfit = CurveMisfit(curve, layering, start, bounds, self.contrast, 1.0 if earth else easing)

        def score(model: Array) -> dict[str, float]:
            profile = layering.profile(model)
            scores = {"vs30": profile.average_vs(), "vs30_spread": vs30_spread(misfit, model)}
            if earth:
                scores["model_error"] = profile_error(profile, earth, depths)
                scores["vs30_error"] = abs(profile.average_vs() / earth.average_vs() - 1)
            return scores

        instance = Instance(
            Task(misfit, bounds, start),
            blocked(earth, layering, depths) if earth else None,
            score,
            presenter(misfit, earth, self.ensemble, int(rng.integers(2**32))),
            (*notes, *_reach(curve, layering.layers)),
            facts | {"wave": curve.wave, "layers": layering.layers, "depth_seen": curve.depth_seen},
            score_definitions={name: SCORES[name] for name in SCORES if earth or not name.endswith("_error")},
            properties=layering.properties,
        )
        return flag_leakage(instance, None, same_operator=False, scored=np.arange(start.size) < layering.layers)


def _reach(curve: Curve, layers: int) -> list[str]:
    """Sentences on the depths that a curve sees."""
    shortest, longest = curve.wavelengths.min(), curve.wavelengths.max()
    notes = [f"Wavelengths of {shortest:.3g} to {longest:.4g} m are fitted with {layers} layers (problem.layers)."]
    if curve.depth_seen < 30:
        notes.append(f"The curve sees only to about {curve.depth_seen:.3g} m, so Vs30 is extrapolated below that.")
    if shortest > 30:
        notes.append("Even the shortest wave is longer than 30 m, so Vs30 rests on an average over greater depths.")
    return notes
