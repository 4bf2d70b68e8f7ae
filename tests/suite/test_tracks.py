import numpy as np
import pytest
from scipy import stats

from seisbench import InputError
from seisbench.suite.baselines import Baselines
from seisbench.suite.results import POINTS, Trials, work_points
from seisbench.suite.tracks import MARGIN, Field, against_the_leader, leading_group

BUDGET, COUNT = 1000, 12


def trials(solved_at=None, left=0.0, error=0.5, step=1, instance=None):
    """The cost falls from 11 to 1 + 10 × `left` at the work `solved_at`. The best known is 1."""
    instance = np.arange(COUNT) if instance is None else np.array(instance)
    ones = np.ones(instance.size)
    curve = np.where(work_points(BUDGET) >= (solved_at or np.inf), 1 + 10 * left, 11.0) * ones[:, None]
    followed = np.ones((instance.size, 13))
    return Trials(instance, 11 * ones, ones, curve[:, -1], error * ones, ones, ones, step * ones, curve, followed)


def field(best=1.0, **contenders):
    named = {("optimizer", label): one for label, one in contenders.items()}
    return Field(BUDGET, named, None if best is None else np.full(COUNT, best))


def test_the_area_counts_targets_over_the_logarithm_of_work():
    scores = field(early=trials(1), half=trials(100), rough=trials(1, left=0.009), idle=trials()).cost_scores()
    areas = {label: shares.mean() for label, shares in scores["runtime_area"].items()}
    assert areas == pytest.approx({"early": 1, "half": 21 / POINTS, "rough": 10 / 20, "idle": 0})
    assert [scores[f"targets_at_{work}"]["half"].mean() for work in (32, 100, 317, 1000)] == [0, 1, 1, 1]


def test_targets_come_from_the_stored_cost_and_not_from_the_company():
    assert field(rough=trials(1, left=0.009)).reached["rough"].mean() == 0.5
    assert field(best=None, rough=trials(1, left=0.009)).reached["rough"].mean() == 1


def test_a_method_whose_budget_pays_for_too_few_steps_is_marked():
    found = field(dear=trials(1, step=201), cheap=trials(500, step=200))
    assert list(found.cost_rankings()["runtime_area"]["ranks"]) == ["cheap"]
    assert "201 solves" in found.marked["optimizer", "dear"]


def test_only_the_leaders_comparisons_are_corrected():
    rng = np.random.default_rng(0)
    losses = {name: level + 0.1 * rng.standard_normal(COUNT) for name, level in zip("abcde", range(5), strict=True)}
    ranking = against_the_leader(losses)
    exact = stats.wilcoxon(losses["a"] + MARGIN, losses["e"], alternative="less").pvalue
    assert [test["p_holm"] for test in ranking["tests"]] == pytest.approx([4 * exact] * 4)
    assert ranking["winner"] == "a"


def test_copies_of_a_method_do_not_carry_it_into_the_leading_group():
    behind = MARGIN + np.array([-4, -2, 1, 3, *range(5, COUNT + 1)]) / 100  # p = 0.003
    copies = {f"copy_{number}": behind for number in range(30)}
    losses = {"best": np.zeros(COUNT), **copies}
    assert len(leading_group(against_the_leader(losses))) == 31
    assert leading_group(against_the_leader(losses, tuple(copies))) == ["best"]


def test_a_steady_difference_within_the_margin_stays_in_the_leading_group():
    base = np.random.default_rng(1).random(COUNT)
    ranking = against_the_leader({"far": base + 2 * MARGIN, "near": base + MARGIN / 2, "best": base})
    assert leading_group(ranking) == ["best", "near"]


def test_more_trials_on_few_earths_are_no_more_evidence():
    again = np.arange(40) % 2
    found = Field(BUDGET, {("recipe", "a"): trials(instance=again), ("recipe", "b"): trials(error=0.9, instance=again)})
    assert leading_group(against_the_leader(found.log_errors())) == ["a", "b"]


def test_a_failed_trial_counts_against_a_recipe():
    failing = trials(error=np.r_[np.inf, np.inf, np.full(COUNT - 2, 0.45)])
    found = Field(BUDGET, {("recipe", "failing"): failing, ("recipe", "steady"): trials()})
    assert against_the_leader(found.log_errors())["order"] == ["steady", "failing"]


def test_baselines_come_back_as_they_were_written(tmp_path):
    stored = Baselines({"instances": [{"best_cost": 1.0}] * COUNT}, {("optimizer", "a,b"): trials(100, left=0.1)})
    stored.write(tmp_path / "a.npz")
    read = Baselines.read(tmp_path / "a.npz")
    assert read.about == stored.about
    for name, values in stored.trials["optimizer", "a,b"].arrays.items():
        np.testing.assert_allclose(read.trials["optimizer", "a,b"].arrays[name], values, rtol=1e-7)


def test_baselines_that_cannot_be_unpacked_are_named(tmp_path):
    Baselines({}, {}).write(file := tmp_path / "a.npz")
    content = bytearray(file.read_bytes())
    content[30 + content[26] + content[28]] = 0xFF  # the first byte after the zip header, its name and its extra field
    file.write_bytes(content)
    with pytest.raises(InputError, match=r"a\.npz is damaged"):
        Baselines.read(file)
