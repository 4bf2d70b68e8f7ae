from pathlib import Path

import numpy as np
import pytest
import segyio

from seisbench import Record
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.objective import Objective, search
from seisbench.operators.acoustic.propagator import Acoustic
from seisbench.operators.migration.split_step import SplitStep
from seisbench.optimizers.evolution.hybrid import HybridMOEA
from seisbench.problems.mva import Mva
from seisbench.problems.mva.line import synthetic_line


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SEISBENCH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / "gathers"


def build(**settings):
    return Mva(**settings).build(SplitStep(), np.random.default_rng(1))


def test_the_default_start_is_far_off_and_the_truth_focuses_best():
    instance = build()
    task, truth = instance.task, instance.truth
    assert {"objectives", "moveout", "grid"} <= task.offers and task.shots == 8
    assert 0.13 < instance.score(task.start)["model_error"] < 0.18
    np.testing.assert_allclose((task.bounds.lower + task.bounds.upper) / 2, task.start)
    assert task.misfit(truth) < 0.8 * min(map(task.misfit, (0.9 * truth, 1.1 * truth, task.start)))
    assert not instance.facts["leaks_truth"]


def test_no_gradient_beats_the_gradient_error():
    instance = build(shots=2)
    depth = np.tile(np.linspace(0, 1, instance.task.grid.shape[1]), instance.task.grid.shape[0])
    tried = [top + rise * depth for top in range(1600, 2000, 20) for rise in range(1000, 1800, 40)]
    assert 1 <= min(instance.score(model)["error_over_gradient"] for model in tried) < 1.01


def test_the_hybrid_halves_the_error():
    instance = build()
    answer = search(HybridMOEA(), Objective(instance.task, 100), np.random.default_rng(1))
    assert instance.score(answer.model)["error_over_start"] < 0.5


def test_a_start_from_the_truth_is_flagged():
    instance = build(start="truth", start_scale=1.1, shots=2)
    assert instance.facts["leaks_truth"] and any("LEAKING" in note for note in instance.notes)
    np.testing.assert_allclose(instance.task.start, 1.1 * instance.truth)


def test_water_is_known_and_not_scored():
    z = 20.0 * np.mgrid[:70, :41][1]
    np.save("vp_20m.npy", np.where(z < 200, 1500, 1500 + z))
    case = synthetic_line(Mva(model="vp_20m.npy", shots=2))
    velocity = case.nodes.velocity(case.bounds.upper, np.array([700.0]), z[0])[0]
    assert (velocity[:10] == 1500).all() and (velocity[10:] > 1500).all()
    assert not case.nodes.illuminated[:, :2].any()
    assert case.bounds.width.reshape(case.start.shape)[:, :2].max() < 0.01


def test_gathers_are_cached_by_content_and_a_damaged_file_is_replaced(cache, monkeypatch):
    def gathers(**settings):
        return np.vstack(synthetic_line(Mva(shots=2, spacing=20, **settings)).gathers)

    first = gathers()
    (file,) = cache.iterdir()
    file.write_bytes(file.read_bytes()[:1000])
    np.testing.assert_array_equal(gathers(), first)
    gathers(data_operator=Acoustic(order=8))
    assert len(list(cache.iterdir())) == 2
    monkeypatch.delattr(Acoustic, "bind")
    np.testing.assert_array_equal(gathers(start_scale=1.1), first)


def test_recorded_shots_give_the_velocity(cli):
    case = synthetic_line(Mva(earth="flat", frequency=10))
    samples = np.vstack(case.gathers).astype(np.float32)
    segyio.tools.from_array2D("shots.sgy", samples, dt=round(1e6 * case.survey.dt), format=5)
    with segyio.open("shots.sgy", "r+", ignore_geometry=True) as file:
        pairs = [(shot.source[0], x) for shot in case.survey.shots for x in shot.receivers[:, 0]]
        for trace, (source, x) in enumerate(pairs):
            file.header[trace] = {73: int(source) + 5000, 81: int(x) + 5000, 49: 10, 41: -10}
    start = ("problem.velocities=[1750,1750]", "problem.depth=1000", "problem.grid_spacing=200")
    cli("run", "problem=mva", "problem.data=shots.sgy", *start, "budget=50", "tracking=none", "out=run")
    assert np.load("run/velocity_200m.npy")[3:-3, :3].mean() == pytest.approx(2000, rel=0.05)
    assert all(Path(f"run/figures/{name}.png").exists() for name in ("model", "merged_image", "front"))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"objectives": ("mads", "mads")}, "different measures"),
        ({"objectives": ("flatness",)}, "semblance"),
        ({"grid_spacing": 2000}, "grid_spacing"),
        ({"grid_spacing": 1}, "grid_spacing"),
        ({"earth": "flat", "model": "vp.npy"}, "no effect"),
        ({"data": "a.sgy", "velocities": (1500, 2000), "start": "truth"}, "no truth"),
        ({"duration": 0.16, "offsets": (500, 900)}, "problem.duration"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(InputError, match=message):
        build(**settings)


def test_needs_a_migration():
    with pytest.raises(IncompatibleError, match="split_step"):
        Mva().build(Acoustic(), np.random.default_rng(1))


def test_finite_differences_see_through_single_precision(cli):
    small = ("problem.spacing=25", "problem.shots=3", "representation=bspline", "representation.nodes=[1,2]")
    cli("run", "problem=mva", *small, "optimizer=lbfgs", "budget=15", "figures=false", "tracking=none", "out=run")
    record = Record.open("run")
    assert record.results("cost")[0] < 0.9 * record.summary["start"]["cost"]
