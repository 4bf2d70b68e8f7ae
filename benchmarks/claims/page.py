"""docs/results/claims.md, from the stored results and from the names of the studies that have none."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from benchmarks.claims import store
from benchmarks.claims.sources import OTHERS, SOURCES
from benchmarks.markdown import page_text, row, write_page
from seisbench.analysis.claims import KINDS, label, words
from seisbench.analysis.verdicts import INCONCLUSIVE, LEAKING, NOT_REPRODUCED, UNMET, UNREFUTED, VERDICTS
from seisbench.execution.progress import number

MARKS = {"holds": "✓", "fails": "✗", "open": "?"}
COUNTED = {"source": "The sources' claims", "proposal": "Proposals that they did not test", "target": "Our own targets"}

Results = dict[str, store.Result]


def write() -> None:
    write_page("claims", lines(store.stored()))


def text() -> str:
    """The page as it should be."""
    return page_text("claims", lines(store.stored()))


def lines(results: Results) -> Iterator[str]:
    sections: dict[str, list[str]] = {source: [] for source in (*SOURCES, OTHERS)}
    for name in store.studies():
        sections[_source_of(name)].append(name)
    yield "## In brief"
    for source, about in SOURCES.items():
        yield f"\n**[{source}](#{_anchor(source)}).** {about} {_outcome(sections[source], results)}"
    yield from _counts(results)
    for source, names in sections.items():
        yield f"\n## {source}"
        if pending := [f"`{name}`" for name in names if name not in results]:
            yield f"\nNo result is stored yet for {', '.join(pending)}. Their claims are not judged or counted here."
        for name in (name for name in names if name in results):
            yield from _study(name, results[name])


def _source_of(name: str) -> str:
    """The first of the sources that a study's claims name."""
    cited = (claim["source"] for claim in store.studies()[name].claims or ())
    return next((source for text in cited for source in SOURCES if source in text), OTHERS)


def _anchor(heading: str) -> str:
    return "".join(letter for letter in heading.lower() if letter.isalnum() or letter in " -").replace(" ", "-")


def _outcome(names: list[str], results: Results) -> str:
    """A source's own claims in a sentence or two. Those that fare worst are quoted."""
    claims = [claim for name in names if name in results for claim in results[name]["claims"]]
    claims = [claim for claim in claims if claim["kind"] == "source"]
    verdicts, pending = Counter(claim["verdict"] for claim in claims), sum(name not in results for name in names)
    tally = ", ".join(f"{verdicts[verdict]} {verdict}" for verdict in VERDICTS if verdicts[verdict])
    sentences = [f"The verdicts on its own claims are: {tally}."] if claims else []
    if failed := _unrefuted(claims):
        sentences.append(
            f"In {failed} of the inconclusive ones a check fails on a set-up that cannot refute the source."
        )
    sentences += [f"Not reproduced: “{claim['claim']}”" for claim in claims if claim["verdict"] == NOT_REPRODUCED]
    if pending:
        sentences.append(
            f"{pending} of its {len(names)} studies {'has' if pending == 1 else 'have'} no stored result yet."
        )
    return " ".join(sentences)


def _unrefuted(claims: list[dict[str, Any]]) -> int:
    """How many of `claims` are inconclusive although a check or a condition fails."""
    doubts = (claim["doubts"] for claim in claims if claim["verdict"] == INCONCLUSIVE)
    return sum(any(doubt.startswith((UNREFUTED, UNMET)) for doubt in each) for each in doubts)


def _counts(results: Results) -> Iterator[str]:
    claims = [claim for result in results.values() for claim in result["claims"]]
    yield f"\n{len(results)} of the {len(store.studies())} studies have a stored result. They hold these verdicts:\n"
    yield row("Kind", *(verdict.replace(LEAKING, "only with a leak") for verdict in VERDICTS), "all")
    yield "|---" + "|--:" * (len(VERDICTS) + 1) + "|"
    for kind, heading in COUNTED.items():
        own = [claim for claim in claims if claim["kind"] == kind]
        counts = {verdict: str(sum(claim["verdict"] == verdict for claim in own)) for verdict in VERDICTS}
        counts[INCONCLUSIVE] += f" ({_unrefuted(own)})"
        yield row(heading, *counts.values(), str(len(own)))
    yield "\nIn brackets are those inconclusive claims in which a check fails on our set-up."


def _study(name: str, result: store.Result) -> Iterator[str]:
    yield f"\n### {result['title']}\n"
    made = f"{result['core_seconds']:,} core-seconds at commit {result['commit']}, on {result['processor']}"
    yield f"`{result['command']}` took {made}."
    for claim, written in zip(result["claims"], store.studies()[name].claims or (), strict=False):
        fixed = {axis: label(value) for axis, value in written.get("of", {}).items() if not isinstance(value, list)}
        yield from _claim(claim, words(fixed))
    yield "\n<details><summary>Notes and medians</summary>\n"
    if result["notes"]:
        yield f"{result['notes']}\n"
    scores = list(dict.fromkeys(score for cell in result["cells"] for score in cell["medians"]))
    yield row("Cell", "Trials", *(f"{score} (doing nothing)" for score in scores))
    yield "|---" + "|--:" * (len(scores) + 1) + "|"
    for cell in result["cells"]:
        figures = (
            f"{number(cell['medians'][score])} ({number(cell['start'][score])})" if score in cell["medians"] else ""
            for score in scores
        )
        yield row(words(cell["axes"]), str(cell["trials"]), *figures)
    yield "\n</details>"


def _claim(claim: dict[str, Any], judged: str) -> Iterator[str]:
    yield f"\n**{claim['claim']}** Verdict: **{claim['verdict']}**." + "".join(f" {doubt}" for doubt in claim["doubts"])
    yield f"\n- Source: {claim['source']}. This is {KINDS[claim['kind']]}."
    if claim["published"]:
        yield f"- Published: {claim['published']}."
    if claim["reason"]:
        yield f"- Reason: {claim['reason']}"
        return
    yield f"- Set-up: {claim['setup']}"
    yield f"- Check{f' of {judged}' * bool(judged)}: {claim['threshold']}."
    for item in claim["evidence"]:
        place = f" at {item['where']}" * bool(item["where"]) + " (leaking)" * item["leaking"]
        yield f"    - {MARKS[item['outcome']]} {item['ours']}{place}"
    if claim["stricter"]:
        yield "- Stricter readings that do not hold:"
        yield from (f"    - {reading}" for reading in claim["stricter"])
