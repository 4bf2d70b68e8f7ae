import os
import subprocess
import sys

import numpy as np
import pytest

from seisbench.core.errors import InputError
from seisbench.core.objective import Objective, search
from seisbench.core.problem import Answer
from seisbench.io.seismic.reader import read_seismic
from seisbench.operators.wavelets.phase import kolmogorov, rotate
from seisbench.optimizers.evolution.libraries import DifferentialEvolution
from seisbench.problems.wavelet import BlindWavelet
from seisbench.problems.wavelet.similarity import similarity
from seisbench.problems.wavelet.synthetic import built_in, mixed_phase, record


def solve(budget=3000, **settings):
    rng = np.random.default_rng(3)
    instance = BlindWavelet(**settings).build(None, rng)
    return instance, search(DifferentialEvolution(), Objective(instance.task, budget), rng).model


@pytest.fixture
def section(tmp_path):
    """A Ricker wavelet at 60°, under a mute, with a dead trace."""
    traces = record(rotate(built_in("ricker"), 60), 80, 700, 200, np.random.default_rng(1))
    traces[:, :200], traces[5] = 0, 0
    np.save(tmp_path / "section.npy", traces)
    return {"data": tmp_path / "section.npy", "dt": 0.004}


def test_the_tabled_wavelet_is_of_mixed_phase():
    wavelet = mixed_phase()
    assert wavelet.size == 15
    assert np.sum(np.abs(np.roots(wavelet[::-1])) < 1) == 4
    assert similarity(kolmogorov(wavelet), wavelet).correlation == pytest.approx(0.95, abs=0.005)


def test_similarity_finds_lag_sign_and_rotation():
    ricker, other = built_in("ricker"), mixed_phase()
    found = similarity(-2 * ricker, np.pad(ricker, (7, 0)))
    assert (found.correlation, found.lag, found.sign) == pytest.approx((1, 7, -1))
    assert similarity(rotate(ricker, 40), ricker).rotation == pytest.approx(40, abs=1)
    plain = np.abs(np.correlate(ricker, other, "full")).max() / np.linalg.norm(ricker) / np.linalg.norm(other)
    assert similarity(ricker, other).correlation == pytest.approx(plain)


@pytest.mark.parametrize("order", [4, 6])
def test_matching_beats_assuming_a_phase(order):
    instance, model = solve(6000, order=order)
    scores = instance.scores(model)
    assert scores["correlation"] > 0.985
    assert max(scores["minimum_phase_correlation"], scores["zero_phase_correlation"]) < 0.97


def test_the_unwhitened_cumulant_converges_to_the_true_moment():
    few, many = (BlindWavelet(whiten=False, traces=n).build(None, np.random.default_rng(3)) for n in (30, 3000))
    truth = np.pad(built_in("mixed"), 8)
    assert many.task.misfit(truth) < 0.05 * few.task.misfit(truth)  # 0.01 is expected, if there is no bias
    assert many.task.misfit(truth) < many.task.misfit(many.task.start)
    assert many.scores(truth)["correlation"] == pytest.approx(1)


def test_a_file_gives_its_wavelet_and_a_dephased_section(section, tmp_path):
    instance, model = solve(6000, order=6, **section)
    assert "79 live" in instance.notes[-1]
    assert "from 0.8 to" in instance.notes[-1]
    instance.present([Answer(model)], tmp_path)
    table = np.genfromtxt(tmp_path / "wavelet.csv", delimiter=",", names=True)
    np.testing.assert_allclose(table["time_s"], 0.004 * np.arange(-15, 16))
    assert similarity(table["amplitude"], built_in("ricker")).rotation == pytest.approx(60, abs=10)
    zero_phase = record(built_in("ricker"), 80, 700, None, np.random.default_rng(1))
    dephased = read_seismic(tmp_path / "dephased.sgy").samples
    assert similarity(dephased[0, 250:], zero_phase[0, 250:]).fine_correlation > 0.97


def test_a_rotation_is_recovered(section):
    instance, model = solve(rotation=90, **section)
    assert instance.scores(model)["phase_error"] < 15


def test_gaussian_traces_are_flagged(tmp_path):
    np.save(tmp_path / "noise.npy", np.random.default_rng(0).normal(size=(20, 500)))
    instance = BlindWavelet(data=tmp_path / "noise.npy", dt=0.004).build(None, np.random.default_rng(0))
    assert "unreliable" in instance.notes[-1]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"window": (0, 0.6)}, "dead"),
        ({"window": (1, 9)}, "runs from"),
        ({"window": (1, 1.1)}, "too short"),
        ({"window": (2, 1)}, "in that order"),
        ({"trace_range": (1, 81)}, "has 80 traces"),
        ({"length": 0.004}, "under 5 samples"),
        ({"dt": None}, "sample interval"),
        ({"data": None}, "no effect without problem.data"),
        ({"snr": 4}, "its own wavelet"),
    ],
)
def test_bad_input_names_its_cause(section, settings, message):
    with pytest.raises(InputError, match=message):
        BlindWavelet(**section | settings).build(None, np.random.default_rng(0))


def test_the_narrow_wavelet_is_half_as_wide_as_its_frequency():
    amplitude = np.abs(np.fft.rfft(built_in("narrow"), 2500))
    band = np.fft.rfftfreq(2500, 0.004)[amplitude > amplitude.max() / 2]
    assert (band.mean(), np.ptp(band)) == pytest.approx((30, 15), abs=0.5)


@pytest.mark.parametrize("dt", [0.004, 0.002, 0.001])
def test_a_file_gives_its_wavelet_at_any_sampling(tmp_path, dt):
    times = np.maximum(dt * np.arange(round(-0.04 / dt), round(0.16 / dt)), 0)
    berlage = rotate(times**2 * np.exp(-110 * times) * np.sin(2 * np.pi * 30 * times), 50)
    np.save(tmp_path / "line.npy", record(berlage, 100, round(2 / dt), 50, np.random.default_rng(4)))
    instance, model = solve(data=tmp_path / "line.npy", dt=dt)
    (wavelet,) = (each for each in instance.properties if each.name == "wavelet")
    assert np.diff(wavelet.axes[0].values) == pytest.approx(dt)
    assert similarity(wavelet.derive(model), berlage).correlation > 0.95
    counted = BlindWavelet(data=tmp_path / "line.npy", dt=dt, lags=12).build(None, None)
    assert any("POOR" in note for note in counted.notes) == (dt < 0.004)


def test_fresh_and_cached_kernels_give_the_same_bits(tmp_path):
    code = (
        "import numpy as np; from seisbench.operators.wavelets.phase import all_pass;"
        "print([all_pass(x, np.ones(3), 48).tobytes() for x in np.random.default_rng(0).uniform(-1, 1, (20, 5))])"
    )
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    fresh, cached = (subprocess.check_output([sys.executable, "-c", code], env=environment) for _ in range(2))
    assert fresh == cached
