"""The layered problems on earths that are new in each instance."""

import numpy as np
import pytest

from seisbench.core.errors import InputError
from seisbench.operators import Convolutional, Reflectivity
from seisbench.operators.wavelets.wavelet import gabor
from seisbench.problems import Avo, AvoInterface, BlindWavelet, Impedance
from seisbench.problems.wavelet.synthetic import random_wavelet

HONEST = {"leaks_truth": False, "same_operator": False}


def build(problem, seed=100, operator=None):
    return problem.build(
        operator or (Convolutional() if isinstance(problem, Avo) else None), np.random.default_rng(seed)
    )


def unexplained(instance):
    return instance.scores(instance.truth)["misfit"]


@pytest.mark.parametrize(
    "problem", [Avo(earth="rocks", data_layer_time=0.001), AvoInterface(earth="rocks"), Impedance(earth="rocks")]
)
def test_each_instance_is_a_new_earth_that_nearly_explains_its_data(problem):
    first, again, second = build(problem), build(problem), build(problem, 101)
    assert np.array_equal(first.truth, again.truth)
    assert not np.allclose(first.truth, second.truth)
    assert HONEST.items() <= first.facts.items()
    assert "smoothed_truth" not in first.facts
    assert 0 < unexplained(first) < 0.5


def test_thinner_layers_change_the_gather_a_little():
    same, thinner = (build(Avo(earth="rocks", snr=None, data_layer_time=time)) for time in (None, 0.001))
    assert same.facts["same_operator"]
    assert unexplained(same) < 1e-12
    assert 0.005 < unexplained(thinner) < 0.15


def test_formations_share_their_start_and_bounds():
    problem = Avo(earth="formations", layers=4, layer_time=0.06, dt=0.004, data_layer_time=0.004, snr=None, traces=3)
    first, second = (build(problem, seed, Reflectivity()) for seed in (100, 101))
    assert np.array_equal(first.task.start, second.task.start)
    assert np.array_equal(first.task.bounds.upper, second.task.bounds.upper)
    assert unexplained(first) < 0.4


def test_a_random_window_comes_from_any_well_and_avoids_gaps(tmp_path):
    def write(name, level):
        depth = np.arange(1000.0, 1400)
        vp = np.where((depth > 1150) & (depth < 1250), np.nan, level + 50 * np.sin(depth / 5))
        table = np.column_stack([depth, vp, vp / 2, np.where(depth < 1200, 2200, 2400)])
        np.savetxt(tmp_path / name, table, "%g", ",", header="depth (m),vp (m/s),vs (m/s),density (kg/m3)", comments="")
        return str(tmp_path / name)

    problem = Avo(well=write("a.csv", 2500), other_wells=(write("b.csv", 3500),), top="random", layers=10)
    truths = np.array([build(problem, seed).truth for seed in range(100, 120)])
    assert set(truths[:, :10].mean(axis=1).round(-2)) == {2500, 3500}
    assert np.ptp(truths[:, 20:], axis=1).max() < 20  # the density changes within the gap
    write("a.csv", 3500)
    assert min(build(problem, seed).truth[0] for seed in range(100, 120)) > 3000


def test_multiples_come_after_the_first_primaries():
    plain, ringing = (build(Impedance(earth="rocks", samples=150, snr=1e9, multiples=on)) for on in (False, True))
    primaries, full = plain.task.misfit.observed[:150], ringing.task.misfit.observed[:150]
    early, late = (
        np.linalg.norm((full - primaries)[part]) / np.linalg.norm(primaries[part]) for part in np.s_[:25, 100:]
    )
    assert early < 0.05 < late < 0.7


def test_what_is_taken_from_the_truth_is_recorded():
    assert build(Avo()).facts == {"leaks_truth": False, "same_operator": True, "smoothed_truth": True}
    assert build(Impedance()).facts == build(Avo()).facts | {"exact_constraints": 5}
    assert build(Impedance(constraints=100)).facts["leaks_truth"]
    inexact = build(Impedance(earth="rocks", constraints=199))
    assert inexact.facts == HONEST | {"exact_constraints": 0}
    assert np.std(inexact.task.start - inexact.truth) == pytest.approx(0.01, rel=0.2)


def test_a_random_wavelet_is_new_and_not_minimum_phase():
    first, second = (random_wavelet(np.random.default_rng(seed)) for seed in (100, 101))
    assert np.sum(np.abs(np.roots(first[::-1])) < 0.9) == 6
    assert not np.allclose(first, second)
    instance = build(BlindWavelet(wavelet="random", traces=20))
    assert HONEST.items() <= instance.facts.items()
    assert instance.scores(instance.task.start)["correlation"] < 0.9


def test_a_gabor_wavelet_has_its_bandwidth():
    wavelet = gabor(32.0, 14.0)
    centre, *edges = np.abs(np.exp(2j * np.pi * np.outer([32, 25, 39], wavelet.times)) @ wavelet.samples)
    np.testing.assert_allclose(edges, centre / 2, rtol=1e-3)


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        (Avo, {"data_layer_time": 0.003}, "whole number of times"),
        (Avo, {"earth": "rocks", "well": "a.las"}, "no effect"),
        (Avo, {"well": "a.las", "other_wells": ("b.las",)}, "top=random"),
        (Avo, {"well": "a.las", "data": "a.sgy", "top": "random"}, "synthetic"),
        (Avo, {"bandwidth": 100.0}, "0.1 to 1 times"),
        (AvoInterface, {"earth": "rocks", "unknowns": "impedances"}, "neither"),
        (Impedance, {"multiples": True}, "earth=rocks"),
    ],
)
def test_settings_that_do_not_fit_are_refused(kind, options, message):
    with pytest.raises(InputError, match=message):
        kind(**options)
