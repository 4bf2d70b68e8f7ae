"""From shot gathers and a trend to an instance."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.survey import modelled_gathers, mutes
from seisbench.core.declarations import notes_of
from seisbench.core.errors import InputError
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score, model_error, property_error_definitions, property_errors
from seisbench.core.space import Array, Grid
from seisbench.core.validation import require_operator
from seisbench.operators.acoustic.protocol import WaveOperator
from seisbench.operators.wavelets.wavelet import NOMINAL_SNR, band_limited_noise, ricker
from seisbench.problems.fwi.early import early_arrivals
from seisbench.problems.fwi.earth import unknowns_of
from seisbench.problems.fwi.figures import present
from seisbench.problems.fwi.filters import early_window, without_low_frequencies
from seisbench.problems.fwi.gathers import ShotGathers
from seisbench.problems.fwi.misfit import WaveformMisfit
from seisbench.problems.fwi.recorded import recorded_gathers
from seisbench.problems.fwi.settings import FwiSettings
from seisbench.problems.fwi.synthetic import synthetic_gathers
from seisbench.problems.leakage import CENTRED_BOUNDS, flag_leakage

SCORES = {
    "misfit": Score("The norm of the residuals over that of the data, both after the mute, gain and band-pass."),
    "chi2": Score("The mean square of the residuals outside the mute, in units of the noise."),
}
INTERIOR_ERROR = Score("The RMS relative error of rock velocity in the middle 80 % of x and the top 80 % of z.")


@dataclass(frozen=True)
class Fwi(FwiSettings):
    """Velocity, and perhaps density, from shot gathers: synthetic, made from a model file, or recorded.

    The misfit is Σ ‖B G M (g(m) − d)‖² / (σ² n), over shots (Misra 2008, eq. 7.2). The operator gives g, M is a mute, G
    a gain and B a band-pass. The noise has the standard deviation σ, and n samples in the band count as one. The model
    has shape (properties, nx, nz), in m/s and kg/m³. A run's `misfit` takes the place of the sum of squares.

    Parameters
    ----------
    model
        A velocity grid that `read_grid` can read: the truth, or with `data` the trend. None takes `earth`.
    model_shape
        (nx, nz) of the model file, where neither the file nor its name says.
    model_spacing
        Its cell size in m, or (dx, dz), likewise.
    model_fastest
        "z" or "x": the axis along a row of the file. None works it out.
    model_unit
        "m/s", "km/s" or "ft/s". None works it out.
    crop
        The part of the model to keep: left, right, top and bottom in m. None keeps all.
    water_depth
        The depth in m down to which the model is held fixed. None takes the uniform top rows, if they are water.
    duration
        The length of a trace in s. None is enough for the deep reflections, or all of a recorded trace.
    dt
        The sample interval of `data` in s, where the file has none.
    length_unit
        "m" or "ft", where `data` does not say.
    origin
        The x in the headers of `data` at which `model` begins, in m. None is 0.
    velocities
        The velocities at the top and at the base of a linear trend in m/s: for `start="linear"`, or for `data` in
        place of `model`.
    depth
        The depth of that trend for `data`, in m. None is half the longest offset.
    spacing
        The size of a cell in m. None gives 10 for the built-in model, up to 40,000 cells of a file, or what the data
        need.
    shots
        The number of sources. None gives 4, or 4 to 8 over a model file, and 1 over the beds.
    offset_range
        The lowest and the highest signed offset in m. None gives 100 to 1100 for the built-in model, twice a file's
        depth each way, or all recorded traces.
    frequency
        The Ricker wavelet's peak in Hz. None takes what the cells allow, or that of the data.
    data
        Shot gathers in SEG-Y, SU or SEG-2, with positions in the headers or in geometry files. None makes synthetic
        ones.
    density
        "constant", "variable" or a file. None means variable for the built-in model, and else constant.
    trend_shape
        "smooth", or "profile", which is also averaged over x.
    trend_smoothing
        The standard deviation of the trend's Gaussian in m. None is 1/16 of the depth, but no smoothing with `data`.
    start
        "trend", or "random" within the bounds. Three more replace the trend: "linear" takes it and wide bounds from
        `velocities`, "family" takes both from the statistics of a random `earth`, and "smooth" is a few splines that
        are fitted to the truth and given a random error.
    bounds_centre
        What the bounds are centred on: "trend", or "truth", which leaks the answer.
    margin
        The bounds are their centre times 1 ± this. None is 0.15 for the five layers, and 0.3 with `model` or another
        `earth`. For a linear start it lets a velocity halve or double, within 0.6 to 1.5 times the `velocities`.
        For a family's start it gives the family's limits.
    snr
        The muted gathers' peak over σ. None adds no noise.
    data_operator
        The operator that makes the synthetic gathers. None takes the one that inverts them.
    mute
        Whether to remove the direct wave. None does so only for the built-in model.
    band
        The low and the high corner of B, in Hz. None takes the wavelet's band.
    gain
        G is time to this power, which strengthens the deep gradient.
    earth
        Without `model` or `data`: five "layers"; the "camembert" disc in a ring of stations; a "faulted" section
        under water; or eight nearly flat beds, "bedded". The last two differ from one instance to the next.
    contrast
        The part by which the disc is faster. None is 0.1.
    low_cut
        The data hold nothing below this frequency, in Hz. None keeps all.
    window
        M keeps only this long after the trend's first arrivals, in s. None keeps the whole record.
    normalize
        Whether every processed trace, predicted or observed, is scaled to one energy.
    source_estimate
        Whether each evaluation matches each shot's wavelet to its data, which also finds a trigger's error.
    source_reach
        How far that may advance or delay the wavelet, in s. None is two periods.
    picks
        A file of first arrivals. Only the early arrivals of `data` are then fitted, always with `normalize` and
        `source_estimate`, and without `gain`. `window` is then counted from the picks.
    withhold
        With `picks`, the shots that are kept from the search to judge it, counted from 1 in order of x.
    stretch
        Each instance takes a stretch of `model` that is this wide, in m, from a random place. None takes it all.
    knot_spacing
        The least distance between the knots of a smooth start along x and along depth, in m. None is the model's
        depth, and a quarter of it.
    start_error
        The RMS error that is added to a smooth start, as a part of the velocity. None is 0.03.
    refinement
        Synthetic gathers are made on cells that are this many times smaller than those of the inversion.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    offsets, trend, bounds, range
        The old names of `offset_range`, `trend_shape`, `bounds_centre` and `margin`.
    """

    offers = frozenset({"bands", "grid", "waveforms"})
    physics = "waves"

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with new noise and perhaps a new earth, or with the recorded gathers.

        Parameters
        ----------
        operator
            A `WaveOperator`.
        rng
            The source of random numbers.
        """
        require_operator("fwi", operator, "waves", WaveOperator)
        if self.data_operator is not None:
            require_operator("fwi", self.data_operator, "waves", WaveOperator, "problem.data_operator")
        if self.picks:
            return early_arrivals(self, operator, SCORES)
        line = recorded_gathers(self, operator) if self.data else synthetic_gathers(self, operator, rng)
        misfit, bounds, values = self._misfit(line, operator, rng), line.bounds, line.earth.values
        grid, properties = unknowns_of(line.earth, line.origin)
        trend = bounds.clip(line.trend.ravel())
        start = bounds.sample(rng) if self.start == "random" else trend
        task = Task(misfit, bounds, start, grid, trend, shots=len(line.survey.shots))
        notes = [*line.notes, *notes_of(misfit.solver)]
        if self.data:
            show = partial(present, task, misfit, None, line.origin)
            return Instance(task, None, None, show, tuple(notes), score_definitions=SCORES, properties=properties)

        truth = values.ravel()
        score, show = (
            partial(_errors, grid, line.earth.water, truth=truth),
            partial(present, task, misfit, truth, line.origin),
        )
        definitions = SCORES | property_error_definitions(grid) | {"interior_error": INTERIOR_ERROR}
        return flag_leakage(
            Instance(task, truth, score, show, tuple(notes), score_definitions=definitions, properties=properties),
            CENTRED_BOUNDS if self.bounds_centre == "truth" else None,
            same_operator=self.data_operator in (None, operator) and self.refinement == 1,
            smoothed_truth=self.smooths_truth,
        )

    def _misfit(self, line: ShotGathers, operator: Any, rng: Generator) -> WaveformMisfit:
        survey, gathers, pulse = line.survey, line.gathers, ricker(line.frequency)
        muted = self.built_in if self.mute is None else self.mute
        known, period = line.earth.values if self.smooths_truth else line.trend, 1 / line.frequency
        windows = mutes(survey, period, float(known[0, :, 0].min()) if muted else None)
        if self.window:
            plain = replace(survey, wavelet=pulse)  # an estimated wavelet has precursors, which would be picked
            arrivals = zip(windows, modelled_gathers(operator.bind(plain), plain, *line.trend), strict=True)
            windows = [mute * early_window(gather, survey.dt, self.window, period) for mute, gather in arrivals]
        band = self.band or pulse.band()
        if self.low_cut and self.low_cut >= (top := min(band[1], survey.highest_frequency)):
            raise InputError(f"problem.low_cut={self.low_cut:g} Hz leaves nothing of a band that ends at {top:.3g} Hz")
        cut = partial(without_low_frequencies, dt=survey.dt, cut=self.low_cut)
        gathers = [cut(gather) for gather in gathers]
        peak = max(float(np.abs(gather * window).max()) for gather, window in zip(gathers, windows, strict=True))
        if not peak > 0:
            raise InputError("nothing is left of the gathers; raise problem.duration, or give problem.mute=false")
        if band[0] >= survey.highest_frequency:
            raise InputError(f"problem.band lies above the wavelet, which ends at {survey.highest_frequency:.3g} Hz")
        noise = peak / (self.snr or NOMINAL_SNR)
        if self.snr:
            draws = [band_limited_noise(gather.shape, survey.dt, pulse, rng) for gather in gathers]
            draws = [cut(draw) / cut(draw).std() for draw in draws] if self.low_cut else draws
            gathers = [gather + noise * draw for gather, draw in zip(gathers, draws, strict=True)]
        gain = np.linspace(0, 1, survey.samples) ** self.gain
        gain /= np.sqrt(np.mean(gain**2))
        reach = (self.source_reach or 2 * period) if self.source_estimate else None
        return WaveformMisfit(
            operator.bind(survey),
            survey,
            gathers,
            windows,
            gain,
            band,
            noise,
            bool(self.snr),
            operator,
            low_cut=self.low_cut,
            normalize=self.normalize,
            source_reach=reach,
            marine=line.earth.water > 0,
        )


def _errors(grid: Grid, water: int, model: Array, truth: Array) -> dict[str, float]:
    """That of each property, and that of the velocity away from the sides and the base, which few waves cross."""
    nx, nz = grid.shape
    inner = (0, slice(nx // 10, nx - nx // 10), slice(water, max(round(0.8 * nz), water + 1)))
    interior = model_error(grid.unfold(model)[inner], grid.unfold(truth)[inner])
    return property_errors(grid, model, truth) | {"interior_error": interior}
