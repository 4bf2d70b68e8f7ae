"""Wells against recorded traces. The traces are made here, by Zoeppritz's equations or a plain convolution."""

from pathlib import Path

import numpy as np
import pytest
import segyio
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.ndimage import gaussian_filter1d
from scipy.signal import lfilter

from seisbench import Record, Run, execute
from seisbench.acquisition.ties.logs import timed_logs
from seisbench.acquisition.ties.timing import calibrated, table_timing
from seisbench.core.errors import InputError
from seisbench.core.objective import Objective, search
from seisbench.io import Reading, TimeDepth, Well
from seisbench.operators import Convolutional, LayerSurvey
from seisbench.operators.wavelets.phase import rotate
from seisbench.operators.wavelets.wavelet import Wavelet, ricker
from seisbench.optimizers import IRLS, GaussNewton
from seisbench.priors import Gaussian, WellPrior
from seisbench.problems import Avo, Impedance

FINE = 0.001
TIMES = FINE * np.arange(2000)
LOGGED = (TIMES >= 1.0) & (TIMES < 1.5)
FILES = {"data": "traces.npy", "well": "well.csv", "time_depth": "td.txt"}


def earth(seed=0):
    """Vp, Vs and density every millisecond, correlated over 10 ms."""
    white = np.random.default_rng(seed).standard_normal((3, TIMES.size))
    scatter = np.array([[0.07, 0, 0], [0.06, 0.07, 0], [0.01, 0, 0.02]]) @ lfilter([0.44], [1, -0.9], white)
    return np.array([[3000], [1500], [2300]]) * np.exp(scatter)


def write_well(layers):
    depth = np.cumsum(layers[0]) * FINE / 2 - layers[0] * FINE / 4
    header = "depth (m),vp (m/s),vs (m/s),density (kg/m3)"
    np.savetxt("well.csv", np.column_stack([depth, *layers])[LOGGED], delimiter=",", header=header, comments="")
    np.savetxt("td.txt", np.column_stack([depth, TIMES + FINE / 2])[::100])


def pulse(phase=0.0, delay=0.0, frequency=25):
    return rotate(ricker(frequency)(FINE * np.arange(-100, 101) - delay), phase)


def trace(layers, wavelet, noise=0.1, seed=1):
    impedance = layers[0] * layers[2]
    clean = np.convolve(np.append(0, np.diff(impedance) / (impedance[1:] + impedance[:-1])), wavelet, "same")
    added = np.convolve(np.random.default_rng(seed).standard_normal(TIMES.size), wavelet, "same")
    return 1e3 * (clean + noise * clean.std() * added / added.std())


def invert(traces, step=4, **keys):
    np.save("traces.npy", np.atleast_2d(traces)[:, ::step])
    instance = Impedance(**FILES, dt=step * FINE, **keys).build(None, None)
    objective = Objective(instance.task, 20000, WellPrior().bind(instance.task))
    model = search(IRLS(), objective, np.random.default_rng(0)).model
    return instance, model, instance.scores(model)


@pytest.fixture
def layers():
    write_well(earth())
    return earth()


@pytest.mark.parametrize(("step", "phase", "shift"), [(4, 0, 0.009), (4, 180, -0.021), (2, 50, 0.014)])
def test_the_tie_finds_shift_phase_and_amplitude_at_any_sampling(layers, step, phase, shift):
    instance, model, scores = invert(trace(layers, pulse(phase, shift)), step)
    tie = instance.facts["tie"]
    assert tie["shift"] == pytest.approx(shift, abs=0.0015)
    assert (tie["phases"][0] - phase + 180) % 360 == pytest.approx(180, abs=15)
    assert tie["frequencies"][0] == pytest.approx(25, rel=0.1)
    assert min(tie["withheld_correlations"]) > 0.9
    assert tie["chance"] == 0
    assert 0.85 < scores["band_coverage"] <= 1
    log, middles = np.log(layers[0] * layers[2]), TIMES[::step][260 * 4 // step : 365 * 4 // step] + step * FINE / 2
    judged, trend = (np.interp(middles - shift, TIMES + FINE / 2, gaussian_filter1d(log, n)) for n in (4, 50))
    ratio = np.linalg.norm(model[260 * 4 // step : 365 * 4 // step] - judged) / np.linalg.norm(trend - judged)
    assert ratio < 0.75
    assert scores["error_over_trend"] == pytest.approx(ratio, abs=0.07)


def test_another_earth_is_called_chance_and_leaves_the_trend(layers):
    instance, _, scores = invert(trace(earth(7), pulse()))
    assert any("CHANCE" in note for note in instance.notes)
    assert scores["error_over_trend"] == pytest.approx(1, abs=0.05)


def test_the_withheld_half_reaches_the_search_only_through_the_trend(layers):
    recorded, keys = trace(layers, pulse(20, 0.008)), {"tie_window": (1.0, 1.2), "trend": ((0, 7e6), (2, 7e6))}
    first, _, scores = invert(recorded, **keys)
    changed = layers.copy()
    changed[2, 1400:] *= 1 + 0.1 * np.sin(200 * TIMES[1400:])
    write_well(changed)
    second, _, others = invert(recorded, **keys)
    assert second.facts["tie"]["shift"] == first.facts["tie"]["shift"]
    assert second.task.misfit(first.task.start) == pytest.approx(first.task.misfit(first.task.start), rel=1e-9)
    assert others["detail_correlation"] < scores["detail_correlation"] - 0.03
    assert "never saw" in first.definitions["error_over_trend"].meaning


def test_the_tie_can_be_fixed_bounded_or_switched_off(layers):
    recorded = trace(layers, pulse(0, 0.02))
    fixed = invert(recorded, tie_shift=0.0187, tie_phase=10, polarity=1)[0].facts["tie"]
    assert (fixed["shift"], fixed["phases"][0]) == pytest.approx((0.0187, 10))
    assert abs(invert(recorded, max_shift=0.005)[0].facts["tie"]["shift"]) <= 0.006
    untied, _, scores = invert(recorded, tie=False)
    assert "tie" not in untied.facts
    assert scores["error_over_trend"] > 1


@settings(max_examples=15)
@given(st.integers(0, 999))
def test_calibrated_times_rise_and_meet_the_checkshots(seed):
    rng, depth = np.random.default_rng(seed), np.arange(1000.0, 2000.0)
    vp = np.where(rng.random(depth.size) < 0.1, np.nan, rng.uniform(2000, 4000, depth.size))
    knots = np.sort(rng.choice(depth[50:-50], 6, replace=False))
    table = TimeDepth(knots, 1 + np.cumsum(np.diff(knots, prepend=1000) / rng.uniform(1000, 2000, 6)))
    times = calibrated(depth, vp, table)[0]
    assert np.all(np.diff(times) > 0)
    assert np.interp(knots, depth, times) == pytest.approx(table.times)


def test_a_deviated_well_gets_its_times_from_a_survey_or_else_from_its_velocities():
    tvd = np.arange(0.0, 3000.0)
    vp = 2000 + 0.6 * tvd + 500 * np.exp(-(((tvd - 2150) / 60) ** 2)) - 600 * np.exp(-(((tvd - 2400) / 40) ** 2))
    times, md = 2 * np.cumsum(1 / vp), tvd / np.cos(np.radians(30))
    np.savetxt("td.txt", np.column_stack([times * 500, tvd - 25])[:25:-15], header="OWT(ms) TVDSS(m)", comments="")
    np.savetxt("path.txt", np.column_stack([md, tvd])[::50], header="MD(m) TVD(m)", comments="")
    well = Well(md[2000:2600], vp[2000:2600], None, None, datum_elevation=25)
    surveyed, guessed = (table_timing(well, "td.txt", path, None, Reading()) for path in ("path.txt", None))
    assert surveyed.times == pytest.approx(times[2000:2600], abs=2e-4)
    assert guessed.times == pytest.approx(times[2000:2600], abs=0.006)
    assert any("GUESSED" in note and "problem.deviation" in note for note in guessed.notes)
    upright = table_timing(
        Well(tvd[2000:2600], vp[2000:2600], None, None, (), "md", 25), "td.txt", None, None, Reading()
    )
    assert upright.times == pytest.approx(times[2000:2600], abs=2e-4)


@pytest.mark.parametrize(
    ("heading", "factor", "remedy"), [("Time", 0.5, "OWT"), ("OWT", 1, "TWT"), ("OWT", 0.5, None), ("Time", 1.1, None)]
)
def test_the_sonic_log_shows_up_times_of_the_wrong_way(heading, factor, remedy):
    depth = np.arange(0.0, 2000.0)
    np.savetxt("td.txt", np.column_stack([depth, factor * depth / 1250])[::100], header=f"MD {heading}", comments="")
    notes = table_timing(Well(depth[1000:], np.full(1000, 2500.0), None, None), "td.txt", None, None, Reading()).notes
    assert [f"head them {remedy}" in note for note in notes if "WARNING" in note] == [True] * bool(remedy)


def test_a_plain_depth_beside_tvdss_is_the_measured_depth():
    md = np.arange(30.0, 2000.0)
    tvdss = 0.95 * md - 25
    np.savetxt("td.txt", np.column_stack([md, tvdss, tvdss / 2500])[::50], header="Depth TVDSS OWT", comments="")
    timing = table_timing(Well(md[1000:1900], np.full(900, 2500.0), None, None), "td.txt", None, None, Reading())
    assert timing.times == pytest.approx(tvdss[1000:1900] / 1250, abs=1e-5)


def test_thin_beds_do_not_alias_and_long_gaps_do_not_count():
    times = 0.0001 * np.arange(5000)
    impedance = np.where((times > 0.3) & (times < 0.33), np.nan, 6e6 * np.exp(0.1 * np.sin(2 * np.pi * 230 * times)))
    logs = timed_logs("well", 1500 * times, times, impedance[None])
    assert logs.smoothed(0.004 * np.arange(5, 70), 0.002).std() < 0.002  # sampled as it is, 0.07 would show at 20 Hz
    assert list(logs.covers(np.array([0.29, 0.315, 0.34, 0.6]))) == [True, False, True, False]


def section(**keys):
    problem = Impedance(**FILES, dt=0.004, well_at=1, block_traces=6, **keys)
    execute(Run(problem, IRLS(), prior=WellPrior(), budget=20000), "run", quiet=True, force=True)
    with segyio.open("run/impedance.sgy") as file:
        return np.log(file.trace.raw[:])


def test_constraints_follow_a_horizon_and_coupling_lowers_the_noise(layers):
    traces = np.array([np.roll(trace(layers, pulse(), 0.5, k)[::4], 2 * k) for k in range(12)])
    np.save("traces.npy", traces)
    Path("horizon.txt").write_text("1 1200\n12 1288\n")
    keys = {"horizon": "horizon.txt", "trend": "smoothed", "constraints": ((1.2, 9e6),)}
    apart, coupled = (
        np.array([np.roll(row, -2 * k)[255:370] for k, row in enumerate(section(**keys, coupling=coupling))])
        for coupling in (None, 0.02)
    )
    assert np.exp(apart[:, 45]) == pytest.approx(9e6, rel=0.03)
    assert coupled.std(axis=0).mean() < 0.6 * apart.std(axis=0).mean()
    assert np.corrcoef(coupled.mean(axis=0), apart.mean(axis=0))[0, 1] > 0.98


def test_each_block_can_have_a_wavelet_of_its_own(layers):
    traces = [trace(layers, pulse(frequency=25 if k < 6 else 18), 0.3, k)[::4] for k in range(12)]
    np.save("traces.npy", traces)
    section(local_wavelets=True)
    table = np.genfromtxt("run/wavelets.csv", delimiter=",", names=True)
    for column, frequency in ("traces_1_6", 25), ("traces_7_12", 18):
        assert np.corrcoef(table[column], ricker(frequency)(table["time_s"]))[0, 1] > 0.95  # the two correlate 0.88


def test_each_band_of_a_gather_is_aligned_and_gives_vp_vs(layers):
    angles, delays, gather = (4.0, 14.0, 24.0, 34.0), (0.008, 0.01, 0.013, 0.017), []
    for angle, delay in zip(angles, delays, strict=True):
        wavelet = Wavelet(pulse(0, delay), FINE, -0.1)
        survey = LayerSurvey(700, FINE, 0.004 * np.arange(175), wavelet, "angle", np.array([angle]), 0.9, 3000)
        gather.append(np.pad(Convolutional().bind(survey)(layers[:, 900:1600].ravel()), (225, 0)))
    np.save("traces.npy", gather)
    instance = Avo(**FILES, dt=0.004, angles=angles, layers=60).build(Convolutional(), None)
    tie, task = instance.facts["tie"], instance.task
    assert tie["shift"] + np.array(tie["delays"]) == pytest.approx(delays, abs=0.001)
    scores = instance.scores(search(GaussNewton(), Objective(task, 600, Gaussian().bind(task)), None).model)
    assert scores["error_over_trend"] < 0.8
    assert scores["vp_vs_error_over_trend"] < 0.85
    step = task.start * 1e-6 * np.random.default_rng(0).standard_normal(task.start.size)
    slope = (task.misfit(task.start + step) - task.misfit(task.start - step)) / 2
    assert task.misfit.gradient(task.start)[1] @ step == pytest.approx(slope, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "remedy"),
    [
        ({"tie": False, "tie_shift": 0.01}, "no effect with problem.tie=false"),
        ({"tie_window": (0.1, 0.3)}, "problem.tie_window"),
        ({"tie_window": (0.1, 1.495)}, "left to score"),
        ({"tie_shift": 8}, "8 ms is 0.008"),
        ({"horizon": "well.csv"}, "give two columns"),
    ],
)
def test_bad_input_names_its_remedy(layers, keys, remedy):
    with pytest.raises(InputError, match=remedy):
        invert(trace(layers, pulse()), **keys)


TOROSA = ("Torosa1_seismic_alongwell_0_0.sgy", "Torosa1Decim.LAS", "Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS")
VOLVE = ("volve_15_9_19A_gather.sgy", "15_9-19.csv", "volve_checkshot_15_9_19A.txt")


@pytest.mark.parametrize(
    ("problem", "folder", "files", "error", "detail"),
    [("impedance", "poseidon", TOROSA, 0.83, 0.57), ("avo", "volve", VOLVE, 0.57, 0.91)],
)
def test_recorded_wells_beat_a_plain_ricker_inversion(cli, data, problem, folder, files, error, detail):
    words = [f"problem.{key}={data}/ties/{folder}/{name}" for key, name in zip(FILES, files, strict=True)]
    cli("run", f"problem={problem}", *words, "trials=1", "tracking=none", "figures=false", "out=run")
    record = Record.open("run")
    assert record.results("error_over_trend")[0] < error
    assert record.results("detail_correlation")[0] > detail
