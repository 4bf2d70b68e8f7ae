"""The stack before and after correction, and the statics against the truth."""

from pathlib import Path

import numpy as np

from seisbench.core.arrays import Array
from seisbench.core.problem import Answer
from seisbench.io.tables.writer import write_columns
from seisbench.operators.stacking.power import StackPower
from seisbench.operators.stacking.spread import SplitSpread
from seisbench.plotting import ESTIMATE, TRUTH, panels
from seisbench.problems.statics.synthetic import STATION_SPACING


def present(
    spread: SplitSpread, power: StackPower, dt: float, truth: Array, answers: list[Answer], directory: Path
) -> None:
    """Draw `stack.png` and `model.png` for the answer of lowest cost, and write it to `statics.csv`.

    Parameters
    ----------
    spread, power
        The geometry and its traces.
    dt
        Their sample interval, in s.
    truth
        The true statics in s, shape (2 × stations,).
    answers
        With the lowest cost first.
    directory
        The run's.
    """
    found, x = answers[0].model, STATION_SPACING * np.arange(spread.stations)
    models = {"No statics": np.zeros_like(truth), "Lowest cost": found, "True statics": truth}
    stacks = {name: power.stack(model) for name, model in models.items()}
    clip, end = np.quantile(np.abs(stacks["True statics"]), 0.995), dt * stacks["No statics"].shape[1]
    extent = x[0] + STATION_SPACING / 4, x[-1] - STATION_SPACING / 4, end - dt / 2, -dt / 2
    with panels(directory / "figures" / "stack.png", 1, 3, (11, 4.6), sharey=True) as axes:
        for axis, (name, stack) in zip(axes, stacks.items(), strict=True):
            image = axis.imshow(stack.T, cmap="RdBu_r", vmin=-clip, vmax=clip, extent=extent, aspect="auto")
            axis.set(title=f"{name}: semblance {power(models[name]) / power.energy:.2f}", xlabel="Midpoint (m)")
        axes[0].set(ylabel="Time (s)")
        axes[0].figure.colorbar(image, ax=list(axes), label="Amplitude")

    shown = truth + spread.visible(found - truth)
    with panels(directory / "figures" / "model.png", 2, 1, (9, 5), sharex=True, sharey=True) as axes:
        halves = zip(axes, ("Shot", "Receiver"), truth.reshape(2, -1), shown.reshape(2, -1), strict=True)
        for axis, name, true, estimate in halves:
            axis.plot(x, 1e3 * true, ".-", color=TRUTH, linewidth=0.8, label="True")
            axis.plot(x, 1e3 * estimate, "o", color=ESTIMATE, fillstyle="none", label="Lowest cost")
            axis.set(ylabel=f"{name} static (ms)")
        axes[0].set_title(
            "The estimate is drawn with the truth's means and slope, which a stack cannot see", loc="left"
        )
        axes[0].legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2)
        axes[1].set(xlabel="Station (m)")
    shot, receiver = found.reshape(2, -1)
    write_columns({"x (m)": x, "shot_static (s)": shot, "receiver_static (s)": receiver}, directory / "statics.csv")
