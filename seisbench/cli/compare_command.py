"""Compare run directories: write report.html, report.json and results.csv.

Folders are searched for runs. Runs on different instances stand in separate contests.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("directories", nargs="+", metavar="DIR")
    parser.add_argument("--out", required=True, metavar="DIR", help="where the report goes")


def perform(arguments: Namespace) -> None:
    from seisbench.analysis.report import compare

    print_report(compare(arguments.directories, arguments.out), Path(arguments.out))


def print_report(report: dict[str, Any], out: Path) -> None:
    for item in report["skipped"]:
        print(f"skipped {item['what']}: {item['reason']}")
    if len(report["contests"]) > 1 and "name" not in report:
        print(report["notes"])
    for contest in report["contests"]:
        print(f"\n{contest['title']}")
        for ranking in contest["rankings"].values():
            print(f"  {ranking['sentence']}")
    for claim in report["claims"]:
        print(f"\n{claim['claim']} ({claim['source']})\n  {claim['verdict'].upper()}")
        for item in claim["evidence"]:
            print(f"  {'holds' if item['holds'] else 'fails'}: {claim['score']} {item['ours']} {item['where']}")
    print(f"\nReport: {out / 'report.html'}")
