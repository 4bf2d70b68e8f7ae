"""Surface waves: the roots against closed forms, fair instances, and users' curves."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from seisbench.core.objective import Objective, search
from seisbench.earths.near_surface import soil_column
from seisbench.operators.surface_waves.modes import phase_velocities
from seisbench.operators.surface_waves.profile import Profile, soil_profile
from seisbench.optimizers import GaussNewton
from seisbench.problems.dispersion import Dispersion
from seisbench.problems.dispersion.curve import Curve
from seisbench.problems.dispersion.ensemble import refitted, vs30_spread

RUN = ("run", "problem=dispersion", "tracking=none", "trials=1", "out=run")


def layers(tops, vs, poisson=0.3, water_table=np.inf):
    return soil_profile(np.array(tops, float), np.array(vs, float), poisson, 2000.0, water_table)


def build(seed=0, **keys):
    return Dispersion(**keys).build(None, np.random.default_rng(seed))


def descend(task, budget=400):
    return search(GaussNewton(0.01, 1e-3), Objective(task, budget), np.random.default_rng(0)).model


def scores():
    return [trial["scores"] for trial in json.loads(Path("run/summary.json").read_text())["trials"]]


@given(st.floats(30, 4000), st.floats(0, 0.49))
def test_a_half_space_carries_rayleighs_root(vs, poisson):
    ratio = (1 - 2 * poisson) / (2 - 2 * poisson)
    root = brentq(lambda x: x**3 - 8 * x**2 + (24 - 16 * ratio) * x - 16 * (1 - ratio), 0.1, 1)
    found = phase_velocities(layers([0, 7], [vs, vs], poisson), np.array([3.0, 80, 0.5]), "rayleigh")
    assert found == pytest.approx(vs * np.sqrt(root), rel=1e-5)


@pytest.mark.parametrize("mode", [0, 1, 2])
def test_one_layer_obeys_loves_equation_down_to_the_cut_off(mode):
    slow, fast, thickness, frequencies = 200.0, 600.0, 10.0, np.array([60.0, 4, 9, 15, 30])
    profile = Profile(
        np.array([0, thickness]), np.array([400.0, 1200]), np.array([slow, fast]), np.array([1.8e3, 2.2e3])
    )

    def phase(c, f):
        inside, below = np.sqrt(slow**-2 - c**-2), np.sqrt(c**-2 - fast**-2)
        return (
            2 * np.pi * f * thickness * inside
            - np.arctan2(2.2 * fast**2 * below, 1.8 * slow**2 * inside)
            - mode * np.pi
        )

    exact = [brentq(phase, slow, fast, (f,)) if phase(fast, f) > 0 else np.nan for f in frequencies]
    assert np.isnan(exact).sum() == [0, 2, 3][mode]
    assert phase_velocities(profile, frequencies, "love", mode) == pytest.approx(exact, rel=1e-5, nan_ok=True)


@pytest.mark.parametrize("wave", ["rayleigh", "love"])
def test_the_fundamental_mode_is_kept_where_that_of_a_slow_layer_crosses_it(wave):
    frequencies = np.geomspace(8, 100, 12)
    for slow in np.linspace(88, 104, 33):
        profile = layers([0, 1.5, 3.5, 5, 7], [105, 150, slow, 165, 260])
        alone = [phase_velocities(profile, np.array([f]), wave, refinement=5)[0] for f in frequencies[:6]]
        assert phase_velocities(profile, frequencies, wave)[:6] == pytest.approx(alone, rel=1e-4)


def test_the_water_table_raises_vp_alone():
    wet = layers([0, 10], [150, 1000], 0.25, water_table=4)
    assert wet.tops.tolist() == [0, 4, 10] and wet.vp == pytest.approx([150 * 3**0.5, 1500, 1000 * 3**0.5])
    assert wet.average_vs() == pytest.approx(30 / (10 / 150 + 20 / 1000))


@pytest.mark.parametrize(
    ("wave", "mode", "worse_to_better"),
    [
        ("love", 0, [([0, 5], [top, 300]) for top in (600, 450, 310)]),
        ("rayleigh", 0, [([0, 40], [top, 300]) for top in (900, 700, 500)]),
        ("rayleigh", 2, [([0, base], [200, 300]) for base in (1, 2, 4)]),
    ],
)
def test_a_missing_root_leaves_a_slope_to_follow(wave, mode, worse_to_better):
    curve = Curve(wave, [20.0], [mode], [250.0], [5.0], None)
    profiles = [layers(*each) for each in worse_to_better]
    assert all(np.isnan(curve.roots(profile)) for profile in profiles)
    assert np.all(np.diff([*(curve.predicted(profile)[0] for profile in profiles), 300]) < 0)


@settings(max_examples=12)
@given(st.integers(0, 10**6), st.sampled_from(["rayleigh", "love"]), st.sampled_from([(1, 20), (6, 2000)]))
def test_every_model_in_the_box_has_a_finite_cost(seed, wave, wavelengths):
    task = build(seed, wave=wave, wavelengths=wavelengths, modes=2, points=8).task
    models = [task.bounds.lower, task.bounds.upper, *task.bounds.sample(np.random.default_rng(seed), 4)]
    assert all(np.isfinite(task.misfit(model)) for model in models)


@given(st.integers(0, 10**6), st.booleans())
def test_only_an_earth_with_a_slow_layer_has_a_reversal(seed, slow_layer):
    vs = soil_column(np.random.default_rng(seed), 1, 30, slow_layer).vs
    assert (np.diff(vs).min() < 0) == slow_layer


def test_a_dense_curve_with_a_gap_is_interpolated_closely():
    frequencies = np.r_[np.linspace(0.8, 2, 100), np.linspace(5, 26, 300)]
    profile = layers([0, 8, 40, 150], [160, 300, 700, 2200])
    exact = phase_velocities(profile, frequencies, "rayleigh")
    assert Curve("rayleigh", frequencies, 0 * exact, exact, exact, None).roots(profile) == pytest.approx(
        exact, rel=3e-3
    )


def test_the_search_is_given_what_the_curve_alone_would_give():
    made = build(3)
    curve = made.task.misfit.curve
    rows = np.c_[curve.frequencies, curve.velocities, curve.errors]
    np.savetxt("curve.csv", rows, delimiter=",", header="frequency (Hz),velocity (m/s),error (m/s)", comments="")
    read = build(data="curve.csv").task
    assert read.start == pytest.approx(made.task.start)
    assert read.bounds.lower == pytest.approx(made.task.bounds.lower)
    assert read.bounds.upper == pytest.approx(made.task.bounds.upper)
    assert read.misfit(made.truth) == pytest.approx(made.task.misfit(made.truth))
    assert made.facts["true_layers"] > 2 * made.facts["layers"] - 1 and not made.facts["leaks_truth"]


def test_fitting_gains_on_the_start_and_guessing_does_not():
    errors = []
    for seed in range(500, 508):
        instance = build(seed)
        task, vs = instance.task, np.arange(instance.truth.size) < instance.facts["layers"]
        guesses = [task.start + 0.1 * vs, task.start - 0.1 * vs, task.bounds.from_unit(0.5)]
        errors.append([instance.scores(model)["model_error"] for model in [task.start, descend(task), *guesses]])
    start, fitted, *guessed = np.mean(errors, axis=0)
    assert fitted < 0.8 * start and min(guessed) > 0.9 * start


def test_the_spread_of_vs30_follows_the_errors_and_the_ensemble():
    instance = build(1, layers=4, points=15, wave="love", slow_layer=False)
    misfit, model = instance.task.misfit, descend(instance.task)
    members = refitted(misfit, model[None], 30, np.random.default_rng(0))
    spread = vs30_spread(misfit, model)
    assert 0.5 < np.std([misfit.layering.profile(member).average_vs() for member in members]) / spread < 1.5
    assert vs30_spread(misfit.with_noise(4), model) > 1.5 * spread
    short = replace(misfit.curve, frequencies=3 * misfit.curve.frequencies)  # the same site, a third as deep
    shrunk = model - np.log(3) * (np.arange(model.size) >= 4)
    assert vs30_spread(replace(misfit, curve=short), shrunk) > 2 * spread


def test_a_deep_site_in_other_units_is_fitted_and_exported(cli):
    earth, frequencies = (
        layers([0, 5, 14, 30, 90, 260], [170, 320, 240, 480, 900, 2300], 0.33, 3),
        np.geomspace(0.8, 26, 22),
    )
    frequencies = np.delete(frequencies, [7, 8, 9])
    velocities = phase_velocities(earth, frequencies, "rayleigh", refinement=10)
    np.savetxt("deep.txt", np.c_[1 / frequencies, 1000 / velocities])
    cli(*RUN, "problem.data=deep.txt", "problem.columns=[period_s,slowness_s/km]", "budget=800", "problem.ensemble=2")
    (found,) = scores()
    assert found["misfit"] < 0.03 and "chi2" not in found
    assert found["vs30"] == pytest.approx(earth.average_vs(), rel=0.1)
    best, fit = pd.read_csv("run/profile.csv"), pd.read_csv("run/fit.csv")
    exported = Profile(*(best[name].to_numpy() for name in ("top_m", "vp_m_s", "vs_m_s", "density_kg_m3")))
    assert phase_velocities(exported, frequencies, "rayleigh") == pytest.approx(fit["predicted_m_s"], rel=1e-4)
    assert pd.read_csv("run/vs30.csv")["vs30_m_s"][0] == pytest.approx(found["vs30"])
    assert pd.read_csv("run/ensemble.csv")["member"].max() > 0 and Path("run/figures/model.png").exists()


def test_love_waves_with_a_higher_mode_come_from_a_table():
    earth, frequencies = layers([0, 4, 12], [140, 260, 520]), np.geomspace(6, 60, 12)
    rows = [
        f"love,{mode},{f},{c}"
        for mode in (0, 1)
        for f, c in zip(frequencies, phase_velocities(earth, frequencies, "love", mode), strict=True)
        if c < 480
    ]
    Path("love.csv").write_text("\n".join(["wave,mode,frequency (Hz),velocity (m/s)", *rows]))
    instance = build(data="love.csv", layers=3, density=2000, contrast=None)
    profile = instance.task.misfit.layering.profile(descend(instance.task))
    assert profile.vs == pytest.approx(earth.vs, rel=0.01) and profile.tops == pytest.approx(earth.tops, rel=0.01)
    assert build(data="love.csv", modes=1).task.misfit.count < instance.task.misfit.count


def test_oysand_is_fitted_within_its_bounds(cli, data):
    printed = cli(*RUN, f"problem.data={data}/dispersion/Oysand_dc.txt", "budget=500", "figures=false")
    assert scores()[0]["within_bounds"] == 1 and "Vs30 is extrapolated" in printed


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("problem.data=two.csv", "give at least 3"),
        ("problem.data=two.csv problem.slow_layer=true", "synthetic site"),
        ("problem.vs_bounds=[50,90]", "highest velocity"),
        ("problem.thickness_bounds=[5,1]", "lower < upper"),
        ("problem.wavelengths=[80,2]", "must rise"),
        ("problem.columns=[frequency,velocity]", "without problem.data"),
    ],
)
def test_bad_input_is_refused(cli, words, message):
    Path("two.csv").write_text("frequency (Hz),velocity (m/s)\n5,300\n20,200\n")
    assert message in cli(*RUN, *words.split(), status=2)


def test_the_familys_start_knows_only_the_level_of_a_site_and_is_unbiased():
    sites = [build(seed, start="family", slow_layer=True, layers=5, points=8) for seed in range(100, 130)]
    starts, truths = np.array([each.task.start for each in sites]), np.array([each.truth for each in sites])
    assert np.ptp(np.diff(starts[:, :5]), axis=0).max() < 1e-12 and not np.ptp(starts[:, 5:], axis=0).any()
    assert np.ptp([each.task.bounds.width for each in sites], axis=0).max() < 1e-12
    assert np.corrcoef(starts[:, :5].mean(axis=1), truths[:, :5].mean(axis=1))[0, 1] > 0.8
    assert np.all(np.abs((truths - starts).mean(axis=0)) < 0.6 * (truths - starts).std(axis=0))
    assert np.mean([each.task.bounds.clip(each.truth) == each.truth for each in sites]) > 0.97
