"""Split-step migration, and what is measured on its gathers."""

from collections.abc import Callable

import numpy as np

from seisbench.core.space import Array
from seisbench.operators.acoustic.survey import Shot, WaveSurvey
from seisbench.operators.migration.focusing import NAMES, measure
from seisbench.operators.migration.moveout import diagnose
from seisbench.operators.migration.split_step import Migration, SplitStep
from seisbench.operators.wavelets.wavelet import ricker

from .kernel import _Kernel

# Length and depth (m), shots, seconds of record, the wavelet's peak (Hz).
SIZES = {"3 × 1.2 km": (3000, 1200, 10, 1.4, 10.0), "9 × 3.5 km": (9000, 3500, 24, 3.6, 7.5)}


def case(size: str) -> tuple[Migration, Array]:
    """Noise as data, and a velocity that varies enough to need two references at every depth."""
    length, depth, count, seconds, peak = SIZES[size]
    stations = np.column_stack([np.arange(0, length, 40.0), np.zeros(length // 40)])
    sources = stations[np.linspace(0, len(stations) - 1, count).astype(int)]
    shots = tuple(Shot(source, stations[np.abs(stations[:, 0] - source[0]) <= depth]) for source in sources)
    shape, samples = (length // 20 + 1, depth // 20 + 1), round(seconds / 0.01)
    survey = WaveSurvey(shape, 20.0, shots, 0.01, samples, ricker(peak), 1500, 4700, 2.2 * peak)
    rng = np.random.default_rng(0)
    migration = SplitStep().bind(survey, [rng.normal(size=(len(shot.receivers), samples)) for shot in shots])
    return migration, (1800 + 0.6 * migration.z) * (1 + 0.1 * np.sin(migration.x[:, None] / 200))


class Migrate(_Kernel):
    params, param_names = (list(SIZES),), ("size",)

    def prepare(self, size: str) -> Callable[[], object]:
        migration, velocity = case(size)
        return lambda: migration(velocity)


class Objectives(Migrate):
    def prepare(self, size: str) -> Callable[[], object]:
        migration, velocity = case(size)
        gathers = migration(velocity)
        return lambda: [measure(name, gathers) for name in NAMES]


class Diagnose(Migrate):
    def prepare(self, size: str) -> Callable[[], object]:
        migration, velocity = case(size)
        gathers = migration(velocity)
        return lambda: diagnose(gathers, migration.x[::6], migration.z[::8])
