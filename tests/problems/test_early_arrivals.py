"""Early arrivals of land lines: triggers, windows, and shots that are withheld."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.evidence.hammer_line import LAND, SEARCH, ground, make_line, write_shots
from seisbench.core.errors import InputError
from seisbench.io import read_picks
from seisbench.problems import Fwi
from seisbench.problems.fwi.picked import onset_delay
from seisbench.problems.fwi.withheld import correlations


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
    printed = cli("run", "problem=fwi", *keys, *SEARCH.split(), "tracking=none")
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


def test_picks_come_from_the_chosen_sheet_of_a_workbook(line, tmp_path):
    picks, book = read_picks(line[0]["picks"]), openpyxl.Workbook()
    ends = picks.sources[picks.pairs[:, 0], 0], picks.receivers[picks.pairs[:, 1], 0]
    for sheet, factor in (book.active, 2), (book.create_sheet("Final"), 1):
        for row in [["source_x", "receiver_x", "time (s)"], *np.c_[*ends, factor * picks.times].tolist()]:
            sheet.append(row)
    book.save(tmp_path / "picks.xlsx")
    found = build(line[0], picks=str(tmp_path / "picks.xlsx"), reading={"sheet": "Final"}).task
    assert found.misfit(found.start) == pytest.approx(build(line[0]).task.misfit(found.start))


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
