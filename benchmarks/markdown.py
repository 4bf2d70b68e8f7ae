"""Generated pages of the manual. A page keeps what stands above its marker."""

from collections.abc import Iterable

from benchmarks.stamp import ROOT

DOCS = ROOT / "docs"
RESULTS = DOCS / "results"
MARKER = "<!-- Generated below this line. -->\n"


def row(*cells: str) -> str:
    """One line of a table."""
    return "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in cells) + " |"


def page_text(name: str, lines: Iterable[str]) -> str:
    """The page called `name`, with these `lines` below its marker."""
    kept = (RESULTS / f"{name}.md").read_text(encoding="utf-8").partition(MARKER)[0]
    return f"{kept}{MARKER}\n" + "\n".join(lines) + "\n"


def write_page(name: str, lines: Iterable[str]) -> None:
    (RESULTS / f"{name}.md").write_text(page_text(name, lines), encoding="utf-8")
