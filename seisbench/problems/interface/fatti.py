"""Fatti's equation in the interface's own terms (Øvstegård 2012, eqs. 2.2 to 2.6).

R(θ) = sec²θ Rp − 8γ² sin²θ Rs − (½ tan²θ − 2γ² sin²θ) Rd, with γ = Zs/Zp and Rd = Δρ/ρ.
Angles are in degrees, and used as given: `operator=fatti` averages them with the transmission angles.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seisbench.core.arrays import read_only
from seisbench.core.space import Array


def weights(angles: Array, ratio: float) -> Array:
    """The factors of Rp, Rs and Rd (columns) at each angle, for γ = `ratio`.

    Parameters
    ----------
    angles
        Angles of incidence in degrees, shape (n,).
    ratio
        Zs/Zp.
    """
    tan2, shear = np.tan(np.radians(angles)) ** 2, (ratio * np.sin(np.radians(angles))) ** 2
    return np.column_stack([1 + tan2, -8 * shear, 2 * shear - tan2 / 2])


@dataclass(frozen=True, eq=False)
class Interface:
    """Two media, each Vp, Vs and density.

    Parameters
    ----------
    upper
        Vp and Vs in m/s, and density in kg/m³, above the interface.
    lower
        The same below it.
    """

    upper: Array
    lower: Array

    @property
    def impedances(self) -> Array:
        """The mean Zp and Zs."""
        return (self.upper[:2] * self.upper[2] + self.lower[:2] * self.lower[2]) / 2

    @property
    def ratio(self) -> float:
        """γ = Zs/Zp, of the mean impedances."""
        return float(self.impedances[1] / self.impedances[0])

    @property
    def linear(self) -> Array:
        """Rp, Rs and Rd from relative contrasts (eq. 2.3), as in Table 4."""
        vp, vs, density = 2 * (self.lower - self.upper) / (self.lower + self.upper)
        return np.array([(vp + density) / 2, (vs + density) / 2, density])

    @property
    def logarithmic(self) -> Array:
        """Lp = ½ Δln Zp, Ls likewise, and Rd (eqs. 2.4 and 2.5), as in Øvstegård's inversion."""
        vp, vs, density = np.log(self.lower / self.upper)
        return np.array([(vp + density) / 2, (vs + density) / 2, self.linear[2]])


@dataclass(frozen=True, eq=False)
class FromImpedances:
    """Amplitudes from Zp, Zs and Rd, given Lp and Ls. The impedances enter only by their ratio.

    Parameters
    ----------
    angles
        Angles of incidence in degrees, shape (n,).
    lp
        ½ Δln Zp.
    ls
        ½ Δln Zs.
    """

    angles: Array
    lp: float
    ls: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "angles", read_only(self.angles))

    @cached_property
    def _terms(self) -> Array:
        """The factors of 1, γ², Rd and γ² Rd."""
        acoustic = weights(self.angles, 0.0)
        shear = weights(self.angles, 1.0) - acoustic
        terms = acoustic[:, 0] * self.lp, shear[:, 1] * self.ls, acoustic[:, 2], shear[:, 2]
        return read_only(np.column_stack(terms))

    def __call__(self, model: Array) -> Array:
        zp, zs, rd = model.tolist()
        squared = (zs / zp) ** 2
        return self._terms.dot((1.0, squared, rd, squared * rd))
