import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from seisbench import Objective, Run, search
from seisbench.analysis.statistics import difference, holm, median_interval, wilson
from seisbench.optimizers.sampling.uniform import MonteCarlo
from seisbench.problems.functions import Rastrigin


@given(st.integers(0, 10**6), st.integers(2, 25))
def test_signed_ranks_agree_with_scipy(seed, size):
    first, second = np.random.default_rng(seed).normal(size=(2, size))
    assert difference(first, second, True).p == pytest.approx(stats.wilcoxon(first, second, method="exact").pvalue)


@pytest.mark.parametrize("paired", [True, False])
def test_failures_are_the_worst_and_rounding_is_no_difference(paired):
    good = np.arange(1.0, 11)
    found = difference(good, np.full(10, np.inf), paired)
    assert (found.effect, found.p < 0.01) == (1, True)
    assert difference(np.ones(10), np.ones(10) + 1e-9, paired).p == 1
    assert difference(np.full(10, np.inf), np.full(10, np.inf), paired).p == 1


def test_holm_wilson_and_the_median_interval_on_known_cases():
    np.testing.assert_allclose(holm(np.array([0.01, 0.04, 0.03, 0.005]), 4), [0.03, 0.06, 0.06, 0.02])
    assert wilson(3, 15) == pytest.approx(stats.binomtest(3, 15).proportion_ci(method="wilson"))
    assert median_interval(np.arange(1.0, 16)) == (4, 12)
    assert np.isnan(median_interval(np.arange(5.0))).all()


@pytest.mark.parametrize("instances", [1, 12])
def test_an_optimizer_differs_from_itself_no_more_often_than_the_level(instances):
    def costs(optimizer_seed):
        run = Run(Rastrigin(), MonteCarlo(), trials=12, instances=instances, optimizer_seed=optimizer_seed)
        tasks = [run.prepare(trial % instances).instance.task for trial in range(12)]
        found = [search(run.optimizer, Objective(task, 5), run.search_stream(k)) for k, task in enumerate(tasks)]
        return np.array([task.misfit(answer.model) for task, answer in zip(tasks, found, strict=True)])

    alarms = sum(difference(costs(2 * k), costs(2 * k + 1), instances > 1).p < 0.05 for k in range(200))
    assert stats.binomtest(alarms, 200, 0.05, alternative="greater").pvalue > 0.05
