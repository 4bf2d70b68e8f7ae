from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench import Parallel, Record

PARTS = """
import os, time
import numpy as np
from seisbench import Bounds, Function, Instance, Task
from seisbench.core.team import over_shots


class Shots:
    def build(self, operator, rng):
        centres = rng.normal(size=(2, 3))

        def cost(model):
            return sum(over_shots(lambda shot: np.sum((model - centres[shot]) ** 2), 2))

        return Instance(Task(Function(cost), Bounds([-3] * 3, [3] * 3), [2] * 3, shots=2))


class SlowOnRankZero:
    def minimize(self, objective, rng):
        time.sleep(3 if os.environ["PMI_RANK"] == "0" else 0)
        objective.report(objective.start, rank=int(os.environ["PMI_RANK"]))
"""


@given(st.integers(1, 200), st.integers(1, 50), st.integers(1, 40))
def test_auto_uses_every_rank_in_even_teams(ranks, trials, shots):
    teams = Parallel().teams(ranks, trials)
    assert (sum(teams), len(teams)) == (ranks, min(ranks, trials))
    assert max(teams) - min(teams) <= 1
    assert teams[0] % Parallel().shot_ranks(teams[0], shots) == 0


@pytest.mark.parametrize(
    ("ranks", "trials", "split"),
    [(4, 1, "1 chain(s) × 2 population slice(s) × 2 over shots"), (3, 2, "1 chain(s) have one rank more")],
)
def test_chains_slices_and_shots_together_give_the_serial_bits(shell, ranks, trials, split):
    Path("parts.py").write_text(PARTS)
    command = ("run", "problem=parts.py:Shots", "optimizer=ga+lbfgs", f"trials={trials}", "budget=200", "tracking=none")
    shell(*command, "out=serial", "parallel.threads=2")
    assert split in shell(*command, "out=split", ranks=ranks)
    assert Record.open("serial").models.tobytes() == Record.open("split").models.tobytes()


def test_a_free_rank_takes_over_the_trials_of_a_busy_one(shell):
    Path("parts.py").write_text(PARTS)
    shell("run", "problem=sinc", "optimizer=parts.py:SlowOnRankZero", "trials=8", "tracking=none", "out=run", ranks=2)
    assert sum(Record.open("run").arrays(*(f"trial_{k}_rank" for k in range(8)))) >= 6


def test_separate_worlds_of_one_are_refused(shell):
    assert "alone in its MPI world" in shell("run", status=2, SLURM_STEP_NUM_TASKS="2")


@pytest.mark.parametrize(
    "settings",
    [
        "problem=fwi problem.spacing=50 optimizer=vfsa+lbfgs representation=bspline budget=40",
        "problem=mva problem.spacing=25 problem.shots=3 budget=30",
    ],
    ids=["fwi", "mva"],
)
def test_waves_over_ranks_give_the_bits_of_threads(shell, settings):
    command = ("run", *settings.split(), "figures=false", "tracking=none")
    shell(*command, "out=threads", "parallel.threads=2")
    shell(*command, "out=ranks", "parallel=shots", ranks=2)
    assert Record.open("threads").models.tobytes() == Record.open("ranks").models.tobytes()
