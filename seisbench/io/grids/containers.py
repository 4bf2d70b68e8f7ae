"""Grids in NumPy and MATLAB files, in Madagascar's RSF, and in tables of x, z and a value."""

import re
import warnings
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seisbench.core.errors import InputError
from seisbench.core.space import Array
from seisbench.io.files import read_bytes
from seisbench.io.reading import Reading, option
from seisbench.io.tables.headings import column_option, headed, plain, resolve, role_of, titles, unit_of, values_of
from seisbench.io.tables.table import Table
from seisbench.io.tables.text import read_table
from seisbench.io.tables.units import find_unit, is_placeholder
from seisbench.io.tables.workbook import zip_members

QUANTITIES = {"vp": "vp|vel|velocity", "vs": "vs", "density": "rho|rhob|den|dens|density"}
_AXES = {
    "x": "x|dist|distance|position",
    "depth": "depth|tvd",
    "elevation": "elev|elevation|altitude",
    "z": "z",
    "y": "y",
}
_RSF_FORMATS = {"native_float": "<f4", "xdr_float": ">f4", "native_double": "<f8", "xdr_double": ">f8"}


@dataclass
class Found:
    """A file's values under each row length that is possible, and what the file states of them."""

    rows: list[Array]
    notes: list[str] = field(default_factory=list)
    spacing: tuple[float, float] | None = None
    fastest: str | None = None
    unit: str | None = None
    quantity: str | None = None


def container(path: Path) -> str | None:
    """`npy`, `npz`, `mat` or `rsf`, if the file's content shows one of them."""
    if any(name.endswith(".npy") for name in zip_members(path)):
        return "npz"
    if zip_members(path):
        return None
    head = read_bytes(path, 4096, allowed=(b"MATLAB 5",))
    if head.startswith((b"\x93NUMPY", b"MATLAB 5")):
        return "npy" if head[0] == 0x93 else "mat"
    if path.suffix.lower() == ".mat":
        return "mat"
    return "rsf" if path.suffix.lower() == ".rsf" or (b"n1=" in head and b"in=" in head) else None


def read_arrays(path: Path, kind: str, quantity: str | None, reading: Reading) -> Found:
    """The grid in a .npy, .npz or .mat file, with the spacing from its variables `dx` and `dz`, or `x` and `z`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            if kind == "npy":
                arrays = {"": np.load(path, mmap_mode="r", allow_pickle=False)}
            elif kind == "npz":
                with np.load(path, allow_pickle=False) as archive:
                    arrays = dict(archive)
            else:
                from scipy.io import loadmat

                arrays = _with_fields(loadmat(path, appendmat=False))
    except Exception as error:  # NumPy, zipfile and SciPy raise many kinds
        raise InputError(f"{path}: is cut short or holds objects ({error}); save plain arrays again.") from None
    arrays = {name: one for name, one in arrays.items() if isinstance(one, np.ndarray) and one.dtype.kind in "fiu"}
    names = [name for name, array in arrays.items() if array.size and np.squeeze(array).ndim > 1]
    if not names:
        raise InputError(f"{path}: holds no array of real numbers with two axes; a grid needs two axes.")
    name = "" if kind == "npy" else _variable(path, names, quantity, reading)
    values, notes = np.squeeze(arrays[name]), [f"Took the variable {name}."] * bool(name)
    if values.ndim > 2:
        if values.ndim > 3 or not 0 < (reading.index or 0) <= len(values):
            raise InputError(
                f"{path}: holds an array of shape {arrays[name].shape}. If that is {len(values)} grids, choose one "
                f"with {option('index', 'NUMBER')}; otherwise save one as an array of two axes."
            )
        values = values[(reading.index or 1) - 1]
    others = {key.lower(): array.ravel() for key, array in arrays.items() if key not in names and array.size}
    steps = [_step(path, others, axis) for axis in "xz"]
    both = next((others[key] for key in ("spacing", "dh", "h") if key in others), None)
    spacing = None if both is None or both.size > 1 else (float(both[0]),) * 2
    spacing = (steps[0], steps[1] or steps[0]) if steps[0] else spacing
    found = Found([np.array(values, dtype=float)], notes, spacing, quantity=_quantity(name))
    lengths = tuple(others[axis].size if axis in others else 0 for axis in "xz")
    if lengths[0] != lengths[1] and sorted(lengths) == sorted(values.shape):
        found.fastest = "z" if lengths == values.shape else "x"
        if _runs_up(path, others["z"].astype(float), reading.vertical):
            found.rows = [np.flip(found.rows[0], int(found.fastest == "z"))]
            notes.append("By the variable z the array runs upward, so it was turned over.")
        if others["x"][0] > others["x"][-1]:
            found.rows = [np.flip(found.rows[0], int(found.fastest == "x"))]
    return found


def _with_fields(variables: dict[str, NDArray]) -> dict[str, NDArray]:
    """MATLAB's variables, and the fields of its single structs under their own names."""
    structs = [one for one in variables.values() if isinstance(one, np.ndarray) and one.dtype.names and one.size == 1]
    fields = {name: one.flat[0][name] for one in structs for name in one.dtype.names or ()}
    unique = len(fields) == sum(len(one.dtype.names or ()) for one in structs)
    return (fields if unique else {}) | variables


def _runs_up(path: Path, z: Array, vertical: str | None) -> bool:
    """Whether the first of the coordinates `z` is the deepest."""
    if vertical is None and z[0] > z[-1] != 0 and z[0] > 0:
        raise InputError(f"{path}: z may be depth or elevation; choose with {option('vertical', 'depth')}.")
    elevation = vertical == "elevation" if vertical else z.max() <= 0
    return bool(elevation == (z[0] < z[-1]))


def _quantity(name: str) -> str | None:
    return next((key for key, words in QUANTITIES.items() if re.match(rf"({words})(?![a-z])", name.lower())), None)


def _variable(path: Path, names: list[str], quantity: str | None, reading: Reading) -> str:
    if reading.variable and _quantity(reading.variable) in (None, quantity or _quantity(reading.variable)):
        fitting = [name for name in names if name == reading.variable]
        fitting = fitting or [name for name in names if plain(name) == plain(reading.variable)]
    else:
        fitting = names if len(names) == 1 else [name for name in names if _quantity(name) == (quantity or "vp")]
    if len(fitting) != 1:
        raise InputError(f"{path}: holds {', '.join(names)}; choose one with {option('variable', 'NAME')}.")
    return fitting[0]


def _step(path: Path, vectors: dict[str, NDArray], axis: str) -> float | None:
    if f"d{axis}" in vectors:
        return float(vectors[f"d{axis}"][0])
    return abs(_even(path, vectors[axis].astype(float), axis)) if np.size(vectors.get(axis, 0)) > 1 else None


def _even(path: Path, positions: Array, axis: str) -> float:
    steps = np.diff(positions)
    if not (steps.size and np.allclose(steps, steps.mean(), rtol=0.02, atol=0)):
        raise InputError(f"{path}: {axis} does not step evenly; resample the model on a regular grid.")
    return float(f"{steps.mean():.9g}")


def read_rsf(path: Path) -> Found:
    """The grid that an RSF header describes. Its values follow it, or are in the file that `in=` names."""
    text, _, attached = read_bytes(path).partition(b"\x0c\x0c\x04")
    pairs = re.findall(r"""\b(\w{1,20})=("[^"\n]*"|'[^'\n]*'|\S+)""", text.decode("latin-1"))
    keys = {key: value.strip("\"'") for key, value in pairs}
    try:
        counts = [int(keys.get(f"n{axis}", 1)) for axis in range(1, 10)]
        steps = [float(keys.get(f"d{axis}", 0)) for axis in (1, 2)]
        kind = np.dtype(_RSF_FORMATS[keys.get("data_format", "native_float")])
    except (ValueError, KeyError) as error:
        raise InputError(f"{path}: the RSF header is damaged ({error}); give n1, n2, d1, d2 and floats.") from None
    if min(counts[:2]) < 2 or set(counts[2:]) != {1}:
        raise InputError(f"{path}: has n1, n2, n3 = {counts[:3]}; cut one section from it, as sfwindow does.")
    if not attached:
        named = Path(keys.get("in", "").replace("\0", "")[:250])
        beside = [one for one in (path.parent / named, path.parent / named.name) if one.is_file()]
        if not beside:
            raise InputError(f"{path}: its values are in {named}, which is not there; put that file beside it.")
        attached = read_bytes(beside[0])
    if len(attached) != (size := counts[0] * counts[1] * kind.itemsize):
        raise InputError(f"{path}: n1 and n2 need {size} bytes of values, not {len(attached)}; copy them again.")
    with np.errstate(invalid="ignore"):
        found = Found([np.frombuffer(attached, kind).astype(float).reshape(counts[1], counts[0])])
    found.fastest = "x" if re.match(r"depth|z$", keys.get("label2", ""), re.I) else "z"
    found.unit = keys["unit"] if find_unit(keys.get("unit", ""), "velocity") and "/" in keys["unit"] else None
    stated = [keys.get(f"unit{axis}") or keys.get(f"unit{3 - axis}", "") for axis in (1, 2)]
    units = [find_unit(text or "m", "length") for text in stated]
    if units[0] is None or units[1] is None:
        raise InputError(f"{path}: its axes are in {' and '.join(stated)}; give a model in depth, in m, km or ft.")
    if min(steps) > 0 and (any(stated) or min(steps) >= 1):  # Madagascar's lengths are often km
        first, second = steps[0] * units[0].factor, steps[1] * units[1].factor
        found.spacing = (second, first) if found.fastest == "z" else (first, second)
    return found


def names_grid(table: Table) -> bool:
    """Whether a table lists the nodes of a grid: its first two columns pair every value with every other."""
    if not 3 <= len(table.columns) <= 6 or len(table.rows) < 9:
        return False
    roles = {role_of(column, _AXES) for column in table.columns}
    if table.has_header and ("x" not in roles or len(roles - {""}) < 2):
        return False
    first, second = (len({row.cells[index] for row in table.rows}) for index in (0, 1))
    full = min(first, second) > 2 and first * second == len(table.rows)
    return full or (table.has_header and 3 * max(first, second) <= len(table.rows) and min(first, second) > 2)


def read_nodes(path: Path, quantity: str | None, reading: Reading) -> Found:
    """The grid in a table with a row for each node, in any order, or in a plain matrix."""
    table = headed(read_table(path, reading), reading, _AXES | QUANTITIES)
    width = len(table.columns)
    if not table.has_header and width > 6:
        return Found([np.column_stack([values_of(table, index) for index in range(width)])], list(table.notes))
    found = resolve(table, _AXES) if table.has_header else {"x": 0, "z": 1} if width == 3 else {}
    if found.keys() == {"x", "y", "z"} and width == 3:  # in an XYZ file, z is the value
        del found["z"]
    vertical = next((role for role in ("depth", "elevation", "z", "y") if role in found), None)
    rest = {table.title(index): index for index in range(width) if index not in found.values()}
    if "x" not in found or vertical is None or not rest:
        raise InputError(
            f"{path}: this is text with {titles(table)}; head a grid's columns x, depth and vp, or give "
            f"{column_option('x', 'depth', 'vp')}."
        )
    name = _variable(path, list(rest), quantity, reading)
    axes, notes = [], list(table.notes)
    for role in "x", vertical:
        unit = unit_of(table, found[role], "length")
        axes.append(values_of(table, found[role]) * (unit.factor if unit else 1))
        notes += [f"{table.title(found[role])} has no unit, and was read in metres."] * (unit is None)
    (x, across), (z, down) = (np.unique(axis, return_inverse=True) for axis in axes)
    if not x.size * z.size == len(table.rows) == np.unique(across * z.size + down).size:
        raise InputError(f"{path}: {len(table.rows)} rows for {x.size} by {z.size} nodes; give each node once.")
    values = np.empty((x.size, z.size))
    values[across, down] = values_of(table, rest[name])
    sense = vertical if vertical in ("depth", "elevation") else reading.vertical
    if sense is None and z[-1] > 0 and z[0] != 0:
        raise InputError(f"{path}: {vertical} may be depth or elevation; choose with {option('vertical', 'depth')}.")
    upward = sense == "elevation" or (z[-1] <= 0 and reading.vertical != "depth")
    notes.append(f"The vertical axis was read as {'elevation' if upward else 'depth'}, and now starts at 0.")
    stated = table.columns[rest[name]].unit
    spacing = _even(path, x, "x"), _even(path, z, vertical)
    values = values[:, ::-1] if upward else values
    return Found([values], notes, spacing, "z", None if is_placeholder(stated) else stated, _quantity(name))
