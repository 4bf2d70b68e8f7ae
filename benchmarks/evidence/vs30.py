"""How often the stated spread of Vs30 holds the truth, on synthetic sites (docs/problems/dispersion.md)."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.evidence import print_table
from seisbench import Objective, Run, configure, search

SITES = {
    "The default, with wavelengths of 2 to 80 m": (16, []),
    "Wavelengths of 1 to 24 m, so that Vs30 is extrapolated": (8, ["problem.wavelengths=[1,24]"]),
    "Love waves": (6, ["problem.wave=love"]),
    "Three Rayleigh modes": (5, ["problem.modes=3"]),
}


def site(run: Run, index: int) -> tuple[float, float, bool, bool]:
    """The start's and the answer's error, and whether each 90 % interval holds the true Vs30."""
    instance = run.prepare(index).instance
    answer = search(run.optimizer, Objective(instance.task, run.budget), run.search_stream(index))
    scores, truth = instance.scores(answer.model), instance.facts["true_vs30"]
    with TemporaryDirectory() as folder:
        instance.present([answer], Path(folder))
        ensemble = pd.read_csv(Path(folder, "vs30.csv")).iloc[0]
    return (
        run.prepare(index).start["model_error"],
        scores["model_error"],
        ensemble["p05_m_s"] <= truth <= ensemble["p95_m_s"],
        abs(scores["vs30"] - truth) <= 1.645 * scores["vs30_spread"],
    )


def sites(count: int, overrides: list[str]) -> list[str]:
    run = configure("problem=dispersion", "seed=500", f"trials={count}", f"instances={count}", *overrides)
    start, answer, *covered = np.array([site(run, index) for index in range(count)]).T
    counts = (f"{hits.sum():.0f} of {count}" for hits in (answer < start, *covered))
    return [f"{start.mean():.3f}, {answer.mean():.3f}", *counts]


if __name__ == "__main__":
    print_table(
        ["Sites", "Mean `model_error`: start, answer", "Answer beats start", "Ensemble", "Linearized"],
        ([name, *sites(*setup)] for name, setup in SITES.items()),
    )
