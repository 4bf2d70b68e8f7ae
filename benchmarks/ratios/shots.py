"""Two ranks against one over the shots of a model. It needs two idle cores."""

from collections.abc import Iterator

from benchmarks.ratios.measure import Row, two_ranks


def rows() -> Iterator[Row]:
    waves = "problem=fwi trials=1 budget=60 parallel=shots"
    yield two_ranks("shots, with gradients", f"{waves} optimizer=nlcg", repeats=3)
    yield two_ranks("shots, annealing", f"{waves} optimizer=vfsa representation=bspline", repeats=3)
