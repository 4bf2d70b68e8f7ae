import numpy as np
import pytest
from scipy import stats

from seisbench import Bounds, Function, Grid, Objective, Task, search
from seisbench.optimizers.annealing.annealing import SimulatedAnnealing
from seisbench.optimizers.annealing.cooling import Geometric, Logarithmic, PerAcceptance, Reciprocal
from seisbench.optimizers.annealing.moves import CauchyMove, UniformMove, VeryFastMove


def cube(cost, size, budget):
    task = Task(Function(cost), Bounds(np.zeros(size), np.ones(size)), np.full(size, 0.2), Grid(("a",), (size,), (1,)))
    return Objective(task, budget)


def ingber(rng, size, temperature=0.01):
    u = rng.random(size)
    return np.sign(u - 0.5) * temperature * ((1 + 1 / temperature) ** np.abs(2 * u - 1) - 1)


@pytest.mark.parametrize(
    ("move", "textbook"),
    [
        (UniformMove(0.3), lambda rng, size: rng.uniform(-0.3, 0.3, size)),
        (CauchyMove(0.1), lambda rng, size: 0.1 * rng.standard_cauchy(size)),
        (VeryFastMove(initial=0.01), ingber),
    ],
)
def test_a_move_has_the_law_of_the_textbook_step_redrawn_until_it_fits(move, textbook):
    rng, objective = np.random.default_rng(0), cube(sum, 1, 10)
    propose = move.begin(objective, rng)
    drawn = 0.2 + textbook(rng, 20000)
    ours = [propose(objective.start, 1.0)[0] for _ in range(10000)]
    assert stats.ks_2samp(ours, drawn[(drawn >= 0) & (drawn <= 1)]).pvalue > 0.01


@pytest.mark.parametrize(("moved", "changed"), [(1, 1), (3, 3), (None, 50)])
def test_the_number_moved(moved, changed):
    objective = cube(sum, 50, 10)
    propose = VeryFastMove(moved=moved).begin(objective, np.random.default_rng(0))
    assert max(np.count_nonzero(propose(objective.start, 1.0) != 0.2) for _ in range(20)) == changed


def test_at_a_fixed_temperature_the_chain_follows_boltzmann():
    visited = []

    class Spy(UniformMove):
        def begin(self, objective, rng):
            return lambda model, heat: visited.append(model[0]) or rng.random(1)

    annealing = SimulatedAnnealing(Spy(), lambda *clock: 1.0, temperature=0.25)
    search(annealing, cube(sum, 1, 40000), np.random.default_rng(0))
    assert np.mean(visited) == pytest.approx(stats.truncexpon(4, scale=0.25).mean(), rel=0.03)


def late_steps(move):
    """Median step of a sensitive and of a dull unknown, after 60 % of the budget."""
    objective = cube(lambda m: m @ [1, 1e-3], 2, 1000)
    propose = move.begin(objective, np.random.default_rng(0))
    objective.batch(np.zeros((600, 2)))
    return np.median([np.abs(propose(objective.start, 1.0) - 0.2) for _ in range(2000)], axis=0)


def test_quenching_and_reannealing_shape_the_steps():
    plain = late_steps(VeryFastMove(final=1e-8))
    reannealed = late_steps(VeryFastMove(final=1e-8, reannealings=1))
    assert reannealed[0] == pytest.approx(plain[0], rel=0.5)
    assert reannealed[1] > 10 * plain[1]
    # Ingber's median step is √T, and at Q = M the logarithm of T is linear in time.
    assert late_steps(VeryFastMove(final=1e-8, quenching=2))[0] == pytest.approx(1e-8**0.3, rel=0.5)


@pytest.mark.parametrize(("filtered", "kept"), [(0.0, True), (0.9, False)])
def test_the_filtered_model_is_tried_and_kept_only_if_it_costs_no_more(filtered, kept):
    seen = []
    objective = cube(lambda m: seen.append(m.copy()) or m.sum(), 20, 40)
    annealing = SimulatedAnnealing(UniformMove(moved=1), Geometric(), 1e-9, lambda m: np.full_like(m, filtered))
    search(annealing, objective, np.random.default_rng(0))
    tried = [np.all(model == filtered) for model in seen].index(True)
    assert np.median(seen[tried + 1]) == (filtered if kept else 0.2)


@pytest.mark.parametrize(
    ("cooling", "heat"),
    [
        (Logarithmic(), 1 / np.log(99)),
        (Logarithmic(base=10, shift=2), 0.5),
        (Reciprocal(), 1 / 98),
        (Geometric(1e-4), 0.01),
        (PerAcceptance(0.5), 0.125),
    ],
)
def test_the_heat_of_step_98_after_3_acceptances_and_half_the_budget(cooling, heat):
    assert cooling(97, 3, 0.5) == pytest.approx(heat)


def test_the_refinement_takes_short_steps_from_the_best_model():
    seen = []
    objective = cube(lambda m: seen.append(m[0]) or abs(m[0] - 0.5), 1, 1001)
    annealing = SimulatedAnnealing(UniformMove(0.2), Logarithmic(), 100.0, refinement=0.1, shrink=0.01)
    search(annealing, objective, np.random.default_rng(0))
    steps = [abs(seen[i] - min(seen[:i], key=lambda x: abs(x - 0.5))) for i in range(900, 1001)]
    assert steps[0] > 0.002 >= max(steps[1:]) > 0.0018


@pytest.mark.parametrize(("refilter", "passes"), [(False, 0), (True, 3)])
def test_misras_chain_filters_again_until_that_fails_and_no_longer(refilter, passes):
    """Every move is rejected, and the filter halves the model, which helps until it is below 0.05."""
    seen = []
    objective = cube(lambda m: seen.append(m.copy()) or (abs(m[0] - 0.05) if np.ptp(m) == 0 else 9.0), 20, 40)
    annealing = SimulatedAnnealing(UniformMove(moved=1), Geometric(), 1e-9, lambda m: m / 2, refilter=refilter)
    search(annealing, objective, np.random.default_rng(0))
    assert [model[0] for model in seen if np.ptp(model) == 0] == [0.2, 0.1, 0.05, 0.025][: 1 + passes]


@pytest.mark.parametrize("depth", [1, 3])
def test_patches_move_on_a_grid_of_few_rows(depth):
    size, grid = 1200 * depth, Grid(("a",), (1200, depth), (1.0, 1.0))
    task = Task(Function(np.sum), Bounds(np.zeros(size), np.ones(size)), np.full(size, 0.5), grid)
    propose = VeryFastMove().begin(Objective(task, 9), np.random.default_rng(0))
    assert np.count_nonzero(propose(task.start, 1) != task.start) > 40
