import json
from pathlib import Path

import numpy as np
import pytest
import segyio
from hypothesis import given
from hypothesis import strategies as st

from seisbench import Run, execute
from seisbench.acquisition.wavelet import given_wavelet
from seisbench.core.errors import InputError
from seisbench.core.linear import dot_test
from seisbench.core.objective import Objective, search
from seisbench.operators.wavelets.wavelet import Wavelet, ricker
from seisbench.optimizers.linear.irls import IRLS
from seisbench.priors.norms import NormPrior
from seisbench.problems.impedance import Impedance
from seisbench.problems.impedance.control import control
from seisbench.problems.impedance.convolution import Convolution, reflectivity
from seisbench.problems.impedance.synthetic import blocky
from seisbench.problems.impedance.well import read_log

TIMES = 0.004 * np.arange(100)
EARTH = blocky(100, np.random.default_rng(5))
SECTION = {"data": "section.npy", "dt": 0.004}
TIED = SECTION | {"well": "well.csv", "time_depth": "td.txt", "well_at": 3, "wavelet": "ricker", "noise": 0.03}


def build(**settings):
    return Impedance(**settings).build(None, np.random.default_rng(1))


def invert(instance, norm):
    objective = Objective(instance.task, 20000, NormPrior(norm).bind(instance.task))
    return instance.scores(search(IRLS(), objective, np.random.default_rng(0)).model)


@pytest.fixture
def survey():
    """Eleven noisy traces in arbitrary units, the last one dead, and a well of 2000 m/s through the same earth."""
    impedance = np.exp(EARTH)
    spikes = np.append(0, np.diff(impedance) / (impedance[1:] + impedance[:-1]))
    trace = 1e4 * np.convolve(spikes, ricker(30)(0.004 * np.arange(-15, 16)), "same")
    traces = trace + 0.03 * trace.std() * np.random.default_rng(0).standard_normal((11, 100))
    traces[-1] = 0
    np.save("section.npy", traces)
    depth = np.arange(0.05, 400, 0.1)
    logs = np.column_stack([depth, np.full(depth.size, 2000), impedance[(depth // 4).astype(int)] / 2000])
    np.savetxt("well.csv", logs, delimiter=",", header="depth (m),vp (m/s),density (kg/m3)", comments="")
    Path("td.txt").write_text("0 0\n1000 1000\n")


@given(st.integers(0, 99), st.integers(1, 4), st.sampled_from([None, "smoothed"]))
def test_operator_is_a_causal_convolution_with_its_adjoint_and_normal(seed, count, trend):
    rng = np.random.default_rng(seed)
    wavelet, models = Wavelet(rng.uniform(0.1, 1, 7), 0.004, 0.0), rng.standard_normal((count, 100))
    system = Convolution(TIMES, wavelet, control(Impedance(trend=trend, constraints=2), TIMES, EARTH), 0.01)
    operator = system.operator(count)
    plain = [np.convolve(np.append(0, np.diff(model)) / 2, wavelet.samples)[:100] for model in models]
    assert np.allclose((operator @ models.ravel()).reshape(count, -1)[:, :100], plain)
    assert np.allclose(operator.T @ (operator @ models.ravel()), (system.normal @ models.T).T.ravel())
    assert dot_test(operator, rng) < 1e-12


def test_reflectivity_is_the_normal_incidence_coefficient():
    assert reflectivity(np.log([4e6, 6e6, 3e6])) == pytest.approx([0, 0.2, -1 / 3])


def test_sparse_priors_beat_least_squares_and_constraints_help_it():
    free = invert(build(constraints=0), "l2")
    assert invert(build(), "l2")["model_error"] < free["model_error"]
    for norm in "l1", "cauchy", "modified_cauchy":
        scores = invert(build(), norm)
        assert scores["reflectivity_error"] < 0.5 * free["reflectivity_error"]
        assert scores["model_error"] < 0.04


def test_a_loose_trend_does_not_loosen_the_fit():
    assert invert(build(trend="smoothed", trend_error=0.9), "l2")["chi2"] == pytest.approx(1, abs=0.15)


def test_a_log_has_the_same_times_from_its_sonic_and_from_a_table(survey):
    for settings in {}, {"time_depth": "td.txt"}:
        log = read_log(Impedance(well="well.csv", **settings)).sampled(TIMES)
        assert log[1:-1] == pytest.approx(EARTH[1:-1], abs=0.01)
    deeper = read_log(Impedance(well="well.csv", time_depth="td.txt", datum=-40)).sampled(TIMES)
    assert deeper[11:] == pytest.approx(EARTH[1:-10], abs=0.01)
    assert invert(build(well="well.csv"), "l1")["model_error"] < 0.05


def test_a_tied_section_gives_the_earth_and_the_same_bits_on_two_ranks(survey, cli, shell):
    words = ["problem=impedance", "tracking=none", "problem.block_traces=4"]
    words += [f"problem.{key}={value}" for key, value in TIED.items()]
    assert "correlates 1.00" in cli("run", *words, "out=one")
    shell("run", *words, "out=two", ranks=2)
    assert Path("one/impedance.sgy").read_bytes() == Path("two/impedance.sgy").read_bytes()
    with segyio.open("one/impedance.sgy") as first, segyio.open("one/reflectivity.sgy") as second:
        impedance, spikes = first.trace.raw[:], second.trace.raw[:]
    assert np.sqrt(np.mean((np.log(impedance[:-1]) - EARTH) ** 2)) < 0.05
    assert spikes[:, 1:] == pytest.approx(np.diff(impedance) / (impedance[:, 1:] + impedance[:, :-1]), abs=1e-6)
    summary = json.loads(Path("one/summary.json").read_text())
    assert summary["trials"][0]["scores"]["well_correlation"] > max(0.95, summary["start"]["well_correlation"])


def test_the_wrong_polarity_is_called_a_poor_tie(survey):
    assert any("POOR: the other one correlates 1.00" in note for note in build(**TIED, polarity=-1).notes)
    assert any("correlates -1.00" in note and "POOR" in note for note in build(**TIED, polarity=-1, tie=False).notes)


def test_without_control_the_impedance_is_relative(survey):
    summary = execute(Run(Impedance(**SECTION), IRLS(), prior=NormPrior("l1"), budget=20000), "run", quiet=True).summary
    assert "RELATIVE" in json.dumps(summary)
    with segyio.open("run/impedance.sgy") as file:
        assert np.log(file.trace.raw[:]).mean(axis=1) == pytest.approx(0, abs=1e-3)


def test_given_values_set_the_start(survey):
    points = [[0.1, 4e6], [0.3, 9e6]]
    for key in "trend", "constraints":
        assert np.exp(build(**SECTION, **{key: points}).task.start[[0, 50, 99]]) == pytest.approx([4e6, 6e6, 9e6])


def test_a_wavelet_run_is_read_with_its_times_and_identifies_the_run():
    Path("blind").mkdir()
    identities = set()
    for peak in 1, 2:
        Path("blind/wavelet.csv").write_text(f"time_s,amplitude\n-0.002,0.5\n0,{peak}\n0.002,-1\n0.004,0.1\n")
        assert given_wavelet("blind", 30, 0.004)(np.array([0, 0.002])) == pytest.approx([peak, -1])
        identities.add(Run(Impedance(wavelet="blind"), IRLS()).fingerprint("problem"))
    assert len(identities) == 2


@pytest.mark.parametrize(
    ("settings", "remedy"),
    [
        ({"data": "section.npy"}, "problem.dt"),
        (SECTION | {"well": "well.csv"}, "problem.time_depth"),
        (SECTION | {"constraints": 4}, "TIME,IMPEDANCE"),
        (SECTION | {"constraints": 0}, "relative impedance"),
        (TIED | {"well_at": 12}, "from 1 to 11"),
        (TIED | {"datum": -500}, "fill 0 samples"),
        ({"constraints": [[5, 4e6]]}, "must lie from 0"),
        ({"trend": [[0, 4000]]}, "kg/m²/s"),
        ({"wavelet": "."}, "no wavelet.csv"),
    ],
)
def test_bad_input_names_its_remedy(survey, settings, remedy):
    with pytest.raises(InputError, match=remedy):
        build(**settings)


def test_the_poor_tie_of_f3_is_told(data):
    well = {"well": data / "wells/f3_F02-1.las", "time_depth": data / "wells/f3_F02-1_checkshot.txt", "well_at": 336}
    instance = build(data=data / "seismic/f3_inline362.txt", dt=0.004, polarity=-1, **well)
    assert any("POOR" in note for note in instance.notes)
    assert invert(instance, "l1")["well_correlation"] > 0.85
