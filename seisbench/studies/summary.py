"""The few lines that a report prints."""

from pathlib import Path
from typing import Any

from seisbench.analysis.claims import KINDS

MOST_SKIPS_PRINTED = 20


def print_report(report: dict[str, Any], out: Path) -> None:
    """Print the skips, rankings and verdicts of the report that was written to `out`."""
    for item in report["skipped"]:
        if len(report["skipped"]) <= MOST_SKIPS_PRINTED or any(label in item["what"] for label in report["standings"]):
            print(f"skipped {item['what']}: {item['reason']}")
    if len(report["skipped"]) > MOST_SKIPS_PRINTED:
        print(f"{len(report['skipped'])} were skipped; the report gives each one's reason.")
    if len(report["contests"]) > 1 and "name" not in report:
        print(report["notes"])
    for comparison in report["contests"]:
        print(f"\n{comparison['title']}")
        for ranking in comparison["rankings"].values():
            print(f"  {ranking['sentence']}")
    for claim in report["claims"]:
        _print_claim(claim)
    _print_standings(report, out)


def print_suite(report: dict[str, Any], out: Path) -> None:
    """Print the leaders of the suite's report that was written to `out`, and where the user's own methods rank."""
    for item in report["skipped"]:
        is_expected = item["expected"] and not any(item["what"].endswith(f"={label}") for label in report["added"])
        if not is_expected:
            print(f"skipped {item['what']}: {item['reason']}")
    notes = [note for contest in report["contests"] for note in contest["notes"]]
    for note in dict.fromkeys(notes):
        where = dict.fromkeys(contest["problem"] for contest in report["contests"] if note in contest["notes"])
        print(note if len(where) == len(report["problems"]) else f"{note} ({', '.join(where)})")
    questions = {
        "cost": "Which optimizer minimizes a fixed cost soonest?",
        "model": "Which recipe gives the best model?",
    }
    for track, question in questions.items():
        if contests := [contest for contest in report["contests"] if contest["track"] == track]:
            print(f"\n{question}")
        for contest in contests:
            print(f"  {contest['problem']}: {next(iter(contest['rankings'].values()))['sentence']}")
    _print_standings(report, out)


def _print_standings(report: dict[str, Any], out: Path) -> None:
    for label, standings in report["standings"].items():
        if standings:
            print(f"\nWhere {label} ranks")
        for title, standing in standings.items():
            print(f"  {title}: {standing}")
    if (altered := report.get("altered")) and altered != report.get("other_seed"):
        print(f"\nAltered by {' '.join(altered)}: these are not the results of version {report['version']}.")
    print(f"\nReport: {out / 'report.html'}")


def _print_claim(claim: dict[str, Any]) -> None:
    print(f"\n{claim['claim']} ({claim['source']}; {KINDS[claim['kind']]})\n  {claim['verdict'].upper()}")
    for item in claim["evidence"]:
        print(f"  {item['outcome']}: {claim['score']} {item['ours']} {item['where']}{' (leaking)' * item['leaking']}")
    for sentence in filter(None, [claim["reason"], *claim["doubts"]]):
        print(f"  {sentence}")
    if claim["evidence"]:
        print(f"  Check: {claim['threshold']}.\n  Set-up: {claim['setup']}")
    for reading in claim["stricter"]:
        print(f"  A stricter reading fails: {reading}.")
