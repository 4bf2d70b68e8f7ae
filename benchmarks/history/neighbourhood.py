"""The neighbourhood algorithm's walk in a Voronoi cell."""

from collections.abc import Callable

import numpy as np

from seisbench.optimizers.evolution.neighbourhood import voronoi_walk

from .kernel import _Kernel


class VoronoiWalk(_Kernel):
    params, param_names = ([10, 150],), ("unknowns",)

    def prepare(self, unknowns: int) -> Callable[[], object]:
        rng = np.random.default_rng(0)
        sites, draws = rng.random((unknowns, 500)), rng.random((100, unknowns))
        return lambda: voronoi_walk(sites, 0, draws)
