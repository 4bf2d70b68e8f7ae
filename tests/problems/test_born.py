from pathlib import Path
from typing import get_args

import numpy as np
import pytest

from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.linear import dot_test
from seisbench.core.objective import Objective, search
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.born.scattering import Born
from seisbench.optimizers import IRLS
from seisbench.priors import NormPrior
from seisbench.problems.born import BornInversion
from seisbench.problems.born.earth import Name
from seisbench.problems.born.edges import edge_scores

SMALL = ["problem=born", "problem.spacing=20", "problem.frequency=10", "problem.receivers=12", "tracking=none"]


def build(**settings):
    return BornInversion(**settings).build(Born(), np.random.default_rng(1))


@pytest.mark.parametrize("geometry", ["surface", "crosswell", "zero_offset"])
@pytest.mark.parametrize("model", get_args(Name))
def test_every_model_and_geometry_has_an_adjoint_and_the_stated_noise(model, geometry):
    instance = build(earth=model, geometry=geometry, shots=4, receivers=8)
    task = instance.task
    assert dot_test(task.misfit.forward) < 1e-5
    assert instance.scores(instance.truth)["chi2"] == pytest.approx(1, abs=4 * np.sqrt(2 / task.misfit.count))
    assert instance.scores(task.start)["model_error"] == 1
    assert task.shots == 4
    assert "linear" in task.offers
    assert instance.facts["same_operator"]


def test_the_born_approximation_fails_as_the_contrast_grows():
    weak, strong = (build(contrast=each, shots=2, snr=1e6, data_operator=Acoustic()) for each in (0.002, 0.15))
    assert weak.scores(weak.truth)["misfit"] < 0.1
    assert strong.scores(strong.truth)["misfit"] > 0.5
    assert not weak.facts["same_operator"]


@pytest.mark.parametrize("model", ["profile", "dipping_layer"])
def test_epr_beats_damping_and_draws_its_edges(cli, model):
    cli("run", *SMALL, f"problem.earth={model}", "problem.snr=50", "out=epr")
    cli("run", *SMALL, f"problem.earth={model}", "problem.snr=50", "optimizer=least_squares", "prior=damped", "out=dls")
    truth = build(earth=model, spacing=20, frequency=10).truth
    epr, damped = (np.linalg.norm(np.load(f"{out}/trials.npz")["models"][0] - truth) for out in ("epr", "dls"))
    assert epr < damped < np.linalg.norm(truth)
    assert Path("epr/figures/edge_weights.png").exists()
    assert np.load("epr/velocity_20m.npy").max() == pytest.approx(2100, abs=40)


def test_each_instance_of_blocks_is_a_new_earth_that_explains_its_finite_difference_data():
    problem = BornInversion("blocks", 0.03, 20, shots=2, receivers=8, frequency=10, snr=1e6, data_operator=Acoustic())
    one, other = (problem.build(Born(), np.random.default_rng(seed)) for seed in (100, 101))
    assert one.scores(one.truth)["misfit"] < 0.3 and one.scores(other.truth)["misfit"] > 0.8
    assert not one.task.start.any() and np.array_equal(one.task.bounds.upper, other.task.bounds.upper)


def test_edge_scores_tell_blurring_from_noise():
    truth = np.repeat([0.0, 1.0], 4)
    assert edge_scores(truth, truth + 3) == {"edge_height": 1, "roughness": 0}
    blurred, spiked = np.array([0, 0, 0, 0.25, 0.75, 1, 1, 1]), truth + np.eye(8)[0] / 2
    assert edge_scores(truth, blurred) == pytest.approx({"edge_height": 0.5, "roughness": 0.125**0.5})
    assert edge_scores(truth, spiked) == {"edge_height": 1, "roughness": 0.5}


def test_without_continuation_the_first_pass_is_flat_least_squares_with_the_weight_over_delta_squared():
    task, rng = build(earth="profile").task, np.random.default_rng(0)
    plain, epr = IRLS(steps=200, passes=1, continuation=False), NormPrior("modified_cauchy", weight=3, delta=0.01)
    matrix, jumps = task.misfit.jacobian(task.start), np.diff(np.eye(task.start.size), axis=0)
    exact = np.linalg.solve(matrix.T @ matrix + 3e4 * jumps.T @ jumps, -matrix.T @ task.misfit.residuals(task.start))
    assert search(plain, Objective(task, 1000, epr.bind(task)), rng).model == pytest.approx(exact, abs=1e-3)
    with pytest.raises(IncompatibleError, match=r"prior\.delta"):
        search(plain, Objective(task, 1000, NormPrior("l1").bind(task)), rng)


def test_bad_settings_are_refused():
    with pytest.raises(InputError, match="alias"):
        build(frequency=60)
    with pytest.raises(InputError, match="contrast"):
        build(contrast=0)
    with pytest.raises(IncompatibleError, match="free surface"):
        build(data_operator=Acoustic(free_surface=True))
    with pytest.raises(IncompatibleError, match="operator=born"):
        BornInversion().build(Acoustic(), np.random.default_rng(0))
