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
    for label, standings in report["standings"].items():
        if standings:
            print(f"\nWhere {label} ranks")
        for title, standing in standings.items():
            print(f"  {title}: {standing}")
    if altered := report.get("altered"):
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
