"""Every bundled misfit against a time shift: `python -m seisbench.misfits.shifts FIGURE.png`."""

from argparse import ArgumentParser
from pathlib import Path

import numpy as np

from seisbench.core.arrays import Array
from seisbench.misfits.names import MISFITS
from seisbench.plotting import panels

_DT = 0.1  # times are in periods of the wavelet's peak frequency


def draw(path: Path) -> None:
    """Save the figure to `path`, for one Ricker wavelet and for two of opposite sign."""
    shifts = np.linspace(-3, 3, 121)
    arrivals = {"One arrival": {0.0: 1.0}, "Two arrivals, two periods apart": {-1.0: 1.0, 1.0: -0.7}}
    with panels(path, 1, 2, (7, 2.8), sharey=True) as axes:
        for axis, (title, events) in zip(axes, arrivals.items(), strict=True):
            for name, kind in MISFITS.items():
                values = np.array(
                    [kind().compare(_trace(events, shift), _trace(events, 0), _DT)[0] for shift in shifts]
                )
                dashes = "--" if name in ("correlation", "adaptive") else "-"  # each lies on another curve
                axis.plot(shifts, values / values.max(), dashes, linewidth=1.2, label=name)
            axis.set(title=title, xlabel="Time shift (periods)")
        axes[0].set(ylabel="Misfit over its greatest value")
        axes[0].figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right center")


def _trace(events: dict[float, float], shift: float) -> Array:
    times = _DT * np.arange(-80, 81)[None] - shift
    phases = {amplitude: (np.pi * (times - time)) ** 2 for time, amplitude in events.items()}
    return np.sum([amplitude * (1 - 2 * phase) * np.exp(-phase) for amplitude, phase in phases.items()], axis=0)


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("figure", type=Path, help="the PNG file to write")
    draw(parser.parse_args().figure)
