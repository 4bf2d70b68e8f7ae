"""First arrivals at every node of Marmousi2 against fteikpy, both in numba on one thread.

Slowness is bilinear between the nodes. fteikpy wants one value a cell, and gets the cell's mean. Errors are measured
from fteikpy's own times on a grid four times finer.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.ndimage import zoom

from benchmarks.ratios.measure import Row, best_times, duration
from seisbench.core.space import Array
from seisbench.io.public import locate
from seisbench.operators.traveltime.eikonal import Eikonal
from seisbench.operators.traveltime.survey import TraveltimeSurvey

WHAT = "Eikonal, Marmousi2 851 × 176"
SHAPE, SPACING, SOURCE, REFINEMENT = (851, 176), 20.0, np.array([[8500.0, 0.0]]), 4


def rows() -> Iterator[Row]:
    velocity = np.fromfile(locate("models/marmousi2_vp_20m_176x851.bin"), "<f4").reshape(SHAPE).astype(float)
    survey = TraveltimeSurvey(SHAPE, (SPACING, SPACING), SOURCE, SOURCE, np.array([[0, 0]]))
    operator, peer, source = Eikonal().bind(survey), _peer(1 / velocity, SPACING), SOURCE[0, ::-1]
    ours, theirs = best_times(lambda: operator.fields(velocity), lambda: peer.solve(source), repeats=15)
    yield Row(f"{WHAT} (speed-up)", duration(ours), f"fteikpy {duration(theirs)}", theirs / ours, at_least=2)

    fine = zoom(1 / velocity, [(REFINEMENT * (count - 1) + 1) / count for count in SHAPE], order=1, mode="nearest")
    reference = _peer(fine, SPACING / REFINEMENT).solve(source, nsweep=3).grid.T[::REFINEMENT, ::REFINEMENT]
    both = operator.fields(velocity)[0], peer.solve(source).grid.T
    ours, theirs = (float(np.sqrt(np.mean((times - reference) ** 2))) for times in both)
    yield Row(f"{WHAT}, RMS error", duration(ours), f"fteikpy {duration(theirs)}", ours / theirs, at_most=1)


def _peer(slowness: Array, spacing: float) -> Any:
    from fteikpy import Eikonal2D

    cells = (slowness[1:, 1:] + slowness[1:, :-1] + slowness[:-1, 1:] + slowness[:-1, :-1]) / 4
    return Eikonal2D(np.ascontiguousarray(1 / cells.T), (spacing, spacing))
