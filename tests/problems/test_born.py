from pathlib import Path
from typing import get_args

import numpy as np
import pytest

from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.linear import dot_test
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.born.scattering import Born
from seisbench.problems.born import BornInversion
from seisbench.problems.born.earth import Name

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


def test_bad_settings_are_refused():
    with pytest.raises(InputError, match="alias"):
        build(frequency=60)
    with pytest.raises(InputError, match="contrast"):
        build(contrast=0)
    with pytest.raises(IncompatibleError, match="free surface"):
        build(data_operator=Acoustic(free_surface=True))
    with pytest.raises(IncompatibleError, match="operator=born"):
        BornInversion().build(Acoustic(), np.random.default_rng(0))
