"""The section as files that ParaView, a GIS and `problem=fwi` open."""

import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from scipy import ndimage

from seisbench.core.space import Array
from seisbench.io.tables.writer import write_columns

DIGITS = 10
"""Those that a table keeps, which are enough for map coordinates."""


def write_vtk(path: Path, x: Array, height: Array, fields: Mapping[str, Array]) -> None:
    """A legacy VTK grid in the x-y plane, with y upward. Fields are (nx, nz), and `height` falls along z.

    Parameters
    ----------
    path
        The file to write.
    x
        Positions along the line in m, shape (nx,).
    height
        Elevations in m, shape (nz,).
    fields
        Values by name, each of shape (nx, nz).
    """
    with path.open("w", encoding="ascii") as file:
        file.write("# vtk DataFile Version 3.0\nseisbench traveltime tomography\nASCII\nDATASET RECTILINEAR_GRID\n")
        file.write(f"DIMENSIONS {x.size} {height.size} 1\n")
        for axis, values in zip("XYZ", (x, height[::-1], np.zeros(1)), strict=True):
            file.write(f"{axis}_COORDINATES {values.size} double\n")
            np.savetxt(file, values, "%.12g")
        file.write(f"POINT_DATA {x.size * height.size}\n")
        for name, values in fields.items():
            file.write(f"SCALARS {name} double 1\nLOOKUP_TABLE default\n")
            np.savetxt(file, values.T[::-1], "%.7g")


def write_points(path: Path, x: Array, height: Array, fields: Mapping[str, Array], kept: np.ndarray) -> None:
    """A table with one row for each node that is `kept`.

    Parameters
    ----------
    path
        The file to write.
    x
        Positions along the line in m, shape (nx,).
    height
        Elevations in m, shape (nz,).
    fields
        Values by name, each of shape (nx, nz).
    kept
        Booleans, shape (nx, nz).
    """
    across, up = np.meshgrid(x, height, indexing="ij")
    columns = {"x": across, "elevation": up, **fields}
    write_columns({name: values[kept] for name, values in columns.items()}, path, DIGITS)


def write_section(directory: Path, velocity: Array, spacing: tuple[float, float], ground: np.ndarray) -> None:
    """The velocity on square cells, as a starting model for waveforms. The air takes the velocity of the ground below.

    Parameters
    ----------
    directory
        The folder that receives the file, whose name holds the cells' size.
    velocity
        In m/s, shape (nx, nz).
    spacing
        (dx, dz) in m.
    ground
        False at the nodes in the air, shape (nx, nz).
    """
    filled = np.take_along_axis(velocity, np.maximum(np.arange(velocity.shape[1]), ground.argmax(axis=1)[:, None]), 1)
    step = float(f"{min(spacing):.3g}")
    # Rounded up, so that the stations at the line's end lie on the section.
    nodes = (
        np.arange(math.ceil((count - 1) * size / step - 1e-9) + 1) * step / size
        for count, size in zip(velocity.shape, spacing, strict=True)
    )
    slowness = ndimage.map_coordinates(1 / filled, np.meshgrid(*nodes, indexing="ij"), order=1, mode="nearest")
    name = f"velocity_{step:g}m.npy"
    np.save(directory / name, (1 / slowness).astype(np.float32))
