from pathlib import Path

import numpy as np
import pytest
import segyio

from seisbench.core.errors import InputError
from seisbench.core.objective import Objective, search
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.optimizers.annealing.moves import VeryFastMove
from seisbench.optimizers.local.lbfgs import LBFGS
from seisbench.optimizers.multiscale import Multiscale
from seisbench.priors.smoothing import EdgePreserving
from seisbench.problems.fwi import Fwi
from seisbench.problems.leakage import SMOOTHED_TRUTH


def build(**settings):
    return Fwi(**settings).build(Acoustic(), np.random.default_rng(1))


@pytest.fixture
def model():
    """A fast lens in a gradient, under 100 m of water."""
    x, z = 20.0 * np.mgrid[:70, :30]
    velocity = np.where(z < 100, 1500, 1600 + 1.5 * z + 300 * (np.hypot((x - 700) / 3, z - 280) < 60))
    np.save("vp_20m.npy", velocity)
    return "vp_20m.npy"


def test_the_default_is_misras_survey():
    instance = build()
    survey = instance.task.misfit.survey
    assert (survey.shape, survey.spacing, instance.task.start.size) == ((201, 201), 10, 2 * 201**2)
    assert [shot.source[0] for shot in survey.shots] == [0, 300, 600, 900]
    assert survey.shots[3].receivers[[0, -1], 0].tolist() == [1000, 2000]
    assert instance.task.misfit(instance.truth) == 0
    assert instance.scores(instance.task.start)["misfit"] == pytest.approx(1, abs=0.05)  # no direct wave is left
    assert instance.notes == (SMOOTHED_TRUTH,)


@pytest.mark.parametrize("fraction", [0.4, 1])
def test_gradient_matches_differences(fraction):
    instance = build(spacing=50)
    misfit, start = instance.task.misfit.low_passed(fraction), instance.task.start
    cost, gradient = misfit.gradient(start)
    step = 0.02 * (instance.truth - start)
    assert cost == pytest.approx(misfit(start), rel=1e-5)
    assert gradient @ step == pytest.approx((misfit(start + step) - misfit(start - step)) / 2, rel=0.01)


def test_a_low_band_stops_high_frequencies():
    misfit = build(spacing=20, mute=False, gain=0, band=(0, 20)).task.misfit
    times = misfit.survey.dt * np.arange(misfit.survey.samples)
    for frequency, passed in ((3, 1), (10, 0.707), (20, 0.062)):
        trace = misfit.low_passed(0.5).processed(0, np.cos(2 * np.pi * frequency * times))[0]
        assert np.abs(trace[50:-50]).max() == pytest.approx(passed, abs=0.02)


def test_the_truth_has_a_chi2_of_one():
    instance = build(spacing=40, snr=10)
    assert instance.scores(instance.truth)["chi2"] == pytest.approx(1, abs=0.1)


def test_only_truth_bounds_leak():
    for bounds in ("trend", "truth"):
        instance = build(spacing=50, bounds=bounds)
        leaks = np.allclose(instance.task.bounds.from_unit(0.5), instance.truth)
        assert leaks == instance.facts["leaks_truth"] == any("LEAKING" in note for note in instance.notes)
        assert leaks == (bounds == "truth")


def test_multiscale_finds_the_lens_and_keeps_the_water(model):
    instance = build(model=model)
    answer = search(Multiscale(LBFGS()), Objective(instance.task, 120), np.random.default_rng(0))
    before, after = instance.scores(instance.task.start), instance.scores(answer.model)
    assert after["misfit"] < before["misfit"] / 5
    assert after["model_error"] < 0.7 * before["model_error"]
    np.testing.assert_allclose(answer.model.reshape(70, 30)[:, :5], 1500, atol=0.01)


def test_round_trip_through_segy(model, cli):
    """In other units, with reversed polarity, a late source and map coordinates."""
    made = build(model=model).task.misfit
    samples = np.pad(np.vstack(made.observed), ((0, 0), (3, 0)))[:, :-3] * -1e4
    segyio.tools.from_array2D("shots.sgy", samples.astype(np.float32), dt=round(1e6 * made.survey.dt), format=5)
    with segyio.open("shots.sgy", "r+", ignore_geometry=True) as file:
        pairs = [(shot.source[0], x) for shot in made.survey.shots for x in shot.receivers[:, 0]]
        for trace, (source, x) in enumerate(pairs):
            file.header[trace] = {73: int(source) + 5000, 81: int(x) + 5000, 49: 20, 41: -20}
    assert build(data="shots.sgy", model=model, origin=5000, spacing=20).scores(np.load(model).ravel())["misfit"] < 0.03
    with pytest.raises(InputError, match=r"problem\.origin"):
        build(data="shots.sgy", model=model)

    start = ("problem.velocities=[1500,2500]", "problem.depth=580", "problem.spacing=20")
    cli("run", "problem=fwi", "problem.data=shots.sgy", *start, "budget=45", "tracking=none", "out=run")
    instance = build(data="shots.sgy", velocities=(1500, 2500), depth=580, spacing=20)
    estimate = np.load("run/velocity_20m.npy")
    assert instance.scores(estimate.ravel())["misfit"] < instance.scores(instance.task.start)["misfit"] / 2
    assert all(Path(f"run/figures/{name}.png").exists() for name in ("model", "profile", "data"))


def test_marmousi_gets_a_survey_without_dispersion(data):
    instance = build(model=data / "models/marmousi2_vp_20m_176x851.bin")
    assert (instance.task.grid.properties, instance.task.grid.spacing) == (("velocity",), (40, 40))
    assert not instance.task.misfit.solver.notes


def test_eps_averages_along_x_and_keeps_edges_in_depth():
    layers, column = np.repeat([1.0, 5.0], 4), np.array([0, 0, 3, 0, 0])[:, None]
    filtered = EdgePreserving()((layers + column)[None])
    np.testing.assert_allclose(filtered[0], layers + np.array([0, 1, 1, 1, 0])[:, None])


def test_moves_take_patches_of_a_fine_grid():
    task, rng = build(spacing=50).task, np.random.default_rng(0)
    single, patch = (VeryFastMove(patches=on).begin(Objective(task, 9), rng)(task.start, 1) for on in (False, True))
    assert np.count_nonzero(single != task.start) == 2
    assert np.count_nonzero(patch != task.start) > 40
    assert task.bounds.contains(patch)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"spacing": 500}, "lower problem.spacing"),
        ({"frequency": 300}, "cells per wavelength"),
        ({"offsets": (5000, 6000)}, "no receiver"),
        ({"band": (30, 10)}, "lowest,highest"),
        ({"data": "a.sgy"}, "one starting model"),
        ({"crop": (0, 1, 0, 1)}, "no effect"),
        ({"duration": 0.01}, "problem.duration"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(InputError, match=message):
        build(**settings)
