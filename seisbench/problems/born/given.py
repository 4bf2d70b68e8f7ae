"""A user's velocity model, split into a smooth background and a potential."""

import numpy as np

from seisbench.acquisition.earth import Earth, earth_of
from seisbench.acquisition.survey import CELLS_PER_PERIOD, slowest
from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.problems.born.earth import PerturbedEarth
from seisbench.problems.born.settings import BornSettings
from seisbench.problems.born.synthetic import refuse_aliasing

MOST_CELLS = 10_000
"""A model is coarsened to this size unless a spacing is given."""

WEAK = 0.1
"""The largest RMS potential that passes without a warning. It is a change of 5 % in velocity."""


def split_model(settings: BornSettings) -> tuple[PerturbedEarth, int, float, list[str]]:
    """`problem.model` as a background and a potential; its rows of water; the peak frequency in Hz; and notes."""
    files = settings.files
    earth = earth_of(files, files.section(str(files.model)), files.spacing, MOST_CELLS)
    velocity = earth.values[0]
    frequency = settings.frequency or float(f"{slowest(velocity) / CELLS_PER_PERIOD / earth.spacing:.2g}")
    background, note = smooth_background(earth, settings.trend_smoothing, frequency)
    potential = (background / velocity) ** 2 - 1
    if (size := float(np.sqrt(np.mean(potential**2)))) < 1e-6:
        raise InputError(f"{files.model}: the model equals its smooth part, so nothing scatters; give one with detail")
    notes = [*earth.notes, note, f"The potential has an RMS of {size:.2g}. The peak frequency is {frequency:g} Hz."]
    if size > WEAK:
        notes.append(
            "WARNING: that is no weak scatterer. The Born approximation leaves out its delays and multiples; "
            "problem.data_operator=acoustic shows what that costs."
        )
    return PerturbedEarth(background, potential, earth.spacing), earth.water, frequency, notes


def smooth_background(earth: Earth, smoothing: float | None, frequency: float) -> tuple[Array, str]:
    """The background in m/s, shape (nx, nz), and a sentence on it. Cells that alias the wavelet are refused.

    Parameters
    ----------
    earth
        The model on its cells.
    smoothing
        The standard deviation of a Gaussian in m. None takes half of the slowest wavelength, which leaves little in
        the background that could reflect.
    frequency
        The wavelet's peak, in Hz.
    """
    refuse_aliasing(earth.spacing, frequency, slow := slowest(earth.values[0]))
    if smoothing is None:
        smoothing = float(f"{slow / frequency / 2:.2g}")
    if not smoothing:
        return earth.values[0], "The background is not smoothed."
    note = f"The background is the model smoothed over {smoothing:g} m (problem.trend_smoothing)."
    return earth.trend("smooth", smoothing)[0], note
