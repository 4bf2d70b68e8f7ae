"""Run one configuration, `trials` times. Under mpiexec or srun the trials spread over the ranks.

Overrides follow Hydra's grammar:
  seisbench run problem=avo problem.well=logs.las trials=8 out=runs/first
  seisbench run optimizer=vfsa+gauss_newton prior=cauchy prior.delta=0.02
  seisbench run -m optimizer=vfsa,mp_vfsa problem.snr=10,20

Top-level keys: problem, operator, optimizer, prior, representation, trials, budget, instances, seed,
optimizer_seed, out, figures, parallel, tracking, tracking.uri.
`seisbench list` shows the choices, and `--cfg job` every key.
"""

from argparse import ArgumentParser, Namespace


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE")
    parser.add_argument("-m", "--multirun", action="store_true", help="run every combination of KEY=A,B sweeps")
    parser.add_argument("-c", "--cfg", choices=["job"], help="print the configuration and stop")
    parser.add_argument("--resolve", action="store_true", help="with --cfg, resolve interpolations")
    parser.add_argument("-cd", "--config-dir", metavar="DIR", help="a folder with config groups of your own")


def perform(arguments: Namespace) -> None:
    from seisbench.configuration.composition import Composer
    from seisbench.execution.world import launched_world

    composer, world = Composer(arguments.config_dir), launched_world()
    with world.abort_on_error():
        if arguments.cfg:
            world.on_root(lambda: print(composer.as_yaml(arguments.overrides, arguments.resolve), end=""))
            return
        configs = world.on_root(lambda: composer.sweep(arguments.overrides, arguments.multirun))

        from seisbench.api import execute_all
        from seisbench.configuration.assembly import assemble, place
        from seisbench.execution.directory import RunDirectory

        placed = world.on_root(lambda: {place(config, arguments.multirun): config for config in configs})
        jobs = {path: assemble(config) for path, config in placed.items()}
        first = next(iter(jobs.values()))
        directories = [RunDirectory(job.run, path, figures=job.figures) for path, job in jobs.items()]
        execute_all(directories, first.parallel, first.tracking)
