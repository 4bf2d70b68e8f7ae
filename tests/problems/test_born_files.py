"""`problem=born` on a user's model, and on gathers that come from the wave equation."""

from pathlib import Path

import numpy as np
import pytest
import segyio

from seisbench.core.errors import InputError
from seisbench.core.linear import dot_test
from seisbench.core.objective import Objective, search
from seisbench.operators import Acoustic, Born, Shot, WaveSurvey, ricker
from seisbench.operators.wavelets.wavelet import Wavelet
from seisbench.optimizers import CGLS
from seisbench.problems import BornInversion

X, Z = 10.0 * np.arange(81)[:, None], 10.0 * np.arange(51)
BED = np.broadcast_to((Z > 290) & (Z < 350), (81, 51))  # 3 % faster, so its potential is −0.057
LINE = {"velocities": (2000, 2000), "depth": 500, "spacing": 20, "frequency": 12}


def build(**settings):
    return BornInversion(**settings).build(Born(), np.random.default_rng(1))


@pytest.fixture(scope="module")
def lines(tmp_path_factory):
    """Three shots with a late, rotated wavelet in arbitrary units; and with a Ricker wavelet and no direct wave."""
    folder, receivers = tmp_path_factory.mktemp("born"), np.c_[X[::4], np.full(21, 20.0)]
    shots = tuple(Shot(np.array([x, 20.0]), receivers) for x in (180, 420, 620))
    times, pulse = np.arange(-0.12, 0.2, 0.004), ricker(12)
    rotated = Wavelet(0.6 * pulse(times - 0.04) + 0.8 * pulse.quadrature(times - 0.04), 0.004, -0.12)

    def record(wavelet, contrast):
        survey = WaveSurvey(BED.shape, 10, shots, 0.004, 180, wavelet, 2000, 2060, 30)
        return np.vstack(list(Acoustic().bind(survey).record(2000 * (1 + contrast * BED))))

    for name, traces in ("raw", record(rotated, 0.03)), ("clean", record(pulse, 0.03) - record(pulse, 0)):
        segyio.tools.from_array2D(folder / f"{name}.sgy", 3e4 * traces.astype(np.float32), dt=4000, format=5)
        with segyio.open(folder / f"{name}.sgy", "r+", ignore_geometry=True) as file:
            for row, (shot, receiver) in enumerate(np.ndindex(3, 21)):
                x = {73: 5000 + int(shots[shot].source[0]), 81: 5000 + 40 * receiver}
                file.header[row] = {9: shot + 1, 41: -20, 49: 20, 69: 1, 71: 1, **x}
    return folder


def middle_profile(task):
    model = search(CGLS(), Objective(task, 30), np.random.default_rng(0)).model
    return task.grid.unfold(model)[0, 14:27].mean(axis=0)


def test_direct_waves_give_the_wavelet_and_the_true_size_of_a_bed(lines):
    instance = build(data=str(lines / "raw.sgy"), **LINE)
    profile = middle_profile(instance.task)
    assert instance.facts["calibrated"] and instance.truth is None
    assert 20 * profile.argmin() == pytest.approx(320, abs=20)
    assert profile[[13, 19]].mean() - profile.min() == pytest.approx(0.057, rel=0.3)
    assert dot_test(instance.task.misfit.forward) < 1e-5


def test_gathers_without_direct_waves_give_an_image_and_no_velocities(lines, cli):
    instance = build(data=str(lines / "clean.sgy"), **LINE)
    assert 20 * middle_profile(instance.task).argmin() == pytest.approx(320, abs=20)
    assert any("arbitrary" in note for note in instance.notes)
    keys = "problem.velocities=[2000,2000]", "problem.spacing=20", "optimizer=cgls", "prior=none", "budget=6"
    cli("run", "problem=born", f"problem.data={lines / 'clean.sgy'}", *keys, "tracking=none", "out=run")
    assert [path.name for path in Path("run").glob("*_20m.npy")] == ["potential_20m.npy"]


def test_a_wavelet_is_read_with_the_stated_decimal_mark(lines):
    Path("wavelet.csv").write_text("time (ms);amplitude\n-20;-1,250\n0;2,500\n20;-1,250\n")
    keys = {"data": str(lines / "clean.sgy"), "wavelet": "wavelet.csv", **LINE}
    with pytest.raises(InputError, match=r"problem\.reading\.decimal"):
        build(**keys)
    assert build(**keys, reading={"decimal": "comma"}).task.misfit.observed.any()


def test_a_model_is_its_background_and_its_potential_and_water_does_not_scatter(tmp_path):
    velocity = np.where(Z < 100, 1500, (1900 + 0.2 * X) * (1 + 0.03 * BED))
    np.save(path := str(tmp_path / "vp_10m.npy"), velocity)
    instance = build(model=path, shots=1, receivers=3)
    assert instance.properties[1].derive(instance.truth) == pytest.approx(velocity)
    assert instance.truth.reshape(BED.shape)[BED].max() < -0.02
    assert not instance.task.misfit.forward(np.broadcast_to(1.0 * (Z < 100), BED.shape).ravel()).any()
    assert instance.facts["smoothed_truth"]
    with pytest.raises(InputError, match="alias"):
        build(model=path, frequency=40)
    np.save(path, np.full(BED.shape, 2000.0))
    with pytest.raises(InputError, match="nothing scatters"):
        build(model=path, model_fastest="z")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"snr": 5}, "no use for problem.snr"),
        ({"earth": "step"}, "no use for problem.earth"),
        ({"velocities": None, "depth": None}, "starting model"),
        ({"data": None, "depth": None}, "velocities has no effect without problem.data$"),
        ({"trend_smoothing": 50}, "without problem.model"),
        ({"offset_range": (-100, 100)}, "wavelength"),
        ({"duration": 0.12}, "nothing is left"),
    ],
)
def test_keys_that_do_not_suit_the_gathers_are_refused(lines, settings, message):
    with pytest.raises(InputError, match=message):
        build(**{"data": str(lines / "raw.sgy")} | LINE | settings)
