import json
from pathlib import Path

import pytest
import yaml

from seisbench import bundled
from seisbench.configuration.catalogue import options
from seisbench.configuration.composition import Composer
from seisbench.studies.file import read_study_file
from seisbench.studies.plan import plan_study

SUITE = (bundled.folder("experiments") / "suite_1.yaml").read_text()
NARROW = ("problem=avo_interface", "optimizer=gauss_newton,monte_carlo,irls", "tracking=none")

# By version: the number of unknowns, and the start's cost and model error on the last instance of the full size,
# then trials and budget at each size. Never edit an entry: raise the suite's version, and add one.
PINNED = {
    1: {
        "avo": (48, 3500.1, 0.080759, (2, 200), (15, 1500)),
        "avo_interface": (3, 3.166e5, 1, (2, 200), (15, 400)),
        "wavelet": (5, 6.9141, 0.19935, (2, 200), (15, 600)),
        "impedance": (60, 62987, 0.10563, (2, 200), (15, 600)),
        "born": (150, 18683, 1, (2, 200), (15, 300)),
        "fwi": (24, 1.2681e5, 0.041172, (2, 30), (6, 100)),
        "traveltime": (16, 26714, 0.083881, (2, 200), (15, 250)),
        "mva": (12, 0.8, 0.14862, (2, 30), (6, 100)),
        "foothills": (16, 0.52765, 0.14038, (2, 200), (6, 1500)),
    },
}

LEAKING = {"foothills", "mva"}  # version 1 keeps these set-ups as they were released, and they say that they leak

RELEASED = """adaptive_metropolis binary_ga blend cgls cmaes differential_evolution dual_annealing epsilon_moea
fast_annealing ga gauss_newton halton hybrid_moea irls lbfgs least_squares linear_cg marquardt metropolis monte_carlo
mp_vfsa multiscale multistart neighbourhood newton nlcg nsga2 occam ovstegard pso restarted_moea sobol spea2
steepest_descent vfsa"""

MINE = """
class Idle:
    def minimize(self, objective, rng):
        objective(objective.start)
"""


@pytest.mark.parametrize("problem", yaml.safe_load(SUITE)["grid"]["problem"])
def test_the_instances_change_only_with_the_version(problem):
    words = [f"problem={problem}", "optimizer=monte_carlo"]
    quick, full = (
        plan_study("suite_1", [*words, f"size={size}"], Composer()).directory(0).run for size in ("quick", "full")
    )
    unknowns, cost, error, *effort = PINNED[yaml.safe_load(SUITE)["version"]][problem]
    prepared, basis = full.prepare(full.instances - 1), full.basis(0)
    assert (basis or prepared.instance.task).bounds.width.size == unknowns
    assert [prepared.start["cost"], prepared.start["model_error"]] == pytest.approx([cost, error], rel=1e-3)
    assert [(run.trials, run.budget) for run in (quick, full)] == effort
    assert bool(prepared.instance.facts.get("leaks_truth")) == (problem in LEAKING)


def test_version_1_has_every_method_of_its_release_and_no_other():
    assert set(yaml.safe_load(SUITE)["grid"]["optimizer"]) == {*RELEASED.split(), "mp_vfsa+gauss_newton"}
    assert set(RELEASED.split()) <= set(options("optimizer"))


def test_the_suite_is_the_newest_version_and_each_has_its_own_name():
    named = {int(path.stem.removeprefix("suite_")) for path in bundled.folder("experiments").glob("suite_*.yaml")}
    assert named == {1, 2}
    assert all(read_study_file(f"suite_{version}")[1].version == version for version in named)
    assert read_study_file("suite")[1] == read_study_file(f"suite_{max(named)}")[1]


def test_an_added_method_runs_alone_and_is_ranked(cli):
    Path("mine.py").write_text(MINE)
    assert "irls needs linear" in cli("study", "suite_1", *NARROW, "out=suite")
    earlier = {path: path.stat().st_mtime_ns for path in Path("suite/cells").rglob("*.*")}
    printed = cli("study", "suite_1", *NARROW, "+optimizer=mine.py:Idle", "out=suite")
    assert "2 trial(s) to run" in printed
    assert earlier == {path: path.stat().st_mtime_ns for path in earlier}
    ranks = json.loads(Path("suite/report.json").read_text())["contests"][0]["rankings"]["cost"]["ranks"]
    assert ranks == {"gauss_newton": 1, "monte_carlo": 2, "mine.py:Idle": 3}
    for text in printed, Path("suite/report.html").read_text():
        assert "Where mine.py:Idle ranks" in text and "3 of 3 on cost" in text
        assert "Altered" not in text


def test_versions_are_never_mixed_and_an_altered_one_says_so(cli):
    for version in 1, 2:
        Path("suite.yaml").write_text(yaml.safe_dump(yaml.safe_load(SUITE) | {"version": version}, sort_keys=False))
        assert "Altered by budget=20:" in cli("study", "suite.yaml", *NARROW, "budget=20", f"out={version}")
    assert "holds version 1 of suite" in cli("study", "suite.yaml", *NARROW, "out=1", status=2)
    cli("compare", 1, 2, "--out", "both")
    comparisons = json.loads(Path("both/report.json").read_text())["contests"]
    assert [(comparison["title"], len(comparison["contenders"])) for comparison in comparisons] == [
        (f"avo_interface (suite, version {version})", 2) for version in (1, 2)
    ]


def test_a_case_skips_its_cell_with_the_reason():
    plan = plan_study("suite_1", ["problem=impedance", "optimizer=least_squares,irls"], Composer())
    assert "quadratic prior" in plan.study["cells"][0]["skipped"]
    assert list(plan.configs) == [1]


def test_a_case_leaves_out_its_exception():
    plan = plan_study("suite_1", ["problem=mva", "optimizer=ga,hybrid_moea"], Composer())
    assert [config["names"]["representation"] for config in plan.configs.values()] == ["bspline", "grid"]


def test_a_composer_that_is_reused_gives_the_same_configurations():
    reused = Composer()
    for optimizer in "ga", "restarted_moea", "ovstegard+lbfgs":
        words = ["problem=traveltime", f"optimizer={optimizer}", "operator=eikonal", "optimizer_seed=3"]
        assert reused.resolve(words) == Composer().resolve(words)
