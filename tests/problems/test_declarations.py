"""Every problem declares its scores and properties, and hands a search nothing that it can change."""

import dataclasses
import types

import numpy as np
import pytest
import segyio

from seisbench import problems
from seisbench.configuration.assembly import assemble
from seisbench.configuration.composition import Composer
from seisbench.core.layout import unfold
from seisbench.core.problem import Answer
from seisbench.operators import Acoustic
from seisbench.problems import Fwi

SHOTS = "problem.data=shots.sgy problem.velocities=[2500,3500] problem.depth=600 problem.spacing=50"
SYNTHETIC = [
    "avo",
    "avo_interface",
    "avo_interface problem.unknowns=impedances problem.norm=l1",
    "born problem.shots=1 problem.receivers=2",
    "born problem.earth=profile",
    "dispersion",
    "statics problem.stations=6",
    "foothills",
    "foothills_velocity problem.shots=1 problem.frequency=6",
    "foothills_velocity problem.shots=1 problem.frequency=6 problem.structure=single_step",
    "fwi problem.shots=1 problem.spacing=50 problem.snr=20",
    "impedance",
    "mva problem.shots=2 problem.frequency=6 problem.spacing=20 problem.start=truth",
    "quartic",
    "rastrigin",
    "rosenbrock",
    "schwefel",
    "sinc",
    "traveltime",
    "wavelet problem.traces=4",
    "wavelet problem.traces=4 problem.whiten=false",
]
RECORDED = [
    "avo problem.data=traces.npy problem.dt=0.004 problem.angles=[0,5,10,20] problem.trend_top=[2000,800,2100]",
    "avo_interface problem.data=amplitudes.csv",
    "foothills problem.data=dips.csv problem.segments=1",
    f"fwi {SHOTS}",
    "impedance problem.data=traces.npy problem.dt=0.004",
    f"mva {SHOTS} problem.grid_spacing=150",
    "traveltime problem.data=picks.csv",
    "wavelet problem.data=traces.npy problem.dt=0.004",
]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Small recordings of each kind. The stations begin at x = 5000 m, and the second trace is dead."""
    monkeypatch.setenv("SEISBENCH_CACHE", str(tmp_path / "cache"))
    np.save("traces.npy", np.random.default_rng(0).laplace(size=(4, 200)) * [[1], [0], [1], [1]])
    (tmp_path / "amplitudes.csv").write_text("angle,amplitude\n0,0.1\n10,0.09\n20,0.07\n30,0.03\n")
    (tmp_path / "dips.csv").write_text("x,dip,fault\n0,0,\n500,-20,\n900,5,A\n1500,0,\n")
    rows = [f"5000,100,{5000 + x},100,{x / (600 + 10 * x)}" for x in range(5, 60, 5)]
    header = "source_x,source_elevation,receiver_x,receiver_elevation,time (s)"
    (tmp_path / "picks.csv").write_text("\n".join([header, *rows]))


def run_of(words):
    if "shots.sgy" in words:
        made = Fwi(shots=2, spacing=50).build(Acoustic(), np.random.default_rng(0)).task.misfit
        samples = np.vstack(made.observed).astype(np.float32)
        segyio.tools.from_array2D("shots.sgy", samples, dt=round(1e6 * made.survey.dt), format=5)
        with segyio.open("shots.sgy", "r+", ignore_geometry=True) as file:
            for trace, pair in enumerate((s.source[0], x) for s in made.survey.shots for x in s.receivers[:, 0]):
                file.header[trace] = {73: int(pair[0]) + 5000, 81: int(pair[1]) + 5000, 49: 50, 41: -50}
    return assemble(Composer().resolve(f"problem={words}".split())).run


def build(words):
    run = run_of(words)
    return run.problem.build(run.operator, np.random.default_rng(0))


def reachable(thing, path):
    """All that public fields, and the objects of bound methods, lead to."""
    yield path, thing
    if isinstance(thing, types.MethodType | types.BuiltinMethodType):
        yield from reachable(thing.__self__, path)
    elif isinstance(thing, tuple):
        for item in thing:
            yield from reachable(item, path)
    elif dataclasses.is_dataclass(thing) and not type(thing).__module__.startswith("seisbench.operators"):
        for field in dataclasses.fields(thing):
            value = getattr(thing, field.name)
            if value is getattr(thing, field.name):  # or else it gives copies
                yield from reachable(value, f"{path}.{field.name}")


@pytest.mark.parametrize("words", SYNTHETIC + RECORDED)
def test_an_instance_declares_everything_and_shares_nothing(words):
    instance = build(words)
    task = instance.task
    assert set(instance.scores(task.start)) <= set(instance.definitions)
    assert all(score.meaning.endswith(".") for score in instance.score_definitions.values())

    if words in SYNTHETIC:
        assert all(isinstance(instance.facts[fact], bool) for fact in ("leaks_truth", "same_operator"))

    names = [item.name for item in instance.properties]
    axes = {axis.name for item in instance.properties for axis in item.axes}
    assert names and len(set(names)) == len(names) and not axes & set(names)
    assert all(name.isidentifier() and name.islower() for name in [*names, *axes])
    for model in (task.start, task.bounds.lower, task.bounds.upper):
        assert all(np.isfinite(values).all() for values in unfold(instance.properties, model).values())

    parts = list(reachable(task, "task"))
    assert not [path for path, part in parts if isinstance(part, np.ndarray) and part.flags.writeable]
    assert not [path for path, part in parts if isinstance(part, list)]
    assert not [path for path, part in parts if path.endswith(".truth") and part is not None]


def test_every_class_is_tried_and_its_defaults_are_the_configs():
    made = [run_of(name).problem for name in {words.split()[0] for words in SYNTHETIC}]
    assert {type(problem).__name__ for problem in made} == set(problems.__all__)
    assert made == [type(problem)() for problem in made]


def test_properties_hold_the_true_earth():
    avo, belt = build("avo"), build("foothills")
    sand = {name: values[15] for name, values in unfold(avo.properties, avo.truth).items()}
    assert sand == {"vp": 2350, "vs": 1500, "density": 2080, "impedance": 2350 * 2080, "vp_vs": 2350 / 1500}
    assert avo.properties[0].axes[0].values[15] == pytest.approx(0.56)
    faults = unfold(belt.properties, belt.truth)
    assert faults["detachment_depth"] == 1000 and faults["slip"].tolist() == [330, 290, 250]
    assert faults["dip"][1].tolist() == [36, 24] and faults["segment_length"][1].tolist() == [930]


@pytest.mark.parametrize("words", [words for words in RECORDED if words.startswith(("fwi", "mva", "traveltime"))])
def test_recorded_lines_keep_their_own_x(words, tmp_path, monkeypatch):
    instance, drawn = build(words), []
    x = instance.properties[0].axes[0]
    assert (x.name, x.unit, x.values[0]) == ("x", "m", 5000)
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda figure, *_, **__: drawn.extend(figure.axes))
    instance.present([Answer(instance.task.start)], tmp_path)
    lefts = [axis.get_xlim()[0] for axis in drawn if axis.get_xlabel() == "x (m)"]
    assert lefts and lefts == pytest.approx([5000] * len(lefts), abs=50)


def test_sampled_traces_keep_their_numbers():
    trace, _ = build("impedance problem.data=traces.npy problem.dt=0.004").properties[0].axes
    assert trace.values.tolist() == [1, 3, 4]
