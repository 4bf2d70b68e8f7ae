"""Show what is read from a file, in SI units."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from seisbench.core.errors import InputError

if TYPE_CHECKING:
    from seisbench.io.describe import Inspection
    from seisbench.io.reading import Reading

_KINDS = ("grid", "seismic", "picks", "well", "time_depth", "deviation", "dispersion", "wavelet", "dips", "amplitudes")
_READING: dict[str, dict[str, Any]] = {
    "inline": {"type": int, "metavar": "N", "help": "read only this inline"},
    "crossline": {"type": int, "metavar": "N", "help": "read only this crossline"},
    "cdp": {"type": int, "metavar": "N", "help": "read only this CDP"},
    "component": {"type": int, "metavar": "CODE", "help": "read only traces with this code in byte 29"},
    "header_bytes": {"nargs": "+", "action": "extend", "metavar": "WORD=BYTE", "help": "for instance inline=9"},
    "sample_format": {"metavar": "FORMAT", "help": "ibm, ieee, int32, int16, int8 or float64"},
    "start_time": {"type": float, "metavar": "SECONDS", "help": "the time of the first sample"},
    "domain": {"choices": ("time", "depth"), "help": "what the traces run in"},
    "sources": {"metavar": "FILE", "help": "a geometry file of numbered sources"},
    "receivers": {"metavar": "FILE", "help": "a geometry file of numbered receivers"},
    "vertical": {"choices": ("depth", "elevation"), "help": "what z is"},
    "datum": {"type": float, "metavar": "METRES", "help": "the elevation at which the layers of a dip table begin"},
    "azimuth": {"type": float, "metavar": "DEGREES", "help": "the compass direction of a dip table's +x"},
    "well": {"metavar": "NAME", "help": "one of several wells"},
    "run": {"type": int, "metavar": "NUMBER", "help": "one of several logging runs"},
    "sheet": {"metavar": "NAME", "help": "of a workbook"},
    "variable": {"metavar": "NAME", "help": "of a .npz, .mat or XYZ file"},
    "index": {"type": int, "metavar": "NUMBER", "help": "one of the models in an array"},
    "columns": {"nargs": "+", "action": "extend", "metavar": "HEADING[=COLUMN]", "help": "for instance twt_ms=2"},
    "decimal": {"choices": ("point", "comma"), "help": "the decimal mark of a table"},
}


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench inspect`."""
    parser.add_argument("file")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--curve", action="append", default=[], metavar="LOG=NAME", help="for instance vp=DTCO")
    parser.add_argument("--unit", action="append", default=[], metavar="LOG=UNIT", help="for instance vp=us/ft")
    parser.add_argument("--null", type=float, help="a further value that means missing")
    parser.add_argument("--dt", type=float, metavar="SECONDS", help="the sample interval of traces")
    parser.add_argument("--kind", choices=_KINDS, help="what the file holds, if it does not say")
    parser.add_argument("--shape", type=int, nargs=2, metavar=("NX", "NZ"), help="of a grid")
    parser.add_argument("--spacing", type=_spacing, metavar="METRES", help="of a grid; also DX,DZ")
    parser.add_argument("--fastest", choices=("x", "z"), help="the axis along a row of a grid file")
    parser.add_argument("--wave", choices=("rayleigh", "love"), help="of a dispersion curve")
    parser.add_argument(
        "--plot", nargs="?", const="", metavar="PNG", help="draw what was read, by default to FILE.png here"
    )
    group = parser.add_argument_group("choices that a run takes as problem.reading.KEY")
    for key, options in _READING.items():
        group.add_argument(f"--{key.replace('_', '-')}", dest=f"reading_{key}", **options)


def _spacing(text: str) -> float | tuple[float, ...]:
    steps = tuple(map(float, text.strip("[]").split(",")))
    return steps[0] if len(steps) == 1 else steps


def perform(arguments: Namespace) -> None:
    """Read the file, and print what was found."""
    from seisbench.io.describe import inspect_file
    from seisbench.io.drawing import picture_path
    from seisbench.io.grids.reader import GridFile
    from seisbench.io.reading import reading_of

    curves, units = _pairs(arguments.curve, "--curve"), _pairs(arguments.unit, "--unit")
    grid = GridFile(arguments.shape, arguments.spacing, arguments.fastest)
    stated = {key: vars(arguments)[f"reading_{key}"] for key in _READING}
    if stated["header_bytes"]:
        stated["header_bytes"] = _pairs(stated["header_bytes"], "--header-bytes", "WORD=BYTE, such as inline=9")
    if any("=" in word for word in stated["columns"] or ()):
        stated["columns"] = _pairs(stated["columns"], "--columns", "HEADING=COLUMN, or a heading for every column")
    reading = reading_of(stated)
    options = {"null": arguments.null, "dt": arguments.dt, "kind": arguments.kind, "wave": arguments.wave}
    if arguments.kind in _OF_PROBLEMS:
        inspection = _OF_PROBLEMS[arguments.kind](arguments.file, reading)
    else:
        try:
            inspection = inspect_file(arguments.file, curves=curves, units=units, grid=grid, reading=reading, **options)
        except InputError:
            if arguments.kind or not (kind := _kind_of_problem(arguments.file, reading)):
                raise
            inspection = _OF_PROBLEMS[kind](arguments.file, reading)
    found = inspection.facts
    if arguments.plot is not None:
        from seisbench.plotting import literal, panels

        path = Path(arguments.file)
        target = Path(arguments.plot) if arguments.plot else picture_path(path)
        if target.suffix.lower() != ".png":
            raise InputError(f"--plot writes a PNG file; name one, not {target}")
        try:
            with panels(target, 1, inspection.panels, (10, 5), squeeze=False) as axes:
                axes[0, 0].figure.suptitle(literal(path.name))
                inspection.draw(axes[0])
        except OSError as error:
            raise InputError(f"{target}: cannot be written ({error.strerror}); give --plot another path.") from None
        found["plot"] = str(target)
    if arguments.json:
        print(json.dumps(found, indent=2))
        return
    notes = found.pop("notes")
    for key, value in found.items():
        print(f"{key:18}{_words(value)}")
    for note in notes:
        print(f"note: {note}")


def _kind_of_problem(path: str, reading: "Reading") -> str | None:
    """Tables of dips and amplitudes are read by their problems, which `seisbench.io` does not know."""
    from seisbench.io.tables.text import read_table

    try:
        table = read_table(path, reading)
    except InputError:
        return None
    from seisbench.problems.foothills.table import names_dips
    from seisbench.problems.interface.picks import names_amplitudes

    return "dips" if names_dips(table) else "amplitudes" if names_amplitudes(table) else None


def _dips(path: str, reading: "Reading") -> "Inspection":
    from seisbench.io.describe import inspect_dips
    from seisbench.problems.foothills.table import read_measurements

    measured, notes = read_measurements(path, reading)
    return inspect_dips(measured.stations, measured.dips, measured.picks, notes)


def _amplitudes(path: str, reading: "Reading") -> "Inspection":
    from seisbench.io.describe import inspect_amplitudes
    from seisbench.problems.interface.picks import read_picks

    return inspect_amplitudes(*read_picks(path, None, None, 1.0, reading))


_OF_PROBLEMS = {"dips": _dips, "amplitudes": _amplitudes}


def _pairs(
    words: list[str], flag: str, form: str = "LOG=VALUE, where LOG is depth, vp, vs or density"
) -> dict[str, str]:
    if wrong := [word for word in words if "=" not in word]:
        raise InputError(f"{flag} takes {form}; not {wrong[0]!r}")
    return dict(word.split("=", 1) for word in words)


def _words(value: Any) -> str:
    if isinstance(value, dict):
        rest = [f"{key} {_words(item)}" for key, item in value.items() if key not in ("min", "max", "unit")]
        span = f"{_words(value.get('min'))} to {_words(value.get('max'))} {value.get('unit', '')}"
        return ", ".join([span.strip(), *rest])
    return "none" if value is None else f"{value:.7g}" if isinstance(value, float) else str(value)
