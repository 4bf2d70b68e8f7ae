import numpy as np
import pytest
from scipy import stats

from seisbench import Objective, search
from seisbench.configuration.assembly import instantiate
from seisbench.configuration.composition import Composer
from seisbench.core.errors import InputError
from seisbench.problems.quartic import GLOBAL_MINIMUM, LOCAL_MINIMUM, Quartic, quartic

# Øvstegård (2012), Tables 1 and 5 to 11: runs of 1,000 that found the global minimum from x = 0, 5 and 10.
TABLES = {
    100: (515, 0, 0),
    200: (492, 0, 0),
    500: (507, 36, 20),
    1000: (727, 497, 462),
    1500: (963, 947, 920),
    2000: (995, 997, 996),
    2200: (999, 997, 1000),
    2300: (1000, 1000, 1000),
}


def successes(temperature, start, trials, *overrides):
    settings = ["optimizer=ovstegard", "optimizer.move.step=0.125", f"optimizer.temperature={temperature}", *overrides]
    optimizer = instantiate(Composer().resolve(["problem=quartic", *settings])["optimizer"], "optimizer")
    rng = np.random.default_rng([0, temperature, start])
    instance = Quartic(start).build(None, rng)
    models = [search(optimizer, Objective(instance.task, 1000), rng).model for _ in range(trials)]
    return int(sum(instance.scores(model)["success"] for model in models))


def agreement(ours, trials, printed):
    return stats.fisher_exact([[ours, trials - ours], [printed, 1000 - printed]]).pvalue


def test_the_minima():
    np.testing.assert_allclose([GLOBAL_MINIMUM, LOCAL_MINIMUM], [-7.79462, 6.2844], atol=5e-5)
    assert (quartic(GLOBAL_MINIMUM), quartic(LOCAL_MINIMUM)) == pytest.approx((-3224.5248, -1800.673), abs=1e-3)


def test_the_slope_matches_differences():
    misfit = Quartic().build(None, None).task.misfit
    assert misfit.gradient(np.array([3.0]))[1] == pytest.approx((quartic(3.001) - quartic(2.999)) / 0.002, rel=1e-6)


@pytest.mark.parametrize("temperature", TABLES)
def test_the_increment_5_tables_within_sampling_error(temperature):
    trials = 1000 if temperature == 1000 else 30  # near one half, the counts tell most
    for start, printed in zip((0, 5, 10), TABLES[temperature], strict=True):
        assert agreement(successes(temperature, start, trials), trials, printed) > 0.05 / 24


def test_the_textbook_rule_does_not_give_the_tables():
    assert agreement(successes(1000, 5, 60, "optimizer.uphill_from=current"), 60, 497) < 1e-6


def test_a_start_outside_the_bounds_is_refused():
    with pytest.raises(InputError, match="start must be a number from -20 to 20"):
        Quartic(21)
