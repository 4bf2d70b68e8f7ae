"""From a gather and a trend to an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from seisbench.acquisition.ties import scores
from seisbench.core.layout import Axis, Property
from seisbench.core.problem import Instance, Task
from seisbench.core.scores import Score, property_error_definitions, property_errors
from seisbench.core.space import Array, Bounds, Grid
from seisbench.core.validation import require_operator
from seisbench.operators.layers.protocol import LayerOperator
from seisbench.operators.layers.survey import LayerSurvey
from seisbench.problems.avo.earth import PROPERTIES, attributes
from seisbench.problems.avo.figures import present
from seisbench.problems.avo.gather import CmpGather
from seisbench.problems.avo.recorded import recorded_gather
from seisbench.problems.avo.settings import AvoSettings
from seisbench.problems.avo.starts import starting_model
from seisbench.problems.avo.synthetic import synthetic_gather
from seisbench.problems.leakage import CENTRED_BOUNDS, flag_leakage


@dataclass(frozen=True)
class Avo(AvoSettings):
    """Vp, Vs and density of microlayers from one gather: synthetic, made from a well, or recorded.

    The misfit is Σ (g(m) − d)² / (σ² n), over all samples (Misra 2008, chapters 5 and 6). The operator gives g, σ is
    the standard deviation of the noise, and n is the number of band-limited samples that count as one. The model m is
    Vp, then Vs, then density of each layer, in m/s and kg/m³.

    Parameters
    ----------
    layers
        The number of microlayers. None gives 30, but 5 formations, and up to 50 for a well or a gather.
    layer_time
        The two-way time of a layer, in s.
    trend_smoothing
        The standard deviation in s of the Gaussian that smooths the logs into the trend. None is 0.032, but 0.05 for a
        tied well.
    start
        "trend"; "random", within the bounds; or the trend with "fractal" or "white" noise like that of the logs.
    bounds_centre
        What the bounds are centred on: "trend", or "truth", which leaks the answer.
    vp_margin, vs_margin, density_margin
        The bounds are their centre times 1 ± this.
    well
        A LAS or DLIS file of logs, or a table. None takes the built-in earth.
    top
        The depth of the window's top in m. None takes the deepest window with the fewest gaps. With "random", each
        instance has a window of its own.
    blocking
        The points of an edge-preserving filter that blocks the layers. None leaves them as logged.
    vp_vs
        Derives Vs from Vp, by this ratio or by the "mudrock" line. None takes the shear log.
    curves
        The name of each curve in the well's file, where it is not recognized.
    units
        The unit of each curve, where the file has none or a wrong one.
    null_value
        A further value that means missing in the well's file.
    gather
        "angle" or "offset". None means angle, but offset for `offsets`, and for `data` unless its offsets end by 60.
    traces
        The number of synthetic traces.
    max_angle
        The largest angle of incidence in degrees. Traces of `data` beyond it are left out.
    angles, offsets
        One value for each trace, in degrees or in m, in place of `traces` and `max_angle`.
    overburden_time
        The two-way time above a synthetic window, in s.
    overburden_velocity
        In m/s. None takes the trend's Vp at the top.
    wavelet
        "ricker", "statistical" or a file. None means ricker; for `data`, the tie's, or else statistical.
    frequency
        The Ricker wavelet's peak, in Hz.
    snr
        The peak amplitude over the standard deviation of the added noise. None adds no noise.
    data_operator
        The operator that makes the synthetic gather. None takes the one that inverts it.
    data
        A gather that is corrected for moveout: SEG-Y, SU, .npy or text. None makes a synthetic one.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    dt
        Its sample interval in s, where the file has none. For a synthetic gather, None takes `layer_time`.
    start_time
        The time of the window's top in s. None takes the window with the most energy.
    length_unit
        "m" or "ft", where the file does not say.
    trend_top, trend_bottom
        Vp, Vs and density in m/s and kg/m³ at the window's top and base, for `data` without a well. With no
        `trend_bottom` the trend is constant.
    rms_reflectivity
        Scales the wavelet to `data`. None takes it from the well, or else 0.03.
    time_depth
        Checkshots, or a LAS file with a time curve, which place the well on `data`. The window then spans the logs.
    datum
        The log's depth at that table's depth zero, in m. None takes it from the files, or else 0.
    polarity
        −1 turns the wavelet over. None lets the tie choose, or else is 1.
    bands
        A tied gather is stacked into at most this many bands of angles, each with its own wavelet.
    deviation
        The well's deviation survey, which takes measured depths to vertical ones.
    tie
        Whether to tie the well to `data`. False takes its times and the wavelet as they are given.
    max_shift
        The most that the tie may move the logs, in s.
    tie_shift, tie_phase
        Fix the logs' shift in s, and the wavelet's phase in degrees. None fits them.
    tie_window
        The part of the logs to tie on: "upper", "lower", or two times in s. The rest is scored. None takes all.
    earth
        Without a well or data: "gas_sand", which is the same in every instance; "rocks", new beds of shale, sand, gas
        sand and carbonate; or "formations", in which each layer is a new thick unit of one of those rocks.
    bed_time
        The mean two-way time of a bed of "rocks", in s.
    other_wells
        Further files from which a random window may come.
    data_layer_time
        The two-way time in s of the thinner layers that make a synthetic gather. None takes the model's own layers.
    trend_uncertainty
        Makes a synthetic gather's trend from the truth's low frequencies, with a random error of this relative size in
        Vp. None is 0.02 for "rocks" and random windows. Otherwise None smooths the truth, but takes the family's mean
        for "formations".
    trend_frequency
        The highest frequency of such a trend, in Hz.
    bandwidth
        In Hz. It gives a synthetic gather a wavelet with a Gaussian spectrum about `frequency`, this wide at half
        amplitude, which lacks the Ricker wavelet's low frequencies.
    bounds, vp_range, vs_range, density_range, trend
        The old names of `bounds_centre`, the three margins and `trend_top`.
    """

    offers = frozenset({"grid", "residuals"})
    physics = "layers"

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with new noise and perhaps a new earth, or with the recorded gather.

        Parameters
        ----------
        operator
            A `LayerOperator`.
        rng
            The source of random numbers.
        """
        require_operator("avo", operator, "layers", LayerOperator)
        if self.data_operator is not None:
            require_operator("avo", self.data_operator, "layers", LayerOperator, "problem.data_operator")
        cmp = recorded_gather(self, operator) if self.data else synthetic_gather(self, operator, rng)
        leaks = self.bounds_centre == "truth"
        centre = cmp.truth if leaks and cmp.truth is not None else cmp.trend
        margins = np.array([[self.vp_margin], [self.vs_margin], [self.density_margin]])
        bounds = Bounds(centre * (1 - margins), centre * (1 + margins))
        grid = Grid(PROPERTIES, (cmp.survey.layers,), (self.layer_time,))
        start, start_notes = starting_model(self, cmp, bounds, rng)  # drawn last, so that the noise stays the same
        task = Task(cmp.misfit, bounds, bounds.clip(start.ravel()), grid, bounds.clip(cmp.trend.ravel()))
        notes = [*cmp.notes, *start_notes]
        show, properties = partial(present, cmp, task), _properties(cmp.survey)
        if cmp.truth is None:
            facts = {"tie": cmp.tie.facts} if cmp.tie else {}
            meanings = scores.definitions(cmp.tie) | scores.definitions(cmp.tie, "Vp/Vs", "vp_vs_")
            judge = partial(_well_scores, cmp) if cmp.at_well else None
            return Instance(task, None, judge, show, tuple(notes), facts, None, meanings if judge else {}, properties)

        truth = cmp.truth.ravel()

        def score(model: Array) -> dict[str, float]:
            errors = property_errors(grid, model, truth)
            worst = grid.unfold(np.abs(model - truth) / (bounds.width / 2)).max(axis=1)
            return errors | {f"{name.lower()}_worst": float(part) for name, part in zip(PROPERTIES, worst, strict=True)}

        definitions = property_error_definitions(grid) | {
            f"{name.lower()}_worst": Score(f"The largest error of {name}, over half the width of its bounds.")
            for name in PROPERTIES
        }
        instance = Instance(
            task, truth, score, show, tuple(notes), score_definitions=definitions, properties=properties
        )
        same = self.data_operator in (None, operator) and self.parts == 1
        leak = CENTRED_BOUNDS if leaks else None
        return flag_leakage(instance, leak, same_operator=same, smoothed_truth=self.smoothed_truth)


def _well_scores(cmp: CmpGather, model: Array) -> dict[str, float]:
    found = attributes(np.log(model.reshape(3, -1)))
    result = cmp.at_well["impedance"].scores(found["impedance"])
    if "vp_vs" in cmp.at_well:
        result |= cmp.at_well["vp_vs"].scores(found["vp_vs"], "vp_vs_")
    if cmp.colour is not None:  # of the traces as they were recorded
        observed, predicted = cmp.colour @ cmp.misfit.observed, cmp.colour @ cmp.misfit.forward(model)
        result["misfit"] = float(np.linalg.norm(predicted - observed) / np.linalg.norm(observed))
    return result


def _properties(survey: LayerSurvey) -> tuple[Property, ...]:
    """On the two-way time of each layer's top."""
    count = survey.layers
    axes = (Axis("time", survey.overburden_time + survey.layer_time * np.arange(count), "s"),)
    return (
        Property("vp", "m/s", axes),
        Property("vs", "m/s", axes),
        Property("density", "kg/m3", axes),
        Property("impedance", "kg/m2/s", axes, lambda model: model[:count] * model[2 * count :]),
        Property("vp_vs", "", axes, lambda model: model[:count] / model[count : 2 * count]),
    )
