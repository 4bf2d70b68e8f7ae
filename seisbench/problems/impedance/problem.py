"""From settings to an instance."""

from dataclasses import dataclass
from typing import Any

from numpy.random import Generator

from seisbench.core.problem import Instance
from seisbench.core.validation import refuse_operator
from seisbench.problems.impedance.recorded import recorded_instance
from seisbench.problems.impedance.settings import ImpedanceSettings
from seisbench.problems.impedance.synthetic import synthetic_instance


@dataclass(frozen=True)
class Impedance(ImpedanceSettings):
    """ln(impedance) at each time sample of a trace: built in, made from a well, or of a recorded section.

    The misfit is ‖½ W D m − d‖² / σ² + Σ (m_k − ln I_k)² / ε_k² (Youzwishen 2001, chapter 4). D takes the jumps of m =
    ln I, W convolves with the wavelet, and σ is the noise. The I_k are the trend and the constraints in kg/m²/s, with
    the relative errors ε_k.

    Parameters
    ----------
    samples
        The length of the built-in model. None gives 200.
    dt
        The sample interval in s. None takes the file's, or 0.004 for a synthetic trace.
    snr
        A synthetic trace's peak over σ.
    wavelet
        "ricker", "statistical", a file or a wavelet run. None means ricker; for `data`, the tie's, or else statistical.
    frequency
        The Ricker wavelet's peak, in Hz.
    constraints
        Known impedances: how many to take from the well or the true model, or pairs of time in s and impedance. If this
        and `trend` are None, the built-in model gets 4, a well gives its trend, and else the impedance is relative.
    constraint_error
        Their relative standard deviation.
    trend
        "smoothed", from the well or the true model, or pairs of time in s and impedance.
    trend_smoothing
        The standard deviation of the smoothing Gaussian, in s.
    trend_error
        The relative standard deviation of the impedance about the trend. None takes it from a tied well, or else 0.1.
    well
        A LAS or DLIS file or a table, with Vp and density; or None.
    curves
        The name of each curve in the well's file, where it is not recognized.
    units
        The unit of each curve, where the file has none or a wrong one.
    null_value
        A further value that means missing in the well's file.
    time_depth
        Checkshots, or a LAS file with a time curve. None integrates the sonic log.
    datum
        The log's depth at the table's depth zero, in m. None takes it from the files, or else 0.
    well_at
        The well's crossline, inline or CDP (the first that varies), or else its trace from 1. A single trace or
        gather needs none.
    data
        Post-stack traces: SEG-Y, SU, .npy or text. None makes a synthetic trace.
    reading
        Which part of a file to read and what it leaves unsaid, by the fields of `seisbench.io.Reading`.
    relative_noise
        σ over the RMS of `data`. None takes it from the tie's residual, or else leaves it unknown.
    rms_reflectivity
        Scales the wavelet to `data`. None takes it from the well, or else 0.03.
    polarity
        −1 turns the wavelet over. None lets the tie choose, or else is 1.
    sample_traces
        The number of traces on which the prior's settings are chosen.
    block_traces
        The number of traces that are solved and saved together.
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
    horizon
        A table of trace numbers and two-way times, which the trend, the constraints and the coupling follow.
    coupling
        The relative standard deviation of the impedance from one trace to the next. None leaves traces independent.
    local_wavelets
        Whether each block of traces gets a wavelet with its own spectrum.
    earth
        Without a well or data: "blocky" layers, whose jumps lie on samples; or "rocks", beds of shale, sand, gas sand
        and carbonate, whose trace is made from layers of a quarter of a sample.
    bed_time
        The mean two-way time of a bed of "rocks", in s.
    multiples
        Whether the trace of "rocks" has interbed multiples and transmission losses, which the inversion leaves out.
    trend_uncertainty
        Makes a synthetic trace's "smoothed" trend from the truth's low frequencies, with a random error of this
        relative size, and gives counted constraints random errors too. That trend is then the default. None is 0.02 for
        "rocks", and otherwise leaves both exact.
    trend_frequency
        The highest frequency of such a trend, in Hz.
    noise
        The old name of `relative_noise`.
    """

    offers = frozenset({"grid", "linear", "residuals"})
    physics = None

    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance with new layers and noise, or with a sample of the recorded traces.

        Parameters
        ----------
        operator
            None, since the physics is built in.
        rng
            The source of random numbers.
        """
        refuse_operator("impedance", operator)
        return recorded_instance(self) if self.data else synthetic_instance(self, rng)
