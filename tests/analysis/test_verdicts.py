"""The rules of docs/running/studies.md, on trials whose scores are given."""

from pathlib import Path

import numpy as np
import pytest
from analysis.records import record

from seisbench.analysis.claims import Claim
from seisbench.core.errors import InputError
from seisbench.studies.file import read_study_file

SPREAD = np.linspace(-0.1, 0.1, 12)
NOISE = np.random.default_rng(0).permutation(SPREAD)
YES, OPEN, NO = "reproduced", "inconclusive", "not reproduced"


def run(errors, start=10.0, leaking=False, repeats=False):
    entries = [
        {
            "status": "done",
            "cost": error,
            "scores": {"model_error": error},
            "start": {"cost": start, "model_error": start},
        }
        for error in errors
    ]
    models = np.ones((len(errors), 1)) if repeats else np.eye(len(errors))
    return record(entries, models, {}, 1 if repeats else len(errors), leaking)


def judged(*runs, **keys):
    return Claim("a", "s", **{"of": {"x": 0}} | keys).judge([({"x": str(x)}, each) for x, each in enumerate(runs)])


@pytest.mark.parametrize(
    ("check", "margin", "shift", "verdict"),
    [
        ("better_than", None, -0.3, YES),
        ("better_than", None, 0.0, OPEN),
        ("better_than", None, 0.3, NO),
        ("better_than", 0.2, 0.0, NO),
        ("no_worse_than", None, 0.0, OPEN),  # no significant difference is not yet equivalence
        ("no_worse_than", 0.2, 0.0, YES),
        ("no_worse_than", "50 %", 0.3, YES),
        ("no_worse_than", "30 %", 0.3, OPEN),
        ("no_worse_than", "10 %", 0.3, NO),
    ],
)
def test_a_comparison_needs_evidence_either_way(check, margin, shift, verdict):
    found = judged(run(1 + shift + NOISE), run(1 + SPREAD), margin=margin, **{check: {"x": 1}})
    assert found["verdict"] == verdict
    assert any("no margin" in reading for reading in found["stricter"]) == (margin == "50 %")


@pytest.mark.parametrize(
    ("errors", "keys", "verdict"),
    [
        (0.98 + SPREAD, {}, YES),
        (1.02 + SPREAD, {}, OPEN),
        (1.2 + SPREAD, {}, NO),
        (1.2 + SPREAD, {"margin": 0.2}, OPEN),
        (1.2 + SPREAD, {"smaller": "fewer shots"}, OPEN),
        (1.07 + SPREAD, {"share": 0.1}, YES),
        ([2.0], {}, OPEN),
        ([2.0, 2.1], {}, OPEN),
        ([2.0, 2.1, 2.2], {}, NO),
        ([0.9, 2.1, 2.2], {}, OPEN),
        (0.5 + SPREAD, {"provided": [{"score": "cost", "at_most": 0.1}]}, OPEN),
        (0.5 + SPREAD, {"provided": [{"score": "cost", "at_most": 0.7}]}, YES),
    ],
)
def test_a_threshold_is_refuted_only_by_strong_evidence(errors, keys, verdict):
    found = judged(run(errors), at_most=1, **keys)
    assert found["verdict"] == verdict
    assert bool(found["doubts"]) == (verdict == OPEN)


def test_repeats_of_one_answer_are_one_trial():
    assert judged(run([2.0] * 8, repeats=True), at_most=1)["verdict"] == OPEN


def test_a_search_must_beat_its_start_in_most_trials():
    one_blind_step = np.minimum(0.5, np.linspace(0, 1, 200))
    assert judged(run(one_blind_step, start=0.5), at_most=1)["verdict"] == OPEN
    assert judged(run([0.5], start=0.5), at_most=1)["verdict"] == OPEN
    assert judged(run([0.5], start=0.5), at_most=1, search=False)["verdict"] == YES


@pytest.mark.parametrize(("successes", "trials", "verdict"), [(130, 250, YES), (15, 30, OPEN), (60, 250, NO)])
def test_a_count_agrees_only_if_it_is_shown_to_be_near(successes, trials, verdict):
    assert judged(run(1.0 * (np.arange(trials) >= successes)), at_most=0.5, count=[500, 1000])["verdict"] == verdict


def test_a_table_is_one_claim_that_needs_all_its_rows():
    table = [{"of": {"x": 0}, "at_most": 1}, {"of": {"x": 1}, "at_most": 2}]
    low, middle, high = (run(level + SPREAD) for level in (0.5, 1.5, 3))
    assert [judged(*runs, table=table)["verdict"] for runs in ((low, middle), (low, high), (low,))] == [YES, NO, OPEN]


def test_only_the_sources_own_set_up_can_refute_it():
    honest = run(3 + SPREAD)
    verdicts = [
        judged(honest, run(level + SPREAD, leaking=True), of={}, at_most=1)["verdict"] for level in (0.5, 1.02, 2)
    ]
    assert verdicts == ["only under the source's leaking set-up", OPEN, NO]


def test_stricter_readings_are_computed_and_change_no_verdict():
    stricter = [{"reading": "tight", "at_most": 0.5}, {"reading": "loose", "at_most": 2}]
    found = judged(run(0.99 + SPREAD), at_most=1, stricter=stricter, threshold_from="source")
    assert found["verdict"] == YES and "the source's threshold" in found["threshold"]
    assert [reading.partition(" (")[0] for reading in found["stricter"]] == ["the median's 95 % interval", "tight"]


def test_a_quick_or_altered_study_cannot_refute():
    Path("s.yaml").write_text(
        "{title: t, grid: {optimizer: [vfsa]}, sizes: {quick: [budget=5], full: []}, "
        "claims: [{claim: a, source: s, at_most: 1}]}"
    )
    file = read_study_file("s.yaml")[1]
    launches = [("full", ["seed=3", "tracking=none", "trials=5"]), ("quick", []), ("full", ["budget=2"])]
    assert [file.claims_at(*launch)[0]["smaller"] for launch in launches] == [
        None,
        "it ran at size=quick",
        "it was altered by budget=2",
    ]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"margin": "a little"}, "percentage"),
        ({"kind": "ours"}, "one of source, proposal, target"),
        ({"count": [5, 2]}, "successes, trials"),
        ({"at_least": 2}, "above at_most"),
        ({"table": [{"at_mots": 1}]}, "cannot have at_mots"),
        ({"stricter": [{"at_most": 1}]}, "needs a reading"),
        ({"provided": [{"score": "cost"}]}, "needs one of"),
    ],
)
def test_a_faulty_claim_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        Claim("a", "s", at_most=1, **keys)


def test_a_failed_condition_is_named_even_where_the_check_is_open():
    found = judged(run([0.9, 2.1, 2.2]), at_most=1, provided=[{"score": "cost", "at_most": 0.1}])
    assert found["doubts"][0].startswith("Its condition on cost is not met")
