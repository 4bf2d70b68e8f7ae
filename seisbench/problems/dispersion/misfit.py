"""The cost of a layered model."""

from dataclasses import dataclass, replace

import numpy as np

from seisbench.core.misfit import ResidualMisfit
from seisbench.core.space import Array, Bounds
from seisbench.problems.dispersion.curve import Curve
from seisbench.problems.dispersion.layering import Layering


@dataclass(frozen=True, eq=False)
class CurveMisfit(ResidualMisfit):
    """Σ ((c − d) / σ)² over the points, plus weak restraints, without which thin layers zigzag to fit the noise.

    Each step Δ of ln Vs between layers adds ((Δ − μ + min(Δ, 0)) / contrast)², where μ is the start's mean step, so a
    reversal costs more than a rise. Every other unknown adds the square of its distance from the start, in units of a
    third of its bounds' width.

    Parameters
    ----------
    curve
        The velocities d and their errors σ.
    layering
        Turns a model into layers, whose phase velocities are c.
    start, bounds
        Those of the task.
    contrast
        The expected scatter of the steps. None drops all restraints.
    easing
        Divides the restraints' residuals.
    """

    curve: Curve
    layering: Layering
    start: Array
    bounds: Bounds
    contrast: float | None
    easing: float = 1.0

    relative_step = 3e-4  # the roots are good to 1e-6

    @property
    def size(self) -> int:
        """The number of points and restraints."""
        return self.curve.velocities.size + (self.start.size - 1 if self.contrast else 0)

    @property
    def count(self) -> float:
        """The number of points."""
        return self.curve.velocities.size

    @property
    def noise_known(self) -> bool:
        """Whether the curve came with errors."""
        return self.curve.limits is not None

    def residuals(self, model: Array) -> Array:
        """Those of the points, then those of the restraints, for a `model` of shape (unknowns,)."""
        curve, layers = self.curve, self.layering.layers
        data = (curve.predicted(self.layering.profile(model)) - curve.velocities) / curve.errors
        if not self.contrast:
            return data
        steps, usual = np.diff(model[:layers]), (self.start[layers - 1] - self.start[0]) / (layers - 1)
        others = 3 * (model - self.start) / self.bounds.width
        restraints = np.append((steps - usual + np.minimum(steps, 0)) / self.contrast, others[layers:])
        return np.append(data, restraints / self.easing)

    def with_noise(self, factor: float) -> "CurveMisfit":
        """The same misfit with errors that are `factor` times as large."""
        return replace(self, curve=replace(self.curve, errors=factor * self.curve.errors))

    def scores(self, model: Array) -> dict[str, float]:
        """How well a `model` fits the points. The restraints have no part in these."""
        curve, profile = self.curve, self.layering.profile(model)
        predicted = curve.predicted(profile)
        difference, trapped = predicted - curve.velocities, predicted <= profile.vs[-1]
        scores = {
            "misfit": np.linalg.norm(difference) / np.linalg.norm(curve.velocities),
            "relative_misfit": np.sqrt(np.mean((difference / curve.velocities) ** 2)),
            "missing_roots": np.count_nonzero(~trapped),
        }
        if curve.limits:
            scores["chi2"] = np.mean((difference / curve.errors) ** 2)
            scores["within_bounds"] = np.mean(trapped & (curve.limits[0] <= predicted) & (predicted <= curve.limits[1]))
        return {name: float(value) for name, value in scores.items()}
