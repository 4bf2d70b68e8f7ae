"""Acoustic shots and gradients on whole models beside Devito, with each instruction set, and their accuracy.

The source is in the middle, where skipping saves least, and every node one cell down is a receiver. The record is 6 s
long. Each instruction set has a process of its own, in which numba and Devito's C compiler are both held to it.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import astuple, replace
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
from llvmlite import binding
from scipy.special import hankel2

from benchmarks.history.acoustic import energy
from benchmarks.ratios.acoustic import fastest_devito
from benchmarks.ratios.measure import Row, best_times, duration
from seisbench.core.space import Array
from seisbench.io.public import locate
from seisbench.operators.acoustic.propagator import Acoustic, Shot, WaveSurvey
from seisbench.operators.wavelets.wavelet import ricker

ORDERS = (4, 8)


def rows() -> Iterator[Row]:
    import_module("devito")
    _marmousi(), _central()  # what is missing is named here, and not by a child process
    features = binding.get_host_cpu_features()
    with tempfile.TemporaryDirectory() as folder:
        # The name alone would leave numba the host's features.
        narrow = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "", "NUMBA_CACHE_DIR": folder}
        if features.get("avx512f"):
            sets = {"AVX2": {**narrow, "CFLAGS": "-mno-avx512f"}, "AVX-512": {"CFLAGS": "-mprefer-vector-width=512"}}
        else:
            sets = {"AVX2" if features.get("avx2") else "native": {}}
        for name, variables in sets.items():
            Path(folder, name).mkdir()  # for Devito's compiled kernels, whose names do not depend on CFLAGS
            environment = {**os.environ, **variables, "TMPDIR": str(Path(folder, name))}
            command = [sys.executable, "-m", "benchmarks.ratios.marmousi", name]
            lines = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
            yield from (Row(*json.loads(line)) for line in lines.splitlines())
    yield from _accuracy()


def _survey(velocity: Array, spacing: float, frequency: float, dt: float) -> WaveSurvey:
    stations = spacing * np.column_stack([np.arange(len(velocity)), np.ones(len(velocity))])
    shots, wavelet = (Shot(stations[len(stations) // 2], stations),), ricker(frequency)
    return WaveSurvey(velocity.shape, spacing, shots, dt, round(6 / dt), wavelet, 1500, velocity.max(), 2.5 * frequency)


def _marmousi() -> tuple[WaveSurvey, Array]:
    velocity = np.fromfile(locate("models/marmousi2_vp_20m_176x851.bin"), "<f4").reshape(851, 176).astype(float)
    return _survey(velocity, 20, 6, 0.004), velocity


def _central() -> tuple[WaveSurvey, Array]:
    stored = np.fromfile(locate("models/marmousi2_denise_vp_20m_500x174.bin"), "<f4").reshape(500, 174)
    velocity = stored[::2, ::2].astype(float)
    return _survey(velocity, 40, 5, 0.008), velocity


def _speeds(instructions: str) -> Iterator[Row]:
    cases = [("Marmousi2", *_marmousi(), order, 5) for order in ORDERS] + [("250 × 87 cells", *_central(), 4, 9)]
    for name, survey, velocity, order, repeats in cases:
        ours, plain = (Acoustic(order, skip=skip).bind(survey) for skip in (True, False))
        shot, unskipped, gradient, their_shot, their_gradient = best_times(
            partial(ours.record, velocity),
            partial(plain.record, velocity),
            partial(ours.gradient, velocity, None, energy),
            *fastest_devito(ours, velocity),
            repeats=repeats,
        )
        for what, seconds, theirs, target in (
            ("shot", shot, their_shot, 1.6 if name == "Marmousi2" else None),
            ("shot, no skipping", unskipped, their_shot, None),
            ("gradient", gradient, their_gradient, None),
        ):
            what = f"{name}, order {order}, {instructions}: {what} (speed-up)"
            yield Row(what, duration(seconds), f"Devito {duration(theirs)}", theirs / seconds, target)


def _accuracy() -> Iterator[Row]:
    """RMS errors over every tenth trace but the nearest, each trace weighted alike.

    Devito is no yardstick here: it is timed with a thin sponge, which is cheap but spoils stations along the edge.
    """
    survey, velocity = _marmousi()
    (shot,) = survey.shots
    offsets = np.abs(shot.receivers[:, 0] - shot.source[0])
    kept = (np.arange(offsets.size) % 10 == 0) & (offsets > 200) & (offsets < 7000)
    survey = replace(survey, shots=(Shot(shot.source, shot.receivers[kept]),))

    spectrum = np.fft.rfft(survey.wavelet(np.fft.fftfreq(8192) * 8192 * survey.dt))
    omega = np.maximum(2 * np.pi * np.fft.rfftfreq(8192, survey.dt), 1e-9)
    analytic = np.fft.irfft(spectrum * -0.25j * hankel2(0, omega * offsets[kept, None] / 2000))[:, : survey.samples]
    # Cutting cells in three leaves every interface where it was.
    refined = velocity.repeat(3, axis=0).repeat(3, axis=1)[1:-1, 1:-1]
    fine = Acoustic(8, edge=62).bind(replace(survey, shape=refined.shape, spacing=survey.spacing / 3))
    for name, model, reference in (
        ("2000 m/s, against the analytic wave", np.full(survey.shape, 2000.0), analytic),
        ("Marmousi2, against cells a third the size", velocity, fine.record(refined)[0]),
    ):
        for order in ORDERS:
            gathers = (Acoustic(order, skip=skip).bind(survey).record(model)[0] for skip in (True, False))
            fast, plain = (_error(gather, reference) for gather in gathers)
            what = f"{name}, order {order} (error)"
            yield Row(what, f"{fast:.1%}", f"without skipping {plain:.1%}", fast / plain, at_most=1.001)


def _error(gather: Array, reference: Array) -> float:
    return float(np.sqrt(np.mean(np.sum((gather - reference) ** 2, axis=1) / np.sum(reference**2, axis=1))))


if __name__ == "__main__":
    for row in _speeds(sys.argv[1]):
        print(json.dumps(astuple(row)))
