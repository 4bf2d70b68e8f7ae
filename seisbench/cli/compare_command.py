"""Compare run directories: write report.html, report.json and results.csv.

Folders are searched for runs. Runs on different instances stand in separate comparisons.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench compare`."""
    parser.add_argument("directories", nargs="+", metavar="DIR")
    parser.add_argument("--out", required=True, metavar="DIR", help="where the report goes")


def perform(arguments: Namespace) -> None:
    """Write the report, and print its summary."""
    from seisbench.analysis.report import compare
    from seisbench.studies.summary import print_report

    print_report(compare(arguments.directories, arguments.out), Path(arguments.out))
