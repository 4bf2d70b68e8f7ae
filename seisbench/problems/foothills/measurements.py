"""What a geologist sees of a section, and how far a model is from it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import read_only
from seisbench.core.space import Array
from seisbench.operators.thrusts.folding import Thrusts
from seisbench.problems.foothills.layering import LayeredThrusts

DIP_TARGET, POSITION_TARGET = 3.0, 0.01
"""A section fits if its RMS errors are within these: degrees, and a part of the section's length."""


@dataclass(frozen=True, eq=False)
class Measurements:
    """Layer `dips` at `stations`, and `picks` on the `faults` (indices into `names`). Points are (x, depth) rows.

    Parameters
    ----------
    stations
        In m, shape (dips, 2).
    dips
        In degrees, positive where beds deepen toward +x, shape (dips,).
    picks
        In m, shape (picks, 2).
    faults
        Shape (picks,).
    names
        Of the faults, in the order in which they slip.
    contacts
        Rows of x and depth in m, and the number from 0 of the layer whose base was seen there. Only `LayeredThrusts`
        can be compared with them.
    """

    stations: Array
    dips: Array
    picks: Array
    faults: Array
    names: tuple[str, ...]
    contacts: Array = field(default_factory=lambda: np.empty((0, 3)))

    def __post_init__(self) -> None:
        for name in ("stations", "dips", "picks", "faults", "contacts"):
            object.__setattr__(self, name, read_only(getattr(self, name)))

    @cached_property
    def span(self) -> tuple[float, float]:
        """The least and the greatest x."""
        x = np.append(self.stations[:, 0], self.picks[:, 0])
        return float(x.min()), float(x.max())

    @property
    def length(self) -> float:
        """The width of the `span`, in m."""
        return self.span[1] - self.span[0]

    def with_errors(self, dip_error: float, fault_error: float, rng: Generator) -> "Measurements":
        """The same measurements with Gaussian errors.

        Parameters
        ----------
        dip_error, fault_error
            The standard deviations of a dip in degrees, and of a position in m. A fault's error is along x,
            and a contact's along the surface or the well.
        rng
            The source of random numbers.
        """
        dips = self.dips + dip_error * rng.standard_normal(self.dips.size)
        x = self.picks[:, 0] + fault_error * rng.standard_normal(self.faults.size)
        picks, contacts = np.column_stack([x, self.picks[:, 1]]), self.contacts.copy()
        along = (contacts[:, 1] > 0).astype(int)
        contacts[np.arange(along.size), along] += fault_error * rng.standard_normal(along.size)
        return replace(self, dips=(dips + 90) % 180 - 90, picks=picks, contacts=contacts)

    def errors(self, section: Thrusts) -> Array:
        """RMS errors of the dips, and of the faults' x at the picks' depths as a part of the length.

        A pick below the detachment also counts its distance from that. Contacts add a third error: the RMS distance in
        m by which their rock lay above or below the layer's base before the thrusts.

        Parameters
        ----------
        section
            The faults and their slips.
        """
        dips = (section.bed_dips(self.stations) - self.dips + 90) % 180 - 90
        x, z = self.picks.T
        aside, below = section.crossings(self.faults, z) - x, np.maximum(z - section.depth, 0)
        squares = [dips @ dips / dips.size, (aside @ aside + below @ below) / x.size / self.length**2]
        if self.contacts.size:
            assert isinstance(section, LayeredThrusts)
            apart = section.restore(self.contacts[:, :2])[:, 1] - section.base_depths[self.contacts[:, 2].astype(int)]
            squares.append(apart @ apart / apart.size)
        return np.sqrt(squares)

    def scores(self, section: Thrusts) -> dict[str, float]:
        """The `errors` by name, and `fit_ratio`: the larger of the dip and position errors, each over its target.

        Parameters
        ----------
        section
            The faults and their slips.
        """
        dip, position, *contact = self.errors(section).tolist()
        ratio = max(dip / DIP_TARGET, position / POSITION_TARGET)
        scores = {"dip_rms": dip, "position_error": position, "fit_ratio": ratio}
        return scores | ({"contact_error": contact[0]} if contact else {})
