import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import approx_fprime
from scipy.spatial import KDTree

from seisbench import Bounds, DataMisfit, Function, Grid, InputError, Objective, Task, search
from seisbench.optimizers.annealing.annealing import SimulatedAnnealing
from seisbench.optimizers.annealing.cooling import Geometric
from seisbench.optimizers.annealing.moves import VeryFastMove
from seisbench.optimizers.chain import Chain
from seisbench.optimizers.local.gauss_newton import GaussNewton
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.multiscale import Multiscale
from seisbench.priors.norms import NormPrior
from seisbench.priors.representations import BSpline, Polynomial
from seisbench.priors.voronoi import Voronoi

X, Z = np.meshgrid(np.linspace(0, 1, 9), np.linspace(0, 1, 7), indexing="ij")
ROUGH = np.random.default_rng(0).uniform(2, 3, X.size)
FITTING = DataMisfit(lambda m: m, ROUGH)
WITH_GRADIENT = Function(FITTING, lambda m: 2 * (m - ROUGH))


def task(misfit=FITTING):
    return Task(misfit, Bounds(np.ones(X.size), np.full(X.size, 5)), np.full(X.size, 4), Grid(("v",), X.shape, (1, 1)))


def test_cubic_splines_hold_a_cubic_exactly():
    basis, cubic = BSpline((5, 4)).bind(task()), (2 + X**3 + X * Z**2).ravel()
    np.testing.assert_allclose(basis.expand(basis.project(cubic)), cubic)


@given(st.integers(1, 9), st.integers(1, 7), st.integers(0, 3), st.integers(0, 99))
def test_a_model_stays_between_its_coefficients(across, down, degree, seed):
    basis = BSpline((across, down), degree).bind(task())
    coefficients = basis.bounds.sample(np.random.default_rng(seed))
    position = task().bounds.to_unit(basis.expand(coefficients))
    assert coefficients.min() - 1e-12 <= position.min() <= position.max() <= coefficients.max() + 1e-12


def test_more_nodes_than_cells_are_refused():
    with pytest.raises(InputError, match=r"at most its cells, \[9, 7\]"):
        BSpline((10, 3)).bind(task())


@pytest.mark.parametrize(("misfit", "work"), [(FITTING, 1 + 12), (WITH_GRADIENT, 2)])
def test_the_gradient_of_the_coefficients(misfit, work):
    objective = Objective(task(misfit), 1000, NormPrior("cauchy", delta=0.1).bind(task()))
    with objective.stage(basis=BSpline((4, 3)).bind(task())) as stage:
        point = stage.bounds.sample(np.random.default_rng(1))
        gradient = stage.gradient(point)[1]
        assert objective.ledger.spent == work
        np.testing.assert_allclose(gradient, approx_fprime(point, stage), rtol=1e-3, atol=1e-4)


@pytest.mark.parametrize("hand_over", [True, False])
def test_a_chain_hands_over_to_the_full_grid_if_allowed(hand_over):
    objective, basis = Objective(task(), 3000), BSpline((4, 3), hand_over=hand_over).bind(task())
    model = search(Chain(LBFGS(), GaussNewton(), 0.5), objective, np.random.default_rng(0), basis).model
    np.testing.assert_allclose(model, ROUGH if hand_over else basis.expand(basis.project(ROUGH)), atol=1e-3)
    assert objective.ledger.trajectory[-1] == pytest.approx(FITTING(model))


def test_continuation_escapes_a_skipped_cycle():
    def ripples(band):
        return Function(lambda m: 1 - np.cos(12 * band * (m[0] - 1)) * np.exp(-((m[0] - 1) ** 2)))

    class Banded(Function):
        low_passed = staticmethod(ripples)

    def solve(optimizer):
        objective = Objective(Task(Banded(ripples(1).cost), Bounds([0], [3]), [1.55]), 300)
        return search(optimizer, objective, np.random.default_rng(0)).model[0]

    assert solve(LBFGS()) > 1.4
    assert solve(Multiscale(LBFGS())) == pytest.approx(1, abs=1e-3)


def test_the_polynomial_is_the_least_squares_cubic_of_its_blocks():
    def terms(nx, nz):
        x, z = (np.indices((nx, nz)).reshape(2, -1) + 0.5) / [[nx], [nz]]
        return np.column_stack([x**i * z**j for i in range(4) for j in range(4 - i)])

    basis, blocks = Polynomial().bind(task()), np.random.default_rng(1).uniform(0.3, 0.7, 32)
    cubic = terms(9, 7) @ np.linalg.lstsq(terms(8, 4), 1 + 4 * blocks)[0]
    np.testing.assert_allclose(basis.expand(blocks), cubic)
    assert np.linalg.matrix_rank(basis.jacobian(blocks).toarray()) == 10


@given(st.integers(1, 20), st.integers(0, 99))
def test_voronoi_nodes_take_the_velocity_of_their_nearest_site(sites, seed):
    basis = Voronoi(sites).bind(task())
    coefficients = basis.bounds.sample(np.random.default_rng(seed))
    table, centres = coefficients.reshape(sites, 3), (np.argwhere(np.ones(X.shape)) + 0.5) / X.shape
    np.testing.assert_allclose(basis.expand(coefficients), 1 + 4 * table[KDTree(table[:, :2]).query(centres)[1], 2])
    differences = approx_fprime(coefficients, basis.expand, 1e-9).reshape(X.size, -1)
    np.testing.assert_allclose(basis.jacobian(coefficients).toarray(), differences, atol=1e-5)
    np.testing.assert_allclose(basis.expand(basis.project(task().start)), task().start)


def test_three_moving_sites_find_a_dipping_contact():
    contact = np.where(Z > 0.2 + 0.5 * X, 4.0, 2.0).ravel()
    objective = Objective(task(DataMisfit(lambda m: m, contact)), 4000)
    annealing = SimulatedAnnealing(VeryFastMove(), Geometric())
    model = search(annealing, objective, np.random.default_rng(0), Voronoi(3).bind(task())).model
    assert np.mean(np.abs(model - contact) < 0.2) > 0.95


@pytest.mark.parametrize(("nodes", "degree"), [((5, 6), 3), ((1, 7), 0), ((9, 2), 1)])
def test_splines_on_a_section_have_the_bits_of_their_sparse_matrix(nodes, degree):
    unit = Bounds(np.zeros(2 * X.size), np.ones(2 * X.size))
    basis = BSpline(nodes, degree).bind(Task(FITTING, unit, unit.lower, Grid(("v", "rho"), X.shape, (1, 1))))
    coefficients = basis.bounds.sample(np.random.default_rng(1))
    model = basis.expand(coefficients)
    assert np.array_equal(model, basis.jacobian(coefficients).sorted_indices() @ coefficients)
    assert basis.project(model) == pytest.approx(coefficients)
