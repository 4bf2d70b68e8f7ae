"""Writes the results pages from studies' reports. A page keeps what stands above its marker.

python -m benchmarks.pages leaderboard SUITE_DIR

The page of claims is written by `python -m benchmarks.claims`.
"""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from seisbench.execution.progress import number

MARKER = "<!-- Generated below this line. -->\n"

Report = dict[str, Any]


def leaderboard(reports: list[Report]) -> Iterator[str]:
    (report,) = reports
    if report["altered"]:
        raise SystemExit(f"the suite was altered by {' '.join(report['altered'])}; run it as it is")
    yield f"Suite version {report['version']}, size {report['size']}. {report['notes']}"
    yield "\nFigures are medians, with 95 % intervals. Bold: the trials cannot tell the method from the leader.\n"
    yield _row("Problem", "Lowest model error", "Doing nothing", "Methods that improve on it")
    yield "|---|---|--:|--:|"
    yield from map(_overview, report["contests"])
    for comparison in report["contests"]:
        rankings, first = comparison["rankings"], comparison["contenders"][0]
        yield f"\n## {_problem(comparison)}\n"
        separated = any(test["differ"] for ranking in rankings.values() for test in ranking["tests"])
        caveat = "" if separated else " They are too few to separate the methods, so none is bold."
        yield f"{first['trials']} trials of {first['budget']} forward solves each.{caveat}\n"
        yield _row("Rank", "Method", *rankings, "evaluations")
        yield "|--:" + "|---" * (len(rankings) + 1) + "|--:|"
        yield _row("", "*doing nothing*", *(number(first["scores"][score]["start"]) for score in rankings), "0")
        for contender in comparison["contenders"]:
            label = f"`{contender['label']}`" + (f" ({contender['failed']} failed)" if contender["failed"] else "")
            cells = (_score(contender, score, ranking, separated) for score, ranking in rankings.items())
            yield _row(str(contender["ranks"]["model_error"]), label, *cells, number(contender["evaluations"]))


def _problem(comparison: dict[str, Any]) -> str:
    return comparison["title"].removeprefix("problem=")


def _overview(comparison: dict[str, Any]) -> str:
    contenders = comparison["contenders"]
    errors = [contender["scores"]["model_error"] for contender in contenders]
    leaders = ", ".join(f"`{each['label']}`" for each in contenders if each["ranks"]["model_error"] == 1)
    improving = sum(error["median"] is not None and error["median"] < error["start"] for error in errors)
    name, best = _problem(comparison), errors[0]
    lowest = f"{number(best['median'])} ({leaders})"
    return _row(f"[{name}](#{name})", lowest, number(best["start"]), f"{improving} of {len(errors)}")


def _score(contender: dict[str, Any], score: str, ranking: dict[str, Any], separated: bool) -> str:
    found = contender["scores"][score]
    leading = separated and contender["label"] in (ranking["order"][0], *ranking["level_with_leader"])
    median = f"**{number(found['median'])}**" if leading else number(found["median"])
    return median if None in found["interval"] else f"{median} [{', '.join(map(number, found['interval']))}]"


def _row(*cells: str) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("page", choices=["leaderboard"])
    parser.add_argument("directories", nargs="+", type=Path)
    arguments = parser.parse_args()
    reports = [json.loads((directory / "report.json").read_bytes()) for directory in arguments.directories]
    lines = leaderboard(reports)
    page = Path(__file__).parents[1] / "docs" / f"{arguments.page}.md"
    kept = page.read_text(encoding="utf-8").partition(MARKER)[0] if page.exists() else ""
    page.write_text(f"{kept}{MARKER}\n" + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
