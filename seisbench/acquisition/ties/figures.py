"""The tie panel, an estimate beside the log, and their tables."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from seisbench.acquisition.ties.scores import BAND, Comparison
from seisbench.acquisition.ties.tie import Tie
from seisbench.core.chains import BAND_LABEL
from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns
from seisbench.plotting import BOUNDS, ESTIMATE, START, TRUTH, panels

TIME = "Two-way time (s)"


def present_tie(tie: Tie, directory: Path) -> None:
    """Draw figures/tie.png in `directory`, and write the `tie`'s nearest wavelet to wavelet.csv."""
    wavelet = tie.wavelets[0]
    write_columns({"time_s": wavelet.times, "amplitude": wavelet.samples}, directory / "wavelet.csv")
    with panels(directory / "figures" / "tie.png", 2, 4, (12, 7), width_ratios=(2, 3, 3, 3)) as axes:
        figure, cells = axes[0, 0].figure, axes[0, 0].get_gridspec()
        for axis in axes[:, :3].flat:
            axis.remove()
        log = figure.add_subplot(cells[:, 0])
        _draw_log(log, tie)
        _draw_traces([figure.add_subplot(cells[:, column], sharey=log) for column in (1, 2)], tie)
        for angle, each in zip(tie.stacks.angles, tie.wavelets, strict=True):
            lags = np.linspace(each.times[0], each.times[-1], 400)
            axes[0, 3].plot(1e3 * lags, each(lags), label=f"{angle:.0f}°")
        axes[0, 3].set(title="Wavelet", xlabel="Time (ms)", ylabel="Amplitude")
        if len(tie.wavelets) > 1:
            axes[0, 3].legend()
        wrong = [match.correlation for match in tie.wrong]
        axes[1, 3].hist(wrong, np.linspace(0, 1, 21), color=BOUNDS, label="At wrong times")
        axes[1, 3].axvline(tie.matches[0].correlation, color=ESTIMATE, label="At the well")
        axes[1, 3].set(title="The same search elsewhere", xlabel="Correlation", ylabel="Count", xlim=(0, 1))
        axes[1, 3].margins(y=0.3)
        axes[1, 3].legend(loc="upper left")


def _draw_log(axis: Any, tie: Tie) -> None:
    logs = tie.logs
    impedance = np.exp(logs.values[0] + (logs.values[2] if len(logs.values) > 1 else 0))
    axis.plot(np.where(logs.measured, impedance / 1e6, np.nan), logs.times, color=TRUTH, linewidth=0.5)
    if tie.partial:
        axis.axhspan(*tie.fitted.times[[0, -1]], color=START, alpha=0.15, label="Tied here")
        axis.legend()
    top, base = max(logs.times[0] - 0.04, tie.stacks.times[0]), min(logs.times[-1] + 0.04, tie.stacks.times[-1])
    title = f"Log, shifted {1e3 * tie.shift:+.1f} ms"
    axis.set(title=title, xlabel="Impedance (10⁶ kg/m²/s)", ylabel=TIME, ylim=(base, top))


def _draw_traces(axes: list[Any], tie: Tie) -> None:
    """Each band's trace under its synthetic, and what is left."""
    times, traces = tie.stacks.times, tie.stacks.traces
    made = np.where(tie.logs.covers(times), tie.synthetics(tie.logs), np.nan)
    gain = 0.6 / np.abs(traces[:, tie.logs.covers(times)]).max()
    for band, (trace, modelled) in enumerate(zip(gain * traces, gain * made, strict=True)):
        axes[0].fill_betweenx(times, band, band + trace, where=trace > 0, interpolate=True, color=BOUNDS, alpha=0.5)
        axes[0].plot(band + trace, times, color="black", linewidth=0.8, label=None if band else "Recorded")
        axes[0].plot(band + modelled, times, color=ESTIMATE, label=None if band else "Synthetic")
        axes[1].plot(band + trace - modelled, times, color="black", linewidth=0.8)
    labels = [f"{angle:.0f}°\n{value:.2f}" for angle, value in zip(tie.stacks.angles, tie.correlations, strict=True)]
    for axis, title in zip(axes, ("Traces", "Residual"), strict=True):
        axis.set(title=title, xlim=(-0.8, len(traces) - 0.2), xlabel="Angle, and correlation")
        axis.set_xticks(range(len(traces)), labels)
        axis.tick_params(labelleft=False)
    axes[0].figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)


def draw_at_well(times: Array, shown: Mapping[str, tuple[Comparison, Array, float]], target: Path) -> None:
    """Draw estimates with their bands beside the log and the trend.

    Parameters
    ----------
    times
        Two-way times in s, shape (samples,).
    shown
        By the label of its axis: a property at the well, the estimate of its logarithm, and the axis's unit.
    target
        The file to write.
    """
    with panels(target, 1, len(shown), (2 + 3.5 * len(shown), 7), sharey=True, squeeze=False) as axes:
        for axis, (label, (well, estimate, unit)) in zip(axes[0], shown.items(), strict=True):
            first, last = np.flatnonzero(np.isfinite(well.log))[[0, -1]]
            span = slice(max(first - 5, 0), last + 6)
            when, model = times[span], estimate[span]
            if well.spread is not None:
                low, high = (np.exp(model + sign * BAND * well.spread[span]) / unit for sign in (-1, 1))
                axis.fill_betweenx(when, low, high, color=ESTIMATE, alpha=0.2, linewidth=0, label=BAND_LABEL)
            axis.plot(np.exp(well.trend[span]) / unit, when, "--", color=START, label="Trend")
            axis.plot(np.exp(well.log[span]) / unit, when, color=TRUTH, linewidth=1, label="Log")
            axis.plot(np.exp(model) / unit, when, color=ESTIMATE, label="Estimate")
            title = f"Error over the trend's: {well.scores(estimate)['error_over_trend']:.2f}"
            axis.set(title=title, xlabel=label, ylim=(when[-1], when[0]))
        axes[0, 0].set(ylabel=TIME)
        axes[0, 0].figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
