"""Show the problems, operators, misfits, optimizers, priors and studies, and what fits with what."""

import re
import textwrap
from argparse import ArgumentParser, Namespace

from seisbench import bundled
from seisbench.configuration.catalogue import fitting, options

GROUPS = ("operator", "misfit", "optimizer", "prior", "representation")


def declare(parser: ArgumentParser) -> None:
    """This command takes no arguments."""


def perform(arguments: Namespace) -> None:
    """Print the options of every group, the studies, and what fits each problem."""
    for group in ("problem", *GROUPS):
        print(f"{group}=")
        for name, option in options(group).items():
            print(f"  {name:24}{option.description}")
        print()
    print("Studies:")
    for path in sorted(bundled.folder("experiments").glob("*.yaml")):
        (title,) = re.findall(r"^title: ['\"]?(.*?)['\"]?$", path.read_text(encoding="utf-8"), re.MULTILINE)
        print(f"  {path.stem:24}{title}")
    print("\nWhat fits with what (one change from a problem's defaults; optimizer=A+B chains two):")
    for problem in options("problem"):
        print(f"  {problem}")
        for group in GROUPS:
            fits = fitting(problem, group)
            others = [name for name in options(group) if name not in fits]
            words = f"all but {', '.join(others)}" if len(others) < len(fits) else ", ".join(fits)
            line = f"    {group + 's:':17}{words if others else 'all'}"
            print(textwrap.fill(line, 110, subsequent_indent=" " * 21))
        exclusions = options("problem")[problem].exclusions
        for reason in dict.fromkeys(exclusions.values()):
            excluded = ", ".join(option for option in exclusions if exclusions[option] == reason)
            print(textwrap.fill(f"    not {excluded}: {reason}", 110, subsequent_indent=" " * 8))
