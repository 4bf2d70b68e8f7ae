"""Show what is read from a well, seismic or grid file, in SI units."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from seisbench.core.errors import InputError


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench inspect`."""
    parser.add_argument("file")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--curve", action="append", default=[], metavar="LOG=NAME", help="for instance vp=DTCO")
    parser.add_argument("--unit", action="append", default=[], metavar="LOG=UNIT", help="for instance vp=us/ft")
    parser.add_argument("--null", type=float, help="a further value that means missing")
    parser.add_argument("--dt", type=float, metavar="SECONDS", help="the sample interval of traces")
    parser.add_argument("--kind", choices=("grid", "seismic", "picks"), help="what the file holds, if it does not say")
    parser.add_argument("--shape", type=int, nargs=2, metavar=("NX", "NZ"), help="of a grid")
    parser.add_argument("--spacing", type=float, metavar="METRES", help="of a grid")
    parser.add_argument("--fastest", choices=("x", "z"), help="the axis along a row of a grid file")


def perform(arguments: Namespace) -> None:
    """Read the file, and print what was found."""
    from seisbench.io.describe import describe
    from seisbench.io.grids.reader import GridFile

    curves, units = _pairs(arguments.curve, "--curve"), _pairs(arguments.unit, "--unit")
    grid = GridFile(arguments.shape, arguments.spacing, arguments.fastest)
    found = describe(
        arguments.file, curves=curves, units=units, null=arguments.null, dt=arguments.dt, grid=grid, kind=arguments.kind
    )
    if arguments.json:
        print(json.dumps(found, indent=2))
        return
    notes = found.pop("notes")
    for key, value in found.items():
        print(f"{key:18}{_words(value)}")
    for note in notes:
        print(f"note: {note}")


def _pairs(words: list[str], flag: str) -> dict[str, str]:
    if wrong := [word for word in words if "=" not in word]:
        raise InputError(f"{flag} takes LOG=VALUE, where LOG is depth, vp, vs or density; not {wrong[0]!r}")
    return dict(word.split("=", 1) for word in words)


def _words(value: Any) -> str:
    if isinstance(value, dict):
        rest = [f"{key} {_words(item)}" for key, item in value.items() if key not in ("min", "max", "unit")]
        span = f"{_words(value.get('min'))} to {_words(value.get('max'))} {value.get('unit', '')}"
        return ", ".join([span.strip(), *rest])
    return "none" if value is None else f"{value:.7g}" if isinstance(value, float) else str(value)
