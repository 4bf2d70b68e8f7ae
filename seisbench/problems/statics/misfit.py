"""Stack power as a cost."""

from dataclasses import dataclass

from seisbench.core.arrays import Array
from seisbench.core.misfit import Misfit
from seisbench.operators.stacking.power import StackPower


@dataclass(frozen=True, eq=False)
class StackMisfit(Misfit):
    """(Σ d² − P) / variance: the energy that the stack leaves out, which is least where its power P is greatest.

    It equals the sum of squares of the shifted traces about their midpoint's mean, so it is −2 ln(likelihood) with the
    best-fitting signal at each midpoint.

    Parameters
    ----------
    power
        P as a function of the statics.
    variance
        Of the noise, times the number of correlated samples that count as one.
    """

    power: StackPower
    variance: float

    @property
    def gradient_work(self) -> int:
        """Two solves, for the cost and its gradient together."""
        return 2

    def __call__(self, model: Array) -> float:
        return (self.power.energy - self.power(model)) / self.variance

    def gradient(self, model: Array) -> tuple[float, Array]:
        """The misfit and its exact gradient at `model`."""
        power, slope = self.power.gradient(model)
        return (self.power.energy - power) / self.variance, slope / -self.variance

    def scores(self, model: Array) -> dict[str, float]:
        """`semblance`, the part of the traces' energy that the stack keeps with the statics of `model`."""
        return {"semblance": self.power(model) / self.power.energy}
