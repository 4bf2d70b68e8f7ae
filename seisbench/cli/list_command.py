"""Show the problems, operators, optimizers and priors, and what fits with what."""

import textwrap
from argparse import ArgumentParser, Namespace

from seisbench.cli.catalogue import fitting, options

GROUPS = ("operator", "optimizer", "prior")


def declare(parser: ArgumentParser) -> None:
    pass


def perform(arguments: Namespace) -> None:
    for group in ("problem", *GROUPS):
        print(f"{group}=")
        for name, option in options(group).items():
            print(f"  {name:24}{option.description}")
        print()
    print("What fits with what (optimizer=A+B chains any two):")
    for problem in options("problem"):
        print(f"  {problem}")
        for group in GROUPS:
            fits = fitting(problem, group)
            others = [name for name in options(group) if name not in fits]
            words = f"all but {', '.join(others)}" if len(others) < len(fits) else ", ".join(fits)
            line = f"    {group + 's:':12}{words if others else 'all'}"
            print(textwrap.fill(line, 110, subsequent_indent=" " * 16))
