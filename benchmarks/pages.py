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
    yield f"Suite version {report['version']}, size {report['size']}."
    for contest in report["contests"]:
        rankings, first = contest["rankings"], contest["contenders"][0]
        yield f"\n## {contest['title'].removeprefix('problem=')}\n"
        yield f"{first['trials']} trials of {first['budget']} forward solves each.\n"
        yield _row("Method", *rankings, "evaluations")
        yield "|---" * (len(rankings) + 2) + "|"
        yield _row("*doing nothing*", *(number(first["scores"][score]["start"]) for score in rankings), "0")
        for contender in contest["contenders"]:
            label = contender["label"] + (f" ({contender['failed']} failed)" if contender["failed"] else "")
            cells = (_score(contender, score, ranking) for score, ranking in rankings.items())
            yield _row(label, *cells, number(contender["evaluations"]))


def claims(reports: list[Report]) -> Iterator[str]:
    verdicts = Counter(claim["verdict"] for report in reports for claim in report["claims"])
    tally = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
    yield f"Of {verdicts.total()} claims in {len(reports)} studies: {tally}."
    for report in sorted(reports, key=lambda report: (report["claims"][0]["source"].split()[0], report["name"])):
        settings = [word for word in report["command"].split()[3:] if not word.startswith(LAUNCHING)]
        smaller = "" if settings == ["size=full"] else " **Smaller than the full size.**"
        yield f"\n## {report['title']}\n\n`{' '.join(['seisbench study', report['name'], *settings])}`{smaller}\n"
        yield _row("Claim", "Published", "Ours", "Verdict")
        yield "|---|---|---|---|"
        for claim in report["claims"]:
            stated = f"{claim['claim']} <sub>{claim['source']}</sub>"
            yield _row(stated, claim["published"], claim["reason"] or _evidence(claim), claim["verdict"])


def _score(contender: dict[str, Any], score: str, ranking: dict[str, Any]) -> str:
    found = contender["scores"][score]
    leading = contender["label"] in (ranking["order"][0], *ranking["level_with_leader"])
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
        lines = claims([report for report in reports if report["claims"]])
    else:
        lines = leaderboard(reports)
    page = Path(__file__).parents[1] / "docs" / f"{arguments.page}.md"
    kept = page.read_text(encoding="utf-8").partition(MARKER)[0]
    page.write_text(f"{kept}{MARKER}\n" + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
