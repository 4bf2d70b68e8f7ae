"""Memory of a whole impedance run, from reading a SEG-Y section to its exports and figures."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.ratios.measure import Row
from seisbench.io.seismic.traces import Traces
from seisbench.io.seismic.writer import segy_writer
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems.impedance.convolution import reflectivity, wavelet_matrix
from seisbench.problems.impedance.synthetic import blocky

SAMPLES, DT, FEW, MANY = 500, 0.004, 1000, 16000


def rows() -> Iterator[Row]:
    _peak_megabytes(50)  # compiling would count as memory
    few, many = _peak_megabytes(FEW), _peak_megabytes(MANY)
    what = f"Impedance, peak memory for {MANY} traces ({MANY * SAMPLES * 8 // 10**6} MB of unknowns)"
    yield Row(what, f"{many:.0f} MB", f"{few:.0f} MB for {FEW}", many / few, at_most=1.1)


def _peak_megabytes(count: int) -> float:
    rng = np.random.default_rng(0)
    trace = wavelet_matrix(ricker(30), SAMPLES, DT) @ reflectivity(blocky(SAMPLES, rng))
    with tempfile.TemporaryDirectory() as folder:
        section, seed = Path(folder, "section.sgy"), Path(folder, "trace.npy")
        np.save(seed, trace)
        with segy_writer(section, Traces(seed, (count, SAMPLES), lambda start, stop: trace, DT), "Synthetic") as append:
            for _ in range(count // 50):
                append(trace + 0.003 * rng.standard_normal((50, SAMPLES)))
        settings = ["problem=impedance", f"problem.data={section}", "optimizer.passes=3", "tracking=none"]
        command = [sys.executable, "-m", "seisbench", "run", *settings, f"out={folder}/run"]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise subprocess.CalledProcessError(status, command)
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
