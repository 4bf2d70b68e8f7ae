"""Early arrivals of land lines: triggers, windows, and shots that are withheld."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import segyio
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench.acquisition.earth import Earth
from seisbench.acquisition.survey import survey_of
from seisbench.core.errors import InputError
from seisbench.operators import Acoustic
from seisbench.operators.acoustic.propagator import Shot
from seisbench.operators.wavelets.wavelet import ricker
from seisbench.problems import Fwi
from seisbench.problems.fwi.picked import onset_delay
from seisbench.problems.fwi.withheld import correlations

DT, LATE = 0.0005, 80
SOURCES, RECEIVERS = np.arange(3.0, 48, 6), np.arange(0.0, 49, 2)
STEPS = "optimizer.bands=[1] optimizer.smoothing=[0.05]"
LAND = Acoustic(free_surface=True)


def ground(step, lens=0.25):
    """A gradient, with a slow lens to the left of the middle."""
    x, z = step * np.mgrid[: round(48 / step) + 1, : round(14 / step) + 1]
    return (500 + 90 * z) * (1 - lens * np.exp(-(((x - 16) / 5) ** 2) - ((z - 3.5) / 2) ** 2))


def write_shots(path, gathers):
    spec = segyio.spec()
    spec.format, spec.samples, spec.tracecount = 5, 1e3 * DT * np.arange(gathers.shape[2]), gathers[..., 0].size
    with segyio.create(path, spec) as file:
        for number, (shot, receiver) in enumerate(np.ndindex(gathers.shape[:2])):
            file.header[number] = {73: int(SOURCES[shot]), 81: int(RECEIVERS[receiver]), 117: round(1e6 * DT)}
            file.trace[number] = gathers[shot, receiver].astype(np.float32)


def make_line(folder):
    """Records from a finer grid, with unlike blows and geophones, noise, and a third shot that begins 40 ms late."""
    rng, velocity, pulse = np.random.default_rng(0), ground(0.5), ricker(50.0)
    shots = [Shot(np.array([x, 0.5]), np.column_stack([RECEIVERS, np.full(25, 0.5)])) for x in SOURCES]
    pulse = replace(pulse, start_time=pulse.start_time + 0.016)
    survey = survey_of(Earth(velocity[None], 0.5, 0), velocity.max(), shots, DT, 320, pulse)
    clean = np.array(LAND.bind(survey).record(velocity))
    clean /= np.abs(clean).max(axis=2, keepdims=True)
    times = DT * np.argmax(np.abs(clean) > 0.03, axis=2)
    rows = [f"{SOURCES[s]},{RECEIVERS[r]},{times[s, r]}" for s, r in np.ndindex(times.shape)]
    (folder / "picks.csv").write_text("\n".join(["source_x,receiver_x,time", *rows]))
    gathers = np.array([gather + rng.uniform(-0.5, 0.5) * np.roll(gather, 6, axis=1) for gather in clean])
    gathers[2] = np.pad(gathers[2], ((0, 0), (LATE, 0)))[:, :320]
    gathers = (gathers + 0.02 * rng.normal(size=gathers.shape)) * rng.uniform(0.3, 3, (*times.shape, 1))
    write_shots(folder / "shots.sgy", gathers)
    np.save(folder / "start_1m.npy", ground(1.0, lens=0))
    names = {"data": "shots.sgy", "picks": "picks.csv", "model": "start_1m.npy"}
    return {key: str(folder / name) for key, name in names.items()}, gathers


@pytest.fixture(scope="module")
def line(tmp_path_factory):
    return make_line(tmp_path_factory.mktemp("line"))


def build(keys, **others):
    return Fwi(**{**keys, "spacing": 1.0, "withhold": (2, 6), **others}).build(LAND, np.random.default_rng(0))


@settings(max_examples=20, derandomize=True, deadline=None)
@given(st.integers(-60, 150), st.integers(0, 99))
def test_a_trigger_error_is_found_from_the_onsets(delay, seed):
    rng = np.random.default_rng(seed)
    onsets = rng.integers(100, 200, 24)
    after = np.arange(500) - onsets[:, None] - delay
    traces = (after >= 0) * np.cos(after / 4) * np.exp(-after / 80) + 0.03 * rng.normal(size=after.shape)
    assert abs(onset_delay(traces, onsets, 20) - delay) <= 4  # a sixth of the period


def test_a_lens_is_found_and_predicts_the_withheld_shots(line, cli, tmp_path):
    keys = [f"problem.{key}={value}" for key, value in line[0].items()]
    others = "problem.spacing=1 problem.withhold=[2,6] operator.free_surface=true optimizer=schedule budget=40"
    printed = cli("run", "problem=fwi", *keys, *others.split(), *STEPS.split(), "tracking=none")
    assert "late by +40 ms at x = 15 m." in printed
    run = Path(printed.split("Results: ")[1].split()[0])
    estimate, truth, start = np.load(run / "velocity_1m.npy"), ground(1.0), ground(1.0, lens=0)
    errors = [np.linalg.norm((model / truth - 1)[:, :8]) for model in (estimate, start)]
    assert errors[0] < 0.7 * errors[1]
    scores = build(line[0]).scores(estimate.ravel())
    assert scores["withheld_correlation"] > 0.98 > max(scores["start_correlation"], scores["control_correlation"])
    assert scores["withheld_pick_error"] < build(line[0]).scores(start.ravel())["withheld_pick_error"]
    assert (run / "figures" / "withheld.png").exists()


def test_withheld_shots_do_not_reach_the_search(line, tmp_path):
    keys, gathers = line
    spoiled = gathers.copy()
    spoiled[[1, 5]] = np.random.default_rng(1).normal(size=spoiled[:2].shape)
    write_shots(tmp_path / "spoiled.sgy", spoiled)
    first, second = build(keys), build(keys, data=str(tmp_path / "spoiled.sgy"))
    start = first.task.start
    assert first.task.misfit(start) == second.task.misfit(start)
    assert abs(second.scores(start)["start_correlation"]) < 0.15  # a free source cannot make noise correlate


def test_a_free_source_does_not_hide_a_wrong_model(line):
    misfit = build(line[0]).task.misfit
    right, wrong = (correlations(misfit, model.ravel()).mean() for model in (ground(1.0), 0.8 * ground(1.0)))
    assert right > 0.99
    assert wrong < 0.9


def test_unfit_keys_and_picks_are_refused(line, tmp_path):
    with pytest.raises(InputError, match="shots 1 to 8"):
        build(line[0], withhold=(9,))
    with pytest.raises(InputError, match="withhold needs"):
        build(line[0], picks=None)
    rows = [f"500,{500 + x},{x / 900}" for x in range(1, 20)]
    (tmp_path / "elsewhere.csv").write_text("\n".join(["source_x,receiver_x,time", *rows]))
    with pytest.raises(InputError, match="the same positions"):
        build(line[0], picks=str(tmp_path / "elsewhere.csv"))


def test_field_records_are_moved_onto_their_picks(data, tmp_path):
    folder = Path(data) / "shots" / "fontaines_salees"
    np.save(tmp_path / "start_0.5m.npy", np.tile(np.minimum(150 + 200 * np.arange(21.0), 3000), (123, 1)))
    keys = {"data": str(folder), "picks": str(folder / "picks.dat"), "model": str(tmp_path / "start_0.5m.npy")}
    instance = build(keys, spacing=0.5)
    moved = next(note for note in instance.notes if "moved onto" in note)
    assert "x = 13.99 m" in moved
    assert "x = 0 m" not in moved
    # The first swing is downward on this line, whichever shot it comes from.
    for term in instance.task.misfit.terms:
        onsets = np.argmax(term.process.before == 1, axis=1)[:, None]
        assert np.median(np.take_along_axis(term.observed, onsets + np.arange(1, 4), axis=1)) < 0
