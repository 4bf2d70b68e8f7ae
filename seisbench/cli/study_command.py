"""Run a grid of configurations on shared instances, then write its report.

  seisbench study avo_methods size=quick out=runs/methods
  seisbench study avo_methods optimizer=vfsa,cmaes     # replace the values of an axis
  seisbench study avo_methods +optimizer=mine.py:Mine  # add to them
  seisbench study avo_methods '~optimizer=vfsa'        # leave one out

Other overrides apply to every cell. `seisbench list` names the studies.

The jobs of `seisbench submit study --array` name the study's directory instead:

  seisbench study runs/methods --cell 3                # run one cell
  seisbench study runs/methods --report                # report on the cells that have finished
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from seisbench.cli.options import composer_of, declare_configs
from seisbench.core.errors import InputError


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench study`."""
    parser.add_argument("name", metavar="NAME", help="a bundled study, or a study file")
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE", help="size=quick or size=full, out=DIR, ...")
    declare_configs(parser)
    part = parser.add_mutually_exclusive_group()
    part.add_argument("--cell", type=int, metavar="N", help="run only this cell of the array planned in NAME")
    part.add_argument("--report", action="store_true", help="only write the report of the directory NAME")


def perform(arguments: Namespace) -> None:
    """Run the study or one cell of it, or only report on it."""
    from seisbench.execution.world import launched_world
    from seisbench.studies.running import report_on, run_cell, run_study

    out, composer = Path(arguments.name), composer_of(arguments)
    if arguments.cell is None and not arguments.report:
        run_study(arguments.name, arguments.overrides, composer, arguments.submitted)
    elif arguments.overrides or composer.loader.options:
        raise InputError("--cell and --report take a study's directory, and no overrides")
    elif arguments.report:
        with launched_world().abort_on_error():
            launched_world().on_root(lambda: report_on(out))
    else:
        run_cell(out, arguments.cell, arguments.submitted)
