"""The annealing loop and the objective's bookkeeping, on a trivial cost of 90 unknowns."""

import tracemalloc
from collections.abc import Iterator

from scipy.optimize import Bounds, dual_annealing

from benchmarks.history.search import TRIVIAL, anneal
from benchmarks.ratios.measure import Row, best_times, duration

EVALUATIONS = 20000


def rows() -> Iterator[Row]:
    def peer() -> None:
        bounds = Bounds(TRIVIAL.bounds.lower, TRIVIAL.bounds.upper)
        result = dual_annealing(TRIVIAL.misfit.cost, bounds, maxfun=EVALUATIONS, no_local_search=True, rng=0)
        assert result.nfev == EVALUATIONS

    ours, theirs = (seconds / EVALUATIONS for seconds in best_times(lambda: anneal(EVALUATIONS), peer))
    yardstick = f"SciPy `dual_annealing` {duration(theirs)}"
    yield Row("Annealing, per evaluation (speed-up)", duration(ours), yardstick, theirs / ours, at_least=2)

    few, many = _peak_kilobytes(10**5), _peak_kilobytes(10**6)
    yield Row("Annealing, peak memory at 10⁶ evaluations", f"{many} kB", f"{few} kB at 10⁵", many / few, at_most=1.1)


def _peak_kilobytes(evaluations: int) -> int:
    tracemalloc.start()
    anneal(evaluations)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak // 1000
