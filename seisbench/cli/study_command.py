"""Run a grid of configurations on shared instances, then write its report.

  seisbench study avo_methods size=quick out=runs/methods
  seisbench study avo_methods optimizer=vfsa,cmaes     # replace the values of an axis
  seisbench study avo_methods +optimizer=mine.py:Mine  # add to them

Other overrides apply to every cell. `seisbench list` names the studies.

The jobs of `seisbench submit study --array` name the study's directory instead:

  seisbench study runs/methods --cell 3                # run one cell
  seisbench study runs/methods --report                # report on the cells that have finished
"""

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path

from seisbench.core.errors import InputError


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="a bundled study, or a study file")
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE", help="size=quick or size=full, out=DIR, ...")
    parser.add_argument("-cd", "--config-dir", metavar="DIR", help="a folder with config groups of your own")
    part = parser.add_mutually_exclusive_group()
    part.add_argument("--cell", type=int, metavar="N", help="run only this cell of the array planned in NAME")
    part.add_argument("--report", action="store_true", help="only write the report of the directory NAME")


def perform(arguments: Namespace) -> None:
    from seisbench.analysis.report import report_study
    from seisbench.cli.compare_command import print_report
    from seisbench.configuration.assembly import assemble
    from seisbench.configuration.composition import Composer
    from seisbench.execution.directory import locked
    from seisbench.execution.launch import launch
    from seisbench.execution.progress import Printer
    from seisbench.execution.world import launched_world
    from seisbench.studies.plan import StudyPlan, plan_study
    from seisbench.tracking.live import Tracker

    whole = arguments.cell is None and not arguments.report
    if arguments.overrides and not whole:
        raise InputError("--cell and --report take a study's directory, and no overrides")
    world = launched_world()
    with world.abort_on_error(), ExitStack() as stack:
        if arguments.report:
            world.on_root(lambda: print_report(report_study(Path(arguments.name)), Path(arguments.name)))
            return

        def begin() -> StudyPlan:
            if not whole:
                return StudyPlan.of_cell(Path(arguments.name), arguments.cell)
            plan = plan_study(arguments.name, arguments.overrides, Composer(arguments.config_dir))
            stack.enter_context(locked(plan.out))
            return plan.save()

        plan = world.on_root(begin)
        job = assemble(next(iter(plan.configs.values())))
        trackers = [Tracker(job.tracking)] if job.tracking else []
        launch(list(map(plan.directory, plan.configs)), world, job.parallel, [Printer(tables=False), *trackers])
        if world.is_root and whole:
            print_report(report_study(plan.out), plan.out)
            for tracker in trackers:
                tracker.report_written(plan.out)
