"""Genetic operators against their distributions, and Voronoi walks against brute force."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.spatial.distance import cdist

from seisbench import Bounds, Function, Grid, Objective, Task, search
from seisbench.configuration.assembly import instantiate
from seisbench.configuration.catalogue import options
from seisbench.configuration.composition import Composer
from seisbench.optimizers.evolution import crossover, mutation, selection
from seisbench.optimizers.evolution.genetic import BinaryGA
from seisbench.optimizers.evolution.neighbourhood import voronoi_walk
from seisbench.problems.functions import Rastrigin

COUNT = 20_000


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.mark.parametrize(
    ("cross", "cdf"),
    [
        (crossover.Blend(0.5), stats.uniform(0, 2).cdf),
        (crossover.Fuzzy(0.5), stats.triang(0.5, 0, 2).cdf),
        (crossover.SimulatedBinary(2), lambda beta: np.where(beta < 1, beta**3 / 2, 1 - beta**-3 / 2)),
    ],
)
def test_children_spread_evenly_about_their_parents_mean(cross, cdf, rng):
    children = cross(np.full(COUNT, -1.0), np.ones(COUNT), rng)
    assert abs(children.mean()) < 0.03
    assert stats.kstest(np.abs(children), cdf).pvalue > 0.001


@pytest.mark.parametrize(
    ("mutant", "cdf"),
    [
        (mutation.Random(), stats.uniform.cdf),
        (mutation.Gaussian(0.2), stats.halfnorm(0, 0.2).cdf),
        (mutation.Exponential(1, 0.01), stats.halfnorm(0, 0.1).cdf),
        (mutation.Polynomial(20), stats.beta(1, 21).cdf),
        (mutation.NonUniform(2), stats.beta(1, 4).cdf),
    ],
)
def test_mutation_steps_halfway_through_the_budget(mutant, cdf, rng):
    assert stats.kstest(np.abs(mutant(np.zeros(COUNT), 0.5, rng)), cdf).pvalue > 0.001


@pytest.mark.parametrize(
    ("select", "chances"),
    [
        (selection.Proportional(), [1 / 4, 0, 3 / 4, 0]),
        (selection.Ranking(0.5), [1 / 2, 0, 1 / 2, 0]),
        (selection.Tournament(2), [5 / 16, 1 / 16, 7 / 16, 3 / 16]),
        (selection.Tournament(2, upset=0.5), [1 / 4] * 4),
    ],
)
def test_chances_of_selection(select, chances, rng):
    chosen = select(np.array([1, np.inf, -1, 2]), COUNT, rng)
    np.testing.assert_allclose(np.bincount(chosen, minlength=4) / COUNT, chances, atol=0.015)
    assert len(select(np.full(4, np.inf), 3, rng)) == 3


@pytest.mark.parametrize(
    "overrides",
    [
        *(
            ["optimizer=ga", f"{group}@optimizer.{group}={name}"]
            for group in ("crossover", "mutation", "selection")
            for name in options(group)
        ),
        ["optimizer=binary_ga", "optimizer.code=plain", "optimizer.cuts=single"],
    ],
    ids=" ".join,
)
def test_every_variant_beats_blind_sampling(overrides, rng):
    task = Rastrigin(8).build(None, rng).task
    model = search(instantiate(Composer().resolve(overrides)["optimizer"], ""), Objective(task, 2000), rng).model
    assert task.misfit(model) < min(map(task.misfit, task.bounds.sample(rng, 2000))) / 2


@pytest.mark.parametrize(("code", "most_flips"), [("gray", 1), ("plain", 5)])
def test_codes_round_trip(code, most_flips):
    coder, levels = BinaryGA(selection.Tournament(), bits=5, code=code), np.linspace(0, 1, 32)
    genes = coder.encode(levels)
    np.testing.assert_allclose(coder.decode(genes), levels)
    assert (genes[1:] ^ genes[:-1]).sum(axis=1).max() == most_flips


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.integers(1, 30), st.integers(1, 60))
def test_a_walk_stays_in_its_cell(size, count):
    rng = np.random.default_rng([size, count])
    sites = rng.random((size, count))
    assert not cdist(voronoi_walk(sites, 0, rng.random((50, size))), sites.T).argmin(axis=1).any()


def test_a_walk_fills_its_cell_as_rejection_sampling_does(rng):
    sites, points = rng.random((2, 6)), rng.random((COUNT, 2))
    inside = points[cdist(points, sites.T).argmin(axis=1) == 2]
    walk = voronoi_walk(sites, 2, rng.random((COUNT, 2)))[::10]
    assert stats.ks_2samp(walk, inside).pvalue.min() > 0.001


@pytest.mark.parametrize("name", ["ga", "binary_ga"])
def test_the_preconditioner_fills_in_what_the_data_leave_open_and_is_dropped_where_it_harms(name):
    def answer(cost, preconditioner):
        task = Task(Function(cost), Bounds(np.zeros(24), np.ones(24)), np.full(24, 0.5), Grid(("v",), (24,), (1.0,)))
        config = Composer().resolve([f"optimizer={name}", f"optimizer.preconditioner={preconditioner}"])
        return search(instantiate(config["optimizer"], ""), Objective(task, 3000), np.random.default_rng(1)).model

    blocky, jagged = np.repeat([0.2, 0.8], 12), np.tile([0.2, 0.8], 12)

    def means_of_pairs(model):
        return np.sum((model - blocky).reshape(-1, 2).mean(axis=1) ** 2)

    plain, filtered = (np.linalg.norm(answer(means_of_pairs, kind) - blocky) for kind in ("none", "eps"))
    assert filtered < plain / 2
    assert np.abs(answer(lambda model: np.sum((model - jagged) ** 2), "eps") - jagged).mean() < 0.1
