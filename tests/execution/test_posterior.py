from pathlib import Path

import numpy as np
import pytest
from scipy.signal import lfilter

from seisbench.core.chains import effective_size, split_rhat
from seisbench.execution.record import Record


@pytest.mark.parametrize("memory", [0, 0.5, 0.9])
def test_autoregressive_chains_have_their_known_effective_size(memory):
    chains = lfilter([1], [1, -memory], np.random.default_rng(1).standard_normal((4, 5000, 10)), axis=1)
    assert effective_size(chains).mean() == pytest.approx(20000 * (1 - memory) / (1 + memory), rel=0.08)
    assert split_rhat(chains).max() < 1.01


def test_rhat_sees_chains_that_are_apart_drift_or_stand_still():
    noise = np.random.default_rng(1).standard_normal((2, 4000, 1))
    apart, drifting = noise + np.reshape([-1, 1], (2, 1, 1)), noise + np.repeat([-1, 1], 2000)[:, None]
    for chains in (apart, drifting):
        assert split_rhat(chains)[0] == pytest.approx(np.sqrt(1 + 4 / 3), rel=0.03)
        assert effective_size(chains)[0] < 10
    assert split_rhat(np.full((2, 50, 1), 0.1))[0] == np.inf


@pytest.mark.parametrize(("budget", "mixed"), [(100, False), (3000, True)])
def test_a_run_reports_its_chains(cli, budget, mixed):
    chains = ("optimizer=adaptive_metropolis", "trials=4", "instances=2", f"budget={budget}")
    printed = cli("run", "problem.layers=8", "prior.scale=0.01", *chains, "tracking=none", "out=run")
    record = Record.open("run")
    assert ("have not mixed" not in printed) == mixed
    assert record.summary["diagnostics"]["chains"] == 2
    band, *samples = record.arrays("instance_1_band", "trial_1_samples", "trial_3_samples")
    if mixed:
        inside = (band[0] <= np.vstack(samples)) & (np.vstack(samples) <= band[2])
        assert inside.mean() == pytest.approx(0.95, abs=0.01)
    assert Path("run/figures/posterior.png").exists()
