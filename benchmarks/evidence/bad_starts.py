"""The waveform workflow from linear starts, on earths that are not bundled (docs/methods/cycle-skipping.md)."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.random import Generator

from benchmarks.evidence import print_table
from seisbench import Objective, configure, search
from seisbench.core.arrays import Array

SEED = 700
SURVEYS = ((12, 1500), (6, 260))
"""Shots and budget."""


def mesh(width: float, depth: float, spacing: float) -> tuple[Array, ...]:
    return np.meshgrid(np.arange(0.0, width + 1, spacing), np.arange(0.0, depth + 1, spacing), indexing="ij")


def bedded(velocity: Array, level: Array, count: int, contrast: float, rng: Generator) -> Array:
    """With about `count` random beds, which follow the contours of `level`."""
    tops = np.sort(rng.uniform(level.min(), level.max(), count))
    return velocity * rng.normal(1, contrast, count + 1)[np.searchsorted(tops, level)]


def overthrust(rng: Generator) -> Array:
    x, z = mesh(10_000, 3250, 25)
    level = z.copy()
    for outcrop, throw in ((8200, 450), (5400, 550)):
        level += (z < (outcrop - x) / 2) * throw * np.exp(-(((x - outcrop + 2300) / 1900) ** 2))
    velocity = bedded(2600 + 0.72 * level, level, 26, 0.06, rng)
    velocity[(level > 1350) & (level < 1700)] = 5000
    velocity[z > 2900 - 0.02 * x] = 5800
    return np.where(z < 120 + 50 * np.sin(x / 900), 2400 + z, velocity).clip(2300, 6000)


def anticline(rng: Generator) -> Array:
    x, z = mesh(7200, 2000, 20)
    level = z + 350 * np.exp(-(((x - 3300) / 1300) ** 2)) * np.minimum(z / 700, 1)
    return np.where(z < 90 + 30 * np.sin(x / 600), 1900 + 2 * z, bedded(2450 + level, level, 22, 0.05, rng))


def basin(rng: Generator) -> Array:
    x, z = mesh(3600, 1100, 10)
    level = z - 0.06 * (x - 1800) * z / 700
    gas = 550 * np.exp(-((((x - 1900) / 480) ** 2 + ((z - 430 - 0.04 * (x - 1900)) / 85) ** 2) ** 2))
    return np.select([z < 60, level > 930], [1500, 3300], bedded(1680 + level, level, 22, 0.04, rng) - gas)


def dome(rng: Generator) -> Array:
    x, z = mesh(12_000, 4000, 30)
    level = z + 600 * np.exp(-(((x - 6500) / 2000) ** 2)) * np.clip((z - 600) / 1500, 0, 1)
    salt = z > 1900 + ((x - 6500) / 64) ** 2
    return np.select([z < 600, salt], [1500, 4500], bedded(1250 + 0.75 * level, level, 28, 0.055, rng))


EARTHS = {  # the model, its cell in m, the peak frequency in Hz, and the two starts
    "An overthrust with a fast layer, on land": (overthrust, 25, 6, [2200, 4200], [3200, 6000]),
    "An anticline under a weathered layer, on land": (anticline, 20, 6, [1900, 3700], [2700, 5200]),
    "A basin with a gas lens, under 60 m of water": (basin, 10, 10, [1550, 2300], [1950, 3400]),
    "A salt dome, under 600 m of water": (dome, 30, 3.5, [1550, 3400], [2000, 5000]),
}


def errors(shots: int, budget: int, overrides: list[str]) -> tuple[float, float]:
    """The `interior_error` of the start and of the answer."""
    run = configure(
        *("problem=fwi", "optimizer=auto", "problem.start=linear", "problem.snr=100", "problem.data_operator=acoustic"),
        *("problem.data_operator.order=8", f"problem.shots={shots}", f"budget={budget}", f"seed={SEED}", *overrides),
    )
    prepared = run.prepare(0)
    answer = search(run.optimizer, Objective(prepared.instance.task, run.budget), run.search_stream(0))
    return prepared.start["interior_error"], prepared.instance.scores(answer.model)["interior_error"]


def rows(folder: Path) -> Iterator[list[str]]:
    for name, (earth, cell, frequency, *starts) in EARTHS.items():
        np.save(path := folder / f"{earth.__name__}_{cell}m.npy", earth(np.random.default_rng(SEED)))
        survey = [f"problem.model={path}", f"problem.spacing={2 * cell}"]
        survey += [f"problem.frequency={frequency}", f"problem.low_cut={frequency / 2}"]
        for label, start in zip(("too slow", "too fast"), starts, strict=True):
            before, after = np.transpose([errors(*size, [*survey, f"problem.velocities={start}"]) for size in SURVEYS])
            yield [
                name if start is starts[0] else "",
                label,
                *(f"{100 * error:.1f} %" for error in (before[0], *after)),
            ]


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        results = (f"{shots} shots, {budget:,} solves" for shots, budget in SURVEYS)
        print_table(["Earth", "Linear start", "Error of the start", *results], rows(Path(scratch)))
