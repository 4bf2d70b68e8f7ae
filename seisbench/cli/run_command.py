"""Run one configuration, `trials` times. Under mpiexec or srun the trials spread over the ranks.

Overrides follow Hydra's grammar:
  seisbench run problem=avo problem.well=logs.las trials=8 out=runs/first
  seisbench run optimizer=vfsa+gauss_newton prior=cauchy prior.delta=0.02
  seisbench run -m optimizer=vfsa,mp_vfsa problem.snr=10,20

Top-level keys: problem, operator, optimizer, prior, representation, trials, budget, instances, seed,
optimizer_seed, out, force, figures, parallel, tracking, tracking.uri.
`seisbench list` shows the choices, and `--cfg job` every key.
"""

from argparse import ArgumentParser, Namespace

from seisbench.cli.options import composer_of, declare_configs
from seisbench.core.errors import IncompatibleError


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench run`."""
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE")
    parser.add_argument("-m", "--multirun", action="store_true", help="run every combination of KEY=A,B sweeps")
    parser.add_argument("-c", "--cfg", choices=["job"], help="print the configuration and stop")
    parser.add_argument("--resolve", action="store_true", help="with --cfg, resolve interpolations")
    declare_configs(parser)


def perform(arguments: Namespace) -> None:
    """Run the configuration or the sweep, or print it."""
    from seisbench.execution.world import launched_world

    composer, world = composer_of(arguments), launched_world()
    with world.abort_on_error():
        if arguments.cfg:
            world.on_root(lambda: print(composer.as_yaml(arguments.overrides, arguments.resolve), end=""))
            return
        configs = world.on_root(lambda: composer.sweep(arguments.overrides, arguments.multirun))

        from seisbench.api import execute_all
        from seisbench.configuration.assembly import assemble, check, place

        placed = world.on_root(lambda: place(configs, arguments.multirun, arguments.submitted))
        directories = [assemble(config).directory(path) for path, config in placed.items()]
        first = assemble(configs[0])
        try:
            execute_all(directories, first.parallel, first.tracking)
        except IncompatibleError:  # only now, so that a run that fits builds its instance once
            world.on_root(lambda: [check(item.run) for item in directories])  # type: ignore[func-returns-value]
            raise
