"""Writes the results pages from studies' reports. A page keeps what stands above its marker.

python -m benchmarks.pages leaderboard SUITE_DIR
python -m benchmarks.pages claims STUDY_DIR...
"""

import argparse
import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from seisbench.execution.progress import number

MARKER = "<!-- Generated below this line. -->\n"
MOST_EVIDENCE = 6
LAUNCHING = ("out=", "tracking", "parallel", "figures=")  # overrides that change no result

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


def claims(reports: list[Report]) -> Iterator[str]:
    verdicts = Counter(claim["verdict"] for report in reports for claim in report["claims"])
    tally = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
    yield f"Of {verdicts.total()} claims in {len(reports)} studies: {tally}."
    for report in sorted(reports, key=lambda report: report["name"]):
        settings = [word for word in report["command"].split()[3:] if not word.startswith(LAUNCHING)]
        smaller = "" if settings == ["size=full"] else " **Smaller than the full size.**"
        yield f"\n## {report['title']}\n\n`{' '.join(['seisbench study', report['name'], *settings])}`{smaller}\n"
        if report["claims"]:
            yield _row("Claim", "Published", "Ours", "Verdict") + "\n|---|---|---|---|"
        for claim in report["claims"]:
            stated = f"{claim['claim']} <sub>{claim['source']}</sub>"
            yield _row(stated, claim["published"], claim["reason"] or _evidence(claim), claim["verdict"])
        if len(report["contests"]) == 1:
            yield from _medians(report["contests"][0])


def _medians(comparison: dict[str, Any]) -> Iterator[str]:
    scores = list(comparison["rankings"])
    yield "\n" + _row("Medians", *scores) + "\n" + "|---" * (1 + len(scores)) + "|"
    yield _row("*doing nothing*", *(number(comparison["contenders"][0]["scores"][name]["start"]) for name in scores))
    for contender in comparison["contenders"]:
        yield _row(f"`{contender['label']}`", *(number(contender["scores"][name]["median"]) for name in scores))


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


def _evidence(claim: dict[str, Any]) -> str:
    items = claim["evidence"]
    lines = [
        f"{'✓' if item['holds'] else '✗'} {item['ours']} {item['where']}{' (leaking)' * item['leaking']}".strip()
        for item in items[:MOST_EVIDENCE]
    ]
    if rest := items[MOST_EVIDENCE:]:
        lines.append(f"holds in {sum(item['holds'] for item in rest)} of {len(rest)} more cells")
    return f"`{claim['score']}`<br>" + "<br>".join(lines)


def _row(*cells: str) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("page", choices=["leaderboard", "claims"])
    parser.add_argument("directories", nargs="+", type=Path)
    arguments = parser.parse_args()
    reports = [json.loads((directory / "report.json").read_bytes()) for directory in arguments.directories]
    if arguments.page == "claims":
        lines = claims([report for report in reports if not report["name"].startswith("suite")])
    else:
        lines = leaderboard(reports)
    page = Path(__file__).parents[1] / "docs" / f"{arguments.page}.md"
    kept = page.read_text(encoding="utf-8").partition(MARKER)[0] if page.exists() else ""
    page.write_text(f"{kept}{MARKER}\n" + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
