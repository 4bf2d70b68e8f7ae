"""The `seisbench` command."""

import argparse
import atexit
import gc
import os
import sys
from importlib import import_module

from seisbench import __version__
from seisbench.core.errors import InputError

COMMANDS = {
    "run": "run one configuration, `trials` times",
    "study": "run a grid of configurations, and report on it",
    "compare": "report on run directories",
    "list": "show the problems, operators, optimizers, priors and studies, and what fits with what",
    "inspect": "show what is read from a file, in SI units",
    "fetch": "download a public data set, or list them",
    "submit": "turn a run or a study into a Slurm job",
    "sync": "load run directories into an MLflow store",
}
BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "OMP_NUM_THREADS")
LAUNCHER_RANKS = ("OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID")


def main(arguments: list[str] | None = None) -> int:
    """Run a command, by default this process's, and return its exit status: 2 for bad input."""
    if arguments is None:
        arguments = sys.argv[1:]
        # Imports make many objects and no garbage: searching them, then and at exit, takes a fifth of a short run.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    os.environ.update(dict.fromkeys(BLAS_THREADS, "1"))  # before NumPy starts a thread for every core
    os.environ.setdefault("NUMBA_NUM_THREADS", "1")
    listing = "\n".join(f"  {name:9}{purpose}" for name, purpose in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="seisbench",
        usage="seisbench COMMAND [arguments]",
        description=f"Benchmark seismic inversion methods.\n\ncommands:\n{listing}",
        epilog="`seisbench COMMAND --help` says more.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"seisbench {__version__}")
    parser.add_argument("command", choices=COMMANDS, metavar="COMMAND", help=argparse.SUPPRESS)
    name = parser.parse_args(arguments[:1] or ["--help"]).command

    from seisbench.execution.kernel_cache import place_kernel_cache

    place_kernel_cache()
    command = import_module(f"seisbench.cli.{name}_command")
    parser = argparse.ArgumentParser(
        prog=f"seisbench {name}",
        description=command.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    command.declare(parser)
    try:
        command.perform(parser.parse_intermixed_args(arguments[1:]))
    except InputError as error:
        if error.on_every_rank:
            _say_once(f"error: {error}")
        else:  # ranks that share no world cannot wait for rank 0, which the launcher may end before it has spoken
            print(f"error: {error}", file=sys.stderr)
        return 2
    except MemoryError as error:
        _say_once(f"error: out of memory ({str(error) or 'no more could be had'}); choose smaller sizes or fewer ranks")
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        if error.filename is None:
            raise
        _say_once(f"error: {error.filename}: {error.strerror}")
        return 2
    except KeyboardInterrupt as interruption:
        _say_once(f"{str(interruption) or 'interrupted'}; run the same command again to resume")
        return getattr(interruption, "status", 130)
    return 0


def _say_once(message: str) -> None:
    if next((os.environ[key] for key in LAUNCHER_RANKS if key in os.environ), "0") == "0":
        print(message, file=sys.stderr)
