"""Random earths, starts that give nothing away, and data from a finer grid."""

import numpy as np
import pytest

from seisbench.acquisition.earth import Earth
from seisbench.core.errors import InputError
from seisbench.core.scores import model_error
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.priors.representations import BSpline
from seisbench.problems.fwi import Fwi
from seisbench.problems.fwi.starts import smooth_model

SMALL_FAULTED = {"earth": "faulted", "spacing": 160, "shots": 1}


def build(seed=1, **settings):
    return Fwi(**settings).build(Acoustic(), np.random.default_rng(seed))


def smoothed(values, error, seed=0):
    return smooth_model(Earth(values[None], 20.0, 2), (400.0, 200.0), error, np.random.default_rng(seed))[0]


@pytest.mark.parametrize("settings", [{"earth": "bedded"}, SMALL_FAULTED, SMALL_FAULTED | {"density": "variable"}])
def test_a_familys_start_is_the_same_for_every_earth(settings):
    one, other = (build(seed, start="family", **settings) for seed in (1, 2))
    assert model_error(one.truth, other.truth) > 0.03
    for read in (lambda t: t.start, lambda t: t.bounds.lower, lambda t: t.bounds.upper):
        assert read(one.task) == pytest.approx(read(other.task), rel=1e-12)
    surveys = [instance.task.misfit.survey for instance in (one, other)]
    assert len({(s.dt, s.samples, round(s.slowest, 6), round(s.fastest, 6)) for s in surveys}) == 1
    assert np.mean(one.task.bounds.clip(one.truth) == one.truth) > 0.98
    assert "smoothed_truth" not in one.facts


def test_eight_blocks_describe_the_beds():
    instance = build(earth="bedded", start="family")
    basis, start = BSpline((1, 8), 0).bind(instance.task), instance.task.start
    assert basis.expand(basis.project(start)) == pytest.approx(start)
    nearest = basis.expand(basis.project(instance.truth))
    assert model_error(nearest, instance.truth) < 0.25 * model_error(start, instance.truth)


def test_a_smooth_start_has_lost_the_detail_exactly():
    earth = 2000 * np.exp(0.1 * np.random.default_rng(0).standard_normal((40, 32)))
    smooth = smoothed(earth, 0)
    mirrored = smooth**2 / earth  # another earth, whose detail has the opposite sign
    assert model_error(mirrored, earth) > 0.15
    assert smoothed(mirrored, 0.03) == pytest.approx(smoothed(earth, 0.03), rel=1e-10)
    assert np.array_equal(smooth[:, :2], earth[:, :2])  # the water


def test_a_smooth_starts_error_has_its_size_and_cannot_be_filtered_out():
    starts = np.array([smoothed(np.full((40, 32), 2000.0), 0.03, seed) for seed in range(40)])
    assert np.sqrt(np.mean(np.log(starts[..., 2:] / 2000) ** 2)) == pytest.approx(0.03, rel=0.1)
    assert smoothed(starts[0], 0) == pytest.approx(starts[0], rel=1e-10)


def test_a_smooth_start_and_not_the_truth_sets_the_survey():
    instance = build(start="smooth", **SMALL_FAULTED)
    assert instance.task.misfit.survey.fastest == pytest.approx(1.3 * instance.task.start.max())
    assert "smoothed_truth" not in instance.facts
    assert build(**SMALL_FAULTED).facts["smoothed_truth"]


@pytest.mark.parametrize("density", ["constant", "variable"])
def test_finer_data_are_near_the_coarse_ones_and_converge(density):
    made = [build(earth="bedded", start="family", frequency=8, density=density, refinement=n) for n in (1, 2, 4)]
    same, fine, finest = (instance.task.misfit.observed[0] for instance in made)
    assert np.linalg.norm(fine - finest) < np.linalg.norm(same - finest) < 0.15 * np.linalg.norm(finest)
    assert [instance.facts["same_operator"] for instance in made] == [True, False, False]
    assert np.array_equal(made[0].truth, made[2].truth)


def test_stretches_are_equally_wide_and_lie_anywhere_in_the_crop():
    x, z = 20.0 * np.mgrid[:40, :12]
    np.save("vp_20m.npy", 2000 + x + z / 1000)
    settings = {"model": "vp_20m.npy", "model_fastest": "z", "crop": (110, 500, 0, 220), "stretch": 330, "shots": 1}
    stretches = [build(seed, **settings).truth.reshape(-1, 12)[:, 0] - 2000 for seed in range(16)]
    assert {(one[0], one[-1]) for one in np.round(stretches)} == {(left, left + 320) for left in (120, 140, 160, 180)}
    with pytest.raises(InputError, match=r"problem\.stretch=900 m"):
        build(**settings | {"stretch": 900})


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"start": "family"}, "needs a family"),
        ({"start": "smooth", "trend_smoothing": 100}, "no use for trend_smoothing"),
        ({"start": "smooth", "bounds_centre": "truth"}, "bounds_centre"),
        ({"start": "smooth", "velocities": (2000, 3000)}, "velocities has no effect"),
        ({"start_error": 0}, "without problem.start=smooth"),
        ({"stretch": 1000}, "without problem.model"),
        ({"refinement": 0}, "from 1 to 8"),
        ({"data": "shots.sgy", "velocities": (2000, 3000), "refinement": 2}, "data leaves no use"),
    ],
)
def test_keys_that_do_not_fit_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        Fwi(**settings)
