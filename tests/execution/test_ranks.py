import math
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seisbench import Parallel, Record
from seisbench.core.team import sharing_shots, sum_over_shots
from seisbench.execution.world import launched_world

PLAIN = ("tracking=none", "figures=false")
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
def test_chains_slices_and_shots_together_give_the_serial_bits(cli, forked, ranks, trials, split):
    Path("parts.py").write_text(PARTS)
    command = ("run", "problem=parts.py:Shots", "optimizer=ga+lbfgs", f"trials={trials}", "budget=200", *PLAIN)
    cli(*command, "out=serial", "parallel.threads=2")
    assert split in forked([*command, "out=split"], ranks)
    assert Record.open("serial").models.tobytes() == Record.open("split").models.tobytes()


def test_a_free_rank_takes_over_the_trials_of_a_busy_one(forked):
    Path("parts.py").write_text(PARTS)
    forked(["run", "problem=sinc", "optimizer=parts.py:SlowOnRankZero", "trials=8", *PLAIN, "out=run"], ranks=2)
    assert sum(Record.open("run").arrays(*(f"trial_{k}_rank" for k in range(8)))) >= 6


@given(st.integers(1, 70), st.integers(1, 40), st.integers(1, 3))
def test_a_sum_over_shots_has_the_same_bits_for_any_team(shots, members, threads):
    def term(shot):
        return np.random.default_rng(shot).normal(size=3) * 10.0 ** (shot % 9)

    sent, total = [], sum_over_shots(term, shots)
    for rank in range(members):  # one after the other, so that only the last has all the parts

        def combine(function, mine, last=rank == members - 1):
            sent.extend(parts := list(mine))
            assert len(parts) <= 2 * math.log2(1 + shots / members) + 2
            return function(sent) if last else None

        with sharing_shots(SimpleNamespace(rank=rank, size=members, combine=combine), threads):
            found = sum_over_shots(term, shots)
    assert found.tobytes() == total.tobytes()
    np.testing.assert_allclose(total, [math.fsum(column) for column in zip(*map(term, range(shots)), strict=True)])


def test_ranks_send_the_slices_of_a_sum_in_order(forked):
    def compare(_):
        for shots, length in product((1, 2, 7, 40), (1, 2, 50)):
            terms = np.random.default_rng(0).normal(size=(length, shots)).T * 10.0 ** (np.arange(shots) % 9)[:, None]
            alone = sum_over_shots(terms.__getitem__, shots)
            with sharing_shots(launched_world()):
                assert sum_over_shots(terms.__getitem__, shots).tobytes() == alone.tobytes()

    forked(compare, ranks=3)


@pytest.mark.parametrize(
    "settings",
    [
        "problem=fwi problem.spacing=50 optimizer=vfsa+lbfgs representation=bspline budget=40",
        "problem=mva problem.spacing=25 problem.shots=3 budget=30",
    ],
    ids=["fwi", "mva"],
)
def test_waves_over_ranks_give_the_bits_of_threads(cli, forked, settings):
    command = ("run", *settings.split(), *PLAIN)
    cli(*command, "out=threads", "parallel.threads=2")
    forked([*command, "out=ranks", "parallel=shots"], ranks=2)
    assert Record.open("threads").models.tobytes() == Record.open("ranks").models.tobytes()
