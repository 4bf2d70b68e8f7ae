"""What the config files offer, read from their first comments without importing any physics.

A file starts with a line that describes it. Lines such as `# needs: residuals`, `# offers: grid` and
`# operators: zoeppritz` follow; a test holds them against the code. A problem's `# except: prior=gaussian ...`
names the options whose needs it meets, but which its size or its other default parts rule out.
"""

import re
from dataclasses import dataclass
from functools import cache

from seisbench import bundled

WITH_DATA = "with_data/"


@dataclass(frozen=True)
class Option:
    description: str
    needs: frozenset[str]
    offers: frozenset[str]
    operators: frozenset[str]
    exceptions: frozenset[str]
    data_operators: frozenset[str]  # if they are not the `operators`


@cache
def options(group: str) -> dict[str, Option]:
    found = {}
    for path in sorted((bundled.folder("conf") / group).glob("*.yaml")):
        comments = re.findall(r"^# (?!@package)(.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
        lists = (_declared(comments, key) for key in ("needs", "offers", "operators", "except", "data_operators"))
        found[path.stem] = Option(comments[0], *lists)
    return found


def _declared(comments: list[str], key: str) -> frozenset[str]:
    return frozenset(word for line in comments[1:] if line.startswith(f"{key}: ") for word in line.split()[1:])


def fitting(problem: str, group: str) -> list[str]:
    """The options of `group` that work with `problem`, when its other parts are at their defaults."""
    chosen = options("problem")[problem]
    if group == "operator":
        return sorted(chosen.operators) or ["none"]
    met = [name for name, option in options(group).items() if option.needs <= chosen.offers]
    return [name for name in met if f"{group}={name}" not in chosen.exceptions]


def with_data(problem: str) -> str | None:
    """The config that takes the place of `problem` when `problem.data` is given, if it has other defaults then."""
    variant = WITH_DATA + problem
    return variant if (bundled.folder("conf") / "problem" / f"{variant}.yaml").is_file() else None
