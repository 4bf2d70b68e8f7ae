"""Profiles, sections and spectra."""

from pathlib import Path
from typing import Any

import numpy as np

from seisbench.core.problem import Answer
from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, panels
from seisbench.problems.impedance.convolution import Convolution, reflectivity

TIME = "Two-way time (s)"


def present_trace(system: Convolution, trace: Array, truth: Array, answers: list[Answer], directory: Path) -> None:
    """Draw the profiles and the spectra of one trace, and write impedance.csv.

    Parameters
    ----------
    system
        The wavelet, the time axis and the control.
    trace
        The observed amplitudes, shape (samples,).
    truth
        The true ln(impedance), shape (samples,).
    answers
        The answer of each of the instance's trials, the lowest cost first.
    directory
        The folder that receives the files.
    """
    model = answers[0].model
    draw_profiles(system, trace, model, truth, "True", directory / "figures" / "profile.png")
    draw_spectra(system, trace[None], model[None], truth, directory / "figures" / "spectra.png")
    columns = {"time_s": system.times, "impedance_kg_m2_s": np.exp(model), "reflectivity": reflectivity(model)}
    write_columns(columns, directory / "impedance.csv")


def draw_profiles(system: Convolution, trace: Array, model: Array, log: Array | None, name: str, target: Path) -> None:
    """One trace, its reflectivity and its impedance, beside a `log` called `name`.

    Parameters
    ----------
    system
        The wavelet, the time axis and the control.
    trace
        The observed amplitudes, shape (samples,).
    model
        ln(impedance), shape (samples,).
    log
        ln(impedance) with NaN where it is not known, shape (samples,), or None.
    name
        What the legend calls the log.
    target
        The file to write.
    """
    times, control = system.times, system.control
    unit, label = _impedance_unit(system)
    with panels(target, 1, 3, (9, 6.5), sharey=True) as (data, spikes, profile):
        data.plot(trace, times, color=BOUNDS, linewidth=2)
        data.plot(system.predict(model), times, color=ESTIMATE, linewidth=0.8)
        data.set(title="Observed (grey) and predicted", xlabel="Amplitude", ylabel=TIME, ylim=(times[-1], times[0]))
        if log is not None:
            spikes.hlines(times, 0, reflectivity(log), color=TRUTH, linewidth=2)
            profile.plot(np.exp(log) / unit, times, color=TRUTH, drawstyle="steps-pre", label=name)
        spikes.hlines(times, 0, reflectivity(model), color=ESTIMATE, linewidth=1)
        spikes.set(title="Reflectivity", xlabel="Reflection coefficient")
        spikes.locator_params(axis="x", nbins=5)
        profile.plot(np.exp(control.trend) / unit, times, "--", color=START, label="Start")
        profile.plot(np.exp(model) / unit, times, color=ESTIMATE, drawstyle="steps-pre", label="Estimate")
        if count := control.constrained.size:
            points = np.exp(control.values[-count:]) / unit, times[control.constrained]
            profile.plot(*points, "*", color=START, markersize=10, label="Constraints", clip_on=False)
        profile.set(title="Impedance", xlabel=label)
        profile.figure.legend(loc="outside lower center", ncols=4)


def draw_spectra(system: Convolution, traces: Array, models: Array, truth: Array | None, target: Path) -> None:
    """The amplitude spectra of the traces and of the reflectivity, each over its peak.

    Parameters
    ----------
    system
        The wavelet, the time axis and the control.
    traces
        Shape (traces, samples).
    models
        ln(impedance), shape (traces, samples).
    truth
        The true ln(impedance), shape (samples,), if there is one.
    target
        The file to write.
    """
    curves = [(traces, START, "Before: traces"), (reflectivity(models), ESTIMATE, "After: reflectivity")]
    if truth is not None:
        curves.insert(0, (reflectivity(truth[None]), TRUTH, "True reflectivity"))
    with panels(target, 1, 1, (7, 3.5)) as axis:
        for rows, colour, label in curves:
            amplitude = np.sqrt(np.mean(np.abs(np.fft.rfft(rows)) ** 2, axis=0))
            frequencies = np.fft.rfftfreq(rows.shape[1], system.dt)
            width = 2.0 if colour == TRUTH else 1.0
            axis.plot(frequencies, amplitude / (amplitude.max() or 1), color=colour, linewidth=width, label=label)
        axis.set(xlabel="Frequency (Hz)", ylabel="Amplitude / its peak", ylim=(0, None))
        axis.figure.legend(loc="outside upper center", ncols=3)


def draw_sections(system: Convolution, traces: Array, models: Array, count: int, target: Path) -> None:
    """Draw the traces, the reflectivity and the impedance of a section, from evenly spaced traces of it.

    Parameters
    ----------
    system
        The wavelet, the time axis and the control.
    traces
        Shape (traces, samples).
    models
        ln(impedance), shape (traces, samples).
    count
        The number of traces in the whole section.
    target
        The file to write.
    """
    unit, label = _impedance_unit(system)
    extent = (0.5, count + 0.5, system.times[-1], system.times[0])

    def draw(axis: Any, values: Array, title: str, name: str, colours: str) -> None:
        low, high = np.percentile(values, [0.5, 99.5])
        if colours == "RdBu_r":
            low, high = -max(-low, high), max(-low, high)
        image = axis.imshow(values.T, cmap=colours, vmin=low, vmax=high, extent=extent, aspect="auto")
        axis.figure.colorbar(image, label=name)
        axis.set(title=title, ylabel=TIME)

    with panels(target, 3, 1, (10, 11), sharex=True) as axes:
        draw(axes[0], traces, "Traces", "Amplitude", "RdBu_r")
        draw(axes[1], reflectivity(models), "Reflectivity", "Reflection coefficient", "RdBu_r")
        draw(axes[2], np.exp(models) / unit, "Impedance", label, "viridis")
        axes[2].set(xlabel="Trace")


def _impedance_unit(system: Convolution) -> tuple[float, str]:
    return (1.0, "Relative impedance (ratio)") if system.control.relative else (1e6, "Impedance (10⁶ kg/m²/s)")
