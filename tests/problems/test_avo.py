import re
from pathlib import Path

import numpy as np
import pytest

from seisbench import InputError, Record
from seisbench.operators.layers.convolutional import Convolutional
from seisbench.problems.avo import Avo, earth


def build(seed=0, **settings):
    return Avo(**settings).build(Convolutional(), np.random.default_rng(seed))


def write_well(path="well.csv", shear=True, gap=None, contrast=0.1):
    depth = np.arange(1000, 1500, 0.5)
    wiggle = 1 + contrast * np.random.default_rng(0).standard_normal(50).repeat(20)
    logs = [3000 * wiggle, 2300 * wiggle**0.25, *([1500 * wiggle**1.3] if shear else [])]
    if gap:
        logs[0][(depth > gap[0]) & (depth < gap[1])] = -999.25
    header = "depth (m),vp (m/s),rhob (kg/m3)" + ",vs (m/s)" * shear
    np.savetxt(path, np.column_stack([depth, *logs]), delimiter=",", header=header, comments="")
    return path


def ratio(record):
    return np.median(record.results("model_error")) / record.summary["start"]["model_error"]


def test_the_truth_fits_to_the_noise_at_the_stated_snr():
    instance = build(snr=12)
    clean = instance.task.misfit.forward(instance.truth)
    assert np.abs(clean).max() / (instance.task.misfit.observed - clean).std() == pytest.approx(12)
    assert instance.scores(instance.truth)["chi2"] == pytest.approx(1, abs=0.02)
    assert "chi2" not in build(snr=None).scores(instance.truth)


def test_only_truth_centred_bounds_give_the_answer_away_and_they_say_so():
    honest, leaking = build(), build(bounds="truth")
    np.testing.assert_allclose(leaking.task.bounds.from_unit(0.5), leaking.truth)
    np.testing.assert_allclose(honest.task.bounds.from_unit(0.5), honest.task.start)
    assert (honest.facts["leaks_truth"], leaking.facts["leaks_truth"]) == (False, True)
    assert any("LEAKING" in note for note in leaking.notes)


def test_data_made_by_another_operator_are_marked():
    instance = build(data_operator=Convolutional("shuey"), snr=None)
    assert not instance.facts["same_operator"]
    assert 0.001 < instance.scores(instance.truth)["misfit"] < 0.2


def test_averaging_keeps_traveltime_and_mass():
    depth = np.linspace(0, 300, 30001)
    fast = (depth // 0.5 % 2).astype(bool)
    logs = np.where(fast, [[4000.0], [2000], [2500]], [[2000.0], [500], [2100]])
    column = earth.time_column(depth, logs, 0.003, "well")
    np.testing.assert_allclose(column.layers, np.tile([[8000 / 3], [800], [2300]], len(column)), rtol=2e-3)
    np.testing.assert_allclose(np.diff(column.depths), 4, rtol=2e-3)


def test_the_automatic_window_avoids_a_gap_and_a_chosen_one_reports_it():
    well = write_well(gap=(1400, 1440))
    bottom = re.search(r"30 layers at .*-([\d.]+) m", " ".join(build(well=well, layers=30).notes))[1]
    assert 1390 < float(bottom) < 1405
    assert "interpolated across gaps" in " ".join(build(well=well, layers=30, top=1300).notes)
    with pytest.raises(InputError, match="is gaps"):
        build(well=well, layers=10, top=1390)
    with pytest.raises(InputError, match="choose from 1000 to"):
        build(well=well, top=3000)


def test_blocking_makes_the_truth_blockier():
    jumps = [np.median(np.abs(np.diff(build(well=write_well(), blocking=n).truth))) for n in (None, 5)]
    assert jumps[1] < jumps[0] / 2


def test_vs_comes_from_vp_only_when_asked_for():
    well = write_well(shear=False)
    with pytest.raises(InputError, match=r"problem\.vp_vs"):
        build(well=well)
    vp, vs, _ = build(well=well, vp_vs=2).truth.reshape(3, -1)
    np.testing.assert_allclose(vp / vs, 2)


@pytest.mark.parametrize("contrast", [0.01, 0.12])
def test_the_defaults_suit_uniform_and_varied_rock(cli, contrast):
    cli("run", f"problem.well={write_well(contrast=contrast)}", "trials=1", "tracking=none", "out=run")
    assert ratio(Record.open("run")) < 0.75


@pytest.mark.parametrize(("well", "limit"), [("16_5-3", 0.75), ("31_3-4", 0.9)])
def test_the_main_job(shell, data, well, limit):
    path = data / "wells" / f"force2020_{well}.las"
    shell("run", "problem=avo", f"problem.well={path}", "trials=8", "out=run", "tracking=none", ranks=2)
    record = Record.open("run")
    assert np.median(record.results("chi2")) <= 1.3
    assert ratio(record) <= limit
    assert record.models.shape == (8, 150)


def test_a_recorded_gather_with_a_well_recovers_the_logs(cli):
    made = build(well=write_well(), top=1100, snr=30)
    gather = made.task.misfit.observed.reshape(-1, 10).T  # starts 48 ms above the window
    np.save("gather.npy", 1e4 * gather)
    given = ["problem.data=gather.npy", "problem.dt=0.004", "problem.angles=[0,4,8,12,16,20,24,28,32,36]"]
    tie = ["problem.well=well.csv", "problem.top=1100", "problem.start_time=0.048", "problem.wavelet=ricker"]
    cli("run", *given, *tie, "trials=1", "tracking=none", "out=run")
    record = Record.open("run")
    assert set(record.summary["trials"][0]["scores"]) == {"misfit"}
    assert made.scores(record.models[0])["model_error"] < 0.7 * made.scores(made.task.start)["model_error"]
    assert "give problem.dt" in cli("run", given[0], *tie, status=2)
    assert "needs one trend" in cli("run", *given, status=2)
    assert "has 10 traces" in cli("run", *given[:2], "problem.angles=[0,9]", *tie, status=2)


def test_the_gulf_of_mexico_gather(cli, data):
    gather = [f"problem.data={data}/seismic/gom_cdp_nmo.su", "problem.trend=[1600,400,1800]"]
    printed = cli(
        "run",
        *gather,
        "problem.length_unit=ft",
        "optimizer=gauss_newton",
        "trials=1",
        "tracking=none",
        "out=run",
    )
    assert "of 92 traces" in printed
    assert Record.open("run").results("misfit")[0] < 0.4
    assert Path("run/model.csv").read_text().count("\n") == 51
